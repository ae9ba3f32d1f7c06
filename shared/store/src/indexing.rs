//! What the search index needs from the table.
//!
//! Each operation leaves a job in its actor's partition, which the indexer deletes once the records
//! can be found. So a list knows exactly which of its caller's writes are not indexed yet,
//! however far behind the indexer is.

use std::collections::BTreeSet;

use model::{
    entity::{Project, User},
    policy::project_access::{HeldGrant, grants_in_force},
    query::Direction,
    record::Address,
    related::{Granted, References},
    value::{Id, Timestamp},
};
use uuid::Uuid;

use crate::{
    Key, Result, Store,
    item::Item,
    key::{ACCESS, LAST, LIST_CONTEXT, TITLES},
    outbox,
};

pub(crate) fn job(operation_id: Uuid, actor: Id<User>, at: Timestamp, records: &[Address]) -> Result<Item> {
    Ok(Item::new(&Key::index_job(actor, operation_id), &records)?
        .expiring(at.plus(outbox::LIFETIME))
        .in_backlog())
}

/// An operation that changes who sees a record also leaves its job where every caller can find it.
pub(crate) fn access_change(operation_id: Uuid, at: Timestamp, records: &[Address]) -> Result<Item> {
    Ok(Item::new(&Key::access_change(operation_id), &records)?
        .expiring(at.plus(outbox::LIFETIME))
        .in_backlog())
}

/// What a list must know of its caller that the index may not know yet.
#[derive(Debug, Default)]
pub struct ListContext {
    pub granted: Granted,
    pub unindexed: Vec<Address>,
    /// The projects of which they are an editor, and whose owner is active.
    pub edited: BTreeSet<Id<Project>>,
}

impl Store {
    pub async fn list_context(&self, user: Id<User>, now: Timestamp) -> Result<ListContext> {
        let (mut held, mut unindexed, mut edited) = (Vec::new(), Vec::new(), Vec::new());
        for item in self.items_under(Key::of_user(user, LIST_CONTEXT)).await? {
            let key = item.key();
            if key.is_index_job() {
                // The indexer reports a job that cannot be read. It must not stop a list.
                unindexed.extend(item.body::<Vec<Address>>().unwrap_or_default());
            } else if let Some(project) = key.sort.strip_prefix(ACCESS).and_then(|id| id.parse().ok()) {
                held.push(HeldGrant { project, expires_at: item.ends_at() });
            } else {
                edited.extend(key.as_edited_project());
            }
        }
        let owners = edited.iter().map(|project| References::default().user(project.owner_id)).collect();
        let owners = self.related_records(owners).await?;
        let edited =
            edited.iter().filter(|project| owners.is_active_user(project.owner_id)).map(|project| project.id);
        Ok(ListContext { granted: grants_in_force(held, now), unindexed, edited: edited.collect() })
    }

    /// The records whose audience has changed since they were indexed. `None` if more than `most` operations did that.
    pub async fn unindexed_access_changes(&self, most: usize) -> Result<Option<Vec<Address>>> {
        let (from, to) = (Key::access_change(""), Key::access_change(LAST));
        let jobs = self.first_between(from, to, Direction::Ascending, most + 1).await?;
        // The indexer reports a job that cannot be read.
        let records = jobs.iter().flat_map(|job| job.body::<Vec<Address>>().unwrap_or_default());
        Ok((jobs.len() <= most).then(|| records.collect()))
    }

    /// The records named by those of the jobs that are not done yet.
    pub async fn records_to_index(&self, jobs: &[Key]) -> Result<Vec<Address>> {
        let items = self.items(jobs.to_vec()).await?;
        Ok(items.iter().map(Item::body::<Vec<Address>>).collect::<Result<Vec<_>>>()?.concat())
    }

    /// Those of the records that the table does not have.
    pub async fn missing(&self, records: &[Address]) -> Result<Vec<Address>> {
        let items = self.items(Vec::from_iter(records.iter().map(|&address| Key::record(address)))).await?;
        Ok(records.iter().copied().filter(|&address| !items.has(&Key::record(address))).collect())
    }

    /// Has the indexer look at records again. The job is nobody's, so no list waits for it.
    pub async fn add_index_job(&self, records: &[Address], at: Timestamp) -> Result<Key> {
        let item = job(Uuid::now_v7(), Id::generate(), at, records)?;
        let key = item.key();
        self.put(item).await.map(|()| key)
    }

    /// Every project holds a unique key on its title in its owner's partition, which lists them.
    pub async fn projects_of(&self, owner: Id<User>) -> Result<Vec<Id<Project>>> {
        self.items_under(Key::of_user(owner, TITLES)).await?.iter().map(Item::body).collect()
    }
}
