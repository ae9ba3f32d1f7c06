use api::{Action, Api, Context, Result};
use model::{entity::Grant, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getAccessGrant", "/v1/accessgrants/{accessGrantId}", handle)
        .summary("Read a grant of yours, or one on your project.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_grant_id: Id<Grant>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Grant>> {
    cx.show(input.access_grant_id).await
}
