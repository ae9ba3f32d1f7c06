use api::{Action, Api, Context, Found, Result};
use model::{
    deal,
    entity::Offer,
    policy::{self, Member},
    value::{Id, Money},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::negotiation;

pub fn api() -> Api {
    Api::new(Action::Update, "acceptCounterOffer", "/v1/acceptcounteroffer/{investmentOfferId}", handle)
        .summary("As its investor, accept the owner's counter to your offer. The offer is then accepted at the counter's amount and terms.")
        .event("counteroffer-accepted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
    /// Send the one that you read, so that you cannot accept a later proposal unseen.
    record_version: Option<u64>,
    /// The amount that you mean to accept. Another than the counter's is a 409.
    offer_amount: Option<Money>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    policy::offer::may_accept_counter(caller, &offer, &related)?;
    negotiation::must_be_as_read(&cx, &offer, input.record_version)?;

    let mut change = cx.change(caller);
    let accepted = offer.counter_accepted(change.at())?;
    offer.expect_amount(input.offer_amount)?;
    let offer = deal::accept(&mut change, &offer, accepted, &related)?;
    cx.commit(change).await?;
    Ok(cx.view(&offer, &related))
}
