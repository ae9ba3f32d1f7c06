//! Offers, the pipeline and mandates.

use model::{
    entity::Terms,
    value::{Country, Currency, Money},
};

use super::prelude::*;
use crate::wire::{Deal, Mandate, MatchingFilm, MatchingInvestor, Offer, PipelineTotal};

/// The browser also fetches this route by itself, with `format=csv`.
pub const PIPELINE: &str = "/projectportfolio-api/v1/pipeline";

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateOffer<'a> {
    pub investment_offer_id: Uuid,
    pub project_id: Uuid,
    pub offer_amount: Option<Money>,
    pub currency: Option<Currency>,
    pub message: Option<&'a str>,
    pub terms: Option<Terms>,
    pub top_up_of: Option<Uuid>,
}

impl Endpoint for CreateOffer<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/investmentoffers");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetOffer {
    pub investment_offer_id: Uuid,
}

impl Endpoint for GetOffer {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/investmentoffers/{investmentOfferId}");
    type Answer = OneOffer;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OneOffer {
    pub investment_offer: Offer,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RespondToOffer<'a> {
    pub investment_offer_id: Uuid,
    pub record_version: Option<u64>,
    pub status: OfferDecision,
    pub response_note: Option<&'a str>,
}

impl Endpoint for RespondToOffer<'_> {
    const ROUTE: Route =
        Route::patch("/projectportfolio-api/v1/respondtoinvestmentoffer/{investmentOfferId}");
    type Answer = Ignored;
}

/// The statuses that an owner can give to an offer.
#[derive(Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum OfferDecision {
    Accepted,
    Rejected,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct WithdrawOffer {
    pub investment_offer_id: Uuid,
}

impl Endpoint for WithdrawOffer {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/withdrawinvestmentoffer/{investmentOfferId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CounterOffer<'a> {
    pub investment_offer_id: Uuid,
    pub record_version: Option<u64>,
    pub offer_amount: Option<Money>,
    pub terms: Option<Terms>,
    pub note: Option<&'a str>,
}

impl Endpoint for CounterOffer<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/counterinvestmentoffer/{investmentOfferId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AcceptCounter {
    pub investment_offer_id: Uuid,
    pub record_version: Option<u64>,
}

impl Endpoint for AcceptCounter {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/acceptcounteroffer/{investmentOfferId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SettleOffer<'a> {
    pub investment_offer_id: Uuid,
    pub record_version: Option<u64>,
    pub outcome: &'a str,
    pub note: Option<&'a str>,
}

impl Endpoint for SettleOffer<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/settleinvestmentoffer/{investmentOfferId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetClosedToOffers {
    pub film_project_id: Uuid,
    pub is_closed_to_offers: bool,
}

impl Endpoint for SetClosedToOffers {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/filmprojects/{filmProjectId}");
    type Answer = Ignored;
}

#[derive(Clone, Copy, Default, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListPipeline<'a> {
    pub project_id: &'a str,
    pub side: &'a str,
    pub stage: &'a str,
    pub accepted_amount: &'a str,
    pub sort_by: &'a str,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListPipeline<'_> {
    const ROUTE: Route = Route::get(PIPELINE);
    type Answer = Deals;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Deals {
    pub deals: Vec<Deal>,
    pub totals: Vec<PipelineTotal>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetDealNote<'a> {
    pub project_id: Uuid,
    pub investor_user_id: Uuid,
    pub note: Option<&'a str>,
}

impl Endpoint for SetDealNote<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/dealnotes/{projectId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct MandateFields<'a> {
    pub name: &'a str,
    pub genres: Vec<&'a str>,
    pub stages: Vec<&'a str>,
    pub formats: Vec<&'a str>,
    pub countries: Vec<Country>,
    pub currency: Option<Currency>,
    pub min_ticket: Option<Money>,
    pub max_ticket: Option<Money>,
    pub alerts: &'a str,
    pub is_discoverable: bool,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateMandate<'a> {
    pub mandate_id: Uuid,
    #[serde(flatten)]
    pub fields: MandateFields<'a>,
}

impl Endpoint for CreateMandate<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/mandates");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditMandate<'a> {
    pub mandate_id: Uuid,
    pub record_version: Option<u64>,
    #[serde(flatten)]
    pub fields: MandateFields<'a>,
}

impl Endpoint for EditMandate<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/mandates/{mandateId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteMandate {
    pub mandate_id: Uuid,
}

impl Endpoint for DeleteMandate {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/mandates/{mandateId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetMandate {
    pub mandate_id: Uuid,
}

impl Endpoint for GetMandate {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/mandates/{mandateId}");
    type Answer = OneMandate;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OneMandate {
    pub mandate: Mandate,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListMandates {
    pub page_row_count: usize,
}

impl Endpoint for ListMandates {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/mandates");
    type Answer = Mandates;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Mandates {
    pub mandates: Vec<Mandate>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListMatches {
    pub mandate_id: Uuid,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListMatches {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/mandates/{mandateId}/matches");
    type Answer = MatchingFilms;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct MatchingFilms {
    pub film_projects: Vec<MatchingFilm>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListMatchingInvestors {
    pub project_id: Uuid,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListMatchingInvestors {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/matchinginvestors");
    type Answer = MatchingInvestors;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct MatchingInvestors {
    pub matching_investors: Vec<MatchingInvestor>,
    pub paging: Paging,
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<CreateOffer>().filled_from(&["films/project.html", "deals/deal.html"]);
    contract.endpoint::<GetOffer>();
    contract.endpoint::<RespondToOffer>().filled_from(&["deals/answer.html"]);
    contract.endpoint::<WithdrawOffer>();
    contract.endpoint::<CounterOffer>().filled_from(&["deals/deal.html"]);
    contract.endpoint::<AcceptCounter>();
    contract.endpoint::<SettleOffer>().filled_from(&["deals/deal.html"]);
    contract.endpoint::<SetClosedToOffers>();
    contract.endpoint::<ListPipeline>();
    contract.endpoint::<SetDealNote>().filled_from(&["deals/note.html"]);
    contract.endpoint::<CreateMandate>().filled_from(&["deals/mandate_fields.html"]);
    contract.endpoint::<EditMandate>();
    contract.endpoint::<DeleteMandate>();
    contract.endpoint::<GetMandate>();
    contract.endpoint::<ListMandates>();
    contract.endpoint::<ListMatches>();
    contract.endpoint::<ListMatchingInvestors>();
    // These are the members of `terms`.
    contract.not_forwarded(
        "deals/terms_fields.html",
        &["instrument", "share", "premium", "conditions", "validUntil"],
    );
    contract.not_forwarded("deals/mandate_fields.html", &["otherGenres"]);
}
