//! A place in a team is seen by its member and by those who may edit the project. A credit that its holder has accepted
//! is seen by whoever sees the project.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, allow_if,
    project_access::{ProjectFields, held_or_managed},
};
use crate::{
    entity::{People, TeamMember},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Name,
};

impl Visible for TeamMember {
    fn is_visible(member: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        is_party(viewer, member, related)
            || member.is_credited()
                && related.is_active_user(member.user_id)
                && ProjectAccess::to(viewer, member.project(), related).allows(ProjectAction::SeeTeaser)
    }
}

/// Other people's credits are listed by their project, from the table.
impl Scoped for TeamMember {
    fn scope(viewer: Viewer, given: &AccessScope, _: &Query) -> Query {
        let project = ProjectFields { id: Self::PROJECT_ID, owner: Self::OWNER_USER_ID };
        held_or_managed(viewer, given, Self::USER_ID, project)
    }
}

impl Exposed for TeamMember {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "userId",
                "role",
                "status",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
            ]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for TeamMember {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.user_id) || people.contains(&self.project_owner_id);
        deleted_if(is_theirs, || Self { project_title: Name::erased(), credit: None, ..*self })
    }
}

pub fn is_party(viewer: Viewer, member: &TeamMember, related: &Related) -> bool {
    viewer.is_some_and(|own| own.id == member.user_id)
        || ProjectAccess::to(viewer, member.project(), related).allows(ProjectAction::Edit)
}

/// Not even an admin accepts for someone, so a credit is always one that its holder confirmed.
pub fn may_accept(caller: Member, member: &TeamMember) -> Result<(), Refusal> {
    allow_if(caller.id == member.user_id, || "status: only the person who was invited accepts")
}

pub fn may_remove(caller: Member, member: &TeamMember, related: &Related) -> Result<(), Refusal> {
    if caller.id == member.user_id {
        return Ok(());
    }
    ProjectAccess::to(Some(caller), member.project(), related).require(ProjectAction::ManageTeam)
}
