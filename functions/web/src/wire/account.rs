use model::entity::{Role, Standing};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::ui::Moment;

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub user_id: Uuid,
    pub email: String,
    pub fullname: String,
    pub avatar: String,
    pub role_id: Role,
    #[serde(flatten)]
    pending: PendingFactors,
}

impl Session {
    pub fn pending_factor(&self) -> Option<Factor> {
        self.pending.first()
    }
}

/// The answer to a login or a registration.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewLogin {
    pub access_token: String,
    #[serde(flatten)]
    pub pending: PendingFactors,
}

#[derive(Clone, Copy, Deserialize, JsonSchema)]
pub struct PendingFactors {
    #[serde(default, rename = "sessionNeedsEmail2FA")]
    email: bool,
    #[serde(default, rename = "sessionNeedsMobile2FA")]
    mobile: bool,
}

impl PendingFactors {
    pub fn first(self) -> Option<Factor> {
        self.email.then_some(Factor::Email).or(self.mobile.then_some(Factor::Mobile))
    }
}

/// Where a code is sent: to an email address or to a mobile number.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, JsonSchema, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Factor {
    Email,
    Mobile,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct HeldPermission {
    pub permission_name: String,
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Person {
    pub id: Uuid,
    pub fullname: String,
    pub avatar: String,
    pub role_id: Role,
    /// For admins, and for the person themselves.
    pub email: Option<String>,
    /// Only admins are shown people who are not active.
    standing: Option<Standing>,
}

impl Person {
    /// Why their account cannot be used, if it cannot.
    pub fn inactive_as(&self) -> Option<Standing> {
        self.standing.filter(|&standing| standing != Standing::Active)
    }

    pub fn is_active(&self) -> bool {
        self.inactive_as().is_none()
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    #[serde(flatten)]
    pub person: Person,
    pub email_verified: bool,
    pub mobile: Option<String>,
    pub mobile_verified: bool,
    #[serde(rename = "email2FAEnabled")]
    pub asks_email_code: bool,
    #[serde(rename = "mobile2FAEnabled")]
    pub asks_mobile_code: bool,
    pub standing: Standing,
    pub created_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Profile {
    #[serde(flatten)]
    pub person: Person,
    pub follower_count: usize,
    pub following_count: usize,
    pub my_follow: Option<Record>,
}

/// Any record of which only the id is wanted.
#[derive(Deserialize, JsonSchema)]
pub struct Record {
    pub id: Uuid,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Follow {
    pub follower_user: Option<Person>,
    pub following_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AvatarFile {
    pub id: Uuid,
    pub access_key: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApiKey {
    pub id: Uuid,
    pub name: String,
    pub created_at: Moment,
    pub expires_at: Option<Moment>,
}
