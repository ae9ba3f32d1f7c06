//! Feeds the table's stream to the workers, as Lambda's event source mappings do on AWS.

use std::{sync::Arc, time::Duration};

use anyhow::{Result, ensure};
use api::WorkerHealth;
use futures_util::future::join_all;
use tokio::{
    sync::{Mutex, OwnedMutexGuard},
    time::{Instant, timeout_at},
};
use workers::Worker;

use crate::{backends::Stream, search_index::Position, supervise};

const DEPENDENCY_IS_DOWN: &str = "a worker's dependency is down";
/// A commit to the index costs much the same however little is in it. So after each, the indexer rests for twice as
/// long as it worked, but no longer than this. A list does not wait for it to find its caller's own writes.
const LONGEST_REST: Duration = Duration::from_millis(500);

pub struct Pump {
    stream: Stream,
    /// The indexer, then the relay.
    workers: [Worker; 2],
    saved: Position,
    /// The last record that each worker has handled. Whoever holds the lock does the pumping.
    positions: Arc<Mutex<[i64; 2]>>,
}

impl Pump {
    pub(crate) fn new(stream: Stream, workers: [Worker; 2], saved: Position, resume_at: i64) -> Self {
        Self { stream, workers, saved, positions: Arc::new(Mutex::new([resume_at; 2])) }
    }

    pub(crate) async fn run(self: Arc<Self>, health: WorkerHealth) {
        let mut rests_until = Instant::now();
        loop {
            let (began, mut failed) = (Instant::now(), [false; 2]);
            let is_resting = began < rests_until;
            let outcome = supervise::without_panic(self.round([!is_resting, true], &mut failed)).await;
            let has_moved = matches!(outcome, Ok(true));
            if has_moved && !is_resting && failed == [false; 2] {
                rests_until = Instant::now() + LONGEST_REST.min(2 * began.elapsed());
            }
            let [first, second] = match outcome {
                Ok(_) => failed.map(|has_failed| has_failed.then(|| DEPENDENCY_IS_DOWN.to_owned())),
                Err(error) => [(); 2].map(|()| Some(format!("{error:#}"))),
            };
            let more_work = async {
                match (has_moved, is_resting) {
                    (true, _) => {}
                    (false, true) => drop(timeout_at(rests_until, self.stream.written()).await),
                    (false, false) => self.stream.written().await,
                }
            };
            let failures = [(self.workers[0].name(), first), (self.workers[1].name(), second)];
            if has_moved && failed.contains(&true) {
                // The other worker catches up before the failed one is tried again.
                drop(supervise::without_panic(self.drain()).await);
            }
            supervise::after_round(&health, &failures, more_work).await;
        }
    }

    /// Returns once everything written so far has been handled. A worker that fails does not hold up the other.
    pub async fn drain(&self) -> Result<()> {
        let mut failed = [false; 2];
        while self.round(failed.map(|has_failed| !has_failed), &mut failed).await? {}
        ensure!(failed == [false; 2], DEPENDENCY_IS_DOWN);
        Ok(())
    }

    /// Gives each worker that is due its next records. Returns whether either got further.
    async fn round(&self, are_due: [bool; 2], failed: &mut [bool; 2]) -> Result<bool> {
        let mut positions = self.positions.lock().await;
        let (before, mut turns) = (*positions, Vec::new());
        for (number, (position, failed)) in positions.iter_mut().zip(failed).enumerate() {
            if are_due[number] {
                turns.push(self.turn(&self.workers[number], position, failed));
            }
        }
        join_all(turns).await.into_iter().collect::<Result<()>>()?;
        let handled_by_both = positions[0].min(positions[1]);
        if handled_by_both > before[0].min(before[1]) {
            self.saved.set(handled_by_both)?;
            self.stream.trim_before(handled_by_both).await?;
        }
        Ok(*positions != before)
    }

    async fn turn(&self, worker: &Worker, position: &mut i64, failed: &mut bool) -> Result<()> {
        if let Some((event, last)) = self.stream.read_after(*position).await? {
            *failed = !worker.handle(event).await.is_success();
            *position = if *failed { *position } else { last };
        }
        Ok(())
    }

    /// Holds the stream back until the guard is dropped, as lagging workers would.
    pub async fn pause(&self) -> OwnedMutexGuard<[i64; 2]> {
        self.positions.clone().lock_owned().await
    }
}
