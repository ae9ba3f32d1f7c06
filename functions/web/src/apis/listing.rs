//! A project's revisions, pictures, team and updates, the feed, and the exchange rates.

use model::{
    entity::{PictureKind, TeamStatus},
    value::{Timestamp, UsdRate},
};

use super::{portfolio::ContentFields, prelude::*};
use crate::wire::{ExchangeRate, FeedItem, Picture, TeamMember, Update};

pub const IMAGE: &str = "/projectportfolio-api/v1/projectpictures/{projectPictureId}/image";

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProposeRevision<'a> {
    pub project_id: Uuid,
    #[serde(flatten)]
    pub content: ContentFields<'a>,
}

impl Endpoint for ProposeRevision<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/projectrevisions");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AmendRevision<'a> {
    pub project_revision_id: Uuid,
    pub record_version: u64,
    #[serde(flatten)]
    pub content: ContentFields<'a>,
}

impl Endpoint for AmendRevision<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/projectrevisions/{projectRevisionId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DropRevision {
    pub project_revision_id: Uuid,
}

impl Endpoint for DropRevision {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectrevisions/{projectRevisionId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReviewRevision<'a> {
    pub project_revision_id: Uuid,
    pub status: &'a str,
    pub admin_note: Option<&'a str>,
    pub record_version: &'a str,
}

impl Endpoint for ReviewRevision<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/reviewprojectrevision/{projectRevisionId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListPictures {
    pub project_id: Uuid,
    pub page_row_count: usize,
}

impl Endpoint for ListPictures {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectpictures");
    type Answer = Pictures;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Pictures {
    pub project_pictures: Vec<Picture>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreatePicture {
    pub project_id: Uuid,
    pub kind: PictureKind,
    pub file_id: Uuid,
}

impl Endpoint for CreatePicture {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/projectpictures");
    type Answer = OnePicture;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OnePicture {
    pub project_picture: Picture,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeletePicture {
    pub project_picture_id: Uuid,
}

impl Endpoint for DeletePicture {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectpictures/{projectPictureId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListTeam {
    pub project_id: Option<Uuid>,
    pub user_id: Option<Uuid>,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListTeam {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectmembers");
    type Answer = Team;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Team {
    pub project_members: Vec<TeamMember>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct InviteToTeam<'a> {
    pub project_member_id: Uuid,
    pub project_id: Uuid,
    pub user_id: &'a str,
    pub role: &'a str,
    pub credit: Option<&'a str>,
}

impl Endpoint for InviteToTeam<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/projectmembers");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct JoinTeam {
    pub project_member_id: Uuid,
    pub status: TeamStatus,
}

impl Endpoint for JoinTeam {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/projectmembers/{projectMemberId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RemoveFromTeam {
    pub project_member_id: Uuid,
}

impl Endpoint for RemoveFromTeam {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectmembers/{projectMemberId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListUpdates {
    pub project_id: Uuid,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListUpdates {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectupdates");
    type Answer = Updates;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Updates {
    pub project_updates: Vec<Update>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetUpdate {
    pub project_update_id: Uuid,
}

impl Endpoint for GetUpdate {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectupdates/{projectUpdateId}");
    type Answer = OneUpdate;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OneUpdate {
    pub project_update: Update,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct PostUpdate<'a> {
    pub project_update_id: Uuid,
    pub project_id: Uuid,
    pub title: &'a str,
    pub body: &'a str,
    pub audience: &'a str,
}

impl Endpoint for PostUpdate<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/projectupdates");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditUpdate<'a> {
    pub project_update_id: Uuid,
    pub title: &'a str,
    pub body: &'a str,
    pub audience: &'a str,
}

impl Endpoint for EditUpdate<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/projectupdates/{projectUpdateId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteUpdate {
    pub project_update_id: Uuid,
}

impl Endpoint for DeleteUpdate {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectupdates/{projectUpdateId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListFeed {
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListFeed {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/feed");
    type Answer = Feed;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Feed {
    pub feed: Vec<FeedItem>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListRates {
    pub page_number: usize,
}

impl Endpoint for ListRates {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/exchangerates");
    type Answer = Rates;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rates {
    pub exchange_rates: Vec<ExchangeRate>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetRate<'a> {
    pub currency: &'a str,
    pub usd_per_unit: Option<UsdRate>,
    pub rate_date: Option<Timestamp>,
}

impl Endpoint for SetRate<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/exchangerates/{currency}");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<ProposeRevision>();
    contract.endpoint::<AmendRevision>();
    contract.endpoint::<DropRevision>();
    contract.endpoint::<ReviewRevision>().filled_from(&["admin/revisions.html"]);
    contract.endpoint::<ListPictures>();
    contract.endpoint::<CreatePicture>();
    contract.endpoint::<DeletePicture>();
    contract.endpoint::<ListTeam>();
    contract.endpoint::<InviteToTeam>().filled_from(&["films/team.html", "films/team.rs"]);
    contract.endpoint::<JoinTeam>();
    contract.endpoint::<RemoveFromTeam>();
    contract.endpoint::<ListUpdates>();
    contract.endpoint::<GetUpdate>();
    contract.endpoint::<PostUpdate>().filled_from(&["films/updates.html"]);
    contract.endpoint::<EditUpdate>();
    contract.endpoint::<DeleteUpdate>();
    contract.endpoint::<ListFeed>();
    contract.endpoint::<ListRates>();
    contract.endpoint::<SetRate>().filled_from(&["admin/rates.html"]);
    contract.browser_route("get", IMAGE, &[]);
}
