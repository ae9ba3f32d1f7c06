use api::{Action, Api, Context, Result};
use model::{entity::ProjectDocument, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getProjectDocument", "/v1/projectdocuments/{projectDocumentId}", handle)
        .summary("Read a document's details. Its pages are pictures, which have routes of their own.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Id<ProjectDocument>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<ProjectDocument>> {
    cx.show(input.project_document_id).await
}
