use api::{Action, Api, Context, Result};
use model::{entity::Acceptance, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(
        Action::Get,
        "getAgreementAcceptance",
        "/v1/agreementacceptances/{agreementAcceptanceId}",
        handle,
    )
    .summary("Read an acceptance of yours, or one of the terms of your project.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    agreement_acceptance_id: Id<Acceptance>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Acceptance>> {
    cx.show(input.agreement_acceptance_id).await
}
