use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, User, choice};
use crate::{
    record::{Entity, Kind},
    related::References,
    value::{Id, MessageText, Name},
};

choice!(
    /// `everyone` who sees the project, those who are `granted` access, or `investors` whose offer was accepted.
    UpdateAudience { Everyone, Granted, Investors }
);

/// News of a project.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProjectUpdate {
    pub project_id: Id<Project>,
    pub project_owner_id: Id<User>,
    pub author_user_id: Id<User>,
    pub title: Name,
    pub body: MessageText,
    pub audience: UpdateAudience,
}

impl ProjectUpdate {
    /// A project's list reads them all.
    pub const MAX_IN_PROJECT: usize = 200;

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }
}

impl Entity for ProjectUpdate {
    const KIND: Kind = Kind::ProjectUpdate;

    fn references(&self, _: Id<Self>) -> References {
        let references =
            References::default().project(self.project_id, self.project_owner_id).user(self.author_user_id);
        if self.audience == UpdateAudience::Investors {
            references.backing_of(self.project_id)
        } else {
            references
        }
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }
}
