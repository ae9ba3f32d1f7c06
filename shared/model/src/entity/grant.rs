use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, SeenTitle, User, choice, must_be_in_the_future};
use crate::{
    notice::{Task, Work},
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::References,
    value::{Id, MessageText, Timestamp},
};

choice!(GrantStatus { Requested, Granted, Revoked, Denied });

/// A grantee is told this long before their access ends, or halfway through if it is short.
const WARNING_AHEAD: Duration = Duration::from_secs(3 * 24 * 60 * 60);

/// One user's access to one project, from the first request on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Grant {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub grantee_user_id: Id<User>,
    pub status: GrantStatus,
    pub request_message: Option<MessageText>,
    pub granted_by_user_id: Option<Id<User>>,
    pub date_granted: Option<Timestamp>,
    /// From this instant it counts as revoked. A revoked grant has it only if that is how it ended.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expires_at: Option<Timestamp>,
    /// When the owner, an editor or an admin last denied or revoked it. No invitation from before then counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub turned_away_at: Option<Timestamp>,
    /// Set once it has been granted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seen_title: Option<SeenTitle>,
}

impl Grant {
    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn requested(
        project: &Record<Project>,
        grantee: Id<User>,
        message: Option<MessageText>,
    ) -> Result<Self, Refusal> {
        if grantee == project.owner_user_id {
            return Err(Refusal::invalid("granteeUserId", "owns this project, and needs no grant"));
        }
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_user_id,
            grantee_user_id: grantee,
            status: GrantStatus::Requested,
            request_message: message,
            granted_by_user_id: None,
            date_granted: None,
            expires_at: None,
            turned_away_at: None,
            seen_title: None,
        })
    }

    /// Changes the request's message. That is refused once the request has been answered.
    pub fn reworded(self, request_message: Option<MessageText>) -> Result<Self, Refusal> {
        if request_message != self.request_message && self.status != GrantStatus::Requested {
            return Err(Refusal::illegal_change(
                "requestMessage: can be changed only while the request is open",
            ));
        }
        Ok(Self { request_message, ..self })
    }

    pub fn moved_to(&self, status: GrantStatus, by: Id<User>, at: Timestamp) -> Result<Self, Refusal> {
        use GrantStatus::{Denied, Granted, Requested, Revoked};

        let (granted_by_user_id, date_granted) = match (self.status, status) {
            (from, to) if from == to => return Ok(self.clone()),
            (_, Granted) => (Some(by), Some(at)),
            (Denied | Revoked, Requested) => (None, None),
            (Requested, Denied | Revoked) | (Granted, Revoked) => {
                (self.granted_by_user_id, self.date_granted)
            }
            (from, to) => {
                return Err(Refusal::illegal_change(format!(
                    "status: a grant that is {from} cannot become {to}"
                )));
            }
        };
        let is_turned_away = matches!(status, Denied | Revoked) && by != self.grantee_user_id;
        let turned_away_at = is_turned_away.then_some(at).or(self.turned_away_at);
        Ok(Self {
            status,
            granted_by_user_id,
            date_granted,
            expires_at: None,
            turned_away_at,
            ..self.clone()
        })
    }

    /// When to warn the holder of a grant that was last written at `written` and ends at `end`.
    pub fn warning_time(written: Timestamp, end: Timestamp) -> Timestamp {
        let length = written.until(end);
        written.plus(length.saturating_sub(WARNING_AHEAD).max(length / 2))
    }

    pub fn has_expired(&self, now: Timestamp) -> bool {
        self.expires_at.is_some_and(|end| end <= now)
    }

    /// With `None`, it lasts until it is revoked.
    pub fn ending_at(self, expires_at: Option<Timestamp>, now: Timestamp) -> Result<Self, Refusal> {
        if expires_at.is_some() && self.status != GrantStatus::Granted {
            return Err(Refusal::illegal_change("expiresAt: is only for a grant that is granted"));
        }
        must_be_in_the_future("expiresAt", expires_at, now)?;
        Ok(Self { expires_at, ..self })
    }
}

impl Entity for Grant {
    const KIND: Kind = Kind::AccessGrant;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let (grantee, project) = (self.grantee_user_id, self.project_id);
        let mut unique_keys = vec![UniqueKey::Grant { grantee, project }];
        if self.status == GrantStatus::Granted {
            unique_keys.push(match self.expires_at {
                Some(until) => UniqueKey::AccessUntil { grantee, project, until },
                None => UniqueKey::Access { grantee, project },
            });
        }
        unique_keys
    }

    fn as_of(&self, now: Timestamp) -> Option<Self> {
        let has_run_out = self.status == GrantStatus::Granted && self.has_expired(now);
        has_run_out.then(|| Self { status: GrantStatus::Revoked, ..self.clone() })
    }

    /// Access ends without these. They only tell the grantee, and bring the stored status up to date.
    fn tasks(grant: &Record<Self>) -> Vec<Task> {
        let Some(at) = grant.expires_at.filter(|_| grant.status == GrantStatus::Granted) else {
            return Vec::new();
        };
        let warn_at = Self::warning_time(grant.updated_at, at);
        let id = |what: &str| Id::derived_from(&format!("{what} {} {at}", grant.id));
        vec![
            Task::new(id("warn"), Work::WarnOfExpiry { grant: grant.id, at }, warn_at),
            Task::new(id("expire"), Work::Expire { grant: grant.id }, at),
        ]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default()
            .project(self.project_id, self.project_owner_id)
            .user(self.grantee_user_id)
            .user(self.granted_by_user_id)
    }
}
