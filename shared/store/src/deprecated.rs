//! Names that earlier releases made public. They keep working, and new code uses the names that they point to.

use std::{future::ready, time::SystemTime};

use futures_util::{Stream, TryStreamExt};
use model::{
    entity::User,
    notice::ScanPlace,
    record::{Kind, UniqueKey},
    related::{References, Related},
    value::Id,
};
use serde_json::Value;

// An enum is re-exported, because `use Enum::Variant` does not work through a type alias.
use crate::{
    ConditionalWrite, ExportItem, IdempotencyKey, IdempotencyRecord, Key, ListContext, Operation, Result,
    Store, TransactItem, Versioned, item::Item,
};
pub use crate::{ExportItem as Lasting, TransactItem as SideWrite};

#[deprecated = "renamed to `Operation`"]
pub type Act = Operation;
#[deprecated = "renamed to `IdempotencyKey`"]
pub type Keyed<'a> = IdempotencyKey<'a>;
#[deprecated = "renamed to `ListContext`"]
pub type Outlook = ListContext;
#[deprecated = "renamed to `IdempotencyRecord`"]
pub type Receipt = IdempotencyRecord;
#[deprecated = "renamed to `Versioned`"]
pub type Slot<T> = Versioned<T>;
#[deprecated = "renamed to `ConditionalWrite`"]
pub type Swap = ConditionalWrite;

impl Key {
    #[deprecated = "renamed to `unique_key`"]
    pub fn claim(key: &UniqueKey) -> Self {
        Self::unique_key(key)
    }
}

impl Store {
    #[deprecated = "use `related_records`, or `related_for`, which takes the time"]
    pub async fn related(&self, references: References, grantee: Option<Id<User>>) -> Result<Related> {
        self.related_for(references, grantee, SystemTime::now().into()).await
    }

    #[deprecated = "use `list_context`, which takes the time"]
    pub async fn outlook(&self, user: Id<User>) -> Result<ListContext> {
        self.list_context(user, SystemTime::now().into()).await
    }

    #[deprecated = "renamed to `idempotency_record`"]
    pub async fn receipt(&self, user: Id<User>, key: &str) -> Result<Option<IdempotencyRecord>> {
        self.idempotency_record(user, key).await
    }

    #[deprecated = "use `scan_readable_records`, which one unreadable item does not stop"]
    pub fn scan_bodies(&self) -> impl Stream<Item = Result<Vec<(Kind, Value)>>> + Send + use<> {
        self.scan(None).and_then(|items| ready(items.iter().filter_map(Item::as_record).collect()))
    }

    #[deprecated = "use `scan_readable_items`, which one unreadable item does not stop"]
    pub fn scan_lasting(&self) -> impl Stream<Item = Result<Vec<ExportItem>>> + Send + use<> {
        self.scan(None).and_then(|items| ready(items.iter().filter_map(Item::as_exported).collect()))
    }

    #[deprecated = "use `members`, which does not scan the table"]
    pub async fn scan_users(
        &self,
        after: Option<ScanPlace>,
        items: i32,
    ) -> Result<(Vec<Id<User>>, Option<ScanPlace>)> {
        let (items, next) = self.scan_page(items, after, None).await?;
        let records = items.iter().map(Item::key).filter(|key| key.address().is_some());
        Ok((records.filter_map(|key| key.user()).collect(), next))
    }

    #[deprecated = "renamed to `transact`"]
    pub async fn write_aside(&self, items: &[TransactItem]) -> Result<()> {
        self.transact(items).await
    }
}
