use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, ProjectView, Shown, View};
use crate::{
    entity::{ContentChanges, Project, Revision, RevisionStatus, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, Note, Timestamp},
};

/// A change that is proposed to an approved project. The `project` join has the values as they are listed now.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectRevision")]
pub struct RevisionView {
    id: Id<Revision>,
    project_id: Id<Project>,
    /// Who last changed it.
    proposed_by_user_id: Id<User>,
    changes: ContentChanges,
    status: RevisionStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    admin_note: Option<Note>,
    reviewed_by_user_id: Option<Id<User>>,
    reviewed_at: Option<Timestamp>,
    #[serde(flatten)]
    history: History,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RevisionJoins {
    /// Null while the caller may not see the project.
    project: Option<ProjectView>,
    proposed_by_user: Option<Person>,
}

impl View for RevisionView {
    const KIND: Kind = Kind::ProjectRevision;
}

impl Shown for Revision {
    type View = RevisionView;
    type Joins = RevisionJoins;

    fn view(revision: &Record<Self>, _: Viewer, _: &Related) -> RevisionView {
        RevisionView {
            id: revision.id,
            project_id: revision.project_id,
            proposed_by_user_id: revision.proposed_by_user_id,
            changes: revision.changes.clone(),
            status: revision.status,
            status_idx: revision.status as u8,
            admin_note: revision.admin_note.clone(),
            reviewed_by_user_id: revision.reviewed_by_user_id,
            reviewed_at: revision.reviewed_at,
            history: revision.into(),
        }
    }

    fn joins(revision: &Record<Self>, viewer: Viewer, related: &Related) -> RevisionJoins {
        RevisionJoins {
            project: ProjectView::joined(revision.project_id, viewer, related),
            proposed_by_user: Person::joined(revision.proposed_by_user_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for Revision {}
    columns |revision, _related| {
        PROJECT_ID: id("projectId") = [revision.project_id];
        STATUS: choice::<RevisionStatus>("status") = [revision.status];
    }
    internal {
        OWNER_USER_ID: keyword("ownerUserId") = [revision.project_owner_id];
    }
}
