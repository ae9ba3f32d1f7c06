//! Finding and mending the ways in which the index differs from the table.

use std::pin::pin;

use futures_util::TryStreamExt;
use model::{
    query::{Document, Query},
    record::{Address, Kind},
};
use store::Skipped;
use strum::VariantArray;

use crate::{
    Error, Failure, Indexer, Position, Search,
    indexer::{RECORDS_PER_READ, Urgency},
};

const MAX_TRIES: u32 = 20;
const DOCUMENTS_PER_PAGE: usize = 500;

/// How the index differs from the table, in documents.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Drift {
    pub expected: u64,
    pub missing: u64,
    pub stale: u64,
    /// Of records that the table does not have.
    pub orphaned: u64,
}

impl Drift {
    /// How many documents differ.
    pub fn total(&self) -> u64 {
        self.missing + self.stale + self.orphaned
    }
}

/// A document as it should be, and the version that the index has in its place.
type Wrong = (Document, Option<u64>);

impl Indexer {
    /// Compares every record with its document. Writes that are under way count as drift too.
    pub async fn drift(&self, progress: impl Fn(usize)) -> Result<Drift, Error> {
        let skipped = Skipped::default();
        let drift = self.drift_of_readable(&skipped, progress).await?;
        Ok(skipped.into_result().map(|()| drift)?)
    }

    /// [`Self::drift`], for a caller that reports the unreadable records itself.
    pub async fn drift_of_readable(
        &self,
        skipped: &Skipped,
        progress: impl Fn(usize),
    ) -> Result<Drift, Error> {
        let (mut pages, mut drift) = (pin!(self.store.scan_records()), Drift::default());
        let indexed = self.engine.count().await?;
        while let Some(page) = pages.try_next().await? {
            for records in page.chunks(RECORDS_PER_READ) {
                self.compare(records, skipped, &mut drift).await?;
                progress(records.len());
            }
        }
        Ok(Drift { orphaned: indexed.saturating_sub(drift.expected - drift.missing), ..drift })
    }

    /// Mends every document that is missing, stale or orphaned, and says how many there were. If some records cannot
    /// be read, it mends the rest and then fails.
    pub async fn repair(&self) -> Result<Drift, Error> {
        let skipped = Skipped::default();
        let (mut pages, mut drift) = (pin!(self.store.scan_records()), Drift::default());
        while let Some(page) = pages.try_next().await? {
            self.repair_records(&page, &skipped, &mut drift).await?;
        }
        for &kind in Kind::VARIANTS {
            let mut after = self.remove_orphans(kind, None, &mut drift).await?;
            while after.is_some() {
                after = self.remove_orphans(kind, after, &mut drift).await?;
            }
        }
        Ok(skipped.into_result().map(|()| drift)?)
    }

    /// Mends the documents of some records, and adds what it found to `drift`.
    pub async fn repair_records(
        &self,
        records: &[Address],
        skipped: &Skipped,
        drift: &mut Drift,
    ) -> Result<(), Error> {
        for records in records.chunks(RECORDS_PER_READ) {
            let wrong = self.compare(records, skipped, drift).await?;
            self.mend(wrong, skipped).await?;
        }
        Ok(())
    }

    async fn compare(
        &self,
        records: &[Address],
        skipped: &Skipped,
        drift: &mut Drift,
    ) -> Result<Vec<Wrong>, Error> {
        // The index is read first, so a write that comes between does not put it ahead of the table.
        let mut versions = self.engine.versions(records).await?;
        let mut wrong = Vec::new();
        for document in self.readable_documents(records, skipped).await? {
            drift.expected += 1;
            let indexed = versions.remove(&document.address);
            match indexed {
                Some(version) if version == document.version => continue,
                Some(_) => drift.stale += 1,
                None => drift.missing += 1,
            }
            wrong.push((document, indexed));
        }
        // The documents that are left belong to unreadable records, and so are not orphans.
        drift.expected += versions.len() as u64;
        Ok(wrong)
    }

    async fn mend(&self, wrong: Vec<Wrong>, skipped: &Skipped) -> Result<(), Error> {
        let (mut behind, mut ahead, mut absent) = (Vec::new(), Vec::new(), Vec::new());
        for (document, indexed) in wrong {
            match indexed {
                None => absent.push(document.address),
                // It is newer than its record, as after the table is restored from a backup.
                Some(version) if version > document.version => ahead.push(document.address),
                Some(_) => behind.push(document),
            }
        }
        if !behind.is_empty() {
            self.engine.write(behind).await?;
        }
        if !ahead.is_empty() {
            self.engine.remove(&ahead).await?;
        }
        self.add(&[absent, ahead].concat(), skipped).await
    }

    /// Indexes records that have no document. OpenSearch remembers a removed document's version for a moment, and
    /// until then it ignores a write of an older one.
    async fn add(&self, records: &[Address], skipped: &Skipped) -> Result<(), Error> {
        if records.is_empty() {
            return Ok(());
        }
        for attempt in 0..MAX_TRIES {
            self.index(Urgency::Awaited, records, skipped).await?;
            if self.engine.versions(records).await?.len() == records.len() {
                return Ok(());
            }
            store::back_off(attempt).await;
        }
        Err(Failure::unavailable("it does not take an older version of a removed document").into())
    }

    /// Looks at the next documents of one kind. Returns where to go on, unless those were the last.
    ///
    /// A record is never taken out of the table, so a document that is found first has one unless it is an orphan.
    pub async fn remove_orphans(
        &self,
        kind: Kind,
        after: Option<Position>,
        drift: &mut Drift,
    ) -> Result<Option<Position>, Error> {
        let search = Search { after, ..Search::oldest(kind, Query::everything(), DOCUMENTS_PER_PAGE) };
        let mut found = self.engine.search(search).await?.positions;
        let records = Vec::from_iter(found.iter().map(|position| Address { kind, id: position.id }));
        let orphans = self.store.missing(&records).await?;
        if !orphans.is_empty() {
            self.engine.remove(&orphans).await?;
            drift.orphaned += orphans.len() as u64;
        }
        Ok(found.pop().filter(|_| records.len() == DOCUMENTS_PER_PAGE))
    }
}
