use api::{Action, Api, Context, Found, Result};
use model::{
    deal,
    entity::{Counter, Offer, Terms},
    policy::{self, Member},
    value::{Id, Money, Note, Patch},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::negotiation;

pub fn api() -> Api {
    Api::new(Action::Update, "counterInvestmentOffer", "/v1/counterinvestmentoffer/{investmentOfferId}", handle)
        .summary("Propose another amount or other terms, on a pending offer that is waiting for you. The other side can then accept your proposal.")
        .event("investmentoffer-countered")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
    record_version: Option<u64>,
    #[schemars(example = 80_000)]
    offer_amount: Money,
    /// They replace all the terms. If left out, the terms stay as they are, and null removes them.
    #[serde(default)]
    terms: Patch<Option<Terms>>,
    note: Option<Note>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    let by = policy::offer::negotiator(caller, &offer, &related)?;
    negotiation::must_be_as_read(&cx, &offer, input.record_version)?;

    let mut change = cx.change(caller);
    let proposal = offer.amended(input.offer_amount, input.terms, change.at());
    let counter = Counter { by, at: change.at(), proposal, note: input.note };
    let countered = offer.countered(counter, related.project(offer.project_id)?)?;
    let offer = deal::counter(&mut change, &offer, countered, &related)?;
    cx.commit(change).await?;
    Ok(cx.view(&offer, &related))
}
