//! The flows that need no login: verifying an address or a number, and resetting a password by one.

use api::{Anyone, Context, Result, reply::Json};
use model::{
    entity::User,
    notice::SecurityEvent,
    policy::Member,
    record::{Record, UniqueKey},
    refusal::{Ground, Refusal},
    value::{Email, Id, Mobile, Password, SecretCode},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    challenge::{Challenge, CodeSent},
    flow::Flow,
};
use crate::{password, security_email};

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Start {
    #[schemars(extend("x-typical" = true))]
    email: Option<Email>,
    /// For a reset by SMS, the verified number will do in place of `email`.
    mobile: Option<Mobile>,
}

pub async fn start(cx: Context, _: Anyone, input: Start, flow: Flow) -> Result<Json<CodeSent>> {
    let user = account(&cx, flow, input.email, input.mobile).await?;
    let already = |code: &str, field: &str| {
        Refusal::new(Ground::Invalid, code, format!("{field}: is already verified"))
    };
    let lacks = |what: &str| {
        Refusal::new(Ground::NotFound, "MobileNotFound", format!("mobile: the account has no {what}"))
    };
    let refusal = match flow {
        Flow::VerifyEmail if user.email_verified => already("EmailAlreadyVerified", "email"),
        Flow::VerifyMobile if user.mobile_verified => already("MobileAlreadyVerified", "mobile"),
        Flow::VerifyMobile if user.mobile.is_none() => lacks("number; add one to the profile"),
        Flow::ResetByMobile if !user.mobile_verified => lacks("verified number"),
        _ => return Challenge { flow, user: &user, session: None }.start(&cx).await.map(Json),
    };
    Err(refusal.into())
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Verify {
    email: Email,
    secret_code: SecretCode,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Verified {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    is_verified: bool,
    user_id: Id<User>,
    email: Email,
    /// Null unless the code came by SMS.
    mobile: Option<Mobile>,
}

fn verified(flow: Flow, Record { id, data, .. }: Record<User>) -> Json<Verified> {
    let mobile = data.mobile.filter(|_| !flow.is_by_email());
    Json(Verified { status: "OK", is_verified: true, user_id: id, email: data.email, mobile })
}

pub async fn verify(cx: Context, _: Anyone, input: Verify, flow: Flow) -> Result<Json<Verified>> {
    let user = account(&cx, flow, Some(input.email), None).await?;
    let used = Challenge { flow, user: &user, session: None }.complete(&cx, &input.secret_code).await?;

    let mut change = cx.change(Member::from(&user));
    let user = change.update(&user, flow.proved_for(&user));
    cx.commit_with(change, &[used]).await?;
    Ok(verified(flow, user))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Reset {
    #[schemars(extend("x-typical" = true))]
    email: Option<Email>,
    /// For a reset by SMS, the verified number will do in place of `email`.
    mobile: Option<Mobile>,
    secret_code: SecretCode,
    /// The new one.
    password: Password,
}

pub async fn reset(cx: Context, _: Anyone, input: Reset, flow: Flow) -> Result<Json<Verified>> {
    let user = account(&cx, flow, input.email, input.mobile).await?;
    let used = Challenge { flow, user: &user, session: None }.complete(&cx, &input.secret_code).await?;
    let [set, unlock] = password::reset(cx.store(), &user, input.password).await?;

    let mut change = cx.change(Member::from(&user));
    let user = change.update(&user, flow.proved_for(&user).locked_out());
    security_email::commit(&cx, change, &user, SecurityEvent::PasswordChanged, [used, set, unlock]).await?;
    Ok(verified(flow, user))
}

/// An archived account counts, since its owner may need a new password to restore it.
async fn account(
    cx: &Context,
    flow: Flow,
    email: Option<Email>,
    mobile: Option<Mobile>,
) -> Result<Record<User>> {
    let (user, detail) = match (email, mobile.filter(|_| flow == Flow::ResetByMobile)) {
        (Some(email), _) => (cx.store().get_by_email(&email).await?, "email: no account has this address"),
        (None, Some(mobile)) => (
            cx.store().get_by(&UniqueKey::Mobile(mobile)).await?,
            "mobile: no account has verified this number",
        ),
        (None, None) => return Err(Refusal::required("email").into()),
    };
    let user = user.filter(|user| !user.is_due_for_erasure(cx.now()));
    let ground = if flow == Flow::ResetByEmail { Ground::NotLoggedIn } else { Ground::NotFound };
    user.ok_or_else(|| Refusal::new(ground, "UserNotFound", detail).into())
}
