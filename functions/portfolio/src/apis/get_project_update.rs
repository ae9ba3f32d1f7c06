use api::{Action, Api, Context, Result};
use model::{entity::ProjectUpdate, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getProjectUpdate", "/v1/projectupdates/{projectUpdateId}", handle)
        .summary("Get an update whose audience you are in.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_update_id: Id<ProjectUpdate>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<ProjectUpdate>> {
    cx.show(input.project_update_id).await
}
