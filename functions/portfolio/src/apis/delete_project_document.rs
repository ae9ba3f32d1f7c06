use api::{Action, Api, Context, Found, Result, Rights};
use model::{
    entity::ProjectDocument,
    policy::{self, Member},
    value::Id,
    view::DocumentView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectDocument", "/v1/projectdocuments/{projectDocumentId}", handle)
        .summary("Delete one version of a document for good. Its readings stay, and no earlier version comes back.")
        .event("projectdocument-deleted")
        .needs(Rights::DELETE_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Id<ProjectDocument>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<DocumentView> {
    let Found { record: document, related } = cx.find(input.project_document_id).await?;
    policy::document::may_manage(caller, &document, &related)?;

    let mut change = cx.change(caller);
    let document = change.delete(&document);
    cx.commit(change).await?;
    // Its pages can be too many for a request, so the eraser takes those.
    cx.app().bucket()?.discard(Object::original_of(document.id)).await;
    Ok(cx.view(&document, &related))
}
