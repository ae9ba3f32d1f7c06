use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Offer, Project, Terms},
    policy::{self, Member},
    refusal::Refusal,
    value::{Currency, Id, MessageText, Money},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "createInvestmentOffer", "/v1/investmentoffers", handle)
        .summary("Make an offer on an approved project that you can read in full. To add to an accepted offer, name it as `topUpOf`.")
        .only(policy::offer::INVESTORS)
        .event("investmentoffer-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    investment_offer_id: Option<Id<Offer>>,
    project_id: Id<Project>,
    /// In the project's currency: more than 0 and at least its `minimumOffer`, with at most two decimals.
    offer_amount: Money,
    /// The currency that you mean. The offer is refused if that is not the project's.
    currency: Option<Currency>,
    #[schemars(extend("x-typical" = true))]
    message: Option<MessageText>,
    terms: Option<Terms>,
    /// Your accepted offer on this project, to which this one adds.
    top_up_of: Option<Id<Offer>>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    policy::offer::may_make(caller, &project, &related)?;
    let currency = project.content.currency;
    if input.currency.is_some_and(|meant| meant != currency) {
        return Err(Refusal::conflict(
            "CurrencyMismatch",
            format!("currency: must be the project's, which is {currency}"),
        )
        .into());
    }
    let mut change = cx.change(caller);
    let mut offer = Offer::made(&project, caller.id, input.offer_amount, input.message)?
        .with_terms(input.terms, change.at())?
        .titled(&project, change.at());
    if let Some(earlier) = input.top_up_of {
        let earlier = cx.find(earlier).await?.record;
        offer = offer.adding_to(&earlier)?;
        change.relies_on(&earlier);
    }

    change.relies_on(&project);
    let offer = change.create(input.investment_offer_id, offer);
    let not_blocked = TransactItem::IsNotBlocked { blocker: project.owner_user_id, blocked: caller.id };
    cx.commit_with(change, &[TransactItem::offer_made(project.id, cx.now()), not_blocked]).await?;
    Ok(cx.view(&offer, &related.with_project(project)))
}
