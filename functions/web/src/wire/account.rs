use model::{
    entity::{Role, Standing},
    value::{BucketId, Id, Visibility},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::TeamMember;
use crate::ui::Moment;

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub user_id: Uuid,
    pub email: String,
    pub fullname: String,
    pub avatar: String,
    pub role_id: Role,
    pub email_verified: bool,
    #[serde(flatten)]
    pending: PendingFactors,
}

impl Session {
    pub fn pending_factor(&self) -> Option<SecondFactor> {
        self.pending.first()
    }

    pub fn bucket(&self, visibility: Visibility) -> BucketId {
        BucketId { owner: Id::from_uuid(self.user_id), visibility }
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
    #[serde(default, rename = "sessionNeedsTotp2FA")]
    app: bool,
}

impl PendingFactors {
    pub fn first(self) -> Option<SecondFactor> {
        let sent = self.email.then_some(Factor::Email).or(self.mobile.then_some(Factor::Mobile));
        self.app.then_some(SecondFactor::App).or(sent.map(SecondFactor::Sent))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SecondFactor {
    /// A code from an authenticator app, or a recovery code.
    App,
    Sent(Factor),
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
    /// This and the rest are given for a profile, and for the sender of a request or an offer.
    pub headline: Option<String>,
    pub company: Option<String>,
    pub location: Option<String>,
    pub bio: Option<String>,
    #[serde(default)]
    pub links: Vec<String>,
    pub member_since: Option<Moment>,
    pub role_approved_at: Option<Moment>,
}

impl Person {
    /// Their headline, company and location, on one line.
    pub fn in_brief(&self) -> Vec<&str> {
        [&self.headline, &self.company, &self.location].into_iter().flatten().map(String::as_str).collect()
    }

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
    #[serde(rename = "totp2FAEnabled")]
    pub asks_app_code: bool,
    pub shows_funded_deals: bool,
    pub accepted_terms_version: Option<String>,
    pub terms_accepted_at: Option<Moment>,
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
    pub my_block: Option<Record>,
    pub credits: Vec<TeamMember>,
    pub funded_deal_count: Option<usize>,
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

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Sessions {
    pub sessions: Vec<OpenSession>,
    pub push_devices: Vec<PushDevice>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OpenSession {
    pub id: Uuid,
    pub device: Option<String>,
    pub first_used_at: Moment,
    pub last_used_at: Moment,
    pub current: bool,
    pub is_pending: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct PushDevice {
    pub device_id: String,
    pub created_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuthenticatorState {
    pub is_enabled: bool,
    pub recovery_codes_left: usize,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Block {
    pub id: Uuid,
    pub blocked_user: Option<Person>,
    pub created_at: Moment,
}
