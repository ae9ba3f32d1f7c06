//! One business operation, as one transaction.

use std::collections::HashMap;

use model::{
    change::{Change, Write},
    policy,
    record::{Address, Kind, UniqueKey},
};
use serde_json::Value;
use uuid::Uuid;

use crate::{
    IdempotencyKey, Key, OutboxEntry, Result, RouteEvent, Store, TransactItem, audit, indexing,
    item::Item,
    lookups,
    transaction::{Expect, Transaction},
};

/// The API call that caused a change, for its events and audit entry.
#[derive(Clone, Debug)]
pub struct Operation {
    /// The API's name.
    pub name: &'static str,
    /// The kind of record that the operation is about, among all that it writes.
    pub subject: Kind,
    pub route: Option<RouteEvent>,
    pub request_id: String,
}

impl Operation {
    /// What a worker does by itself. It has no route, and so no route event.
    pub fn of_worker(name: &'static str, subject: Kind, worker: &str) -> Self {
        Self { name, subject, route: None, request_id: worker.to_owned() }
    }

    pub(crate) fn subject_in(&self, change: &Change) -> Option<Address> {
        let written = || change.writes().iter().map(|write| write.after.address());
        written().find(|address| address.kind == self.subject).or_else(|| written().next())
    }
}

impl Store {
    /// Writes the records with their unique keys, the audit entry, the outbox item and the indexer's
    /// job. Either all of it is stored or none.
    pub async fn commit(&self, change: Change, operation: &Operation, items: &[TransactItem]) -> Result<()> {
        self.commit_once(change, operation, items, None).await
    }

    /// [`Self::commit`] with an idempotency record. Contended if the key has been used.
    pub async fn commit_once(
        &self,
        mut change: Change,
        operation: &Operation,
        items: &[TransactItem],
        idempotency_key: Option<IdempotencyKey<'_>>,
    ) -> Result<()> {
        let Some(subject) = operation.subject_in(&change) else { return self.transact(items).await };
        audit::add_entry(&mut change, operation, subject)?;
        let idempotency_record =
            idempotency_key.map(|key| key.idempotency_record(&change, subject)).transpose()?;
        let operation_id = Uuid::now_v7();
        let written = Vec::from_iter(change.writes().iter().map(|write| write.after.address()));
        let changes_access = change.writes().iter().any(policy::changes_who_sees);

        // Almost always this runs once. It runs again only if a record was last written by another release.
        let mut stored = HashMap::new();
        loop {
            let mut transaction = Transaction::new(self);
            for write in change.writes() {
                let (item, expect) = record_item(write, change.is_erasure(), &stored)?;
                transaction.put(item, expect)?;
                move_unique_keys(&mut transaction, write)?;
                queue_new_tasks(&mut transaction, write)?;
                lookups::add(&mut transaction, write)?;
            }
            for &(address, version) in change.condition_checks() {
                transaction.check(&Key::record(address), Expect::Version(version))?;
            }
            if let Some(item) = &idempotency_record {
                transaction.put(item.clone(), Expect::Body(None))?;
            }
            transaction
                .put(OutboxEntry::of(operation_id, &change, operation, subject)?.item()?, Expect::Anything)?;
            transaction.put(
                indexing::job(operation_id, change.actor_id(), change.at(), &written)?,
                Expect::Anything,
            )?;
            if changes_access {
                transaction
                    .put(indexing::access_change(operation_id, change.at(), &written)?, Expect::Anything)?;
            }
            for item in items {
                item.add_to(&mut transaction)?;
            }
            let differing = transaction.send_unless_bodies_differ().await?;
            if differing.is_empty() {
                return Ok(());
            }
            for item in differing {
                stored.insert(item.key(), item.body()?);
            }
        }
    }
}

/// A record does not carry the fields that this release could not parse. So a rewrite first expects the stored body
/// to be exactly what this release would have written. If it is not, the next try has that body in `stored`.
fn record_item(
    Write { before, after }: &Write,
    is_erasure: bool,
    stored: &HashMap<Key, Value>,
) -> Result<(Item, Expect)> {
    let (address, after) = (after.address(), after.as_ref());
    let Some(before) = before.as_deref() else {
        return Ok((Item::record(after)?, Expect::FreeId(address.kind)));
    };
    let version = before.version();
    Ok(match stored.get(&Key::record(address)) {
        // An unknown field might hold the words of the person who is being erased.
        _ if is_erasure => (Item::record(after)?, Expect::Version(version)),
        Some(stored) => (Item::record_over(after, stored, before)?, Expect::Version(version)),
        None => (Item::record(after)?, Expect::Record { version, body: before.to_json()?.to_string() }),
    })
}

fn move_unique_keys(transaction: &mut Transaction<'_>, Write { before, after }: &Write) -> Result<()> {
    let held = before.as_ref().map(|before| before.unique_keys()).unwrap_or_default();
    let wanted = after.unique_keys();
    let is_among = |unique_key: &UniqueKey, all: &[UniqueKey]| {
        all.iter().any(|own| Key::unique_key(own) == Key::unique_key(unique_key))
    };
    for released in held.iter().filter(|unique_key| !is_among(unique_key, &wanted)) {
        transaction.delete(&Key::unique_key(released), Expect::Anything)?;
    }
    for taken in wanted.into_iter().filter(|unique_key| !held.contains(unique_key)) {
        // The record may keep an item and change what that says, as a grant does with its end.
        let item = Item::unique_key(&taken, after.address())?;
        transaction.put(
            item,
            if is_among(&taken, &held) { Expect::Anything } else { Expect::FreeUniqueKey(taken) },
        )?;
    }
    Ok(())
}

/// A task that the record no longer wants stays queued, and finds that out when it is due.
fn queue_new_tasks(transaction: &mut Transaction<'_>, Write { before, after }: &Write) -> Result<()> {
    let queued = before.as_ref().map(|before| before.tasks()).unwrap_or_default();
    for task in after.tasks().iter().filter(|task| queued.iter().all(|own| own.id != task.id)) {
        transaction.put(Item::task(task)?, Expect::Anything)?;
    }
    Ok(())
}
