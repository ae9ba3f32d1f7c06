//! A grant is seen by its grantee, the project's owner and editors, and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, allow_if,
    project_access::{ProjectFields, held_or_managed},
};
use crate::{
    entity::{Grant, GrantStatus, People, Project, Role, User},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::{Kind, Record},
    refusal::Refusal,
    related::Related,
    value::Id,
    view::ProjectNaming,
};

pub(super) const REQUESTERS: &[Role] = &[Role::Filmmaker, Role::Studio, Role::Investor];

/// Whether their role lets them ask for access to anything.
pub fn can_request(member: Member) -> bool {
    REQUESTERS.contains(&member.role)
}

impl Visible for Grant {
    fn is_visible(grant: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| member.id == grant.grantee_user_id)
            || ProjectAccess::to(viewer, grant.project(), related).allows(ProjectAction::ManageAccess)
    }
}

impl Scoped for Grant {
    fn scope(viewer: Viewer, given: &AccessScope, _: &Query) -> Query {
        let project = ProjectFields { id: Self::PROJECT_ID, owner: Self::OWNER_USER_ID };
        held_or_managed(viewer, given, Self::GRANTEE_USER_ID, project)
    }
}

impl Exposed for Grant {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        events: Events {
            service: "projectportfolio",
            payload: Payload::WithoutComputed(ProjectNaming::FIELDS),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Grant {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.grantee_user_id) || people.contains(&self.project_owner_id);
        deleted_if(is_theirs, || Self { request_message: None, seen_title: None, ..*self })
    }
}

/// The status that a new grant starts in: `granted` from the owner, an editor or an admin, else `requested`.
///
/// `project` may be one that the caller cannot see, since an owner may share a private one's link.
/// The answer tells only whether they can ask for it.
pub fn first_status(
    caller: Member,
    project: Option<&Record<Project>>,
    grantee: Id<User>,
    related: &Related,
) -> Result<GrantStatus, Refusal> {
    let manages =
        |project| ProjectAccess::of(Some(caller), project, related).allows(ProjectAction::ManageAccess);
    if project.map_or(caller.is_admin(), manages) {
        return Ok(GrantStatus::Granted);
    }
    allow_if(grantee == caller.id, || "granteeUserId: you can ask for access only for yourself")?;
    may_request(caller, project, related)?;
    Ok(GrantStatus::Requested)
}

fn may_request(caller: Member, project: Option<&Record<Project>>, related: &Related) -> Result<(), Refusal> {
    caller.must_be_one_of(REQUESTERS)?;
    match project {
        Some(project) if project.is_approved() && related.is_active_user(project.owner_user_id) => Ok(()),
        _ => Err(Refusal::not_found(Kind::FilmProject)),
    }
}

pub fn may_move(caller: Member, grant: &Grant, to: GrantStatus, related: &Related) -> Result<(), Refusal> {
    let is_grantee = caller.id == grant.grantee_user_id;
    match (grant.status, to) {
        (from, to) if from == to => Ok(()),
        (_, GrantStatus::Requested) => {
            allow_if(is_grantee, || "status: only the requester asks again")?;
            may_request(caller, related.projects.get(&grant.project_id), related)
        }
        (GrantStatus::Requested, GrantStatus::Revoked) if is_grantee => Ok(()),
        _ => ProjectAccess::to(Some(caller), grant.project(), related).require(ProjectAction::ManageAccess),
    }
}

pub fn may_set_expiry(caller: Member, grant: &Grant, related: &Related) -> Result<(), Refusal> {
    let access = ProjectAccess::to(Some(caller), grant.project(), related);
    allow_if(
        access.allows(ProjectAction::ManageAccess),
        || "expiresAt: only the project's owner, its editors or an admin change it",
    )
}

/// The message is the requester's own words. An answer never alters it.
pub fn may_reword(caller: Member, grant: &Grant) -> bool {
    caller.id == grant.grantee_user_id
}
