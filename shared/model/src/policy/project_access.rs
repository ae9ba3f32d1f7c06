//! What a caller is to a project, and what that lets them do.
//!
//! Handlers, joins, list scopes and notifications all ask this module, and no other rule of the API compares a
//! caller with a project's owner. So a new reason to see or manage a project is added here: to [`ProjectAccess`] for
//! one record, and to [`scope`] and [`managed_by`] for a list. A property test checks that the two agree.

use super::{AccessScope, Member, Viewer, admins_or, allow_if};
use crate::{
    entity::{AccessPolicy, Project, ProjectStatus, RelatedProject, User},
    query::{Field, Query, field},
    record::Record,
    refusal::Refusal,
    related::{Granted, Related},
    value::{Id, Timestamp},
};

/// What a caller is to a project. If several apply, it is the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    Admin,
    Owner,
    /// One of the team's editors.
    Editor,
    Grantee,
    /// Anyone else, if the project is approved and public.
    Public,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProjectAction {
    /// See that it exists, with its title and the other fields of a teaser.
    SeeTeaser,
    /// Read all of it.
    Read,
    /// Change its content, and post its updates.
    Edit,
    /// Put it up for review.
    Submit,
    /// See its grants, and give, deny and revoke them.
    ManageAccess,
    /// Accept and reject its offers.
    AnswerOffers,
    /// Add, change and delete its documents and its terms, and see who has read them.
    ManageDocuments,
    SeeOffers,
    /// Withdraw it, resubmit it, and decide whether it is listed, is open and takes offers.
    Publish,
    /// Invite people to its team, and remove them.
    ManageTeam,
}

/// One caller's access to one project.
#[derive(Clone, Copy, Debug)]
pub struct ProjectAccess {
    relation: Relation,
    /// An admin can own a project too.
    is_owner: bool,
    /// False if the owner is suspended, archived or deleted, or was not loaded.
    owner_is_active: bool,
    is_open: bool,
}

impl ProjectAccess {
    /// `related` holds the project's owner, and the viewer's grants that are [in force](grants_in_force).
    pub fn of(viewer: Viewer, project: &Record<Project>, related: &Related) -> Self {
        let by_account = Self::by_account(viewer, project.owner_user_id);
        // Someone's `related` may be used to ask what a visitor would see.
        let has_grant =
            viewer.is_some() && related.granted.contains(&project.id) && project.is_shown_to_grantees();
        let is_editor = viewer.is_some_and(|member| project.editor_ids.contains(&member.id));
        let relation = match by_account.relation {
            Relation::None if is_editor => Relation::Editor,
            Relation::None if has_grant => Relation::Grantee,
            Relation::None if project.is_listed() => Relation::Public,
            relation => relation,
        };
        Self {
            relation,
            owner_is_active: related.is_active_user(project.owner_user_id),
            is_open: project.access_policy == AccessPolicy::Open,
            ..by_account
        }
    }

    /// For a record that names a project, such as an offer. If `related` lacks the project, only an admin can read it.
    pub fn to(viewer: Viewer, project: RelatedProject, related: &Related) -> Self {
        match related.projects.get(&project.id) {
            Some(project) => Self::of(viewer, project, related),
            None => Self::by_account(viewer, project.owner_id),
        }
    }

    /// The part that follows from the caller's account alone.
    pub(crate) fn by_account(viewer: Viewer, owner: Id<User>) -> Self {
        let is_owner = viewer.is_some_and(|member| member.id == owner);
        let relation = match viewer {
            Some(member) if member.is_admin() => Relation::Admin,
            _ if is_owner => Relation::Owner,
            _ => Relation::None,
        };
        Self { relation, is_owner, owner_is_active: false, is_open: false }
    }

    pub fn relation(self) -> Relation {
        self.relation
    }

    /// Whether the project is the caller's own, even if they are also an admin.
    pub fn is_own_project(self) -> bool {
        self.is_owner
    }

    /// Whether the caller works on the project, as its owner or one of its editors.
    pub fn is_in_team(self) -> bool {
        self.is_owner || self.relation == Relation::Editor
    }

    /// Whether a grant lets the caller read the project now. An open project does not make anyone a grantee.
    pub fn is_by_grant(self) -> bool {
        self.relation == Relation::Grantee && self.allows(ProjectAction::Read)
    }

    pub fn allows(self, action: ProjectAction) -> bool {
        use ProjectAction::{AnswerOffers, ManageTeam, Publish, Read, SeeTeaser, Submit};
        use Relation::{Admin, Editor, Grantee, Owner, Public};

        match (self.relation, action) {
            (_, Submit) => self.is_owner,
            (Owner | Grantee, SeeTeaser | Read) | (Public, SeeTeaser) => self.owner_is_active,
            (Public, Read) => self.owner_is_active && self.is_open,
            (Editor, AnswerOffers | Publish | ManageTeam) | (Grantee | Public | Relation::None, _) => false,
            (Editor, _) => self.owner_is_active,
            (Admin | Owner, _) => true,
        }
    }

