use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, ProjectView, Shown, View};
use crate::{
    entity::{Project, ProjectUpdate, UpdateAudience, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, MessageText, Name},
};

/// News of a project.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectUpdate")]
pub struct ProjectUpdateView {
    id: Id<ProjectUpdate>,
    project_id: Id<Project>,
    author_user_id: Id<User>,
    title: Name,
    body: MessageText,
    audience: UpdateAudience,
    #[serde(rename = "audience_idx")]
    audience_idx: u8,
    #[serde(flatten)]
    history: History,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProjectUpdateJoins {
    /// Null while the caller may not see the project.
    project: Option<ProjectView>,
    author_user: Option<Person>,
}

impl View for ProjectUpdateView {
    const KIND: Kind = Kind::ProjectUpdate;
}

impl Shown for ProjectUpdate {
    type View = ProjectUpdateView;
    type Joins = ProjectUpdateJoins;

    fn view(update: &Record<Self>, _: Viewer, _: &Related) -> ProjectUpdateView {
        ProjectUpdateView {
            id: update.id,
            project_id: update.project_id,
            author_user_id: update.author_user_id,
            title: update.title.clone(),
            body: update.body.clone(),
            audience: update.audience,
            audience_idx: update.audience as u8,
            history: update.into(),
        }
    }

    fn joins(update: &Record<Self>, viewer: Viewer, related: &Related) -> ProjectUpdateJoins {
        ProjectUpdateJoins {
            project: ProjectView::joined(update.project_id, viewer, related),
            author_user: Person::joined(update.author_user_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for ProjectUpdate {}
    columns |update, _related| {
        PROJECT_ID: id("projectId") = [update.project_id];
        AUDIENCE: choice::<UpdateAudience>("audience") = [update.audience];
    }
    internal {
        AUTHOR_USER_ID: keyword("authorUserId") = [update.author_user_id];
    }
}
