use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Acceptance, Agreement},
    policy::Member,
    value::{Id, Name},
    view::AcceptanceView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createAgreementAcceptance", "/v1/agreementacceptances", handle)
        .summary(
            "Accept a project's current confidentiality terms under your name. This cannot be taken back.",
        )
        .event("agreementacceptance-created")
        .destructive()
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    agreement_acceptance_id: Option<Id<Acceptance>>,
    project_agreement_id: Id<Agreement>,
    /// Your full name, as a signature.
    signed_name: Name,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<AcceptanceView> {
    let Found { record: agreement, related } = cx.find(input.project_agreement_id).await?;

    let mut change = cx.change(caller);
    change.relies_on(&agreement);
    let acceptance = Acceptance::of(&agreement, caller.id, input.signed_name)?;
    let acceptance = change.create(input.agreement_acceptance_id, acceptance);
    cx.commit(change).await?;
    Ok(cx.view(&acceptance, &related))
}
