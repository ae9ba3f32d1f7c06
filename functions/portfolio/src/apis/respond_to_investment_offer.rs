use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Answer, Offer},
    policy::{Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    value::{Id, Note},
    view::OfferView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "respondToInvestmentOffer",
        "/v1/respondtoinvestmentoffer/{investmentOfferId}",
        handle,
    )
    .summary("Accept or reject a pending offer on your project.")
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
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<OfferView> {
    let Found { record: offer, related } = cx.find(input.investment_offer_id).await?;
    ProjectAccess::to(Some(caller), offer.project(), &related).require(ProjectAction::AnswerOffers)?;
    offer.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let offer = change.update(&offer, offer.answered(input.status, input.response_note, change.at())?);
    if input.status == Answer::Accepted {
        let gone = || Refusal::illegal_change("status: the investor's account is no longer active");
        change.relies_on(related.active_user(offer.investor_user_id).ok_or_else(gone)?);
        let project = related.project(offer.project_id)?;
        change.update(project, project.funded_with(offer.offer_amount)?);
    }
    cx.commit(change).await?;
    Ok(OfferView::from(&offer))
}
