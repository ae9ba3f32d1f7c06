//! The table's stream, through a second connection to its file.
//!
//! dynoxide never trims its stream, and searches all of it on every write. So this indexes it
//! and deletes what has been handled, which ties us to one version's private table.

use std::{
    ops::RangeInclusive,
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

use anyhow::Result;
use dynoxide::{storage::Storage, streams::shard_id};
use tokio::sync::watch;
use workers::StreamEvent;

use super::{NAME, sqlite};

/// An operation leaves from two to about ten.
const RECORDS_PER_EVENT: i64 = 10_000;

#[derive(Clone)]
pub struct Stream {
    storage: Arc<Mutex<Storage>>,
    written: watch::Sender<()>,
}

/// Tells one reader of the table's writes.
pub struct Writes(watch::Receiver<()>);

impl Writes {
    /// Waits for a write, or briefly in any case: an operator's command writes from another process.
    pub async fn next(&mut self) {
        let _ = tokio::time::timeout(Duration::from_secs(1), self.0.changed()).await;
    }
}

impl Stream {
    pub(super) fn open(path: &str, written: watch::Sender<()>) -> Result<Self> {
        let storage = sqlite::connect(path)?;
        // A trim that a power cut undoes does no harm, so this connection need not wait for the disk.
        storage.conn().execute_batch(
            "PRAGMA synchronous = NORMAL;
             CREATE INDEX IF NOT EXISTS auteurlabb_stream_order
                 ON _stream_records (table_name, CAST(sequence_number AS INTEGER));",
        )?;
        Ok(Self { storage: Arc::new(Mutex::new(storage)), written })
    }

    pub fn writes(&self) -> Writes {
        Writes(self.written.subscribe())
    }

    /// Whether a reader at `position` can go on without having missed anything.
    pub fn reaches(&self, position: i64) -> bool {
        self.extent().is_some_and(|extent| extent.contains(&position))
    }

    pub fn oldest(&self) -> Option<i64> {
        self.extent().map(|extent| *extent.start())
    }

    fn extent(&self) -> Option<RangeInclusive<i64>> {
        let storage = self.storage.lock().unwrap_or_else(PoisonError::into_inner);
        let (first, last) = storage.get_shard_sequence_range(NAME, &shard_id(NAME)).ok()?;
        Some(first?.parse().ok()?..=last?.parse().ok()?)
    }

    /// The next new items as Lambda would deliver them, and the position of the last record that was read.
    pub async fn read_after(&self, position: i64) -> Result<Option<(StreamEvent, i64)>> {
        self.with_storage(move |storage| {
            let mut select = storage.conn().prepare_cached(
                "SELECT CAST(sequence_number AS INTEGER), event_name = 'INSERT', keys_json FROM _stream_records
                 WHERE table_name = ?1 AND CAST(sequence_number AS INTEGER) > ?2
                 ORDER BY CAST(sequence_number AS INTEGER) LIMIT ?3",
            )?;
            let mut rows = select.query((NAME, position, RECORDS_PER_EVENT))?;
            let (mut records, mut last) = (Vec::new(), None);
            while let Some(row) = rows.next()? {
                let number: &i64 = last.insert(row.get(0)?);
                if row.get(1)? {
                    let keys = row.get_ref(2)?.as_str()?;
                    records.push(format!(
                        r#"{{"eventName":"INSERT","dynamodb":{{"Keys":{keys},"SequenceNumber":"{number}"}}}}"#
                    ));
                }
            }
            let event = serde_json::from_str(&format!(r#"{{"Records":[{}]}}"#, records.join(",")))?;
            Ok(last.map(|last| (event, last)))
        })
        .await
    }

    /// The record at `position` stays: numbering goes on from it, and [`Self::reaches`] looks for it.
    pub async fn trim_before(&self, position: i64) -> Result<()> {
        self.with_storage(move |storage| {
            let trim =
                "DELETE FROM _stream_records WHERE table_name = ?1 AND CAST(sequence_number AS INTEGER) < ?2";
            storage.conn().execute(trim, (NAME, position))?;
            Ok(())
        })
        .await
    }

    async fn with_storage<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Storage) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let storage = self.storage.clone();
        tokio::task::spawn_blocking(move || work(&storage.lock().unwrap_or_else(PoisonError::into_inner)))
            .await?
    }
}
