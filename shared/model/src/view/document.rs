use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Person, Shown, View};
use crate::{
    entity::{DocumentAudience, DocumentFailure, DocumentStatus, Project, ProjectDocument, Reading, User},
    policy::{self, Viewer},
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{FileName, Id, Name, Timestamp},
};

/// One version of a file in a project's data room.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectDocument")]
pub struct DocumentView {
    id: Id<ProjectDocument>,
    project_id: Id<Project>,
    title: Name,
    file_name: FileName,
    #[schemars(example = 152_194)]
    file_size: u64,
    status: DocumentStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    /// For a document that has failed, what the owner can do about it.
    #[schemars(example = ())]
    failure: Option<&'static str>,
    #[schemars(example = ())]
    failure_code: Option<DocumentFailure>,
    /// Null for a file that is not a PDF. Such a file can only be downloaded, and has no watermark.
    #[schemars(example = 120)]
    page_count: Option<u32>,
    /// How many pages have been drawn so far.
    #[schemars(example = 120)]
    pages_ready: usize,
    audience: DocumentAudience,
    #[serde(rename = "audience_idx")]
    audience_idx: u8,
    /// Empty for all but the project's owner, its editors and admins.
    reader_ids: Vec<Id<User>>,
    allow_download: bool,
    allow_text: bool,
    position: u64,
    /// The same for all versions of a document.
    series_id: Id<()>,
    #[schemars(example = ())]
    replaces_id: Option<Id<ProjectDocument>>,
    /// Set once a newer version is ready. Readers then no longer see this one.
    #[schemars(example = ())]
    replaced_by_id: Option<Id<ProjectDocument>>,
    /// Where to PUT the bytes, with no token and within ten minutes. Only the first answer to its create has it.
    #[schemars(example = ())]
    pub upload_url: Option<String>,
    #[serde(flatten)]
    history: History,
}

impl View for DocumentView {
    const KIND: Kind = Kind::ProjectDocument;
}

impl Shown for ProjectDocument {
    type View = DocumentView;
    type Joins = NoJoins;

    fn view(document: &Record<Self>, viewer: Viewer, related: &Related) -> DocumentView {
        let sharing = &document.sharing;
        let sees_readers = policy::document::manages(viewer, document, related);
        DocumentView {
            id: document.id,
            project_id: document.project_id,
            title: document.title.clone(),
            file_name: document.file_name.clone(),
            file_size: document.file_size,
            status: document.status,
            status_idx: document.status as u8,
            failure: document.failure.map(DocumentFailure::advice),
            failure_code: document.failure,
            page_count: document.page_count,
            pages_ready: document.page_sizes.len(),
            audience: sharing.audience,
            audience_idx: sharing.audience as u8,
            reader_ids: if sees_readers { sharing.reader_ids.to_vec() } else { Vec::new() },
            allow_download: sharing.allow_download,
            allow_text: sharing.allow_text,
            position: document.position,
            series_id: document.series_id,
            replaces_id: document.replaces_id,
            replaced_by_id: document.replaced_by_id,
            upload_url: None,
            history: document.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for ProjectDocument {}
    columns |document, _related| {
        PROJECT_ID: id("projectId") = [document.project_id];
        STATUS: choice::<DocumentStatus>("status") = [document.status];
        IS_CURRENT: boolean("isCurrent") = [document.is_current()];
    }
}

/// What one reader has done with one version of a document.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "DocumentReading")]
pub struct ReadingView {
    id: Id<Reading>,
    project_id: Id<Project>,
    document_id: Id<ProjectDocument>,
    reader_user_id: Id<User>,
    /// How many different pages.
    pages_read: usize,
    downloads: u64,
    first_read_at: Timestamp,
    last_read_at: Timestamp,
    /// The page that they turned to last.
    last_page: Option<u32>,
    total_seconds: u64,
    /// Each page that has been read. Its time is what the reader's viewer has reported.
    pages: Vec<PageTime>,
    #[serde(flatten)]
    history: History,
}

#[derive(Debug, Serialize, JsonSchema)]
struct PageTime {
    page: u32,
    seconds: u64,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReaderJoins {
    pub(super) reader_user: Option<Person>,
}

impl View for ReadingView {
    const KIND: Kind = Kind::DocumentReading;
}

impl Shown for Reading {
    type View = ReadingView;
    type Joins = ReaderJoins;

    fn view(reading: &Record<Self>, _: Viewer, _: &Related) -> ReadingView {
        ReadingView {
            id: reading.id,
            project_id: reading.project_id,
            document_id: reading.document_id,
            reader_user_id: reading.reader_user_id,
            pages_read: reading.seconds_by_page.len(),
            downloads: reading.downloads,
            first_read_at: reading.created_at,
            last_read_at: reading.last_read_at,
            last_page: reading.last_page,
            total_seconds: reading.seconds_by_page.values().sum(),
            pages: reading
                .seconds_by_page
                .iter()
                .map(|(&page, &seconds)| PageTime { page, seconds })
                .collect(),
            history: reading.into(),
        }
    }

    fn joins(reading: &Record<Self>, viewer: Viewer, related: &Related) -> ReaderJoins {
        ReaderJoins { reader_user: Person::joined(reading.reader_user_id, viewer, related) }
    }
}

searchable! {
    impl Searchable for Reading {}
    columns |reading, _related| {
        PROJECT_ID: id("projectId") = [reading.project_id];
        DOCUMENT_ID: id("documentId") = [reading.document_id];
        READER_USER_ID: id("readerUserId") = [reading.reader_user_id];
    }
    internal {
        OWNER_USER_ID: keyword("ownerUserId") = [reading.project().owner_id];
    }
}
