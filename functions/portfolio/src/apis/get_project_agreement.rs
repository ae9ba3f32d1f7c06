use api::{Action, Api, Context, Result};
use model::{entity::Agreement, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getProjectAgreement", "/v1/projectagreements/{projectAgreementId}", handle)
        .summary("Read one version of a project's confidentiality terms.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_agreement_id: Id<Agreement>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Agreement>> {
    cx.show(input.project_agreement_id).await
}
