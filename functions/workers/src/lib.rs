//! The functions that follow the table's stream, and the scheduled jobs. The local server runs the same ones.
//!
//! The stream carries keys only. The work itself is an item in the table, deleted when it is
//! done. So a repeated record finds nothing to do, and whatever fails can be found and run again.

mod eraser;
mod files;
mod repair;
mod schedule;
mod stream;

use std::{future::ready, pin::pin, time::Duration};

pub use eraser::Eraser;
use events::Bus;
use futures_util::{StreamExt, TryStreamExt};
use model::value::Timestamp;
pub use repair::{repair, repair_due_part};
pub use schedule::Budget;
use search::Indexer;
use store::{Key, Store};
pub use stream::{Report, StreamEvent};
use tracing::Instrument;

/// Work that has waited this long is no longer on its way: it is a dead letter.
pub const OVERDUE_AFTER: Duration = Duration::from_secs(15 * 60);
const KEYS_PER_REPLAY: usize = 100;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Store(#[from] store::Error),
    #[error(transparent)]
    Search(#[from] search::Error),
    #[error(transparent)]
    Bus(#[from] events::Failure),
}

impl Error {
    fn is_permanent(&self) -> bool {
        match self {
            Self::Store(error) => error.is_permanent(),
            Self::Search(error) => error.is_permanent(),
            Self::Bus(failure) => matches!(failure, events::Failure::Rejected(_)),
        }
    }
}

#[derive(Clone)]
pub enum Worker {
    /// Makes the records of index jobs findable.
    Indexer(Indexer),
    /// Puts the events of outbox entries on the bus.
    Relay(Store, Bus),
}

impl Worker {
    /// Its `Handler` in the template.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Indexer(_) => "indexer",
            Self::Relay(..) => "relay",
        }
    }

    fn store(&self) -> &Store {
        match self {
            Self::Indexer(Indexer { store, .. }) | Self::Relay(store, _) => store,
        }
    }

    fn wants(&self, key: &Key) -> bool {
        match self {
            Self::Indexer(_) => key.is_index_job(),
            Self::Relay(..) => key.is_outbox(),
        }
    }

    /// If a dependency is down, the report has the stream deliver the records again.
    pub async fn handle(&self, event: StreamEvent) -> Report {
        let (sequence_numbers, keys): (Vec<String>, Vec<Key>) =
            event.insertions().filter(|(_, key)| self.wants(key)).unzip();
        let work = async {
            match self.work_through(&keys).await {
                Ok(_) => Report::default(),
                Err(error) => {
                    tracing::error!(cause = %error, "a batch failed, and will be delivered again");
                    Report::failed_from(sequence_numbers.into_iter().next())
                }
            }
        };
        work.instrument(tracing::error_span!("worker", api = self.name())).await
    }

    /// Does the work, or as much of it as can ever be done. Returns how many items were set aside.
    async fn work_through(&self, keys: &[Key]) -> Result<usize, Error> {
        match self.work(keys).await {
            Err(error) if error.is_permanent() => {}
            outcome => return outcome.map(|()| 0),
        }
        let mut set_aside = 0;
        for key in keys {
            match self.work(std::slice::from_ref(key)).await {
                Err(error) if error.is_permanent() => {
                    // An alarm counts these lines.
                    tracing::error!(item = %key, cause = %error, "set aside");
                    set_aside += 1;
                }
                outcome => outcome?,
            }
        }
        Ok(set_aside)
    }

    async fn work(&self, keys: &[Key]) -> Result<(), Error> {
        match self {
            Self::Indexer(indexer) => {
                indexer.run_in_background(&indexer.store.records_to_index(keys).await?).await?
            }
            Self::Relay(store, bus) => {
                let entries = store.outbox_entries(keys).await?;
                let events: Vec<_> = entries.iter().map(events::events_of).collect::<Result<_, _>>()?;
                bus.publish(&events.concat()).await?;
            }
        }
        Ok(self.store().finish(keys).await?)
    }

    async fn sweep(&self, now: Timestamp, budget: Budget) -> Result<(), Error> {
        let is_overdue = |key: &Key| key.queued_at().is_some_and(|at| at.plus(OVERDUE_AFTER) <= now);
        let overdue = self.store().backlog().try_filter(|key| ready(self.wants(key) && is_overdue(key)));
        let mut batches = pin!(overdue.chunks(KEYS_PER_REPLAY));
        while let Some(batch) = batches.next().await {
            self.work_through(&batch.into_iter().collect::<Result<Vec<_>, _>>()?).await?;
            if budget.is_spent() {
                break;
            }
        }
        Ok(())
    }

    /// Runs those of `keys` that are this worker's. Returns how many were set aside.
    pub async fn replay(&self, keys: &[Key], progress: impl Fn(usize)) -> Result<usize, Error> {
        let own: Vec<Key> = keys.iter().filter(|key| self.wants(key)).cloned().collect();
        let mut set_aside = 0;
        for keys in own.chunks(KEYS_PER_REPLAY) {
            set_aside += self.work_through(keys).await?;
            progress(keys.len());
        }
        Ok(set_aside)
    }
}

/// The keys of the work that has been waiting for at least `age`. It scans the table, so it is for an operator.
pub async fn waiting(store: &Store, age: Duration, now: Timestamp) -> store::Result<Vec<Key>> {
    let (mut pages, mut waiting) = (pin!(store.scan_keys()), Vec::new());
    while let Some(keys) = pages.try_next().await? {
        waiting.extend(keys.into_iter().filter(|key| key.queued_at().is_some_and(|at| at.plus(age) <= now)));
    }
    Ok(waiting)
}

/// [`sweep_within`], for as long as it takes.
pub async fn sweep(workers: &[Worker; 2], now: Timestamp) -> Result<(), Error> {
    sweep_within(workers, now, Budget::UNLIMITED).await
}

/// The scheduled job that gives dead letters another try before they expire.
pub async fn sweep_within(workers: &[Worker; 2], now: Timestamp, budget: Budget) -> Result<(), Error> {
    let work = async {
        // Each goes on even if the other's dependency is down.
        let (first, second) =
            futures_util::future::join(workers[0].sweep(now, budget), workers[1].sweep(now, budget)).await;
        first.and(second)
    };
    work.instrument(tracing::error_span!("worker", api = "sweeper")).await
}
