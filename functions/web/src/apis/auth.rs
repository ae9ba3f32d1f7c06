//! Accounts, logins, verification codes, API keys and pictures.

use super::prelude::*;
use crate::wire::{ApiKey, AvatarFile, Factor, HeldPermission, NewLogin, PendingFactors, Record, Session};

/// The path below which a browser loads uploaded pictures.
pub const AVATAR_DOWNLOADS: &str = "/auth-api/bucket/userAvatars/download/";

#[derive(Serialize, JsonSchema)]
pub struct GetCurrentUser {}

impl Endpoint for GetCurrentUser {
    const ROUTE: Route = Route::get("/auth-api/currentuser");
    type Answer = Session;
}

#[derive(Serialize, JsonSchema)]
pub struct ListPermissions {}

impl Endpoint for ListPermissions {
    const ROUTE: Route = Route::get("/auth-api/permissions");
    type Answer = Vec<HeldPermission>;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Register<'a> {
    pub accepts_terms: bool,
    pub terms_version: Option<&'a str>,
    pub invitation: Option<&'a str>,
    pub fullname: &'a str,
    pub email: &'a str,
    pub password: &'a str,
}

impl Endpoint for Register<'_> {
    const ROUTE: Route = Route::post("/auth-api/v1/registeruser");
    type Answer = NewLogin;
}

#[derive(Serialize, JsonSchema)]
pub struct LogIn<'a> {
    pub username: &'a str,
    pub password: &'a str,
}

impl Endpoint for LogIn<'_> {
    const ROUTE: Route = Route::post("/auth-api/login");
    type Answer = NewLogin;
}

#[derive(Serialize, JsonSchema)]
pub struct LogOut {}

impl Endpoint for LogOut {
    const ROUTE: Route = Route::post("/auth-api/logout");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct StartSecondFactor {
    pub by: Factor,
}

impl Endpoint for StartSecondFactor {
    const ROUTE: Route = Route::post("/auth-api/verification-services/{by}-2factor-verification/start");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CompleteSecondFactor<'a> {
    pub by: Factor,
    pub secret_code: &'a str,
}

impl Endpoint for CompleteSecondFactor<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/{by}-2factor-verification/complete");
    type Answer = PendingFactors;
}

#[derive(Serialize, JsonSchema)]
pub struct StartVerification<'a> {
    pub by: Factor,
    pub email: &'a str,
}

impl Endpoint for StartVerification<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/{by}-verification/start");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CompleteVerification<'a> {
    pub by: Factor,
    pub email: &'a str,
    pub secret_code: &'a str,
}

impl Endpoint for CompleteVerification<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/{by}-verification/complete");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct StartPasswordReset<'a> {
    pub by: Factor,
    pub email: &'a str,
}

impl Endpoint for StartPasswordReset<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/password-reset-by-{by}/start");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CompletePasswordReset<'a> {
    pub by: Factor,
    pub email: &'a str,
    pub secret_code: &'a str,
    pub password: &'a str,
}

impl Endpoint for CompletePasswordReset<'_> {
    const ROUTE: Route = Route::post("/auth-api/verification-services/password-reset-by-{by}/complete");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateProfile<'a> {
    pub user_id: Uuid,
    #[serde(flatten)]
    pub change: ProfileChange<'a>,
}

impl Endpoint for UpdateProfile<'_> {
    const ROUTE: Route = Route::patch("/auth-api/v1/profile/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum ProfileChange<'a> {
    About {
        fullname: &'a str,
        headline: Option<&'a str>,
        company: Option<&'a str>,
        location: Option<&'a str>,
        bio: Option<&'a str>,
        links: Vec<String>,
        shows_funded_deals: bool,
    },
    Picture {
        avatar: Option<&'a str>,
    },
    Mobile {
        mobile: Option<&'a str>,
        password: &'a str,
    },
    SecondFactors {
        #[serde(rename = "email2FAEnabled")]
        by_email: bool,
        #[serde(rename = "mobile2FAEnabled")]
        by_mobile: bool,
        password: &'a str,
    },
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChangePassword<'a> {
    pub user_id: Uuid,
    pub old_password: &'a str,
    pub new_password: &'a str,
}

impl Endpoint for ChangePassword<'_> {
    const ROUTE: Route = Route::patch("/auth-api/v1/userpassword/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ArchiveProfile {
    pub user_id: Uuid,
}

impl Endpoint for ArchiveProfile {
    const ROUTE: Route = Route::delete("/auth-api/v1/archiveprofile/{userId}");
    type Answer = Ignored;
}

/// The body is the browser's multipart form, which `Client::upload` passes on unread.
#[derive(Serialize, JsonSchema)]
pub struct UploadAvatar {}

impl Endpoint for UploadAvatar {
    const ROUTE: Route = Route::post("/auth-api/bucket/userAvatars/upload");
    type Answer = UploadedAvatar;
}

