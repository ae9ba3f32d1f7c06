//! What reads or fills the whole table. It is for workers and operators, never for a request.

use std::future::ready;

use futures_util::{Stream, TryStreamExt, stream};
use model::{
    change::AnyRecord,
    entity::{People, User},
    kinds::any_record,
    notice::ScanPlace,
    record::{Address, Kind},
    value::Id,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{
    ApiKey, Error, Key, PARTITION_KEY, PasswordHash, Personal, Result, SORT_KEY, Skipped, Store, Versioned,
    item::Item,
    key::API_KEYS,
    lookups,
    transaction::{Expect, Transaction},
    unknown_fields,
};

pub(crate) const ITEMS_PER_PAGE: i32 = 500;

impl From<Key> for ScanPlace {
    fn from(Key { partition, sort }: Key) -> Self {
        Self(partition, sort)
    }
}

/// What an installation consists of. Unique keys follow from records, and all else is short-lived.
#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ExportItem {
    Record { kind: Kind, record: Value },
    Password { user_id: Id<User>, hash: PasswordHash },
    ApiKey { key: ApiKey },
    Personal { user_id: Id<User>, thing: Personal },
}

/// An [`ExportItem`] that has been checked, as the items that it becomes.
pub struct Restorable(Vec<Item>);

impl Restorable {
    pub fn record(record: &dyn AnyRecord) -> Result<Self> {
        Self::exported_record(record, &Value::Null)
    }

    /// A record that was parsed from `exported`. It keeps the fields that this release does not know.
    pub fn exported_record(record: &dyn AnyRecord, exported: &Value) -> Result<Self> {
        let known = record.to_json()?;
        let mut body = known.clone();
        unknown_fields::carry_over(exported, &known, &mut body);
        let mut items = vec![Item::record_with_body(record, &body)?];
        items.extend(keys_and_tasks_of(record)?);
        items.extend(lookups::items_of(record.address(), &known)?);
        Ok(Self(items))
    }

    /// The [`Self::keys`] of a record, without the cost of writing out its body.
    pub fn keys_of_record(record: &dyn AnyRecord) -> Result<Vec<Key>> {
        Ok([Key::record(record.address())]
            .into_iter()
            .chain(keys_and_tasks_of(record)?.iter().map(Item::key))
            .collect())
    }

    pub fn password(user: Id<User>, hash: &PasswordHash) -> Result<Self> {
        Ok(Self(vec![Item::new(&Key::password(user), hash)?]))
    }

    pub fn api_key(key: &ApiKey) -> Result<Self> {
        Ok(Self(vec![key.item()?]))
    }

    pub fn personal(user: Id<User>, thing: &Personal) -> Result<Self> {
        let unique_keys = thing.unique_keys().into_iter().map(|key| Item::new(&key, &user));
        [thing.item(user)].into_iter().chain(unique_keys).collect::<Result<_>>().map(Self)
    }

    /// The keys that nothing else may take.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.0.iter().map(Item::key).filter(|key| !key.is_lookup())
    }
}

/// The items of a record's unique keys, and of the tasks that it still has before it.
fn keys_and_tasks_of(record: &dyn AnyRecord) -> Result<Vec<Item>> {
    let unique_keys = record.unique_keys().into_iter().map(|key| Item::unique_key(&key, record.address()));
    unique_keys.chain(record.tasks().iter().map(Item::task)).collect()
}

impl Item {
    /// `None` if the item is not a record.
    pub(crate) fn as_record(&self) -> Option<Result<(Kind, Value)>> {
        let kind = self.key().address()?.kind;
        Some(self.body().and_then(|body: Value| match any_record(kind, body.clone()) {
            Ok(_) => Ok((kind, body)),
            // serde's own message may quote the item.
            Err(_) => Err(Error::Unreadable { key: self.key(), cause: format!("it is not a valid {kind}") }),
        }))
    }

    /// `None` if an export leaves the item out.
    pub(crate) fn as_exported(&self) -> Option<Result<ExportItem>> {
        let key = self.key();
        if let Some(record) = self.as_record() {
            Some(record.map(|(kind, record)| ExportItem::Record { kind, record }))
        } else if let Some(user_id) = key.password_of() {
            Some(self.body().map(|hash| ExportItem::Password { user_id, hash }))
        } else if key.sort.starts_with(API_KEYS) {
            Some(self.body().map(|key| ExportItem::ApiKey { key }))
        } else {
            let user_id = key.user()?;
            Some(Personal::of(self)?.map(|thing| ExportItem::Personal { user_id, thing }))
        }
    }
}

