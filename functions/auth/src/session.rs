//! The system routes that start, replace and end a session, and the key that verifies its token.

use api::{
    Anyone, Api, Context, Login, Method, NoInput, Result, Rights, SessionView,
    reply::{Json, WithToken},
};
use model::{
    refusal::{Ground, Refusal},
    value::{Email, Password},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::Credential;

use crate::password;

pub fn routes() -> [Api; 4] {
    [
        Api::system(Method::POST, "login", "/login", login)
            .summary("Log in with an email address and a password.")
            .rights(Rights::IssueTokens),
        Api::system(Method::POST, "logout", "/logout", logout).summary("End the session, if there is one."),
        Api::system(Method::GET, "relogin", "/relogin", relogin)
            .summary("Replace the session with a new one.")
            .rights(Rights::IssueTokens)
            .writing()
            .without_login_says("Cannot relogin"),
        Api::system(Method::GET, "publicKey", "/publickey", public_key)
            .summary("The key that verifies tokens: the current one, or the one that a token names.")
            .rights(Rights::IssueTokens),
    ]
}

// Plain strings, since what could not be an address or a password is just a wrong one.
#[derive(Deserialize, JsonSchema)]
struct Credentials {
    /// The account's email address. If both are sent, this one counts.
    username: Option<String>,
    #[schemars(example = &"ines@example.com", extend("x-typical" = true))]
    email: Option<String>,
    #[schemars(example = &"choose-your-own", extend("format" = "password"))]
    password: String,
}

type Started = WithToken<Json<SessionView>>;

async fn login(cx: Context, _: Anyone, input: Credentials) -> Result<Started> {
    let wrong = || {
        Refusal::new(Ground::NotLoggedIn, "InvalidCredentials", "the email address or the password is wrong")
    };
    let address = input.username.or(input.email).ok_or_else(|| Refusal::required("username"))?;
    if input.password.is_empty() {
        return Err(Refusal::required("password").into());
    }
    let (email, password): (Email, Password) =
        address.parse().ok().zip(input.password.parse().ok()).ok_or_else(wrong)?;

    let (user, hash) = cx.store().account(&email).await?.unzip();
    let is_right = password::verify(password, hash).await?;
    let user = user.filter(|user| is_right && user.is_in_good_standing()).ok_or_else(wrong)?;

    let login = Login::begin(cx.app(), user).await?;
    cx.store().write_credentials(&[Credential::StartSession(login.session.clone())]).await?;
    Ok(started(login))
}

async fn relogin(cx: Context, old: Login, _: NoInput) -> Result<Started> {
    let new = Login::begin(cx.app(), old.user).await?;
    let swap = [Credential::EndSession(old.session), Credential::StartSession(new.session.clone())];
    cx.store().write_credentials(&swap).await?;
    Ok(started(new))
}

fn started(login: Login) -> Started {
    WithToken { token: Some(login.token.clone()), reply: Json(login.into()) }
}

#[derive(Serialize, JsonSchema)]
struct LoggedOut {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    #[schemars(example = &"User logged out successfully")]
    message: &'static str,
}

async fn logout(cx: Context, login: Option<Login>, _: NoInput) -> Result<WithToken<Json<LoggedOut>>> {
    if let Some(login) = login {
        cx.store().write_credentials(&[Credential::EndSession(login.session)]).await?;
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
