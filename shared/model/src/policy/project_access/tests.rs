use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use super::{ProjectAction::*, *};
use crate::{
    change::Change,
    entity::{Content, Grant, Offer, Role, Standing},
    policy::{self, Scoped},
    query::{Document, Searchable},
    value::Money,
};

const ACTIONS: [ProjectAction; 10] = [
    SeeTeaser,
    Read,
    Edit,
    Submit,
    ManageAccess,
    AnswerOffers,
    ManageDocuments,
    SeeOffers,
    Publish,
    ManageTeam,
];

#[derive(Clone, Copy, Debug)]
struct Case {
    /// `None` for a visitor.
    role: Option<Role>,
    is_owner: bool,
    is_editor: bool,
    has_grant: bool,
    owner_standing: Standing,
    status: ProjectStatus,
    is_public: bool,
    policy: AccessPolicy,
}

const STRANGER: Case = Case {
    role: Some(Role::Investor),
    is_owner: false,
    is_editor: false,
    has_grant: false,
    owner_standing: Standing::Active,
    status: ProjectStatus::Approved,
    is_public: true,
    policy: AccessPolicy::Restricted,
};

prop_compose! {
    fn cases()(
        role in select(vec![None, Some(Role::User), Some(Role::Filmmaker), Some(Role::Investor), Some(Role::Admin)]),
        (is_owner, is_editor, has_grant, is_public) in any::<(bool, bool, bool, bool)>(),
        owner_standing in select(vec![Standing::Active, Standing::Active, Standing::Suspended, Standing::Archived]),
        status in select(vec![ProjectStatus::Pending, ProjectStatus::Approved, ProjectStatus::Rejected, ProjectStatus::Withdrawn]),
        policy in select(vec![AccessPolicy::Open, AccessPolicy::Restricted]),
    ) -> Case {
        Case { role, is_owner, is_editor: is_editor && !is_owner && role.is_some(), has_grant: has_grant && role.is_some(), owner_standing, status, is_public, policy }
    }
}

fn record<T: crate::record::Entity>(data: T) -> Record<T> {
    Change::by(Member { id: Id::generate(), role: Role::Admin }, Timestamp::from_millis(0)).create(None, data)
}

impl Case {
    fn set_up(self) -> (Viewer, Record<Project>, Related) {
        let owner = User::registered("ines@example.com".parse().unwrap(), "Ines".parse().unwrap(), None);
        let owner = record(User { standing: self.owner_standing, ..owner });
        let id = if self.is_owner { owner.id } else { Id::generate() };
        let project = record(Project {
            owner_user_id: owner.id,
            studio_id: None,
            content: Content::new(
                "Salt".parse().unwrap(),
                "The butler did it.".to_owned().try_into().unwrap(),
                Money::ZERO,
            ),
            is_public: self.is_public,
            access_policy: self.policy,
            approval_status: self.status,
            approval_request_id: Id::generate(),
            featured: false,
            featured_at: None,
            published_at: None,
            funding_raised: Money::ZERO,
            editor_ids: self.is_editor.then_some(id).into_iter().collect(),
            funding_received: Money::ZERO,
            is_closed_to_offers: false,
            last_seen: Default::default(),
        });
        let related = Related {
            users: [(owner.id, owner)].into(),
            projects: [(project.id, project.clone())].into(),
            granted: self.has_grant.then_some(project.id).into_iter().collect(),
            ..Related::default()
        };
        (self.role.map(|role| Member { id, role }), project, related)
    }

    fn access(self) -> (Relation, Vec<ProjectAction>) {
        let (viewer, project, related) = self.set_up();
        let access = ProjectAccess::of(viewer, &project, &related);
        (access.relation(), ACTIONS.into_iter().filter(|&action| access.allows(action)).collect())
    }
}

