use api::{Action, Api, Context, Found, Result};
use model::{
    deal,
    entity::{Offer, Settlement, SettlementChoice},
    policy::{self, Member},
    refusal::Refusal,
    value::{Id, Note},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "settleInvestmentOffer", "/v1/settleinvestmentoffer/{investmentOfferId}", handle)
        .summary(
            "Record what became of an accepted offer. The owner records `funded` once the money has arrived. Before that, \
            either side can record `cancelled`, with a note. An admin corrects an outcome, with a note. No money is moved.",
        )
        .event("investmentoffer-settled")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Id<Offer>,
    record_version: Option<u64>,
    outcome: SettlementChoice,
    /// Both sides see it. It is required unless the owner records `funded`.
    #[schemars(extend("x-typical" = true))]
    note: Option<Note>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    let outcome = input.outcome.outcome();
    let by = policy::offer::settler(caller, &offer, outcome)?;
    offer.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let settled = offer.settled(Settlement { outcome, by, at: change.at(), note: input.note })?;
    // The unique key would refuse this too, but in words that are meant for the investor.
    if !offer.stands() && offer.top_up_of.is_none() {
        let others = cx.store().standing_offers(offer.investor_user_id, offer.project_id).await?;
        if others.iter().any(|other| other.top_up_of.is_none()) {
            let detail =
                "outcome: the investor has made another offer on this project since, which must end first";
            return Err(Refusal::conflict("DuplicateInvestmentOffer", detail).into());
        }
    }
    let offer = deal::settle(&mut change, &offer, settled, &related)?;
    cx.commit(change).await?;
    Ok(cx.view(&offer, &related))
}
