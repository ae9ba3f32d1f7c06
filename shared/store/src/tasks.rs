//! The queue of messages to send, in order of when each is due.
//!
//! A task's key holds that time, so to put a task off is to move it. Of several workers that try
//! to, one succeeds, and it alone does the work.

use std::time::Duration;

use futures_util::{Stream, StreamExt, stream};
use model::{
    notice::{Task, Undelivered},
    query::Direction,
    value::{Id, Timestamp},
};

use crate::{
    ConditionalWrite, Key, Result, Store, TransactItem,
    item::Item,
    key::{LAST, TASK_QUEUES},
};

/// For a failure, and for a task that no worker can read.
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);
const TASKS_PER_CALL: usize = 100;

impl Item {
    pub(crate) fn task(task: &Task) -> Result<Self> {
        Ok(Self::new(&Key::task(task.id, task.due_at), task)?.expiring(task.due_at.plus(KEPT_FOR)))
    }
}

impl TransactItem {
    /// Contended if it is queued already.
    pub fn queue(task: &Task) -> Result<Self> {
        Item::task(task).map(ConditionalWrite::adding)
    }

    /// Contended if someone else has taken it.
    pub fn unqueue(task: &Task) -> Self {
        Self::Take(Key::task(task.id, task.due_at))
    }

    pub fn record(failure: &Undelivered) -> Result<Self> {
        let item = Item::new(&Key::undelivered(failure.id), failure)?;
        Ok(ConditionalWrite::adding(item.expiring(failure.failed_at.plus(KEPT_FOR))))
    }
}

impl Store {
    /// `None` once it has been done or put off.
    pub async fn task(&self, id: Id<Task>, due_at: Timestamp) -> Result<Option<Task>> {
        self.body(&Key::task(id, due_at)).await
    }

    /// One that cannot be read is an error in its place, and the rest follow.
    pub fn due_tasks(&self, now: Timestamp) -> impl Stream<Item = Result<Task>> + Send + use<> {
        let queues = (0..TASK_QUEUES).map(|queue| {
            let (from, to) =
                (Key::in_queue(queue, Timestamp::from_millis(0), ""), Key::in_queue(queue, now, LAST));
            self.range(from, to, Direction::Ascending, TASKS_PER_CALL).boxed()
        });
        stream::select_all(queues).map(|item| item?.body())
    }

    /// The latest `limit`, newest first.
    pub async fn undelivered(&self, limit: usize) -> Result<Vec<Undelivered>> {
        let (from, to) = (Key::undelivered(""), Key::undelivered(LAST));
        self.first_between(from, to, Direction::Descending, limit).await?.iter().map(Item::body).collect()
    }
}
