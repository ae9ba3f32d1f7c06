//! The queues of messages to send: one for each priority, in order of when each task is due.
//!
//! A task's key holds that time, so to put a task off is to move it. Of several workers that try
//! to, one succeeds, and it alone does the work.

use std::time::Duration;

use futures_util::{Stream, StreamExt, TryStreamExt, stream};
use model::{
    notice::{Priority, Task, Undelivered},
    query::Direction,
    value::{Id, Timestamp},
};

use crate::{
    ConditionalWrite, Error, Key, Result, Store, TransactItem,
    item::Item,
    key::{LAST, SHARDS},
};

/// For a failure, and for a task that no worker can read.
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);
const TASKS_PER_CALL: usize = 100;

impl Item {
    pub(crate) fn task(task: &Task) -> Result<Self> {
        Ok(Self::new(&Key::task(task), task)?.expiring(task.due_at.plus(KEPT_FOR)))
    }
}

impl TransactItem {
    /// Contended if it is queued already.
    pub fn queue(task: &Task) -> Result<Self> {
        Item::task(task).map(ConditionalWrite::adding)
    }

    /// Contended if someone else has taken it.
    pub fn unqueue(task: &Task) -> Self {
        Self::Take(Key::task(task))
    }

    pub fn record(failure: &Undelivered) -> Result<Self> {
        let item = Item::new(&Key::undelivered(failure.id), failure)?;
        Ok(ConditionalWrite::adding(item.expiring(failure.failed_at.plus(KEPT_FOR))))
    }
}

impl Store {
    /// `None` once it has been done or put off.
    pub async fn task(&self, id: Id<Task>, due_at: Timestamp) -> Result<Option<Task>> {
        // The commonest first.
        for priority in [Priority::Personal, Priority::Urgent, Priority::Bulk] {
            if let Some(item) = self.item(&Key::task_of(priority, id, due_at)).await? {
                return self.in_its_queue(item).await.map(Some);
            }
        }
        Ok(None)
    }

    /// The most urgent first. One that cannot be read is an error in its place, and the rest follow.
    pub fn due_tasks(&self, now: Timestamp) -> impl Stream<Item = Result<Task>> + Send + use<> {
        let priorities = [Priority::Urgent, Priority::Personal, Priority::Bulk];
        stream::iter(priorities.map(|priority| self.due_tasks_of(priority, now))).flatten()
    }

    pub fn due_tasks_of(
        &self,
        priority: Priority,
        now: Timestamp,
    ) -> impl Stream<Item = Result<Task>> + Send + use<> {
        let shards = if priority == Priority::Urgent { 1 } else { SHARDS };
        let queues = (0..shards).map(|shard| {
            let from = Key::in_queue(priority, shard, Timestamp::from_millis(0), "");
            self.range(from, Key::in_queue(priority, shard, now, LAST), Direction::Ascending, TASKS_PER_CALL)
                .boxed()
        });
        let store = self.clone();
        stream::select_all(queues).and_then(move |item| {
            let store = store.clone();
            async move { store.in_its_queue(item).await }
        })
    }

    /// Earlier releases put every task in the personal queue. This moves such a task to where its priority belongs.
    async fn in_its_queue(&self, item: Item) -> Result<Task> {
        let task: Task = item.body()?;
        if item.key() != Key::task(&task) {
            match self.transact(&[TransactItem::Take(item.key()), TransactItem::queue(&task)?]).await {
                Ok(()) | Err(Error::Contended) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(task)
    }

    /// The latest `limit`, newest first.
    pub async fn undelivered(&self, limit: usize) -> Result<Vec<Undelivered>> {
        let (from, to) = (Key::undelivered(""), Key::undelivered(LAST));
        self.first_between(from, to, Direction::Descending, limit).await?.iter().map(Item::body).collect()
    }
}
