use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, User, choice};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::{Ground, Refusal},
    related::References,
    storage::{FilePart, StoredFile},
    value::{FileName, Id, List, Name},
};

choice!(DocumentStatus { Uploading, Processing, Ready, Failed });
choice!(DocumentAudience { Granted, Named, Members });
choice!(DocumentFailure { NeedsPassword, CutOff, NotPdf, Damaged, TooManyPages, TooComplex });

impl DocumentFailure {
    /// What went wrong, and what the owner can do about it.
    pub fn advice(self) -> &'static str {
        match self {
            Self::NeedsPassword => "This PDF needs a password. Save a copy without one, and upload that.",
            Self::CutOff => {
                "This PDF is cut off before its end. Save or download it again, and upload the whole file."
            }
            Self::NotPdf => {
                "This file is not a PDF, although its name ends in .pdf. Export it as a PDF, or give it its real name."
            }
            Self::Damaged => {
                "This PDF is damaged, or has no pages. Export it again, and upload the new file."
            }
            Self::TooManyPages => "This PDF has more than 1,000 pages. Split it, and upload each part.",
            Self::TooComplex => {
                "This PDF takes too much time or memory to draw. Export it with smaller pictures, or print it to a new PDF."
            }
        }
    }
}

/// Who may open a document, and what they may take from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Sharing {
    pub audience: DocumentAudience,
    /// They count only while the audience is `named`.
    pub reader_ids: List<Id<User>>,
    pub allow_download: bool,
    pub allow_text: bool,
}

impl Default for Sharing {
    fn default() -> Self {
        Self {
            audience: DocumentAudience::Granted,
            reader_ids: List::default(),
            allow_download: false,
            allow_text: false,
        }
    }
}

impl Sharing {
    /// A three-way merge. A setting that is still as it was in `before` takes its value from `now`.
    fn merged_with(&self, before: &Self, now: &Self) -> Self {
        fn pick<T: PartialEq + Clone>(own: &T, before: &T, now: &T) -> T {
            if own == before { now.clone() } else { own.clone() }
        }
        Self {
            audience: pick(&self.audience, &before.audience, &now.audience),
            reader_ids: pick(&self.reader_ids, &before.reader_ids, &now.reader_ids),
            allow_download: pick(&self.allow_download, &before.allow_download, &now.allow_download),
            allow_text: pick(&self.allow_text, &before.allow_text, &now.allow_text),
        }
    }
}

/// One version of a file in a project's data room. Its first file is the original, and each further one is a page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProjectDocument {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub title: Name,
    pub file_name: FileName,
    pub file_size: u64,
    pub upload_id: Id<()>,
    pub sharing: Sharing,
    /// For a new version that has not taken over yet, how the old one was shared when this was added.
    pub inherited_sharing: Option<Sharing>,
    /// Lower ones are listed first.
    pub position: u64,
    /// All versions of a document share it.
    pub series_id: Id<()>,
    pub replaces_id: Option<Id<ProjectDocument>>,
    pub replaced_by_id: Option<Id<ProjectDocument>>,
    pub status: DocumentStatus,
    pub failure: Option<DocumentFailure>,
    /// `None` until the file has been opened, and for a file that is no PDF.
    pub page_count: Option<u32>,
    /// The stored size of each page that has been drawn so far.
    pub page_sizes: Vec<u64>,
    pub render_seconds: u64,
}

impl ProjectDocument {
    pub const MAX_PAGES: u32 = 1_000;
    /// Earlier versions count too, because a list reads them all.
    pub const MAX_IN_PROJECT: usize = 300;

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    /// Whether it is the version that readers get.
    pub fn is_current(&self) -> bool {
        self.status == DocumentStatus::Ready && self.replaced_by_id.is_none()
    }

    pub fn is_named_as_pdf(&self) -> bool {
        self.file_name.as_str().to_ascii_lowercase().ends_with(".pdf")
    }

    /// Whether it has pages, and so is watermarked.
    pub fn has_pages(&self) -> bool {
        self.status == DocumentStatus::Ready && self.page_count.is_some()
    }

    pub fn must_have_page(&self, page: u64) -> Result<u32, Refusal> {
        let count = match (self.status, self.page_count) {
            (DocumentStatus::Ready, Some(count)) => count,
            (DocumentStatus::Ready, None) => {
                return Err(Refusal::conflict(
                    "NoPages",
                    "this document is not a PDF, so it can only be downloaded",
                ));
            }
            (status, _) => {
                return Err(Refusal::conflict(
                    "DocumentNotReady",
                    format!("this document's status is {status}"),
                ));
            }
        };
        let page = u32::try_from(page).ok().filter(|page| (1..=count).contains(page));
        page.ok_or_else(|| {
            Refusal::new(Ground::NotFound, "PageNotFound", format!("page: must be from 1 to {count}"))
        })
    }

    #[must_use]
    pub fn failed(&self, failure: DocumentFailure) -> Self {
        Self {
            status: DocumentStatus::Failed,
            failure: Some(failure),
            page_count: None,
            page_sizes: Vec::new(),
            ..self.clone()
        }
    }

    /// After a batch of pages has been drawn. It is ready once it has them all.
    #[must_use]
    pub fn with_pages(&self, page_count: Option<u32>, sizes: &[u64], seconds: u64) -> Self {
        let page_sizes = [&self.page_sizes[..], sizes].concat();
        let is_whole = page_sizes.len() >= page_count.unwrap_or(0) as usize;
        let status = if is_whole { DocumentStatus::Ready } else { DocumentStatus::Processing };
        Self { status, page_count, page_sizes, render_seconds: self.render_seconds + seconds, ..self.clone() }
    }

    /// A new version as it takes over, with what its owner has changed on the old one while it was being prepared.
    #[must_use]
    pub fn taking_over_from(self, old: &Self) -> Self {
        let before = self.inherited_sharing.as_ref().unwrap_or(&old.sharing);
        Self { sharing: self.sharing.merged_with(before, &old.sharing), inherited_sharing: None, ..self }
    }

    /// The version of the same document that is current, among a project's documents.
    pub fn current_version_in<'a>(&self, all: &'a [Record<Self>]) -> Option<&'a Record<Self>> {
        all.iter().find(|other| other.series_id == self.series_id && other.is_current())
    }
}

impl Entity for ProjectDocument {
    const KIND: Kind = Kind::ProjectDocument;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let size = self.file_size + self.page_sizes.iter().sum::<u64>();
        let file = StoredFile { upload: self.upload_id, size, bucket: None };
        vec![UniqueKey::Storage { owner: self.project_owner_id, file }]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }

    fn files(&self) -> Vec<FilePart> {
        let original = (self.status != DocumentStatus::Uploading).then_some(&self.file_size);
        let sizes = original.into_iter().chain(&self.page_sizes);
        (FilePart::ORIGINAL..).zip(sizes).map(|(number, &size)| FilePart { number, size }).collect()
    }
}
