//! Who has blocked whom. Each block holds a key in its maker's partition.

use model::{
    entity::{People, User},
    record::UniqueKey,
    value::Id,
};

use crate::{Key, Result, Store, TransactItem};

impl TransactItem {
    /// The check that keeps `blocked` from a write, if there is someone whose block would stop it.
    pub fn unless_blocked(blocked: Id<User>, by: Option<Id<User>>) -> Vec<Self> {
        Vec::from_iter(by.map(|blocker| Self::IsNotBlocked { blocker, blocked }))
    }
}

impl Store {
    /// Those of `people` who have blocked this member.
    pub async fn blockers_among(&self, people: People, blocked: Id<User>) -> Result<People> {
        let key = |&blocker: &Id<User>| Key::unique_key(&UniqueKey::Block { blocker, blocked });
        let blocks = self.items(Vec::from_iter(people.iter().map(key))).await?;
        Ok(people.into_iter().filter(|blocker| blocks.has(&key(blocker))).collect())
    }

    /// Those of `people` whom this member has blocked.
    pub async fn blocked_among(&self, people: People, blocker: Id<User>) -> Result<People> {
        let key = |&blocked: &Id<User>| Key::unique_key(&UniqueKey::Block { blocker, blocked });
        let blocks = self.items(Vec::from_iter(people.iter().map(key))).await?;
        Ok(people.into_iter().filter(|blocked| blocks.has(&key(blocked))).collect())
    }

    pub async fn has_blocked(&self, blocker: Id<User>, blocked: Id<User>) -> Result<bool> {
        Ok(self.item(&Key::unique_key(&UniqueKey::Block { blocker, blocked })).await?.is_some())
    }
}
