use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, ProjectView, Shown, View};
use crate::{
    entity::{Project, TeamMember, TeamRole, TeamStatus, User},
    policy::{Viewer, team::is_party},
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, Name},
};

/// Someone's place in a project's team.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectMember")]
pub struct TeamMemberView {
    id: Id<TeamMember>,
    project_id: Id<Project>,
    /// As it was at the invitation. Only the member and those who manage the project get it.
    project_title: Option<Name>,
    user_id: Id<User>,
    role: TeamRole,
    #[serde(rename = "role_idx")]
    role_idx: u8,
    credit: Option<Name>,
    status: TeamStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    #[serde(flatten)]
    history: History,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct TeamMemberJoins {
    /// Null while the caller may not see the project.
    project: Option<ProjectView>,
    user: Option<Person>,
    owner_user: Option<Person>,
}

impl View for TeamMemberView {
    const KIND: Kind = Kind::ProjectMember;
}

impl Shown for TeamMember {
    type View = TeamMemberView;
    type Joins = TeamMemberJoins;

    fn view(member: &Record<Self>, viewer: Viewer, related: &Related) -> TeamMemberView {
        TeamMemberView {
            id: member.id,
            project_id: member.project_id,
            project_title: is_party(viewer, member, related).then(|| member.project_title.clone()),
            user_id: member.user_id,
            role: member.role,
            role_idx: member.role as u8,
            credit: member.credit.clone(),
            status: member.status,
            status_idx: member.status as u8,
            history: member.into(),
        }
    }

    fn joins(member: &Record<Self>, viewer: Viewer, related: &Related) -> TeamMemberJoins {
        TeamMemberJoins {
            project: ProjectView::joined(member.project_id, viewer, related),
            user: Person::joined(member.user_id, viewer, related),
            owner_user: Person::joined(member.project_owner_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for TeamMember {}
    columns |member, _related| {
        PROJECT_ID: id("projectId") = [member.project_id];
        USER_ID: id("userId") = [member.user_id];
        ROLE: choice::<TeamRole>("role") = [member.role];
        STATUS: choice::<TeamStatus>("status") = [member.status];
    }
    internal {
        OWNER_USER_ID: keyword("ownerUserId") = [member.project_owner_id];
    }
}
