use api::{Action, Api, Context, Result};
use model::{entity::Offer, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getInvestmentOffer", "/v1/investmentoffers/{investmentOfferId}", handle)
        .summary("Read an offer of yours, or one on your project, with its history.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Offer>> {
    cx.show(input.investment_offer_id).await
}
