//! Lookup items, by which the scheduled jobs find their work without scanning the table.
//!
//! All that such an item says is in its key. A write adds it in the record's own transaction, and the job that has
//! done the work deletes it. One that is out of date does no harm, since each job reads the record itself.

use std::{collections::BTreeSet, fmt::Display, future::ready};

use futures_util::{Stream, StreamExt, TryStreamExt, future::try_join_all};
use model::{
    change::{AnyRecord, Write},
    entity::{People, Standing, User},
    erasure::people_traced_in,
    notice::ScanPlace,
    policy::Export,
    query::Direction,
    record::{Address, Kind, Record},
    value::{Id, Timestamp},
};
use serde::Deserialize;
use serde_json::Value;

use crate::{
    Key, Result, Skipped, Store, TransactItem,
    item::Item,
    key::{LAST, SHARDS, in_time_order, shard_of},
    transaction::{Expect, Transaction},
    whole_table::ITEMS_PER_PAGE,
};

const LOOKUPS: &str = "lookup#";
const MEMBERS: &str = "lookup#members#";
const TRACES: &str = "lookup#traces#";
const ERASURES: &str = "lookup#erasures";
const DELETED_FILES: &str = "lookup#deletedFiles";
const UNREADABLE: &str = "lookup#unreadable";

const KEYS_PER_CALL: usize = 100;

impl Key {
    fn member(user: Id<User>) -> Self {
        Self::new(format_args!("{MEMBERS}{}", shard_of(user.uuid())), user)
    }

    /// The time is padded, so that keys sort by it.
    fn erasure_of(user: impl Display, due_at: Timestamp) -> Self {
        Self::new(ERASURES, in_time_order(due_at, user))
    }

    fn trace(person: Id<User>, record: Address) -> Self {
        Self::naming(format_args!("{TRACES}{person}"), record)
    }

    fn naming(partition: impl Display, record: Address) -> Self {
        Self::new(partition, format_args!("{}#{}", record.id, record.kind))
    }

    /// `None` for a kind of record that only a newer release knows.
    fn named_record(&self) -> Option<Address> {
        let (id, kind) = self.sort.split_once('#')?;
        Some(Address { kind: kind.parse().ok()?, id: id.parse().ok()? })
    }

    pub(crate) fn is_lookup(&self) -> bool {
        self.partition.starts_with(LOOKUPS)
    }
}

impl Item {
    fn lookup(key: &Key) -> Result<Self> {
        Self::new(key, &true)
    }
}

/// The lookups that a record in this state has.
fn keys_of(record: Address, stored: &Value) -> serde_json::Result<BTreeSet<Key>> {
    let people = people_traced_in(record.kind, stored)?;
    let mut keys = BTreeSet::from_iter(people.into_iter().map(|person| Key::trace(person, record)));
    if record.kind == Kind::User {
        let user = Record::<User>::deserialize(stored)?;
        keys.extend((user.standing != Standing::Erased).then(|| Key::member(user.id)));
        keys.extend(user.erasure_due_at().map(|due_at| Key::erasure_of(user.id, due_at)));
    }
    Ok(keys)
}

/// Another program may store a type of its own under one of our kinds. Our jobs could not read that anyway.
fn keys_if_readable(record: Address, stored: &Value) -> BTreeSet<Key> {
    keys_of(record, stored).unwrap_or_default()
}

/// All the lookups of a record, which is given as it is stored.
pub(crate) fn items_of(record: Address, stored: &Value) -> Result<Vec<Item>> {
    keys_if_readable(record, stored).iter().map(Item::lookup).collect()
}

/// Adds the lookups that the record needs and did not have.
pub(crate) fn add(transaction: &mut Transaction<'_>, Write { before, after }: &Write) -> Result<()> {
    let keys =
        |record: &dyn AnyRecord| record.to_json().map(|json| keys_if_readable(record.address(), &json));
    let had = before.as_deref().map(keys).transpose()?.unwrap_or_default();
    let mut items = keys(after.as_ref())?.difference(&had).map(Item::lookup).collect::<Result<Vec<_>>>()?;
    let is_deletion = !after.is_active() && before.as_ref().is_some_and(|before| before.is_active());
    if is_deletion && after.address().kind.exposure().export != Export::Record {
        items.push(Item::lookup(&Key::naming(DELETED_FILES, after.address()))?);
    }
    items.into_iter().try_for_each(|item| transaction.put(item, Expect::Anything))
}

