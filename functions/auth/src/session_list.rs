//! A member's list of where they are logged in, and ending those sessions.

use std::cmp::Reverse;

use api::{
    Api, Context, Login, Method, NoInput, Result,
    reply::{Json, Status},
};
use model::{
    refusal::Refusal,
    value::{Id, Name, Os, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{Session, Signal, TransactItem};

use crate::session::end_login;

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::GET, "getUserSessions", "/getusersessions", list).summary(
            "List your sessions, last used first, and the devices that your notifications are pushed to.",
        ),
        Api::system(Method::DELETE, "deleteUserSession", "/deleteusersession/{sessionId}", end_one)
            .summary("End a session of yours."),
        Api::system(Method::DELETE, "deleteAllSessions", "/deleteallsessions", end_others)
            .summary("End all your sessions but this one. API keys stay."),
    ]
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
struct SessionRow {
    id: Id<Session>,
    /// As the client named itself when it logged in.
    #[schemars(example = &"Firefox on Linux")]
    device: Option<String>,
    first_used_at: Timestamp,
    /// To about ten minutes. A client that only reads may leave it older.
    last_used_at: Timestamp,
    expires_at: Timestamp,
    /// Whether you are calling with it.
    current: bool,
    /// Whether it has given the password, but not yet the second factor.
    #[schemars(example = false)]
    is_pending: bool,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
struct PushDevice {
    #[schemars(example = &"my-phone")]
    device_id: Name,
    os: Os,
    created_at: Timestamp,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct UserSessions {
    status: Status,
    sessions: Vec<SessionRow>,
    push_devices: Vec<PushDevice>,
}

async fn working_sessions(cx: &Context, login: &Login) -> Result<Vec<Session>> {
    let (mut sessions, now) = (cx.store().sessions_of(login.user.id).await?, cx.now());
    sessions.retain(|session| session.works_for(&login.user, now));
    Ok(sessions)
}

async fn list(cx: Context, login: Login, _: NoInput) -> Result<Json<UserSessions>> {
    let (mut sessions, devices) = tokio::try_join!(working_sessions(&cx, &login), async {
        Ok(cx.store().devices(login.user.id).await?)
    })?;
    sessions.sort_by_key(|session| Reverse((session.id == login.session.id, session.last_use())));
    let row = |session: Session| SessionRow {
        id: session.id,
        first_used_at: session.login_date,
        last_used_at: session.last_use(),
        expires_at: session.expires_at,
        current: session.id == login.session.id,
        is_pending: !session.owes.is_empty(),
        device: session.device,
    };
    let push_devices = (devices.value.working_for(&login.user))
        .map(|device| PushDevice {
            device_id: device.id.clone(),
            os: device.os,
            created_at: device.registered_at,
        })
        .collect();
    Ok(Json(UserSessions {
        status: Status::Ok,
        sessions: sessions.into_iter().map(row).collect(),
        push_devices,
    }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct OneSession {
    session_id: Id<Session>,
}

#[derive(Serialize, JsonSchema)]
struct SessionsEnded {
    status: Status,
    /// How many sessions have ended.
    #[schemars(example = 1)]
    count: usize,
}

async fn end_one(cx: Context, login: Login, input: OneSession) -> Result<Json<SessionsEnded>> {
    let found = cx.store().session(login.user.id, input.session_id).await?;
    let (_, session) = found
        .filter(|(user, session)| session.works_for(user, cx.now()))
        .ok_or_else(|| Refusal::not_found("session"))?;
    end_login(&cx, login.user.id, [TransactItem::EndSession(session)]).await?;
    Ok(Json(SessionsEnded { status: Status::Ok, count: 1 }))
}

/// A new epoch also ends a session that is being renewed at this moment, which deleting each one would miss.
async fn end_others(cx: Context, login: Login, _: NoInput) -> Result<Json<SessionsEnded>> {
    let count = working_sessions(&cx, &login).await?.len().saturating_sub(1);
    let mut change = cx.change(login.member());
    let user = change.update(&login.user, login.user.without_sessions());
    let mut writes =
        vec![TransactItem::UpdateSession(Session { epoch: user.session_epoch, ..login.session })];
    writes.extend(cx.store().signal(Signal::login_ended(user.id), cx.now()).await?);
    cx.commit_with(change, &writes).await?;
    Ok(Json(SessionsEnded { status: Status::Ok, count }))
}