    /// [`Self::allows`], as a 403 that says who may. Call it only once the caller is known to see the record.
    pub fn require(self, action: ProjectAction) -> Result<(), Refusal> {
        allow_if(self.allows(action), || match action {
            ProjectAction::SeeTeaser | ProjectAction::Read => {
                "projectId: ask for access to this project first"
            }
            ProjectAction::Edit => "only its owner, its editors or an admin change a project",
            ProjectAction::Publish => {
                "only its owner or an admin withdraws or resubmits a project, closes it to offers or decides who can read it"
            }
            ProjectAction::ManageTeam => "only the project's owner or an admin manages its team",
            ProjectAction::SeeOffers => "only the project's owner, its editors or an admin see its offers",
            ProjectAction::Submit => "targetId: you can submit only your own project",
            ProjectAction::ManageAccess => {
                "status: only the project's owner, its editors or an admin grant, deny or revoke"
            }
            ProjectAction::AnswerOffers => "only the project's owner or an admin accepts or rejects an offer",
            ProjectAction::ManageDocuments => {
                "only the project's owner, its editors or an admin manage its documents and terms"
            }
        })
    }
}

/// Whether a grant would open the project now.
pub fn is_open_to_grantees(project: &Project, related: &Related) -> bool {
    project.is_shown_to_grantees() && related.is_active_user(project.owner_user_id)
}

/// The projects on which `viewer` may take `action`, as a query for the index.
pub fn scope(viewer: Viewer, given: &AccessScope, action: ProjectAction) -> Query {
    let own = Query::one_of(Project::OWNER_USER_ID, viewer.map(|member| member.id));
    let edited = Query::one_of(field::ID, &given.edited);
    match action {
        ProjectAction::Submit => own,
        _ if viewer.is_some_and(Member::is_admin) => Query::everything(),
        ProjectAction::Edit
        | ProjectAction::ManageAccess
        | ProjectAction::SeeOffers
        | ProjectAction::ManageDocuments => Query::Any(vec![own, edited]),
        ProjectAction::AnswerOffers | ProjectAction::Publish | ProjectAction::ManageTeam => own,
        ProjectAction::SeeTeaser | ProjectAction::Read => {
            let mut public = vec![
                Query::is(Project::APPROVAL_STATUS, ProjectStatus::Approved),
                Query::is(Project::IS_PUBLIC, true),
            ];
            if action == ProjectAction::Read {
                public.push(Query::is(Project::ACCESS_POLICY, AccessPolicy::Open));
            }
            let mut relations = vec![Query::All(public)];
            if viewer.is_some() {
                let granted = vec![
                    Query::one_of(field::ID, &given.granted),
                    Query::one_of(Project::APPROVAL_STATUS, ProjectStatus::OPEN_TO_GRANTEES),
                ];
                relations.extend([own, edited, Query::All(granted)]);
            }
            Query::All(vec![Query::is(Project::OWNER_IS_ACTIVE, true), Query::Any(relations)])
        }
    }
}

/// The fields in which a record, such as an offer, indexes its project.
#[derive(Clone, Copy, Debug)]
pub struct ProjectFields {
    pub id: Field,
    pub owner: Field,
}

/// The records of the projects that a member manages, for a list's scope. It is not for admins, who manage all.
pub fn managed_by(member: Id<User>, given: &AccessScope, project: ProjectFields) -> Query {
    Query::Any(vec![Query::is(project.owner, member), Query::one_of(project.id, &given.edited)])
}

/// The scope of a kind that is seen by the member in `holder`, by its project's owner and editors, and by admins.
pub(super) fn held_or_managed(
    viewer: Viewer,
    given: &AccessScope,
    holder: Field,
    project: ProjectFields,
) -> Query {
    admins_or(viewer, |me| Query::Any(vec![Query::is(holder, me), managed_by(me, given, project)]))
}

/// Whether the caller acts as an admin on a project of `owner`. On their own project, an admin acts as its owner.
pub(super) fn acts_as_admin(caller: Member, owner: Id<User>) -> bool {
    caller.is_admin() && caller.id != owner
}

/// A project's owner and editors, who are notified of what happens to it. The editors count only while the owner is active.
pub fn managers(project: RelatedProject, related: &Related) -> Vec<Id<User>> {
    let loaded = related.projects.get(&project.id).filter(|_| related.is_active_user(project.owner_id));
    [project.owner_id]
        .into_iter()
        .chain(loaded.into_iter().flat_map(|own| own.editor_ids.iter().copied()))
        .collect()
}

/// A grant in the state `granted`, as the store finds it under its grantee.
#[derive(Clone, Copy, Debug)]
pub struct HeldGrant {
    pub project: Id<Project>,
    pub expires_at: Option<Timestamp>,
}

/// The projects that a caller's grants open at `now`.
pub fn grants_in_force(held: impl IntoIterator<Item = HeldGrant>, now: Timestamp) -> Granted {
    let in_force = held.into_iter().filter(|grant| grant.expires_at.is_none_or(|end| now < end));
    in_force.map(|grant| grant.project).collect()
}

#[cfg(test)]
mod tests;