/// An account that was closed, and may have been restored since.
#[derive(Clone, Copy, Debug)]
pub struct ClosedAccount {
    pub user: Id<User>,
    pub due_at: Timestamp,
}

/// The records in one page of the table.
pub struct CheckedRecords {
    pub records: Vec<Address>,
    pub lookups_added: usize,
    /// `None` after the last page.
    pub next: Option<ScanPlace>,
}

impl TransactItem {
    pub fn end_erasure(account: ClosedAccount) -> Self {
        Self::Release(Key::erasure_of(account.user, account.due_at))
    }

    pub fn end_membership(user: Id<User>) -> Self {
        Self::Release(Key::member(user))
    }

    pub fn drop_trace(person: Id<User>, record: Address) -> Self {
        Self::Release(Key::trace(person, record))
    }

    pub fn drop_deleted_files(record: Address) -> Self {
        Self::Release(Key::naming(DELETED_FILES, record))
    }
}

impl Store {
    /// Earlier releases kept one item of the people whose erasure an unreadable record had held up.
    pub(crate) async fn resume_unfinished_erasure(&self) -> Result<()> {
        for &person in &self.unfinished_erasure().await?.value {
            self.put(Item::lookup(&Key::erasure_of(person, Timestamp::from_millis(0)))?).await?;
        }
        self.delete(&[Key::erasure()]).await
    }

    /// The accounts whose erasure was to be due by `now`, the oldest first.
    pub fn closed_accounts(
        &self,
        now: Timestamp,
    ) -> impl Stream<Item = Result<ClosedAccount>> + Send + use<> {
        let (from, to) = (Key::erasure_of("", Timestamp::from_millis(0)), Key::erasure_of(LAST, now));
        let account = |key: Key| {
            let (millis, user) = key.sort.split_once('#')?;
            Some(ClosedAccount {
                user: user.parse().ok()?,
                due_at: Timestamp::from_millis(millis.parse().ok()?),
            })
        };
        let items = self.range(from, to, Direction::Ascending, KEYS_PER_CALL);
        items.try_filter_map(move |item| ready(Ok(account(item.key()))))
    }

    /// Every record that a person's erasure would change, and some that it no longer would.
    pub fn traces_of(&self, person: Id<User>) -> impl Stream<Item = Result<Address>> + Send + use<> {
        self.records_in(format!("{TRACES}{person}"))
    }

    /// The deleted records whose files may still be in the bucket.
    pub fn deleted_files(&self) -> impl Stream<Item = Result<Address>> + Send + use<> {
        self.records_in(DELETED_FILES.to_owned())
    }

    fn records_in(&self, partition: String) -> impl Stream<Item = Result<Address>> + Send + use<> {
        // An id starts with a hexadecimal digit.
        let (from, to) = (Key::new(&partition, "0"), Key::new(&partition, LAST));
        let items = self.range(from, to, Direction::Ascending, KEYS_PER_CALL);
        items.try_filter_map(|item| ready(Ok(item.key().named_record())))
    }

    /// A record of any kind, as it is stored. A body that is returned parses as its kind.
    pub async fn stored_record(&self, record: Address) -> Result<Option<Value>> {
        let item = self.item(&Key::record(record)).await?;
        Ok(item.and_then(|item| item.as_record()).transpose()?.map(|(_, body)| body))
    }

    /// For a record that has nothing of the person. Contended if it is no longer at `version`.
    pub async fn drop_stale_trace(
        &self,
        person: Id<User>,
        record: Address,
        version: Option<u64>,
    ) -> Result<()> {
        let mut transaction = Transaction::new(self);
        transaction.check(&Key::record(record), version.map_or(Expect::Body(None), Expect::Version))?;
        transaction.delete(&Key::trace(person, record), Expect::Anything)?;
        transaction.send().await
    }

