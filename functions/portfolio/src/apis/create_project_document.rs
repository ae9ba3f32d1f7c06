use api::{Action, Api, Context, Found, Result, Rights};
use model::{
    entity::{DocumentAudience, DocumentStatus, Project, ProjectDocument, Sharing, User},
    policy::{Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    storage,
    value::{FileName, Id, List, Name},
    view::DocumentView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::uploads;

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectDocument", "/v1/projectdocuments", handle)
        .summary("Add a script, deck or other file to a project of yours. PUT its bytes to `uploadUrl`, and then call completeProjectDocument.")
        .event("projectdocument-created")
        .needs(Rights::KEEP_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Option<Id<ProjectDocument>>,
    project_id: Id<Project>,
    #[schemars(example = &"Screenplay")]
    title: Name,
    #[schemars(example = &"screenplay.pdf")]
    file_name: String,
    /// In bytes, up to 100 MB. The URL takes exactly this many.
    #[schemars(example = 152_194)]
    file_size: u64,
    /// `granted` (the default) is everyone who holds a grant, `named` is those of them in `readerIds`, and `members` is every member who sees the project.
    audience: Option<DocumentAudience>,
    /// If you name readers and no audience, it is `named`.
    reader_ids: Option<List<Id<User>>>,
    /// Whether readers may download it. A PDF then has their watermark, and any other file has none.
    allow_download: Option<bool>,
    /// Whether readers may have a page's text, which a screen reader needs and which can be copied.
    allow_text: Option<bool>,
    /// The document of which this is a new version. What you leave out is then taken from that one.
    replaces_id: Option<Id<ProjectDocument>>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<DocumentView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::ManageDocuments)?;
    storage::must_fit("fileSize", input.file_size)?;
    // Every addition writes this guard, so it also holds the count of documents in a race.
    let storage = cx.store().storage(project.owner_user_id, cx.now()).await?;
    storage.usage.must_have_room(cx.app().storage_quota(), "fileSize", &[input.file_size])?;
    let others = cx.store().listed_under::<ProjectDocument>(project.id).await?;
    if others.len() >= ProjectDocument::MAX_IN_PROJECT {
        let cause =
            format!("projectId: has {} documents and earlier versions; delete some first", others.len());
        return Err(Refusal::conflict("TooManyDocuments", cause).into());
    }
    let replaced = input.replaces_id.map(|id| {
        let replaced = others.iter().find(|other| other.id == id && other.is_current());
        replaced.ok_or_else(|| {
            Refusal::invalid("replacesId", "must be the current version of one of this project's documents")
        })
    });
    let replaced = replaced.transpose()?;

    let defaults = replaced.map(|old| old.sharing.clone()).unwrap_or_default();
    let names_readers = input.reader_ids.as_ref().is_some_and(|ids| !ids.is_empty());
    let after_the_others = others.iter().map(|other| other.position + 1).max().unwrap_or(0);
    let document = ProjectDocument {
        project_id: project.id,
        project_owner_id: project.owner_user_id,
        title: input.title,
        file_name: FileName::or(&input.file_name, "document"),
        file_size: input.file_size,
        upload_id: Id::generate(),
        sharing: Sharing {
            audience: input
                .audience
                .or(names_readers.then_some(DocumentAudience::Named))
                .unwrap_or(defaults.audience),
            reader_ids: input.reader_ids.unwrap_or(defaults.reader_ids),
            allow_download: input.allow_download.unwrap_or(defaults.allow_download),
            allow_text: input.allow_text.unwrap_or(defaults.allow_text),
        },
        inherited_sharing: replaced.map(|old| old.sharing.clone()),
        position: replaced.map_or(after_the_others, |old| old.position),
        series_id: replaced.map_or_else(Id::generate, |old| old.series_id),
        replaces_id: input.replaces_id,
        replaced_by_id: None,
        status: DocumentStatus::Uploading,
        failure: None,
        page_count: None,
        page_sizes: Vec::new(),
        render_seconds: 0,
    };
    let mut change = cx.change(caller);
    let document = change.create(input.project_document_id, document);
    cx.commit_with(change, &[storage.guard()?]).await?;
    uploads::with_url(&cx, &document, &related).await
}
