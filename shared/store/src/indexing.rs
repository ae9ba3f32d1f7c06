//! What the search index needs from the table.
//!
//! Each act leaves a job in its actor's partition, which the indexer deletes once the records
//! can be found. So a list knows exactly which of its caller's writes are not indexed yet,
//! however far behind the indexer is.

use std::collections::HashMap;

use aws_sdk_dynamodb::types::{DeleteRequest, WriteRequest};
use futures_util::{Stream, future::try_join_all, stream};
use model::{
    change::Change,
    entity::{Project, User},
    record::Address,
    related::Granted,
    value::Id,
};
use uuid::Uuid;

use crate::{
    Error, Key, PARTITION_KEY, Result, SORT_KEY, Store, back_off,
    item::Item,
    key::{ACCESS, OUTLOOK, TITLES},
    outbox,
    read::MAX_STALLS,
};

const DELETES_PER_BATCH: usize = 25;

/// The records that one act wrote.
#[derive(Clone, Debug)]
pub struct IndexJob {
    key: Key,
    pub records: Vec<Address>,
}

impl IndexJob {
    fn read(item: &Item) -> Result<Self> {
        Ok(Self { key: item.key(), records: item.body()? })
    }
}

pub(crate) fn job(act_id: Uuid, change: &Change) -> Result<Item> {
    let records: Vec<Address> = change.writes().iter().map(|write| write.after.address()).collect();
    Ok(Item::new(&Key::index_job(change.actor_id(), act_id), &records)?
        .expiring(change.at().plus(outbox::LIFETIME)))
}

/// What a list must know of its caller that the index may not know yet.
#[derive(Debug, Default)]
pub struct Outlook {
    pub granted: Granted,
    pub unindexed: Vec<IndexJob>,
}

impl Store {
    pub async fn outlook(&self, user: Id<User>) -> Result<Outlook> {
        let mut outlook = Outlook::default();
        for item in self.items_under(Key::of_user(user, OUTLOOK)).await? {
            let key = item.key();
            if key.is_index_job() {
                outlook.unindexed.push(IndexJob::read(&item)?);
            } else {
                outlook
                    .granted
                    .extend(key.sort.strip_prefix(ACCESS).and_then(|id| id.parse::<Id<Project>>().ok()));
            }
        }
        Ok(outlook)
    }

    /// Those of the jobs that are not done yet.
    pub async fn index_jobs(&self, keys: Vec<Key>) -> Result<Vec<IndexJob>> {
        self.items(keys).await?.iter().map(IndexJob::read).collect()
    }

    pub async fn finish_index_jobs(&self, jobs: &[IndexJob]) -> Result<()> {
        let batches: Vec<_> = jobs.chunks(DELETES_PER_BATCH).map(|batch| self.delete_jobs(batch)).collect();
        try_join_all(batches).await.map(drop)
    }

    async fn delete_jobs(&self, jobs: &[IndexJob]) -> Result<()> {
        let mut deletes = Vec::new();
        for job in jobs {
            let delete = DeleteRequest::builder().set_key(Some(job.key.attributes())).build()?;
            deletes.push(WriteRequest::builder().delete_request(delete).build());
        }
        for attempt in 0..MAX_STALLS {
            let answer = self.client.batch_write_item().request_items(&*self.table, deletes).send().await?;
            deletes = answer.unprocessed_items.into_iter().flat_map(HashMap::into_values).flatten().collect();
            if deletes.is_empty() {
                return Ok(());
            }
            back_off(attempt).await;
        }
        Err(Error::Unavailable("it keeps leaving deletes undone".to_owned()))
    }

    /// Every project holds a claim on its title in its owner's partition, which lists them.
    pub async fn projects_of(&self, owner: Id<User>) -> Result<Vec<Id<Project>>> {
        self.items_under(Key::of_user(owner, TITLES)).await?.iter().map(Item::body).collect()
    }

    /// The address of every record, a page at a time. For rebuilding the index, never for a request.
    pub fn scan_records(&self) -> impl Stream<Item = Result<Vec<Address>>> + Send + use<> {
        let pages = (self.client.scan().table_name(&*self.table).consistent_read(true))
            .projection_expression(format!("{PARTITION_KEY}, {SORT_KEY}"))
            .into_paginator()
            .send();
        stream::try_unfold(pages, |mut pages| async move {
            let Some(page) = pages.try_next().await? else { return Ok(None) };
            let addresses = page.items.into_iter().flatten().filter_map(|item| Item(item).key().address());
            Ok(Some((addresses.collect(), pages)))
        })
    }
}
