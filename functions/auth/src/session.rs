//! The system routes that replace and end a session, and the key that verifies its token.

use api::{
    Anyone, Api, Context, Identity, Login, MaybePending, Method, NoInput, Result, Rights, SessionView,
    reply::{Json, WithToken},
};
use model::{
    entity::User,
    refusal::{Ground, Refusal},
    value::Id,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{Session, Signal, TransactItem};

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::POST, "logout", "/logout", logout)
            .summary("End the session, if there is one. Called with an API key, it revokes that key."),
        Api::system(Method::GET, "relogin", "/relogin", relogin)
            .summary("Replace the session with a new one.")
            .needs(Rights::WRITE_TABLE | Rights::SIGN_TOKENS)
            .writing()
            .without_login_says("Cannot relogin"),
        Api::system(Method::GET, "publicKey", "/publickey", public_key)
            .summary("The key that verifies tokens: the current one, or the one that a token names.")
            .needs(Rights::WRITE_TABLE | Rights::SIGN_TOKENS),
    ]
}

pub type Started = WithToken<Json<SessionView>>;

async fn relogin(cx: Context, old: Login, _: NoInput) -> Result<Started> {
    let mut new = Login::begin(cx.app(), old.user, old.session.owes).await?;
    let Session { owes, has_given_factor, device, .. } = old.session.clone();
    new.session = Session { owes, has_given_factor, device, ..new.session };
    let swap = [TransactItem::EndSession(old.session), TransactItem::StartSession(new.session.clone())];
    end_login(&cx, new.user.id, swap).await?;
    Ok(started(new))
}

/// Writes what ends a session or an API key, and has the sockets that it opened closed.
pub async fn end_login(
    cx: &Context,
    user: Id<User>,
    writes: impl IntoIterator<Item = TransactItem>,
) -> Result<()> {
    let signal = cx.store().signal(Signal::login_ended(user), cx.now()).await?;
    Ok(cx.store().transact(&Vec::from_iter(writes.into_iter().chain(signal))).await?)
}

pub fn started(login: Login) -> Started {
    WithToken { token: Some(login.token.clone()), reply: Json(Identity::Session(login).into()) }
}

#[derive(Serialize, JsonSchema)]
struct LoggedOut {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    #[schemars(example = &"User logged out successfully")]
    message: &'static str,
}

async fn logout(
    cx: Context,
    MaybePending(caller): MaybePending<Option<Identity>>,
    _: NoInput,
) -> Result<WithToken<Json<LoggedOut>>> {
    if let Some(caller) = caller {
        let user = caller.user().id;
        let ending = match caller {
            Identity::Session(login) => TransactItem::EndSession(login.session),
            Identity::Key(_, key) => TransactItem::RevokeApiKey(key),
        };
        end_login(&cx, user, [ending]).await?;
    }
    Ok(WithToken {
        token: None,
        reply: Json(LoggedOut { status: "OK", message: "User logged out successfully" }),
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct WantedKey {
    key_id: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct PublicKey {
    #[schemars(example = &"3d9a41c07be25f6688a0c1d4e97b2f53")]
    key_id: String,
    #[schemars(example = &"-----BEGIN PUBLIC KEY-----\nMIIB…\n-----END PUBLIC KEY-----\n")]
    key_data: String,
}

async fn public_key(cx: Context, _: Anyone, input: WantedKey) -> Result<Json<PublicKey>> {
    let tokens = &cx.app().tokens;
    let key_id = match input.key_id {
        Some(key_id) => key_id,
        None => tokens.current_key_id().await?,
    };
    let unknown = || Refusal::new(Ground::NotFound, "KeyNotFound", "keyId: no key has this id");
    let key_data = tokens.public_key(&key_id).await?.ok_or_else(unknown)?;
    Ok(Json(PublicKey { key_id, key_data }))
}
