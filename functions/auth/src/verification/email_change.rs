//! Moving an account to another address, and the old address taking it back.

use api::{
    Anyone, Api, Context, Login, Method, Result, random,
    reply::{Json, Status},
};
use model::{
    entity::User,
    notice::SecurityEvent,
    policy::{self, Member},
    record::{Record, UniqueKey},
    refusal::{Ground, Refusal},
    value::{Email, Id, Password, SecretCode},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::Authenticator;

use super::{
    challenge::{Challenge, CodeSent},
    flow::Flow,
};
use crate::{enrol::other_spellings_are_free, password, secret::digest_of, security_email};

const SECRET_CHARS: usize = 32;

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::POST, "startEmailChange", "/verification-services/email-change/start", start)
            .summary("With your password, have a code sent to the address that you want to move to."),
        Api::system(
            Method::POST,
            "completeEmailChange",
            "/verification-services/email-change/complete",
            complete,
        )
        .summary("Move to the new address with its code. The old one is told, and can undo it for a week."),
        Api::system(Method::POST, "undoEmailChange", "/verification-services/email-change/undo", undo)
            .summary(
                "Take an account back to its former address, with a new password. Sessions and API keys end.",
            ),
    ]
}

#[derive(Deserialize, JsonSchema)]
struct NewAddress {
    email: Email,
    #[schemars(example = &"choose-your-own", extend("format" = "password"))]
    password: String,
}

/// The account as it would be, which is where its code is sent and what that is bound to.
fn moved(user: &Record<User>, email: Email) -> Record<User> {
    Record { data: User { email: email.in_a_standard_spelling(), ..user.data.clone() }, ..*user }
}

async fn start(
    cx: Context,
    login: Login,
    NewAddress { email, password }: NewAddress,
) -> Result<Json<CodeSent>> {
    policy::user::may_change_email(login.member())?;
    if email.is_same_as(&login.user.email) {
        return Err(Refusal::invalid("email", "is your address already").into());
    }
    password::confirm(&cx, &login, "password", &password).await?;
    // Both are checked again with the code. This spares an email that could lead nowhere.
    login.user.with_email(email.clone(), String::new(), cx.now())?;
    if cx.store().holder_of_email(&email).await?.is_some_and(|holder| holder != login.user.id) {
        return Err(UniqueKey::email(&email).taken_by(None).into());
    }
    Challenge { flow: Flow::ChangeEmail, user: &moved(&login.user, email), session: None }
        .start(&cx)
        .await
        .map(Json)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ProvedAddress {
    /// The new one, as you sent it at the start.
    email: Email,
    secret_code: SecretCode,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct EmailChanged {
    status: Status,
    user_id: Id<User>,
    /// The address that the account has now.
    email: Email,
}

fn changed(user: Record<User>) -> Json<EmailChanged> {
    Json(EmailChanged { status: Status::Ok, user_id: user.id, email: user.data.email })
}

async fn complete(cx: Context, login: Login, input: ProvedAddress) -> Result<Json<EmailChanged>> {
    let (old, wanted) = (&login.user, moved(&login.user, input.email));
    let used = Challenge { flow: Flow::ChangeEmail, user: &wanted, session: None }
        .complete(&cx, &input.secret_code)
        .await?;

    let mut change = cx.change(login.member());
    let secret = format!("{}_{}", old.id, random::text(SECRET_CHARS, random::LETTERS_AND_DIGITS)?);
    let user = change.update(old, old.with_email(wanted.data.email, digest_of(&secret), change.at())?);
    let is_a_return = old.former_emails.iter().any(|former| former.email.is_same_as(&user.email));
    let mut writes = if is_a_return { Vec::new() } else { other_spellings_are_free(&user.email) };
    writes.push(used);
    let can_be_undone = user.with_email_change_undone(&digest_of(&secret), change.at()).is_some();
    let event = SecurityEvent::EmailChanged { to: user.email.clone(), undo: can_be_undone.then_some(secret) };
    security_email::commit(&cx, change, old, event, writes).await?;
    Ok(changed(user))
}

#[derive(Deserialize, JsonSchema)]
struct Undo {
    /// From the link that the former address was sent.
    #[schemars(example = &"019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3_x7Kq2mVd9Lw4Rt8Yb3Nc6Hs1Pz5Fg0Ja")]
    secret: String,
    /// A new one, since whoever changed the address knows the present one.
    password: Password,
}

async fn undo(cx: Context, _: Anyone, input: Undo) -> Result<Json<EmailChanged>> {
    let refusal = || {
        Refusal::new(
            Ground::Forbidden,
            "UndoLinkInvalid",
            "secret: this link is wrong, has been used, or is over a week old",
        )
    };
    let secret = input.secret.trim();
    let id: Id<User> = secret.split_once('_').and_then(|(id, _)| id.parse().ok()).ok_or_else(refusal)?;
    let user = cx
        .store()
        .get(id)
        .await?
        .filter(|user| user.is_active && !user.is_due_for_erasure(cx.now()))
        .ok_or_else(refusal)?;

    let mut change = cx.change(Member::from(&user));
    let restored = user.with_email_change_undone(&digest_of(secret), change.at()).ok_or_else(refusal)?;
    let user = change.update(&user, restored);
    let mut writes = Vec::from(password::reset_by_admin(cx.store(), &user, input.password).await?);
    // Even an app that stays may have recovery codes that the intruder has drawn.
    let stored = cx.store().authenticator(user.id).await?;
    writes.push(match stored.value.clone().filter(|_| user.second_factors.totp) {
        Some(kept) => stored.keep(&Some(Authenticator { recovery_digests: Vec::new(), ..kept }))?,
        None => stored.clear(),
    });
    security_email::commit(&cx, change, &user, SecurityEvent::EmailChangeUndone, writes).await?;
    Ok(changed(user))
}
