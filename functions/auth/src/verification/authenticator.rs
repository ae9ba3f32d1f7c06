//! An authenticator app as a second factor: setting it up, giving its code at a login, and turning it off.

use api::{
    Api, Context, Identity, Login, MaybePending, Method, NoInput, Result, SessionView,
    reply::{Json, Status},
};
use model::{
    notice::SecurityEvent,
    refusal::{Ground, Refusal},
    value::SecretCode,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{Authenticator, TransactItem, Versioned};

use super::{
    codes::{self, Codes, DAY},
    second_factor, totp,
};
use crate::{password, security_email};

pub fn routes() -> [Api; 6] {
    [
        Api::system(Method::GET, "getAuthenticator", "/authenticator", get)
            .summary("Whether you use an authenticator app, and how many recovery codes you have left."),
        Api::system(Method::POST, "createAuthenticator", "/authenticator", create)
            .summary("Get the secret for an authenticator app. Nothing changes until you confirm it."),
        Api::system(Method::POST, "confirmAuthenticator", "/authenticator/confirm", confirm)
            .summary("Turn the app on with its first code. The recovery codes are in this answer only."),
        Api::system(Method::POST, "replaceRecoveryCodes", "/authenticator/recoverycodes", replace_codes)
            .summary("Get ten new recovery codes. The earlier ones end."),
        Api::system(Method::POST, "disableAuthenticator", "/authenticator/disable", disable)
            .summary("Turn the app off."),
        Api::system(
            Method::POST,
            "completeTotpSecondFactor",
            "/verification-services/totp-2factor-verification/complete",
            give,
        )
        .summary("Give the app's code, or a recovery code, as this session's second factor."),
    ]
}

#[derive(Deserialize, JsonSchema)]
struct WithPassword {
    #[schemars(example = &"choose-your-own", extend("format" = "password"))]
    password: String,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct AuthenticatorState {
    status: Status,
    is_enabled: bool,
    #[schemars(example = 10)]
    recovery_codes_left: usize,
}

fn state(in_use: Option<&Authenticator>) -> Json<AuthenticatorState> {
    let recovery_codes_left = in_use.map_or(0, |own| own.recovery_digests.len());
    Json(AuthenticatorState { status: Status::Ok, is_enabled: in_use.is_some(), recovery_codes_left })
}

async fn get(cx: Context, Login { user, .. }: Login, _: NoInput) -> Result<Json<AuthenticatorState>> {
    Ok(state(cx.store().authenticator(user.id).await?.value.as_ref().filter(|_| user.second_factors.totp)))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct NewAuthenticator {
    status: Status,
    /// In Base32, for typing in.
    #[schemars(example = &"GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ")]
    secret: String,
    /// For a QR code.
    #[schemars(example = &"otpauth://totp/AuteurLabb:ines%40example%2Ecom?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&issuer=AuteurLabb")]
    otpauth_url: String,
}

async fn create(cx: Context, login: Login, input: WithPassword) -> Result<Json<NewAuthenticator>> {
    let user = &login.user;
    if user.second_factors.totp {
        return Err(
            Refusal::conflict("AuthenticatorInUse", "you have an authenticator; turn it off first").into()
        );
    }
    // Else whoever registered a stranger's address could keep the stranger out, even after a reset.
    if !user.email_verified {
        return Err(
            Refusal::new(Ground::Forbidden, "EmailNotVerified", "verify your email address first").into()
        );
    }
    password::confirm(&cx, &login, "password", &input.password).await?;

    let (stored, new) = (cx.store().authenticator(user.id).await?, totp::generate()?);
    let mut change = cx.change(login.member());
    // Turning one on writes the account, so this cannot replace an app that has just been confirmed.
    change.touch(user);
    cx.commit_with(change, &[stored.keep(&Some(new.clone()))?]).await?;
    Ok(Json(NewAuthenticator {
        status: Status::Ok,
        otpauth_url: totp::url(&new, &user.email),
        secret: new.secret,
    }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct FirstCode {
    secret_code: SecretCode,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct RecoveryCodes {
    status: Status,
    /// Each can be given once in place of the app's code.
    #[schemars(example = vec!["k7mq-2vdw-r8yb-3nch"])]
    recovery_codes: Vec<String>,
}

async fn confirm(cx: Context, login: Login, input: FirstCode) -> Result<Json<RecoveryCodes>> {
    let stored = cx.store().authenticator(login.user.id).await?;
    let waiting = stored.value.as_ref().filter(|own| own.last_step.is_none());
    let waiting =
        waiting.ok_or_else(|| codes::refusal("NoOngoingVerification", "no authenticator is being set up"))?;
    let (mut confirmed, counted) = try_guess(&cx, &login, waiting, input.secret_code.expose()).await?;
    let recovery_codes = totp::renew_recovery_codes(&mut confirmed)?;

    let mut change = cx.change(login.member());
    let user = change.update(&login.user, login.user.with_authenticator(Some(change.at())));
    let writes = [counted, stored.keep(&Some(confirmed))?];
    security_email::commit(&cx, change, &user, SecurityEvent::SecondFactorsChanged, writes).await?;
    Ok(Json(RecoveryCodes { status: Status::Ok, recovery_codes }))
}

async fn replace_codes(cx: Context, login: Login, input: WithPassword) -> Result<Json<RecoveryCodes>> {
    let (stored, mut authenticator) = in_use(&cx, &login).await?;
    password::confirm(&cx, &login, "password", &input.password).await?;
    let recovery_codes = totp::renew_recovery_codes(&mut authenticator)?;

    let mut writes = security_email::queue(&cx, &login.user, SecurityEvent::RecoveryCodesReplaced).await?;
    writes.push(stored.keep(&Some(authenticator))?);
    cx.store().transact(&writes).await?;
    Ok(Json(RecoveryCodes { status: Status::Ok, recovery_codes }))
}

async fn disable(cx: Context, login: Login, input: WithPassword) -> Result<Json<AuthenticatorState>> {
    let (stored, _) = in_use(&cx, &login).await?;
    password::confirm(&cx, &login, "password", &input.password).await?;

    let mut change = cx.change(login.member());
    let user = change.update(&login.user, login.user.with_authenticator(None));
    security_email::commit(&cx, change, &user, SecurityEvent::SecondFactorsChanged, [stored.clear()]).await?;
    Ok(state(None))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct AppOrRecoveryCode {
    #[schemars(example = &"482913")]
    secret_code: String,
}

async fn give(
    cx: Context,
    MaybePending(mut login): MaybePending<Login>,
    input: AppOrRecoveryCode,
) -> Result<Json<SessionView>> {
    if !login.session.owes.totp {
        return Err(second_factor::not_needed().into());
    }
    let (stored, before) = in_use(&cx, &login).await?;
    let (used, counted) = try_guess(&cx, &login, &before, &input.secret_code).await?;
    let left = used.recovery_digests.len();
    login.session.has_given_factor = true;
    login.session.owes.totp = false;

    let mut writes =
        vec![counted, stored.keep(&Some(used))?, TransactItem::UpdateSession(login.session.clone())];
    if left < before.recovery_digests.len() {
        writes
            .extend(security_email::queue(&cx, &login.user, SecurityEvent::RecoveryCodeUsed { left }).await?);
    }
    let mut change = cx.change(login.member());
    login.user = change.update(&login.user, login.user.logged_in(login.session.owes));
    cx.commit_with(change, &writes).await?;
    Ok(Json(Identity::Session(login).into()))
}

async fn in_use(
    cx: &Context,
    Login { user, .. }: &Login,
) -> Result<(Versioned<Option<Authenticator>>, Authenticator)> {
    let stored = cx.store().authenticator(user.id).await?;
    let authenticator = stored.value.clone().filter(|_| user.second_factors.totp);
    Ok((
        stored,
        authenticator
            .ok_or_else(|| Refusal::conflict("NoAuthenticator", "the account has no authenticator"))?,
    ))
}

/// Refuses a wrong code. For a right one it gives the authenticator that has used it up, and a write that must go with
/// that: it fails if wrong guesses have been counted meanwhile.
async fn try_guess(
    cx: &Context,
    login: &Login,
    authenticator: &Authenticator,
    guess: &str,
) -> Result<(Authenticator, TransactItem)> {
    let (stored, now) = (cx.store().codes::<Codes>(login.user.id).await?, cx.now());
    let (used, mut codes) = (totp::using(authenticator, guess, now), stored.value.clone());
    // A recovery code cannot be guessed, so it works even once the limit is reached.
    if guess.parse::<SecretCode>().is_ok() {
        codes.count_app_guess(used.is_some(), now)?;
    }
    let counted = stored.set(&codes, now.plus(DAY))?;
    match used {
        Some(used) => Ok((used, counted)),
        None => {
            cx.store().transact(&[counted]).await?;
            Err(codes::refusal("SecretCodeMismatch", "is wrong, or has been used").into())
        }
    }
}
