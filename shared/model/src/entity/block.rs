use serde::{Deserialize, Serialize};

use super::User;
use crate::{
    record::{Entity, Kind, UniqueKey},
    refusal::Refusal,
    related::References,
    value::Id,
};

/// One member's refusal to hear from another. [`crate::policy::block`] says what it stops.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Block {
    pub blocker_user_id: Id<User>,
    pub blocked_user_id: Id<User>,
}

impl Block {
    pub const MAX_OF_A_MEMBER: usize = 1_000;

    pub fn new(blocker_user_id: Id<User>, blocked_user_id: Id<User>) -> Result<Self, Refusal> {
        if blocker_user_id == blocked_user_id {
            return Err(Refusal::invalid("blockedUserId", "you cannot block yourself"));
        }
        Ok(Self { blocker_user_id, blocked_user_id })
    }
}

impl Entity for Block {
    const KIND: Kind = Kind::UserBlock;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::Block { blocker: self.blocker_user_id, blocked: self.blocked_user_id }]
    }

    fn listed_for(&self) -> Option<Id<User>> {
        Some(self.blocker_user_id)
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().user(self.blocked_user_id)
    }
}
