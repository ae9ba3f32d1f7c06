use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, User};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    related::References,
    value::Id,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Bookmark {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub user_id: Id<User>,
}

impl Bookmark {
    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn of(project: &Record<Project>, user_id: Id<User>) -> Self {
        Self { project_id: project.id, project_owner_id: project.owner_user_id, user_id }
    }
}

impl Entity for Bookmark {
    const KIND: Kind = Kind::ProjectBookmark;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::Bookmark { user: self.user_id, project: self.project_id }]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.user_id)
    }
}