    /// The next `limit` accounts that have not been erased, and where to go on unless those were the last.
    pub async fn members(
        &self,
        after: Option<ScanPlace>,
        limit: usize,
    ) -> Result<(Vec<Id<User>>, Option<ScanPlace>)> {
        // An earlier release saved a place in a scan of the table. That starts over.
        let after = after.and_then(|ScanPlace(partition, sort)| {
            Some((partition.strip_prefix(MEMBERS)?.parse::<u8>().ok()?, sort))
        });
        let (first, sort) = after.unwrap_or_default();
        let shards = (first..SHARDS).map(|shard| {
            let partition = format!("{MEMBERS}{shard}");
            // A digit after an id sorts between it and the next.
            let from = format!("{}0", if shard == first { sort.as_str() } else { "" });
            self.range(Key::new(&partition, from), Key::new(&partition, LAST), Direction::Ascending, limit)
        });
        let items = futures_util::stream::iter(Vec::from_iter(shards)).flatten().take(limit);
        let keys: Vec<Key> = items.map_ok(|item| item.key()).try_collect().await?;
        let next = keys.last().filter(|_| keys.len() == limit).cloned();
        Ok((keys.iter().filter_map(|key| key.sort.parse().ok()).collect(), next.map(ScanPlace::from)))
    }

    /// Reads the next items of the table, and adds the lookups that their records lack.
    pub async fn check_lookups(&self, after: Option<ScanPlace>, skipped: &Skipped) -> Result<CheckedRecords> {
        let (items, next) = self.scan_page(ITEMS_PER_PAGE, after, None).await?;
        let lookups_added = self.add_missing_lookups(&items, skipped).await?;
        let records = items.iter().filter_map(|item| item.key().address()).collect();
        Ok(CheckedRecords { records, lookups_added, next })
    }

    /// Nobody knows whose traces an unreadable record has, so it is noted for [`Self::retry_unreadable`].
    pub(crate) async fn add_missing_lookups(&self, items: &[Item], skipped: &Skipped) -> Result<usize> {
        let mut wanted = BTreeSet::new();
        for (record, item) in items.iter().filter_map(|item| Some((item.key().address()?, item))) {
            match skipped.unless_unreadable(item.as_record().transpose())?.flatten() {
                Some((_, stored)) => wanted.extend(keys_of(record, &stored)?),
                None => wanted.extend([Key::naming(UNREADABLE, record)]),
            }
        }
        let present = self.items(wanted.clone()).await?;
        let missing = Vec::from_iter(wanted.into_iter().filter(|key| !present.has(key)));
        // Each can bring one more item into its transaction.
        try_join_all(Vec::from_iter(missing.chunks(KEYS_PER_CALL / 2).map(|keys| self.add_lookups(keys))))
            .await?;
        Ok(missing.len())
    }

    /// A trace that is found only after its person has been erased brings the eraser back to them.
    async fn add_lookups(&self, keys: &[Key]) -> Result<()> {
        let people =
            People::from_iter(keys.iter().filter_map(|key| key.partition.strip_prefix(TRACES)?.parse().ok()));
        let people = self.get_readable(&Vec::from_iter(people), &Skipped::default()).await?;
        let erased = people.iter().filter(|user| user.standing == Standing::Erased);
        let again = Vec::from_iter(erased.map(|user| Key::erasure_of(user.id, Timestamp::from_millis(0))));
        let items = keys.iter().chain(&again).map(Item::lookup).collect::<Result<Vec<_>>>()?;
        self.put_all(&Vec::from_iter(&items)).await
    }

    /// Adds the lookups of the records that have been mended. Returns whether that is all of them.
    pub async fn retry_unreadable(&self, skipped: &Skipped) -> Result<bool> {
        let mut are_all_mended = true;
        for record in self.records_in(UNREADABLE.to_owned()).try_collect::<Vec<_>>().await? {
            let item = self.item(&Key::record(record)).await?;
            self.add_missing_lookups(item.as_slice(), skipped).await?;
            if item.and_then(|item| item.as_record()).is_some_and(|stored| stored.is_err()) {
                are_all_mended = false;
            } else {
                self.delete(&[Key::naming(UNREADABLE, record)]).await?;
            }
        }
        Ok(are_all_mended)
    }
}
