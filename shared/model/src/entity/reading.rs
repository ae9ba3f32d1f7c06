use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};

use super::{Project, ProjectDocument, RelatedProject, User};
use crate::{
    record::{Entity, Kind, Record},
    related::References,
    value::{Id, Timestamp},
};

/// How far from a page that has been read another can be fetched without counting. Further than that, a reader
/// could take a whole script and seem not to have opened it.
const PREFETCH_REACH: u32 = 3;
/// A reader who comes back after this long has opened the document again.
const SITTING_GAP: Duration = Duration::from_secs(30 * 60);

/// What a reader does with a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadingStep {
    View(u32),
    /// A viewer fetches a page ahead, in case it is wanted.
    Prefetch(u32),
    /// A page has been on the reader's screen for this many more seconds.
    Stay(u32, u64),
    Download,
}

/// What one reader has done with one version of a document. Only that reader's own requests write it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub document_id: Id<ProjectDocument>,
    pub series_id: Id<()>,
    pub reader_user_id: Id<User>,
    /// Each page that has been read, and the seconds spent on it.
    pub seconds_by_page: BTreeMap<u32, u64>,
    pub last_page: Option<u32>,
    pub downloads: u64,
    pub last_read_at: Timestamp,
}

impl Reading {
    /// The id is derived from the reader and the document, so finding a reading takes one read.
    pub fn id_of(reader: Id<User>, document: Id<ProjectDocument>) -> Id<Self> {
        Id::derived_from(&format!("reading {reader} {document}"))
    }

    pub fn begun(document: &Record<ProjectDocument>, reader: Id<User>, now: Timestamp) -> Self {
        Self {
            project_id: document.project_id,
            project_owner_id: document.project_owner_id,
            document_id: document.id,
            series_id: document.series_id,
            reader_user_id: reader,
            seconds_by_page: BTreeMap::new(),
            last_page: None,
            downloads: 0,
            last_read_at: now,
        }
    }

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn is_in_a_new_sitting(&self, now: Timestamp) -> bool {
        self.last_read_at.plus(SITTING_GAP) <= now
    }

    /// `None` if the step does not count.
    pub fn after(&self, step: ReadingStep, now: Timestamp) -> Option<Self> {
        let is_near_a_read_page = |page: u32| {
            self.seconds_by_page
                .range(page.saturating_sub(PREFETCH_REACH)..=page + PREFETCH_REACH)
                .next()
                .is_some()
        };
        let mut next = Self { last_read_at: now, ..self.clone() };
        match step {
            ReadingStep::Prefetch(page) if is_near_a_read_page(page) && !self.is_in_a_new_sitting(now) => {
                return None;
            }
            ReadingStep::View(page) | ReadingStep::Prefetch(page) => {
                next.seconds_by_page.entry(page).or_default();
                next.last_page = Some(page);
            }
            ReadingStep::Stay(page, seconds) => *next.seconds_by_page.entry(page).or_default() += seconds,
            ReadingStep::Download => next.downloads += 1,
        }
        Some(next)
    }
}

impl Entity for Reading {
    const KIND: Kind = Kind::DocumentReading;

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.reader_user_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }
}
