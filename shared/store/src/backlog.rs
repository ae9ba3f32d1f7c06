//! The index jobs and outbox items that no worker has finished yet.
//!
//! They are scattered over the table, so a secondary index gathers them. Only they have its key, so it stays small.
//! It can lag by a moment, which does no harm to a search for work that has waited for minutes.

use aws_sdk_dynamodb::types::AttributeValue;
use futures_util::{Stream, StreamExt, TryStreamExt, stream};

use crate::{
    Error, Key, Result, Store,
    item::Item,
    key::{SHARDS, shard_of},
    transaction::{Expect, Transaction},
};

pub const BACKLOG_INDEX: &str = "backlog";
/// The index's partition key. Its sort key is the time to live, so the oldest work comes first.
pub const BACKLOG_SHARD: &str = "backlogShard";
const FINISHED_AT_ONCE: usize = 32;

impl Item {
    /// Puts an index job or an outbox item in the index.
    pub(crate) fn in_backlog(mut self) -> Self {
        if let Some(operation) = self.key().operation() {
            self.0.insert(BACKLOG_SHARD.to_owned(), AttributeValue::S(shard_of(operation).to_string()));
        }
        self
    }
}

impl Store {
    pub fn backlog(&self) -> impl Stream<Item = Result<Key>> + Send + use<> {
        let shards = (0..SHARDS).map(|shard| {
            let items = (self.client.query().table_name(&*self.table).index_name(BACKLOG_INDEX))
                .key_condition_expression(format!("{BACKLOG_SHARD} = :partition"))
                .expression_attribute_values(":partition", AttributeValue::S(shard.to_string()))
                .into_paginator()
                .items()
                .send();
            let keys = stream::try_unfold(items, |mut items| async move {
                Ok(items.try_next().await?.map(|item| (Item(item).key(), items)))
            });
            keys.boxed()
        });
        stream::select_all(shards)
    }

    /// Deletes index jobs or outbox items that are done. A transaction would cost twice as much, and they need none.
    pub async fn finish(&self, keys: &[Key]) -> Result<()> {
        let calls = keys
            .iter()
            .map(|key| self.client.delete_item().table_name(&*self.table).set_key(Some(key.attributes())));
        stream::iter(Vec::from_iter(calls))
            .map(Ok)
            .try_for_each_concurrent(FINISHED_AT_ONCE, |call| async move {
                call.send().await?;
                Ok(())
            })
            .await
    }

    /// Adds those of `items` that are work of an earlier release, which had no such index.
    pub(crate) async fn add_to_backlog(&self, items: &[Item]) -> Result<()> {
        let is_left_out =
            |item: &&Item| item.key().operation().is_some() && !item.0.contains_key(BACKLOG_SHARD);
        for item in items.iter().filter(is_left_out) {
            let mut transaction = Transaction::new(self);
            transaction.put(item.clone().in_backlog(), Expect::Present)?;
            match transaction.send().await {
                // A worker has finished it meanwhile.
                Err(Error::Contended) if !self.holds_any(&[item.key()]).await? => {}
                outcome => outcome?,
            }
        }
        Ok(())
    }
}
