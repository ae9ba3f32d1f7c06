//! The scheduled job that does the tasks that are due.
//!
//! After every few tasks it looks at the more urgent queues again, so a long queue holds up only those behind it.

use std::{
    future::ready,
    pin::pin,
    time::{Duration, Instant},
};

use api::{Result, worker::as_worker};
use futures_util::{FutureExt, StreamExt, future::BoxFuture, stream};
use model::notice::Priority;

use crate::Sender;

const TASKS_AT_ONCE: usize = 8;
const TASKS_PER_BATCH: usize = 32;

impl Sender {
    /// It starts on tasks for as long as `budget` lasts, and on at least one of each priority.
    pub async fn dispatch(&self, budget: Duration) -> Result<()> {
        as_worker("dispatcher", self.run_queue(Priority::Bulk, Instant::now() + budget)).await
    }

    pub(crate) async fn run_queues_above(&self, priority: Priority, until: Instant) -> Result<()> {
        match priority.above() {
            Some(higher) => self.run_queue(higher, until).await,
            None => Ok(()),
        }
    }

    /// One task that fails must not cut the others off, so the first failure is returned only at the end.
    fn run_queue(&self, priority: Priority, until: Instant) -> BoxFuture<'_, Result<()>> {
        let work = async move {
            // What the more urgent tasks queue in their turn is for the next run.
            let due = self.app.store.due_tasks_of(priority, self.app.clock.now());
            let mut outcome = self.run_queues_above(priority, until).await;
            let mut batches = pin!(due.enumerate().chunks(TASKS_PER_BATCH));
            while let Some(batch) = batches.next().await {
                let is_full = batch.len() == TASKS_PER_BATCH;
                let attempts = Vec::from_iter(batch.into_iter().map(|(number, task)| {
                    let attempt = async move {
                        if number > 0 && until <= Instant::now() {
                            Ok(())
                        } else {
                            self.attempt(task?, until).await
                        }
                    };
                    as_worker("dispatcher", attempt).boxed()
                }));
                let attempts = stream::iter(attempts).buffer_unordered(TASKS_AT_ONCE);
                outcome = attempts.fold(outcome, |first, next| ready(first.and(next))).await;
                if !is_full || until <= Instant::now() {
                    break;
                }
                outcome = outcome.and(self.run_queues_above(priority, until).await);
            }
            outcome
        };
        work.boxed()
    }
}
