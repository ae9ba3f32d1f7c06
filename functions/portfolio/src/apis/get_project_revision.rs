use api::{Action, Api, Context, Result};
use model::{entity::Revision, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getProjectRevision", "/v1/projectrevisions/{projectRevisionId}", handle)
        .summary("Get a revision of a project that you may edit.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_revision_id: Id<Revision>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Revision>> {
    cx.show(input.project_revision_id).await
}
