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
        self.those_with(people, |blocker| UniqueKey::Block { blocker, blocked }).await
    }

    /// Those of `people` whom this member has blocked.
    pub async fn blocked_among(&self, people: People, blocker: Id<User>) -> Result<People> {
        self.those_with(people, |blocked| UniqueKey::Block { blocker, blocked }).await
    }

    async fn those_with(&self, people: People, block: impl Fn(Id<User>) -> UniqueKey) -> Result<People> {
        let key = |&person: &Id<User>| Key::unique_key(&block(person));
        let blocks = self.items(Vec::from_iter(people.iter().map(key))).await?;
        Ok(people.into_iter().filter(|person| blocks.has(&key(person))).collect())
    }

    pub async fn has_blocked(&self, blocker: Id<User>, blocked: Id<User>) -> Result<bool> {
        Ok(self.item(&Key::unique_key(&UniqueKey::Block { blocker, blocked })).await?.is_some())
    }
}
