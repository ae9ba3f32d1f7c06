//! Changing an account's address. For a week, the old one can take the account back, and nobody else can register it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Factors, Role, User};
use crate::{
    notice::{Task, Work},
    record::Record,
    refusal::{Ground, Refusal},
    value::{Email, Id, Timestamp},
};

const UNDO_FOR: Duration = Duration::from_secs(7 * 24 * 60 * 60);
const MAX_CHANGES_IN_THAT_TIME: usize = 3;
/// A number or an app that was added less than this long before a change, or after it, may be an intruder's.
const TRUSTED_AFTER: Duration = UNDO_FOR;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct FormerEmail {
    pub email: Email,
    pub until: Timestamp,
    /// The SHA-256 of the secret in the link that it was sent.
    undo_digest: String,
}

impl User {
    /// `email` has been proved with a code.
    pub fn with_email(&self, email: Email, undo_digest: String, now: Timestamp) -> Result<Self, Refusal> {
        let mut former_emails = self.without_old_emails(now).former_emails;
        if let Some(place) = former_emails.iter().position(|own| own.email.is_same_as(&email)) {
            // The addresses in between may be an intruder's, so none of them can undo this.
            former_emails.truncate(place);
        } else if let Some(oldest) = former_emails.iter().rev().nth(MAX_CHANGES_IN_THAT_TIME - 1) {
            let detail = format!(
                "email: has changed {MAX_CHANGES_IN_THAT_TIME} times in a week; try again after {}",
                oldest.until.date()
            );
            return Err(Refusal::new(
                Ground::TooFast(now.until(oldest.until)),
                "TooManyEmailChanges",
                detail,
            ));
        } else if self.may_be_undone_by_its_address() {
            former_emails.push(FormerEmail {
                email: self.email.clone(),
                until: now.plus(UNDO_FOR),
                undo_digest,
            });
        }
        Ok(Self {
            email: email.in_a_standard_spelling(),
            email_verified: true,
            former_emails,
            ..self.clone()
        })
    }

    /// A newcomer who has never verified their address may have mistyped it, and a stranger must not get their account.
    fn may_be_undone_by_its_address(&self) -> bool {
        self.email_verified || self.role_id != Role::User
    }

    /// Back at the address that was sent this secret, without any way in that was added lately. `None` if no such
    /// change can be undone.
    pub fn with_email_change_undone(&self, undo_digest: &str, now: Timestamp) -> Option<Self> {
        let place =
            self.former_emails.iter().position(|own| own.undo_digest == undo_digest && now < own.until)?;
        let former = &self.former_emails[place];
        let is_trusted = |since: Option<Timestamp>| {
            since.is_none_or(|at| at.plus(TRUSTED_AFTER + UNDO_FOR) <= former.until)
        };
        let keeps_mobile = is_trusted(self.mobile_since);
        Some(Self {
            email: former.email.clone(),
            email_verified: true,
            mobile: self.mobile.clone().filter(|_| keeps_mobile),
            mobile_verified: self.mobile_verified && keeps_mobile,
            second_factors: Factors {
                email: self.second_factors.email,
                mobile: self.second_factors.mobile && keeps_mobile,
                totp: self.second_factors.totp && is_trusted(self.authenticator_since),
            },
            former_emails: self.former_emails[..place].to_vec(),
            ..self.locked_out()
        })
    }

    /// Without the former addresses whose week is over.
    #[must_use]
    pub fn without_old_emails(&self, now: Timestamp) -> Self {
        let mut user = self.clone();
        user.former_emails.retain(|own| now < own.until);
        user
    }
}

impl Record<User> {
    pub(super) fn email_releases(&self) -> Vec<Task> {
        let release = |FormerEmail { until, .. }: &FormerEmail| {
            let id = Id::derived_from(&format!("release email {} {}", self.id, until.millis()));
            Task::new(id, Work::ReleaseEmail { user: self.id }, *until)
        };
        self.former_emails.iter().map(release).collect()
    }
}
