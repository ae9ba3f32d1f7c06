//! A `TransactWriteItems` call, and what it means when one of its conditions fails.

use std::{
    collections::BTreeSet,
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering},
    },
};

use aws_sdk_dynamodb::{
    operation::transact_write_items::TransactWriteItemsError,
    types::{
        AttributeValue, CancellationReason, ConditionCheck, Delete, Put, ReturnValuesOnConditionCheckFailure,
        TransactWriteItem,
    },
};
use model::{
    policy,
    record::{Kind, UniqueKey},
    refusal::Refusal,
};

use crate::{
    Error, Key, PARTITION_KEY, Result, Store,
    item::{Attributes, BODY, Item, VERSION},
};

/// DynamoDB takes 100, but also at most 4 MB, and an outbox item that is deleted can be 400 KB.
const DELETES_AT_ONCE: usize = 10;
const UNMET: &str = "ConditionalCheckFailed";

/// What must be true of an item for the transaction to go ahead.
pub(crate) enum Expect {
    Anything,
    Present,
    Version(u64),
    /// A record with exactly this body. If it has this version and another body, then it was not changed by anyone
    /// else, but was written by another release. [`Transaction::send_unless_bodies_differ`] hands it back.
    Record {
        version: u64,
        body: String,
    },
    /// Exactly this body, or no item.
    Body(Option<String>),
    FreeId(Kind),
    FreeUniqueKey(UniqueKey),
    NoBlock,
}

impl Expect {
    fn condition(&self) -> Option<String> {
        match self {
            Self::Anything => None,
            Self::Present => Some(format!("attribute_exists({PARTITION_KEY})")),
            Self::Version(_) => Some(format!("{VERSION} = :version")),
            Self::Record { .. } | Self::Body(Some(_)) => Some(format!("{BODY} = :body")),
            Self::Body(None) | Self::FreeId(_) | Self::FreeUniqueKey(_) | Self::NoBlock => {
                Some(format!("attribute_not_exists({PARTITION_KEY})"))
            }
        }
    }

    fn values(&self) -> Option<Attributes> {
        let (name, value) = match self {
            Self::Version(version) => (":version", AttributeValue::N(version.to_string())),
            Self::Record { body, .. } | Self::Body(Some(body)) => (":body", AttributeValue::S(body.clone())),
            _ => return None,
        };
        Some(Attributes::from([(name.to_owned(), value)]))
    }

    /// The stored record, if all that failed is that its body is not the expected text.
    fn differing_body(&self, reason: &CancellationReason) -> Option<Item> {
        let (Self::Record { version, .. }, Some(UNMET)) = (self, reason.code()) else { return None };
        reason.item.clone().map(Item).filter(|stored| stored.record_version() == Some(*version))
    }

    fn unmet(&self, reason: &CancellationReason) -> Error {
        match self {
            Self::Anything | Self::Present | Self::Version(_) | Self::Record { .. } | Self::Body(_) => {
                Error::Contended
            }
            Self::NoBlock => policy::block::refusal().into(),
            Self::FreeId(kind) => Refusal::id_in_use(*kind).into(),
            Self::FreeUniqueKey(unique_key) => {
                unique_key.taken_by(reason.item.clone().and_then(|item| Item(item).body().ok())).into()
            }
        }
    }
}

impl Store {
    pub(crate) async fn put(&self, item: Item) -> Result<()> {
        self.client.put_item().table_name(&*self.table).set_item(Some(item.0)).send().await?;
        Ok(())
    }

    /// In transactions rather than batch writes, whose permission would also allow a put.
    pub async fn delete(&self, keys: &[Key]) -> Result<()> {
        // A transaction may not name an item twice.
        let keys = Vec::from_iter(BTreeSet::from_iter(keys));
        for keys in keys.chunks(DELETES_AT_ONCE) {
            let mut transaction = Transaction::new(self);
            for key in keys {
                transaction.delete(key, Expect::Anything)?;
            }
            transaction.send().await?;
        }
        Ok(())
    }

    pub(crate) async fn delete_under(&self, prefix: Key) -> Result<()> {
        let keys = Vec::from_iter(self.items_under(prefix).await?.iter().map(Item::key));
        self.delete(&keys).await
    }
}

