use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{DocumentAudience, ProjectDocument, Sharing, User},
    policy::{self, Member},
    value::{Bounded, Id, List, ListEdit, Name, Patch},
    view::DocumentView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "updateProjectDocument", "/v1/projectdocuments/{projectDocumentId}", handle)
        .summary("Change a document's title, its place in the list, who may open it, or what they may take from it.")
        .event("projectdocument-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Id<ProjectDocument>,
    record_version: Option<u64>,
    #[serde(default)]
    title: Patch<Name>,
    /// Lower ones are listed first.
    position: Option<Bounded<0, 1_000_000>>,
    audience: Option<DocumentAudience>,
    #[serde(default)]
    reader_ids: Patch<List<Id<User>>>,
    #[serde(default, rename = "readerIds_append")]
    reader_ids_append: List<Id<User>>,
    #[serde(default, rename = "readerIds_remove")]
    reader_ids_remove: List<Id<User>>,
    #[schemars(extend("x-typical" = true))]
    allow_download: Option<bool>,
    allow_text: Option<bool>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<DocumentView> {
    let Found { record: document, related } = cx.find(input.project_document_id).await?;
    policy::document::may_manage(caller, &document, &related)?;
    document.expect_version(input.record_version)?;
    let (was, readers) = (
        &document.sharing,
        ListEdit { set: input.reader_ids, append: input.reader_ids_append, remove: input.reader_ids_remove },
    );
    let edited = ProjectDocument {
        title: input.title.applied_to(&document.title),
        position: input.position.map_or(document.position, Bounded::get),
        sharing: Sharing {
            audience: input.audience.unwrap_or(was.audience),
            reader_ids: readers.apply("readerIds", &was.reader_ids)?,
            allow_download: input.allow_download.unwrap_or(was.allow_download),
            allow_text: input.allow_text.unwrap_or(was.allow_text),
        },
        ..document.data.clone()
    };

    let mut change = cx.change(caller);
    let document = change.update(&document, edited);
    cx.commit(change).await?;
    Ok(cx.view(&document, &related))
}
