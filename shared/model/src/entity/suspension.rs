use serde::{Deserialize, Serialize};

use super::{User, choice, is_default, must_be_in_the_future};
use crate::{
    change::Change,
    notice::{Task, Work},
    record::{Entity, Kind, Record},
    refusal::Refusal,
    related::References,
    value::{Id, Note, Timestamp},
};

choice!(SuspensionStatus { Active, Lifted });

/// While it is active, its user names it in [`User::suspension_id`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Suspension {
    pub user_id: Id<User>,
    pub reason: Note,
    pub suspended_by_user_id: Id<User>,
    pub status: SuspensionStatus,
    /// When it is lifted by itself.
    #[serde(default, skip_serializing_if = "is_default")]
    pub suspended_until: Option<Timestamp>,
}

impl Suspension {
    pub fn imposed(user_id: Id<User>, reason: Note, by: Id<User>) -> Self {
        Self {
            user_id,
            reason,
            suspended_by_user_id: by,
            status: SuspensionStatus::Active,
            suspended_until: None,
        }
    }

    pub fn until(self, end: Option<Timestamp>, now: Timestamp) -> Result<Self, Refusal> {
        must_be_in_the_future("suspendedUntil", end, now)?;
        Ok(Self { suspended_until: end, ..self })
    }

    /// With the later of the two ends. No end is later than any.
    #[must_use]
    pub fn extended_to(&self, end: Option<Timestamp>) -> Self {
        Self {
            suspended_until: self.suspended_until.zip(end).map(|(own, other)| own.max(other)),
            ..self.clone()
        }
    }

    pub fn is_due_to_end(&self, now: Timestamp) -> bool {
        self.status == SuspensionStatus::Active && self.suspended_until.is_some_and(|end| end <= now)
    }

    /// Lifts it and lets its user back in, in the same change.
    pub fn lift(
        change: &mut Change,
        suspension: &Record<Self>,
        user: &Record<User>,
    ) -> Result<Record<Self>, Refusal> {
        let lifted = change.update(suspension, suspension.lifted()?);
        change.update(user, user.reinstated());
        Ok(lifted)
    }

    pub fn lifted(&self) -> Result<Self, Refusal> {
        match self.status {
            SuspensionStatus::Active => Ok(Self { status: SuspensionStatus::Lifted, ..self.clone() }),
            SuspensionStatus::Lifted => {
                Err(Refusal::illegal_change("status: the suspension is already lifted"))
            }
        }
    }
}

impl Entity for Suspension {
    const KIND: Kind = Kind::SuspensionRecord;

    fn tasks(suspension: &Record<Self>) -> Vec<Task> {
        let end = suspension.suspended_until.filter(|_| suspension.status == SuspensionStatus::Active);
        let id = |end: Timestamp| Id::derived_from(&format!("lift {} {}", suspension.id, end.millis()));
        Vec::from_iter(end.map(|end| Task::new(id(end), Work::Lift { suspension: suspension.id }, end)))
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().user(self.user_id).user(self.suspended_by_user_id)
    }
}
