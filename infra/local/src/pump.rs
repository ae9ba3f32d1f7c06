//! Feeds the table's stream to the workers, as Lambda's event source mappings do on AWS.

use std::{sync::Arc, time::Duration};

use anyhow::{Result, ensure};
use api::WorkerHealth;
use futures_util::{FutureExt, future::join};
use tokio::{
    sync::{Mutex, OwnedMutexGuard},
    task::JoinSet,
    time::{Instant, sleep},
};
use workers::Worker;

use crate::{backends::Stream, search_index::Position, supervise};

pub struct Pump {
    stream: Stream,
    workers: [Worker; 2],
    /// Each is held while its worker handles a batch.
    busy: [Mutex<()>; 2],
    /// The last record that each worker has handled.
    positions: Arc<Mutex<[i64; 2]>>,
    saved: Position,
}

/// A commit costs much the same however little is in it. So after each batch, a worker rests for twice as long as it
/// worked, but no longer than this.
fn longest_rest(worker: &Worker) -> Duration {
    Duration::from_millis(match worker {
        // A list does not wait for the indexer to find its caller's own writes.
        Worker::Indexer(_) => 500,
        // Open sockets do wait for the relay.
        Worker::Relay(..) => 10,
    })
}

impl Pump {
    pub(crate) fn new(stream: Stream, workers: [Worker; 2], saved: Position, resume_at: i64) -> Self {
        let positions = Arc::new(Mutex::new([resume_at; 2]));
        Self { stream, workers, busy: Default::default(), positions, saved }
    }

    /// Each worker goes at its own pace, so one that is slow or failing does not hold up the other.
    pub(crate) fn start(self: &Arc<Self>, background: &mut JoinSet<()>, health: &WorkerHealth) {
        for number in 0..self.workers.len() {
            background.spawn(self.clone().feed(number, health.clone()));
        }
    }

    async fn feed(self: Arc<Self>, number: usize, health: WorkerHealth) {
        let (worker, mut writes) = (&self.workers[number], self.stream.writes());
        loop {
            let (began, mut has_moved) = (Instant::now(), false);
            let batch = async { self.next_batch(number).await.map(|moved| has_moved = moved) };
            let failure = supervise::failure_of(batch).await;
            let more_work = async {
                if has_moved {
                    sleep(longest_rest(worker).min(2 * began.elapsed())).await;
                } else {
                    writes.next().await;
                }
            };
            supervise::after_round(&health, worker.name(), failure, more_work).await;
        }
    }

    /// Returns once everything written so far has been handled. A worker that fails does not hold up the other.
    pub async fn drain(&self) -> Result<()> {
        loop {
            // Boxed, or the SDK's futures nest too deep for a caller's crate to compile.
            let (first, second) = join(self.catch_up(0), self.catch_up(1)).boxed().await;
            // Each worker's own writes are in the other's stream too.
            if [first?, second?] == [false; 2] {
                return Ok(());
            }
        }
    }

    /// Returns whether there was anything to handle.
    async fn catch_up(&self, number: usize) -> Result<bool> {
        let mut has_moved = false;
        while self.next_batch(number).await? {
            has_moved = true;
        }
        Ok(has_moved)
    }

    /// Gives a worker its next records. Returns whether there were any.
    async fn next_batch(&self, number: usize) -> Result<bool> {
        let _busy = self.busy[number].lock().await;
        let position = self.positions.lock().await[number];
        let Some((event, last)) = self.stream.read_after(position).await? else { return Ok(false) };
        ensure!(self.workers[number].handle(event).await.is_success(), "a worker's dependency is down");

        let mut positions = self.positions.lock().await;
        positions[number] = last;
        let handled_by_both = positions[0].min(positions[1]);
        if handled_by_both > position {
            self.saved.set(handled_by_both)?;
            self.stream.trim_before(handled_by_both).await?;
        }
        Ok(true)
    }

    /// Holds the stream back until the guard is dropped, as lagging workers would.
    pub async fn pause(&self) -> OwnedMutexGuard<[i64; 2]> {
        let _between_batches = (self.busy[0].lock().await, self.busy[1].lock().await);
        self.positions.clone().lock_owned().await
    }
}
