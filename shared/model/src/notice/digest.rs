use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{entity::RelatedProject, value::Timestamp};

const DAY_MILLIS: i64 = 24 * 60 * 60 * 1_000;
const SENT_AT_UTC: Duration = Duration::from_secs(7 * 60 * 60);

/// The films that wait for an investor's next daily digest.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Digest {
    /// Oldest first.
    pub projects: Vec<RelatedProject>,
    /// How many came once the list was full.
    pub more: usize,
}

impl Digest {
    const MAX_PROJECTS: usize = 200;

    #[must_use]
    pub fn with(&self, project: RelatedProject) -> Self {
        let mut next = self.clone();
        if next.projects.len() < Self::MAX_PROJECTS {
            next.projects.push(project);
        } else {
            next.more += 1;
        }
        next
    }

    /// When the first digest after `now` goes out.
    pub fn due_after(now: Timestamp) -> Timestamp {
        let today =
            Timestamp::from_millis(now.millis() - now.millis().rem_euclid(DAY_MILLIS)).plus(SENT_AT_UTC);
        if now < today { today } else { Timestamp::from_millis(today.millis() + DAY_MILLIS) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digest_is_due_at_the_next_seven_in_the_morning() {
        for (now, due) in [
            ("2030-03-01T06:59:59Z", "2030-03-01T07:00:00Z"),
            ("2030-03-01T07:00:00Z", "2030-03-02T07:00:00Z"),
            ("2030-12-31T23:59:59Z", "2031-01-01T07:00:00Z"),
        ] {
            assert_eq!(Digest::due_after(now.parse().unwrap()), due.parse().unwrap());
        }
    }
}
