//! The flows that a session goes through between its password and its first request.

use api::{Context, Identity, Login, MaybePending, Result, SessionView, reply::Json};
use model::{
    entity::{Factors, User},
    refusal::{Ground, Refusal},
    value::{Id, SecretCode},
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::{Session, TransactItem};

use super::{
    challenge::{Challenge, CodeSent},
    flow::Flow,
};

/// The token says whose session it is. These ids, if they are sent, must agree with it.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Start {
    user_id: Option<Id<User>>,
    session_id: Option<Id<Session>>,
}

pub async fn start(
    cx: Context,
    MaybePending(login): MaybePending<Login>,
    input: Start,
    flow: Flow,
) -> Result<Json<CodeSent>> {
    challenge(&login, flow, &input)?.start(&cx).await.map(Json)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Complete {
    user_id: Option<Id<User>>,
    session_id: Option<Id<Session>>,
    secret_code: SecretCode,
}

pub async fn complete(
    cx: Context,
    MaybePending(mut login): MaybePending<Login>,
    input: Complete,
    flow: Flow,
) -> Result<Json<SessionView>> {
    let Complete { user_id, session_id, secret_code } = input;
    let used = challenge(&login, flow, &Start { user_id, session_id })?.complete(&cx, &secret_code).await?;

    *owed(&mut login.session.owes, flow) = false;
    login.session.has_given_factor = true;
    let mut change = cx.change(login.member());
    login.user = change.update(&login.user, flow.proved_for(&login.user).logged_in(login.session.owes));
    cx.commit_with(change, &[used, TransactItem::UpdateSession(login.session.clone())]).await?;
    Ok(Json(Identity::Session(login).into()))
}

pub fn not_needed() -> Refusal {
    Refusal::new(Ground::Forbidden, "NoOngoingVerification", "this session does not need this second factor")
}

fn owed(factors: &mut Factors, flow: Flow) -> &mut bool {
    if flow.is_by_email() { &mut factors.email } else { &mut factors.mobile }
}

fn challenge<'a>(login: &'a Login, flow: Flow, named: &Start) -> std::result::Result<Challenge<'a>, Refusal> {
    let Login { user, session, .. } = login;
    if named.user_id.is_some_and(|id| id != user.id) || named.session_id.is_some_and(|id| id != session.id) {
        Err(Refusal::new(
            Ground::NotLoggedIn,
            "SessionNotFound",
            "sessionId: it and userId must be the access token's own",
        ))
    } else if !flow.is_by_email() && !user.mobile_verified {
        Err(Refusal::new(
            Ground::Forbidden,
            "MobileNotVerified",
            "mobile: the account has no verified number",
        ))
    } else if !*owed(&mut session.owes.clone(), flow) {
        Err(not_needed())
    } else {
        Ok(Challenge { flow, user, session: Some(session.id) })
    }
}
