use api::{Action, Api, Both, Context, Result};
use model::{
    entity::Mandate,
    policy::{self, Member},
    refusal::Refusal,
    related::Related,
    value::{Id, Name},
    view::MandateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::mandate_changes::MandateChanges;

pub fn api() -> Api {
    Api::new(Action::Create, "createMandate", "/v1/mandates", handle)
        .summary("Save what you are looking for as an investor. You are then told of each newly listed film that fits.")
        .only(policy::offer::INVESTORS)
        .event("mandate-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    mandate_id: Option<Id<Mandate>>,
    #[schemars(example = &"European documentaries")]
    name: Name,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, changes): Both<Input, MandateChanges>,
) -> Result<MandateView> {
    let mandate = changes.applied_to(Mandate::new(caller.id, input.name))?;
    let guard = cx.store().addition_guard(caller.id, "mandates", cx.now()).await?;
    if cx.store().listed_for::<Mandate>(caller.id).await?.len() >= Mandate::MAX_OF_AN_INVESTOR {
        let detail = format!("you have {} mandates; delete one first", Mandate::MAX_OF_AN_INVESTOR);
        return Err(Refusal::conflict("TooManyMandates", detail).into());
    }

    let mut change = cx.change(caller);
    let mandate = change.create(input.mandate_id, mandate);
    cx.commit_with(change, &[guard]).await?;
    Ok(cx.view(&mandate, &Related::default()))
}
