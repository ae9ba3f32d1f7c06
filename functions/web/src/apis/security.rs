//! Sessions, push devices, the authenticator app, changing the email address, and blocks.

use super::prelude::*;
use crate::wire::{AuthenticatorState, Block, PendingFactors, Sessions};

/// Where a browser fetches the member's archive.
pub const ARCHIVE: &str = "/bucket/archive";

#[derive(Serialize, JsonSchema)]
pub struct ListSessions {}

impl Endpoint for ListSessions {
    const ROUTE: Route = Route::get("/auth-api/getusersessions");
    type Answer = Sessions;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EndSession {
    pub session_id: Uuid,
}

impl Endpoint for EndSession {
    const ROUTE: Route = Route::delete("/auth-api/deleteusersession/{sessionId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct EndOtherSessions {}

impl Endpoint for EndOtherSessions {
    const ROUTE: Route = Route::delete("/auth-api/deleteallsessions");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RemoveDevice<'a> {
    pub device_id: &'a str,
}

impl Endpoint for RemoveDevice<'_> {
    const ROUTE: Route = Route::delete("/notification-api/devices/unregister/{deviceId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct StartEmailChange<'a> {
    pub email: &'a str,
    pub password: &'a str,
}

impl Endpoint for StartEmailChange<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/email-change/start");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CompleteEmailChange<'a> {
    pub email: &'a str,
    pub secret_code: &'a str,
}

impl Endpoint for CompleteEmailChange<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/email-change/complete");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct UndoEmailChange<'a> {
    pub secret: &'a str,
    pub password: &'a str,
}

impl Endpoint for UndoEmailChange<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/email-change/undo");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct GetAuthenticator {}

impl Endpoint for GetAuthenticator {
    const ROUTE: Route = Route::get("/auth-api/authenticator");
    type Answer = AuthenticatorState;
}

#[derive(Serialize, JsonSchema)]
pub struct CreateAuthenticator<'a> {
    pub password: &'a str,
}

impl Endpoint for CreateAuthenticator<'_> {
    const ROUTE: Route = Route::post("/auth-api/authenticator");
    type Answer = NewAuthenticator;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewAuthenticator {
    pub otpauth_url: String,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ConfirmAuthenticator<'a> {
    pub secret_code: &'a str,
}

impl Endpoint for ConfirmAuthenticator<'_> {
    const ROUTE: Route = Route::post("/auth-api/authenticator/confirm");
    type Answer = RecoveryCodes;
}

#[derive(Serialize, JsonSchema)]
pub struct ReplaceRecoveryCodes<'a> {
    pub password: &'a str,
}

impl Endpoint for ReplaceRecoveryCodes<'_> {
    const ROUTE: Route = Route::post("/auth-api/authenticator/recoverycodes");
    type Answer = RecoveryCodes;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryCodes {
    pub recovery_codes: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
pub struct DisableAuthenticator<'a> {
    pub password: &'a str,
}

impl Endpoint for DisableAuthenticator<'_> {
    const ROUTE: Route = Route::post("/auth-api/authenticator/disable");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GiveAppCode<'a> {
    pub secret_code: &'a str,
}

impl Endpoint for GiveAppCode<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/totp-2factor-verification/complete");
    type Answer = PendingFactors;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateBlock {
    pub blocked_user_id: Uuid,
}

impl Endpoint for CreateBlock {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/userblocks");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteBlock {
    pub user_block_id: Uuid,
}

impl Endpoint for DeleteBlock {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/userblocks/{userBlockId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListBlocks {
    pub page_row_count: usize,
}

impl Endpoint for ListBlocks {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/userblocks");
    type Answer = Blocks;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Blocks {
    pub user_blocks: Vec<Block>,
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<ListSessions>();
    contract.endpoint::<EndSession>();
    contract.endpoint::<EndOtherSessions>();
    contract.endpoint::<RemoveDevice>();
    contract.endpoint::<StartEmailChange>().filled_from(&["account/email.html"]);
    contract.endpoint::<CompleteEmailChange>().filled_from(&["account/email.html"]);
    contract.endpoint::<UndoEmailChange>().filled_from(&["account/undo_email.html"]);
    contract.endpoint::<GetAuthenticator>();
    contract.endpoint::<CreateAuthenticator>().filled_from(&["account/authenticator.html"]);
    contract.endpoint::<ConfirmAuthenticator>().filled_from(&["account/authenticator.html"]);
    contract.endpoint::<ReplaceRecoveryCodes>();
    contract.endpoint::<DisableAuthenticator>();
    contract.endpoint::<GiveAppCode>();
    contract.endpoint::<CreateBlock>();
    contract.endpoint::<DeleteBlock>();
    contract.endpoint::<ListBlocks>();
    contract.browser_route("get", ARCHIVE, &[]);
}
