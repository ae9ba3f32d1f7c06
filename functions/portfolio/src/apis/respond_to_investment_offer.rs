use api::{Action, Api, Context, Found, Result};
use model::{
    deal,
    entity::{Answer, Offer, Party},
    policy::{self, Member},
    refusal::Refusal,
    value::{Id, Money, Note},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::negotiation;

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "respondToInvestmentOffer",
        "/v1/respondtoinvestmentoffer/{investmentOfferId}",
        handle,
    )
    .summary("Accept or reject a pending offer on your project. You can accept it only while it is waiting for the owner.")
    .event("toinvestmentoffer-responded")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
    record_version: Option<u64>,
    status: Answer,
    #[schemars(extend("x-typical" = true))]
    response_note: Option<Note>,
    /// The amount that you mean to accept. It never changes the offer. Once there has been a counter, another amount than the latest is a 409.
    // Earlier releases ignored this field, whatever it held, so it is read only for an offer with counters.
    #[serde(default)]
    #[schemars(with = "Option<Money>")]
    offer_amount: serde_json::Value,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    let is_answered_by_admin = policy::offer::answerer(caller, &offer, &related)? == Party::Admin;
    negotiation::must_be_as_read(&cx, &offer, input.record_version)?;

    let mut change = cx.change(caller);
    let answered =
        Offer { is_answered_by_admin, ..offer.answered(input.status, input.response_note, change.at())? };
    let offer = match input.status {
        Answer::Accepted => {
            if !offer.counters.is_empty() {
                let meant = serde_json::from_value(input.offer_amount);
                offer.expect_amount(meant.map_err(|cause| Refusal::invalid("offerAmount", cause))?)?;
            }
            deal::accept(&mut change, &offer, answered, &related)?
        }
        Answer::Rejected => change.update(&offer, answered),
    };
    cx.commit(change).await?;
    Ok(cx.view(&offer, &related))
}
