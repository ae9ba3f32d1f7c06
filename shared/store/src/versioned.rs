//! Items that are replaced only if they are still as they were read. So guesses at a password that
//! arrive together are judged one after another, and a count loses no step.

use model::{
    entity::User,
    record::{Entity, Record, UniqueKey},
    value::{Id, Timestamp},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::{
    Key, Result, Store, TransactItem,
    item::Item,
    transaction::{Expect, Transaction},
    unknown_fields,
};

/// An item as it was read, for an optimistic write. If it was absent, `value` is the default.
pub struct Versioned<T> {
    pub value: T,
    key: Key,
    seen: Option<String>,
    /// `value` may have been changed in place, so finding the unknown fields means parsing `seen` again.
    parse: fn(&Value) -> serde_json::Result<T>,
}

/// A put or a delete that succeeds only if the item is still as it was read.
pub struct ConditionalWrite {
    key: Key,
    seen: Option<String>,
    next: Option<Item>,
}

impl<T: Serialize> Versioned<T> {
    pub fn set(&self, value: &T, kept_until: Timestamp) -> Result<TransactItem> {
        Ok(self.replace_with(Some(self.item(value)?.expiring(kept_until))))
    }

    /// [`Self::set`], for good.
    pub fn keep(&self, value: &T) -> Result<TransactItem> {
        Ok(self.replace_with(Some(self.item(value)?)))
    }

    pub fn clear(&self) -> TransactItem {
        self.replace_with(None)
    }

    fn item(&self, value: &T) -> Result<Item> {
        let mut body = serde_json::to_value(value)?;
        if let Some(seen) = &self.seen {
            let stored = serde_json::from_str(seen)?;
            unknown_fields::carry_over(&stored, &serde_json::to_value((self.parse)(&stored)?)?, &mut body);
        }
        Item::new(&self.key, &body)
    }

    fn replace_with(&self, next: Option<Item>) -> TransactItem {
        TransactItem::Swap(ConditionalWrite { key: self.key.clone(), seen: self.seen.clone(), next })
    }
}

impl<T: Entity> Versioned<Option<Record<T>>> {
    /// Replaces a stored record's data, with no new version, no event and no index job. It is for figures that change
    /// too often for those, and on which no unique key and no search field depends.
    pub fn quietly(&self, record: &Record<T>, data: T) -> Result<TransactItem> {
        let item = self.item(&Some(Record { data, ..*record }))?;
        Ok(self.replace_with(Some(item.with_record_version(record.version))))
    }
}

impl<T: DeserializeOwned> Versioned<T> {
    pub(crate) fn of(item: &Item) -> Result<Self> {
        Ok(Self { value: item.body()?, key: item.key(), seen: item.raw_body().map(str::to_owned), parse })
    }
}

fn parse<T: DeserializeOwned>(body: &Value) -> serde_json::Result<T> {
    T::deserialize(body)
}

impl TransactItem {
    /// Contended if a record has taken the key since it was found free.
    pub fn still_free(key: &UniqueKey) -> Self {
        Self::Swap(ConditionalWrite { key: Key::unique_key(key), seen: None, next: None })
    }
}

impl ConditionalWrite {
    /// Contended if there is such an item already.
    pub(crate) fn adding(item: Item) -> TransactItem {
        TransactItem::Swap(Self { key: item.key(), seen: None, next: Some(item) })
    }

    pub(crate) fn add_to(&self, transaction: &mut Transaction<'_>) -> Result<()> {
        let unchanged = Expect::Body(self.seen.clone());
        match &self.next {
            Some(item) => transaction.put(item.clone(), unchanged),
            None => transaction.delete(&self.key, unchanged),
        }
    }
}

impl Store {
    /// The wrong passwords for a login name, whether or not an account has it.
    pub async fn wrong_passwords<T: DeserializeOwned + Default>(&self, name: &str) -> Result<Versioned<T>> {
        self.versioned(Key::wrong_passwords(name)).await
    }

    /// The user's verification codes.
    pub async fn codes<T: DeserializeOwned + Default>(&self, user: Id<User>) -> Result<Versioned<T>> {
        self.versioned(Key::codes(user)).await
    }

    /// How far a scheduled job has come.
    pub async fn job_progress<T: DeserializeOwned + Default>(&self, job: &str) -> Result<Versioned<T>> {
        self.versioned(Key::job(job)).await
    }

    pub(crate) async fn versioned<T: DeserializeOwned + Default>(&self, key: Key) -> Result<Versioned<T>> {
        self.item(&key)
            .await?
            .as_ref()
            .map_or_else(|| Ok(Versioned { value: T::default(), key, seen: None, parse }), Versioned::of)
    }
}