impl Store {
    /// At 150 KB each, this many stay within a transaction's 4 MB.
    pub const RESTORABLE_AT_ONCE: usize = 24;

    pub fn scan_keys(&self) -> impl Stream<Item = Result<Vec<Key>>> + Send + use<> {
        self.scan(Some(format!("{PARTITION_KEY}, {SORT_KEY}")))
            .map_ok(|items| items.iter().map(Item::key).collect())
    }

    pub fn scan_records(&self) -> impl Stream<Item = Result<Vec<Address>>> + Send + use<> {
        self.scan_keys().map_ok(|keys| keys.iter().filter_map(Key::address).collect())
    }

    /// The next items of the table, or of one of so many segments, and where to go on unless those were the last.
    pub(crate) async fn scan_page(
        &self,
        limit: i32,
        after: Option<ScanPlace>,
        segment: Option<(i32, i32)>,
    ) -> Result<(Vec<Item>, Option<ScanPlace>)> {
        let (number, total) = segment.unzip();
        let page = (self.client.scan().table_name(&*self.table).consistent_read(true).limit(limit))
            .set_segment(number)
            .set_total_segments(total)
            .set_exclusive_start_key(
                after.map(|ScanPlace(partition, sort)| Key { partition, sort }.attributes()),
            )
            .send()
            .await?;
        let next = page.last_evaluated_key.map(|key| Item(key).key().into());
        Ok((page.items.into_iter().flatten().map(Item).collect(), next))
    }

    /// Each record's kind and body. A body that is returned parses as its kind.
    pub fn scan_readable_records(
        &self,
        skipped: &Skipped,
    ) -> impl Stream<Item = Result<Vec<(Kind, Value)>>> + Send + use<> {
        let skipped = skipped.clone();
        self.scan(None)
            .and_then(move |items| ready(skipped.readable(items.iter().filter_map(Item::as_record))))
    }

    /// All that an export holds. An import accepts every item that is returned.
    pub fn scan_readable_items(
        &self,
        skipped: &Skipped,
    ) -> impl Stream<Item = Result<Vec<ExportItem>>> + Send + use<> {
        let skipped = skipped.clone();
        self.scan(None)
            .and_then(move |items| ready(skipped.readable(items.iter().filter_map(Item::as_exported))))
    }

    pub(crate) fn scan(
        &self,
        attributes: Option<String>,
    ) -> impl Stream<Item = Result<Vec<Item>>> + Send + use<> {
        let request = self.client.scan().table_name(&*self.table).consistent_read(true);
        let pages = request.set_projection_expression(attributes).into_paginator().send();
        stream::try_unfold(pages, |mut pages| async move {
            let page = pages.try_next().await?;
            Ok(page.map(|page| (page.items.into_iter().flatten().map(Item).collect(), pages)))
        })
    }

    /// Writes things as they are, with no event and no audit entry.
    pub async fn restore(&self, things: &[Restorable]) -> Result<()> {
        const MAX_ACTIONS: usize = 100;

        for items in Vec::from_iter(things.iter().flat_map(|thing| &thing.0)).chunks(MAX_ACTIONS) {
            self.put_all(items).await?;
        }
        Ok(())
    }

    pub(crate) async fn put_all(&self, items: &[&Item]) -> Result<()> {
        let mut attempt = 0;
        loop {
            let mut transaction = Transaction::new(self);
            for &item in items {
                transaction.put(item.clone(), Expect::Anything)?;
            }
            match transaction.send().await {
                Err(Error::Contended) if attempt < crate::read::MAX_STALLS => crate::back_off(attempt).await,
                outcome => return outcome,
            }
            attempt += 1;
        }
    }

    /// The digest of the export that an import has begun to write, and not finished.
    pub async fn unfinished_import(&self) -> Result<Option<String>> {
        self.body(&Key::import()).await
    }

    pub async fn begin_import(&self, digest: &str) -> Result<()> {
        self.put(Item::new(&Key::import(), &digest)?).await
    }

    pub async fn end_import(&self) -> Result<()> {
        self.delete(&[Key::import()]).await
    }

    /// The erased people whose words an earlier release's eraser may have left in a record that it could not read.
    pub async fn unfinished_erasure(&self) -> Result<Versioned<People>> {
        self.versioned(Key::erasure()).await
    }

    /// Whether any of the items is still there.
    pub async fn holds_any(&self, keys: &[Key]) -> Result<bool> {
        Ok(self.items(keys.to_vec()).await?.iter().next().is_some())
    }
}