/// As the store gives it.
fn scope_of(viewer: Viewer, related: &Related) -> AccessScope {
    let edits = |project: &&Record<Project>| {
        viewer.is_some_and(|me| project.editor_ids.contains(&me.id))
            && related.is_active_user(project.owner_user_id)
    };
    let edited = related.projects.values().filter(edits).map(|project| project.id).collect();
    AccessScope { granted: related.granted.clone(), edited, ..AccessScope::default() }
}

fn is_listed<T: Scoped + Searchable>(viewer: Viewer, record: &Record<T>, related: &Related) -> bool {
    let given = scope_of(viewer, related);
    T::scope(viewer, &given, &Query::everything()).matches(&Document::of(record, related))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_scope_finds_exactly_the_projects_that_the_rule_allows(case in cases()) {
        let (viewer, project, related) = case.set_up();
        let given = scope_of(viewer, &related);
        let (access, document) = (ProjectAccess::of(viewer, &project, &related), Document::of(&project, &related));

        for action in ACTIONS {
            prop_assert_eq!(scope(viewer, &given, action).matches(&document), access.allows(action), "{:?}", action);
        }
    }

    #[test]
    fn a_list_holds_exactly_the_projects_grants_and_offers_that_a_get_shows(case in cases(), is_mine: bool) {
        let (viewer, project, related) = case.set_up();
        let person = viewer.filter(|_| is_mine && !case.is_owner).map_or_else(Id::generate, |member| member.id);
        let approved = Record { data: project.with_status(ProjectStatus::Approved), ..project };
        let grant = record(Grant::requested(&project, person, None).unwrap());
        let offer = record(Offer::made(&approved, person, Money::from_cents(1).unwrap(), None).unwrap());

        prop_assert_eq!(is_listed(viewer, &project, &related), policy::sees(viewer, &project, &related));
        prop_assert_eq!(is_listed(viewer, &grant, &related), policy::sees(viewer, &grant, &related));
        prop_assert_eq!(is_listed(viewer, &offer, &related), policy::sees(viewer, &offer, &related));
    }
}

#[test]
fn each_relation_allows_its_own_actions() {
    let admin = Case { role: Some(Role::Admin), ..STRANGER };

    assert_eq!(
        admin.access(),
        (Relation::Admin, ACTIONS.into_iter().filter(|&action| action != Submit).collect())
    );
    assert_eq!(
        Case { is_editor: true, ..STRANGER }.access(),
        (Relation::Editor, vec![SeeTeaser, Read, Edit, ManageAccess, ManageDocuments, SeeOffers])
    );
    assert_eq!(Case { is_editor: true, owner_standing: Standing::Suspended, ..STRANGER }.access().1, []);
    assert_eq!(Case { is_owner: true, ..admin }.access(), (Relation::Admin, ACTIONS.to_vec()));
    assert_eq!(Case { is_owner: true, ..STRANGER }.access(), (Relation::Owner, ACTIONS.to_vec()));
    assert_eq!(Case { has_grant: true, ..STRANGER }.access(), (Relation::Grantee, vec![SeeTeaser, Read]));
    assert_eq!(
        Case { policy: AccessPolicy::Open, ..STRANGER }.access(),
        (Relation::Public, vec![SeeTeaser, Read])
    );
    assert_eq!(STRANGER.access(), (Relation::Public, vec![SeeTeaser]));
    assert_eq!(Case { is_public: false, ..STRANGER }.access(), (Relation::None, vec![]));
    assert_eq!(Case { has_grant: true, owner_standing: Standing::Suspended, ..STRANGER }.access().1, []);
}

#[test]
fn a_grant_is_in_force_until_the_instant_that_it_expires() {
    let (project, at) = (Id::generate(), Timestamp::from_millis);
    let opens =
        |expires_at, now| grants_in_force([HeldGrant { project, expires_at }], at(now)).contains(&project);

    assert!(opens(None, 1_000));
    assert!(opens(Some(at(1_000)), 999));
    assert!(!opens(Some(at(1_000)), 1_000));
}
