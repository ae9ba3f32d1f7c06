//! Projects, access grants, bookmarks and follows.

use model::{
    entity::{AccessPolicy, FinanceSource, GrantStatus, ProjectStatus},
    value::{Country, Currency, Language, Money, Timestamp},
};

use super::prelude::*;
use crate::wire::Project;

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateProject<'a> {
    pub film_project_id: Uuid,
    pub title: &'a str,
    pub description: &'a str,
    pub budget: Money,
    pub is_public: bool,
    pub access_policy: AccessPolicy,
    #[serde(flatten)]
    pub optional: OptionalFields<'a>,
}

impl Endpoint for CreateProject<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/filmprojects");
    type Answer = Ignored;
}

/// A field that is `None` keeps its value, and one that is `Some(None)` is cleared.
#[derive(Default, PartialEq, Serialize, JsonSchema)]
pub struct ContentFields<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<Money>,
    #[serde(flatten)]
    pub optional: OptionalFields<'a>,
    #[serde(rename = "posterId", skip_serializing_if = "Option::is_none")]
    pub poster_id: Option<Option<Uuid>>,
    #[serde(rename = "stillIds", skip_serializing_if = "Option::is_none")]
    pub still_ids: Option<Vec<Uuid>>,
    #[serde(rename = "stillIds_append", skip_serializing_if = "Option::is_none")]
    pub stills_to_add: Option<Vec<Uuid>>,
    #[serde(rename = "stillIds_remove", skip_serializing_if = "Option::is_none")]
    pub stills_to_remove: Option<Vec<Uuid>>,
}

/// The fields that a new project can do without.
#[derive(Default, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OptionalFields<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub logline: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub synopsis: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub director: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stage: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub genre: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub countries: Option<Vec<Country>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub languages: Option<Vec<Language>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trailer_url: Option<Option<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub currency: Option<Currency>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub funding_goal: Option<Option<Money>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimum_offer: Option<Option<Money>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub finance_plan: Option<Vec<FinanceSource>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cast: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub media_urls: Option<Vec<String>>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditProject<'a> {
    pub film_project_id: Uuid,
    pub record_version: u64,
    #[serde(flatten)]
    pub content: ContentFields<'a>,
}

impl Endpoint for EditProject<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/filmprojects/{filmProjectId}");
    type Answer = EditedProject;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditedProject {
    pub film_project: Project,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetProjectStatus<'a> {
    pub film_project_id: Uuid,
    pub approval_status: ProjectStatus,
    pub admin_note: Option<&'a str>,
}

impl Endpoint for SetProjectStatus<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/filmprojects/{filmProjectId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetVisibility {
    pub film_project_id: Uuid,
    pub is_public: bool,
    pub access_policy: AccessPolicy,
}

impl Endpoint for SetVisibility {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/filmprojects/{filmProjectId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetFeatured {
    pub film_project_id: Uuid,
    pub featured: bool,
}

impl Endpoint for SetFeatured {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/filmprojects/{filmProjectId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RequestAccess<'a> {
    pub project_id: Uuid,
    pub request_message: Option<&'a str>,
}

impl Endpoint for RequestAccess<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/accessgrants");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RenewAccessRequest<'a> {
    pub access_grant_id: Uuid,
    pub status: GrantStatus,
    pub request_message: Option<&'a str>,
}

impl Endpoint for RenewAccessRequest<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/accessgrants/{accessGrantId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateGrant<'a> {
    pub project_id: Uuid,
    pub grantee_user_id: &'a str,
    pub status: GrantStatus,
    pub expires_at: Option<Timestamp>,
}

impl Endpoint for CreateGrant<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/accessgrants");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetGrantStatus {
    pub access_grant_id: Uuid,
    pub status: GrantStatus,
}

impl Endpoint for SetGrantStatus {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/accessgrants/{accessGrantId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GrantUntil {
    pub access_grant_id: Uuid,
    /// `None` to change only the end, so that a page that is out of date cannot undo a revocation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<GrantStatus>,
    pub expires_at: Option<Timestamp>,
}

impl Endpoint for GrantUntil {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/accessgrants/{accessGrantId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateBookmark {
    pub project_id: Uuid,
}

impl Endpoint for CreateBookmark {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/bookmark");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteBookmark {
    pub project_bookmark_id: Uuid,
}

impl Endpoint for DeleteBookmark {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/bookmark/{projectBookmarkId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct FollowUser {
    pub following_user_id: Uuid,
}

impl Endpoint for FollowUser {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/followuser");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UnfollowUser {
    pub user_follow_id: Uuid,
}

impl Endpoint for UnfollowUser {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/unfollowuser/{userFollowId}");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<CreateProject>().filled_from(&["films/editor.html"]);
    contract.endpoint::<EditProject>().filled_from(&["films/editor.html"]);
    contract.endpoint::<SetProjectStatus>().filled_from(&["films/manage.html"]);
    contract.endpoint::<SetVisibility>();
    contract.endpoint::<SetFeatured>();
    contract.endpoint::<RequestAccess>().filled_from(&["films/request.html"]);
    contract.endpoint::<RenewAccessRequest>();
    contract.endpoint::<CreateGrant>().filled_from(&["films/manage.rs"]);
    contract.endpoint::<SetGrantStatus>();
    contract.endpoint::<GrantUntil>().filled_from(&["films/manage.html"]);
    contract.endpoint::<CreateBookmark>();
    contract.endpoint::<DeleteBookmark>();
    contract.endpoint::<FollowUser>();
    contract.endpoint::<UnfollowUser>();
    contract.not_forwarded("films/editor.html", &["otherGenres", "reach"]);
}
