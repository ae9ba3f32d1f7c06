//! The routes of API keys.

use api::{Api, Context, Identity, Login, Method, NoInput, Result, SessionView, api_key, reply::Json};
use model::{
    notice::SecurityEvent,
    refusal::{Ground, Refusal},
    value::{Id, Name, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{ApiKey, TransactItem};

use crate::security_email;

const MAX_KEYS: usize = 50;

pub fn routes() -> [Api; 4] {
    [
        Api::system(Method::POST, "createApiKey", "/secretapikey", create)
            .summary("Make an API key, which acts as you. The key is in this answer only."),
        Api::system(Method::GET, "listApiKeys", "/apikeys", list)
            .summary("List your API keys that work, newest first."),
        Api::system(Method::DELETE, "revokeApiKey", "/apikeys/{apiKeyId}", revoke)
            .summary("Revoke an API key of yours."),
        Api::system(Method::POST, "validateApiKey", "/validateapikey", validate)
            .summary("The session of the API key in the body, or else of the one that you call with."),
    ]
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ApiKey")]
struct KeyView {
    id: Id<ApiKey>,
    #[schemars(example = &"My editing assistant")]
    name: Name,
    created_at: Timestamp,
    expires_at: Option<Timestamp>,
}

impl From<ApiKey> for KeyView {
    fn from(key: ApiKey) -> Self {
        Self { id: key.id, name: key.name, created_at: key.created_at, expires_at: key.expires_at }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
struct Done<T> {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    #[serde(flatten)]
    with: T,
}

fn done<T>(with: T) -> Result<Json<Done<T>>> {
    Ok(Json(Done { status: "OK", with }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct NewKey {
    #[schemars(example = &"My editing assistant")]
    name: Name,
    /// Without it, the key lasts until it is revoked.
    expires_at: Option<Timestamp>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Made {
    #[schemars(example = &"sk_mbx_…")]
    api_key: String,
    #[serde(flatten)]
    key: KeyView,
}

async fn create(cx: Context, login: Login, input: NewKey) -> Result<Json<Done<Made>>> {
    let now = cx.now();
    if input.expires_at.is_some_and(|expiry| expiry <= now) {
        return Err(Refusal::invalid("expiresAt", "must be in the future").into());
    }
    let guard = cx.store().addition_guard(login.user.id, "apiKey", now).await?;
    let keys = cx.store().api_keys_of(login.user.id).await?;
    let (working, dead): (Vec<ApiKey>, Vec<ApiKey>) =
        keys.into_iter().partition(|key| key.works_for(&login.user, now));
    if working.len() >= MAX_KEYS {
        return Err(Refusal::conflict(
            "TooManyApiKeys",
            format!("you have {MAX_KEYS} API keys; revoke one first"),
        )
        .into());
    }

    let (key, api_key) = api_key::generate(&login.user, input.name, now, input.expires_at)?;
    let cleanup = dead.into_iter().take(MAX_KEYS).map(TransactItem::RevokeApiKey);
    let mut writes = Vec::from_iter(cleanup.chain([guard, TransactItem::AddApiKey(key.clone())]));
    writes.extend(security_email::queue(&cx, &login.user, SecurityEvent::ApiKeyMade).await?);
    cx.store().transact(&writes).await?;
    done(Made { api_key, key: key.into() })
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Listed {
    api_keys: Vec<KeyView>,
}

async fn list(cx: Context, caller: Identity, _: NoInput) -> Result<Json<Done<Listed>>> {
    let (user, now) = (caller.user(), cx.now());
    let keys = cx.store().api_keys_of(user.id).await?.into_iter().rev();
    done(Listed { api_keys: keys.filter(|key| key.works_for(user, now)).map(KeyView::from).collect() })
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct RevokeInput {
    api_key_id: Id<ApiKey>,
}

async fn revoke(cx: Context, caller: Identity, input: RevokeInput) -> Result<Json<Done<KeyView>>> {
    let missing = || Refusal::new(Ground::NotFound, "RecordNotFound", "no API key with this id was found");
    let (_, key) = cx.store().api_key(caller.user().id, input.api_key_id).await?.ok_or_else(missing)?;
    crate::session::end_login(&cx, key.user_id, [TransactItem::RevokeApiKey(key.clone())]).await?;
    done(key.into())
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ValidateInput {
    api_key: Option<String>,
}

async fn validate(cx: Context, caller: Option<Identity>, input: ValidateInput) -> Result<Json<SessionView>> {
    let identity = match input.api_key {
        Some(key) => Identity::of(cx.app(), key.trim()).await?,
        None => caller,
    };
    match identity {
        Some(key @ Identity::Key(..)) => Ok(Json(key.into())),
        _ => Err(Refusal::new(
            Ground::NotLoggedIn,
            "InvalidApiKey",
            "apiKey: is missing, wrong, expired or revoked",
        )
        .into()),
    }
}