pub(crate) struct Transaction<'a> {
    store: &'a Store,
    actions: Vec<TransactWriteItem>,
    expectations: Vec<Expect>,
}

impl<'a> Transaction<'a> {
    pub fn new(store: &'a Store) -> Self {
        Self { store, actions: Vec::new(), expectations: Vec::new() }
    }

    pub fn put(&mut self, item: Item, expect: Expect) -> Result<()> {
        let wants_stored_item = matches!(expect, Expect::FreeUniqueKey(_) | Expect::Record { .. });
        let put = Put::builder()
            .table_name(&*self.store.table)
            .set_item(Some(item.0))
            .set_condition_expression(expect.condition())
            .set_expression_attribute_values(expect.values())
            .set_return_values_on_condition_check_failure(
                wants_stored_item.then_some(ReturnValuesOnConditionCheckFailure::AllOld),
            )
            .build()?;
        self.push(TransactWriteItem::builder().put(put).build(), expect);
        Ok(())
    }

    pub fn delete(&mut self, key: &Key, expect: Expect) -> Result<()> {
        let delete = Delete::builder()
            .table_name(&*self.store.table)
            .set_key(Some(key.attributes()))
            .set_condition_expression(expect.condition())
            .set_expression_attribute_values(expect.values())
            .build()?;
        self.push(TransactWriteItem::builder().delete(delete).build(), expect);
        Ok(())
    }

    pub fn check(&mut self, key: &Key, expect: Expect) -> Result<()> {
        let check = ConditionCheck::builder()
            .table_name(&*self.store.table)
            .set_key(Some(key.attributes()))
            .set_condition_expression(expect.condition())
            .set_expression_attribute_values(expect.values())
            .build()?;
        self.push(TransactWriteItem::builder().condition_check(check).build(), expect);
        Ok(())
    }

    fn push(&mut self, action: TransactWriteItem, expect: Expect) {
        self.actions.push(action);
        self.expectations.push(expect);
    }

    pub async fn send(self) -> Result<()> {
        if self.send_unless_bodies_differ().await?.is_empty() { Ok(()) } else { Err(Error::Contended) }
    }

    /// Returns no items if the transaction was made. Otherwise nothing was written, and the items are the records
    /// that [`Expect::Record`] found with the right version and another body.
    ///
    /// The SDK gives the call an idempotency token and keeps it across its own retries,
    /// so an answer that is lost after the commit does not apply the transaction twice.
    pub async fn send_unless_bodies_differ(self) -> Result<Vec<Item>> {
        if self.actions.is_empty() {
            return Ok(Vec::new());
        }
        let tries = Arc::new(AtomicU32::new(0));
        let counter = tries.clone();
        let call = self.store.client.transact_write_items().set_transact_items(Some(self.actions));
        let call = call.customize().mutate_request(move |_| _ = counter.fetch_add(1, Ordering::Relaxed));
        let Err(error) = call.send().await else { return Ok(Vec::new()) };
        let Some(TransactWriteItemsError::TransactionCanceledException(cancelled)) = error.as_service_error()
        else {
            return Err(error.into());
        };
        // The repeat of a transaction that was made still reads its items, so it too can be throttled or meet
        // a conflict. Only a failed condition shows that the earlier try came to nothing.
        let is_unmet = |reason: &CancellationReason| reason.code() == Some(UNMET);
        if tries.load(Ordering::Relaxed) > 1 && !cancelled.cancellation_reasons().iter().any(is_unmet) {
            return Err(error.into());
        }
        let (mut differing, mut failures) = (Vec::new(), Vec::new());
        for (expect, reason) in self.expectations.iter().zip(cancelled.cancellation_reasons()) {
            match (expect.differing_body(reason), reason.code()) {
                (Some(stored), _) => differing.push(stored),
                (None, Some(UNMET)) => failures.push(expect.unmet(reason)),
                (None, Some("TransactionConflict" | "ThrottlingError" | "ProvisionedThroughputExceeded")) => {
                    failures.push(Error::Contended)
                }
                _ => {}
            }
        }
        // A refusal that rests on a stale read may not hold, so contention goes first.
        match failures.into_iter().min_by_key(|failure| !matches!(failure, Error::Contended)) {
            Some(failure) => Err(failure),
            None if differing.is_empty() => Err(error.into()),
            None => Ok(differing),
        }
    }
}