#[derive(Deserialize, JsonSchema)]
pub struct UploadedAvatar {
    pub file: AvatarFile,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteAvatar {
    pub file_id: Uuid,
}

impl Endpoint for DeleteAvatar {
    const ROUTE: Route = Route::delete("/auth-api/bucket/userAvatars/{fileId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct ListApiKeys {}

impl Endpoint for ListApiKeys {
    const ROUTE: Route = Route::get("/auth-api/apikeys");
    type Answer = ApiKeys;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApiKeys {
    pub api_keys: Vec<ApiKey>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateApiKey<'a> {
    pub name: &'a str,
    pub expires_at: Option<&'a str>,
}

impl Endpoint for CreateApiKey<'_> {
    const ROUTE: Route = Route::post("/auth-api/secretapikey");
    type Answer = NewApiKey;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewApiKey {
    pub api_key: String,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RevokeApiKey {
    pub api_key_id: Uuid,
}

impl Endpoint for RevokeApiKey {
    const ROUTE: Route = Route::delete("/auth-api/apikeys/{apiKeyId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct CreateUser<'a> {
    pub fullname: &'a str,
    pub email: &'a str,
    pub password: &'a str,
}

impl Endpoint for CreateUser<'_> {
    const ROUTE: Route = Route::post("/auth-api/v1/users");
    type Answer = NewUser;
}

#[derive(Deserialize, JsonSchema)]
pub struct NewUser {
    pub user: Record,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateUser<'a> {
    pub user_id: Uuid,
    #[serde(flatten)]
    pub change: UserChange<'a>,
}

impl Endpoint for UpdateUser<'_> {
    const ROUTE: Route = Route::patch("/auth-api/v1/users/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum UserChange<'a> {
    Name { fullname: &'a str },
    Picture { avatar: &'a str },
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetUserRole<'a> {
    pub user_id: Uuid,
    pub role_id: &'a str,
}

impl Endpoint for SetUserRole<'_> {
    const ROUTE: Route = Route::patch("/auth-api/v1/userrole/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetUserPassword<'a> {
    pub user_id: Uuid,
    pub password: &'a str,
}

impl Endpoint for SetUserPassword<'_> {
    const ROUTE: Route = Route::patch("/auth-api/v1/userpasswordbyadmin/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteUser {
    pub user_id: Uuid,
}

impl Endpoint for DeleteUser {
    const ROUTE: Route = Route::delete("/auth-api/v1/users/{userId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
pub struct InviteToSignUp<'a> {
    pub email: &'a str,
}

impl Endpoint for InviteToSignUp<'_> {
    const ROUTE: Route = Route::post("/auth-api/signupinvitations");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<GetCurrentUser>();
    contract.endpoint::<ListPermissions>();
    contract.endpoint::<Register>().filled_from(&["entry/register.html"]);
    contract.endpoint::<LogIn>().filled_from(&["entry/login.html"]);
    contract.endpoint::<LogOut>();
    contract.endpoint::<StartSecondFactor>();
    contract.endpoint::<CompleteSecondFactor>().filled_from(&["entry/second_factor.html"]);
    contract.endpoint::<StartVerification>();
    contract.endpoint::<CompleteVerification>().filled_from(&["account/apply.html", "entry/confirm.html"]);
    contract.endpoint::<StartPasswordReset>().filled_from(&["entry/forgot.html"]);
    contract.endpoint::<CompletePasswordReset>().filled_from(&["entry/confirm.html"]);
    contract.endpoint::<UpdateProfile>().filled_from(&["account/profile.html", "account/security.html"]);
    contract.endpoint::<ChangePassword>().filled_from(&["account/security.html"]);
    contract.endpoint::<ArchiveProfile>();
    contract.endpoint::<UploadAvatar>().filled_from(&["account/picture.html"]);
    contract.endpoint::<DeleteAvatar>();
    contract.endpoint::<ListApiKeys>();
    contract.endpoint::<CreateApiKey>().filled_from(&["account/keys.html"]);
    contract.endpoint::<RevokeApiKey>();
    contract.endpoint::<CreateUser>().filled_from(&["admin/users.html"]);
    contract.endpoint::<UpdateUser>().filled_from(&["admin/user.html"]);
    contract.endpoint::<SetUserRole>().filled_from(&["admin/user.html"]);
    contract.endpoint::<SetUserPassword>().filled_from(&["admin/user.html"]);
    contract.endpoint::<DeleteUser>();
    contract.endpoint::<InviteToSignUp>().filled_from(&["admin/users.html"]);
    contract.not_forwarded("account/security.html", &["factors"]);
    contract.browser_route("get", &format!("{AVATAR_DOWNLOADS}key/{{accessKey}}"), &[]);
}
