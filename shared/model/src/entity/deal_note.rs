use serde::{Deserialize, Serialize};

use super::{Project, User};
use crate::{
    record::{Entity, Kind},
    value::{Id, Note},
};

/// A member's private note on a row of their pipeline.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DealNote {
    pub author_user_id: Id<User>,
    pub project_id: Id<Project>,
    pub investor_user_id: Id<User>,
    /// `None` once it has been cleared.
    pub note: Option<Note>,
}

impl DealNote {
    /// The id is derived from the author and the deal, so a pipeline reads its notes without a search.
    pub fn id_of(author: Id<User>, project: Id<Project>, investor: Id<User>) -> Id<Self> {
        Id::derived_from(&format!("deal note {author} {project} {investor}"))
    }
}

impl Entity for DealNote {
    const KIND: Kind = Kind::DealNote;

    fn listed_for(&self) -> Option<Id<User>> {
        Some(self.author_user_id)
    }
}
