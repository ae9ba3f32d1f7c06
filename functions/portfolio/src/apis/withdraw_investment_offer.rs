use api::{Action, Api, Context, Found, Result};
use model::{
    entity::Offer,
    policy::{self, Member},
    value::Id,
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "withdrawInvestmentOffer",
        "/v1/withdrawinvestmentoffer/{investmentOfferId}",
        handle,
    )
    .summary("Take back an offer of yours that is still pending.")
    .event("investmentoffer-withdrawn")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
    record_version: Option<u64>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    policy::offer::may_withdraw(caller, &offer)?;
    offer.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let offer = change.update(&offer, offer.withdrawn()?);
    cx.commit(change).await?;
    Ok(cx.view(&offer, &related))
}
