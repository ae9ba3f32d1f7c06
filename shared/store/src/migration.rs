//! Gives the records of earlier releases their [lookups](crate::lookups).
//!
//! It only adds to the table, so it is safe while the platform serves, and it can be repeated.

use futures_util::future::try_join_all;
use model::notice::ScanPlace;
use serde::{Deserialize, Serialize};

use crate::{Error, Result, Skipped, Store, whole_table::ITEMS_PER_PAGE};

const JOB: &str = "migration";
/// The table is scanned in this many parts at once. A saved place holds only for the same number.
const SEGMENTS: usize = 8;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Segment {
    #[default]
    NotBegun,
    After(ScanPlace),
    Done,
}

type Progress = [Segment; SEGMENTS];

fn is_done(progress: &Progress) -> bool {
    progress.iter().all(|segment| matches!(segment, Segment::Done))
}

impl Store {
    /// Migrates the next page of each segment, and saves its place. Returns whether the whole table is done.
    /// After that, a call costs one read.
    pub async fn migrate_next(&self, skipped: &Skipped) -> Result<bool> {
        let saved = self.job_progress::<Progress>(JOB).await?;
        if is_done(&saved.value) {
            return Ok(true);
        }
        let steps =
            (0..).zip(saved.value.clone()).map(|(number, own)| self.migrate_segment(number, own, skipped));
        let mut progress = Progress::default();
        progress.clone_from_slice(&try_join_all(Vec::from_iter(steps)).await?);
        if is_done(&progress) {
            self.resume_unfinished_erasure().await?;
        }
        match self.transact(&[saved.keep(&progress)?]).await {
            // Another job is migrating too, and the next call goes on from its place.
            Err(Error::Contended) => Ok(false),
            outcome => outcome.map(|()| is_done(&progress)),
        }
    }

    /// For a table that an earlier release has written to since its migration, as during a rollback. A migration that
    /// is under way keeps its place.
    pub async fn repeat_migration(&self) -> Result<()> {
        let saved = self.job_progress::<Progress>(JOB).await?;
        if is_done(&saved.value) { self.transact(&[saved.clear()]).await } else { Ok(()) }
    }

    async fn migrate_segment(&self, number: i32, segment: Segment, skipped: &Skipped) -> Result<Segment> {
        let after = match segment {
            Segment::NotBegun => None,
            Segment::After(place) => Some(place),
            Segment::Done => return Ok(Segment::Done),
        };
        let (items, next) = self.scan_page(ITEMS_PER_PAGE, after, Some((number, SEGMENTS as i32))).await?;
        self.add_missing_lookups(&items, skipped).await?;
        self.add_to_backlog(&items).await?;
        Ok(next.map_or(Segment::Done, Segment::After))
    }
}
