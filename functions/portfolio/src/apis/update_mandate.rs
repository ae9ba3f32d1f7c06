use api::{Action, Api, Both, Context, Result};
use model::{
    entity::Mandate,
    policy::Member,
    related::Related,
    value::{Id, Name, Patch},
    view::MandateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::mandate_changes::MandateChanges;

pub fn api() -> Api {
    Api::new(Action::Update, "updateMandate", "/v1/mandates/{mandateId}", handle)
        .summary("Change a mandate of yours: what it looks for, its alerts, or whether it is discoverable.")
        .event("mandate-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    mandate_id: Id<Mandate>,
    record_version: Option<u64>,
    #[serde(default)]
    name: Patch<Name>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, changes): Both<Input, MandateChanges>,
) -> Result<MandateView> {
    let mandate = cx.find_alone(input.mandate_id).await?;
    mandate.expect_version(input.record_version)?;
    let renamed = Mandate { name: input.name.applied_to(&mandate.name), ..mandate.data.clone() };

    let mut change = cx.change(caller);
    let mandate = change.update(&mandate, changes.applied_to(renamed)?);
    cx.commit(change).await?;
    Ok(cx.view(&mandate, &Related::default()))
}
