use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{Offer, OfferStatus, Outcome, Side},
    policy::Member,
    query::Searchable,
};

const FILTERS: &[Filter] = &[
    Filter::id(Offer::PROJECT_ID),
    Filter::id(Offer::INVESTOR_USER_ID),
    Filter::money(Offer::OFFER_AMOUNT),
    Filter::choice::<OfferStatus>(Offer::STATUS),
    Filter::choice::<Side>(Offer::WAITING_FOR),
    Filter::choice::<Outcome>(Offer::OUTCOME),
];

pub fn api() -> Api {
    Api::new(Action::List, "listInvestmentOffers", "/v1/investmentoffers", handle)
        .summary("List your offers and those on your projects, newest first.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Offer>> {
    cx.list(request, Offer::ORDER).await
}
