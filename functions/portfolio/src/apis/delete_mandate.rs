use api::{Action, Api, Context, Result};
use model::{entity::Mandate, policy::Member, related::Related, value::Id, view::MandateView};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteMandate", "/v1/mandates/{mandateId}", handle)
        .summary("Delete a mandate of yours. Its alerts end.")
        .event("mandate-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    mandate_id: Id<Mandate>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<MandateView> {
    let mandate = cx.find_alone(input.mandate_id).await?;

    let mut change = cx.change(caller);
    let mandate = change.delete(&mandate);
    cx.commit(change).await?;
    Ok(cx.view(&mandate, &Related::default()))
}
