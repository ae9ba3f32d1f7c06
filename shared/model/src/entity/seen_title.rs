use serde::{Deserialize, Serialize};

use super::Project;
use crate::value::{Name, Timestamp};

/// A project's title as someone could see it at one time. A project can be renamed out of their sight, so a deal that
/// they can no longer open is named by this.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SeenTitle {
    pub title: Name,
    pub at: Timestamp,
}

impl SeenTitle {
    pub fn of(project: &Project, at: Timestamp) -> Self {
        Self { title: project.content.title.clone(), at }
    }
}

/// The title that a project had when each of its audiences last lost sight of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LastSeen {
    pub by_public: Option<SeenTitle>,
    pub by_grantees: Option<SeenTitle>,
}

impl LastSeen {
    pub(crate) fn after_edit(before: &Project, after: &Project, at: Timestamp) -> Self {
        let if_lost = |is_shown: fn(&Project) -> bool| {
            (is_shown(before) && !is_shown(after)).then(|| SeenTitle::of(before, at))
        };
        let Self { by_public, by_grantees } = before.last_seen.clone();
        Self {
            by_public: if_lost(Project::is_listed).or(by_public),
            by_grantees: if_lost(Project::is_shown_to_grantees).or(by_grantees),
        }
    }
}
