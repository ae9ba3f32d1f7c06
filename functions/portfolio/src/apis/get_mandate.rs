use api::{Action, Api, Context, Result};
use model::{entity::Mandate, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getMandate", "/v1/mandates/{mandateId}", handle)
        .summary("Read a mandate of yours.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    mandate_id: Id<Mandate>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Mandate>> {
    cx.show(input.mandate_id).await
}
