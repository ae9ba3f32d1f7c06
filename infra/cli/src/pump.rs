//! Feeds the table's stream to the workers, as Lambda's event source mapping does on AWS.

use std::{sync::Arc, time::Duration};

use anyhow::Result;
use search::Indexer;
use tokio::sync::{Mutex, OwnedMutexGuard};

use crate::{index::LocalIndex, table::Stream};

const RETRY_AFTER: Duration = Duration::from_secs(2);

pub struct Pump {
    stream: Stream,
    index: LocalIndex,
    indexer: Indexer,
    /// The last record handled. Whoever holds the lock does the pumping.
    position: Arc<Mutex<i64>>,
}

impl Pump {
    pub(crate) fn new(stream: Stream, index: LocalIndex, indexer: Indexer) -> Self {
        Self { position: Arc::new(Mutex::new(index.position().unwrap_or(0))), stream, index, indexer }
    }

    pub(crate) async fn run(self: Arc<Self>) {
        loop {
            match self.drain().await {
                Ok(()) => self.stream.written().await,
                Err(error) => {
                    tracing::error!(cause = format!("{error:#}"), "indexing failed, and will be tried again");
                    tokio::time::sleep(RETRY_AFTER).await;
                }
            }
        }
    }

    /// Returns once everything written so far has been handled.
    pub async fn drain(&self) -> Result<()> {
        loop {
            let mut position = self.position.lock().await;
            let Some((event, last)) = self.stream.read_after(*position).await? else { return Ok(()) };
            workers::index(&self.indexer, event).await?;
            self.index.set_position(last)?;
            self.stream.trim_before(last).await?;
            *position = last;
        }
    }

    /// Holds the stream back until the guard is dropped, as a lagging indexer would.
    pub async fn pause(&self) -> OwnedMutexGuard<i64> {
        self.position.clone().lock_owned().await
    }
}
