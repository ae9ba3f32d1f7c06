//! Logging in with a password.

use api::{
    Anyone, Api, Context, Login, Method, NoInput, Result, Rights,
    reply::{FormField, FormPage},
};
use model::{
    entity::{Factors, Standing, User},
    policy::Member,
    record::{Record, UniqueKey},
    refusal::{Ground, Refusal},
    value::{Email, Id, Mobile},
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

use crate::{
    device, password,
    session::{Started, started},
};

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::POST, "login", "/login", login)
            .summary("Log in with an email address or a verified number. It restores an archived account.")
            .needs(Rights::HASH_PASSWORDS | Rights::SIGN_TOKENS),
        Api::system(Method::GET, "loginPage", "/login", page).summary("A form to log in with a browser."),
    ]
}

// The address and password are plain strings, since what could not be one is just a wrong one.
#[derive(Deserialize, JsonSchema)]
struct Credentials {
    /// The account's email address or verified number. If several are sent, this one counts.
    username: Option<String>,
    #[schemars(example = &"ines@example.com", extend("x-typical" = true))]
    email: Option<String>,
    mobile: Option<Mobile>,
    #[schemars(example = &"choose-your-own", extend("format" = "password"))]
    password: String,
}

fn wrong() -> Refusal {
    Refusal::new(Ground::NotLoggedIn, "InvalidCredentials", "the email address or the password is wrong")
}

async fn login(cx: Context, _: Anyone, input: Credentials) -> Result<Started> {
    let name = input
        .username
        .or(input.email)
        .or(input.mobile.map(|mobile| mobile.as_str().to_owned()))
        .ok_or_else(|| Refusal::required("username"))?;
    if input.password.is_empty() {
        return Err(Refusal::required("password").into());
    }
    let email = name.parse::<Email>();
    let (holder, name) = match (&email, name.parse::<Mobile>()) {
        (Ok(email), _) => (cx.store().holder_of_email(email).await?, email.caseless()),
        (_, Ok(mobile)) => {
            (cx.store().holder(&UniqueKey::Mobile(mobile.clone())).await?, mobile.as_str().to_owned())
        }
        _ => return Err(wrong().into()),
    };
    // An unknown name makes the same calls and is throttled alike, so it looks like a wrong password.
    let holder = holder.unwrap_or_else(Id::generate);
    let account = cx.store().account(holder).await?.filter(|(user, _)| !user.is_due_for_erasure(cx.now()));
    // An account holds its former address for a week, but is no longer found by it.
    let account = account.filter(|(user, _)| email.iter().all(|email| email.is_same_as(&user.email)));
    let name = account.as_ref().map_or(name, |(user, _)| user.email.caseless());
    let stored = account.as_ref().map(|(_, hash)| hash.clone());
    let is_right = password::try_guess(&cx, &name, &input.password, async { Ok(stored) }).await?;
    let (user, hash) = account.filter(|_| is_right).ok_or_else(wrong)?;

    match user.standing {
        Standing::Active | Standing::Archived => {}
        Standing::Suspended => return Err(suspended(&cx, &user).await?.into()),
        Standing::Deleted | Standing::Erased => return Err(wrong().into()),
    }

    let mut change = cx.change(Member::from(&user));
    let mut login = begin(&cx, user).await?;
    login.user = change.update(&login.user, login.user.logged_in(login.session.owes));
    cx.commit_with(
        change,
        &[TransactItem::PasswordIsStill(holder, hash), TransactItem::StartSession(login.session.clone())],
    )
    .await?;
    Ok(started(login))
}

/// A session for someone who has given their password, and nothing more yet.
pub async fn begin(cx: &Context, user: Record<User>) -> Result<Login> {
    let owes = Factors {
        email: user.second_factors.email || cx.app().settings.requires_email_2fa,
        ..user.second_factors
    };
    let mut login = Login::begin(cx.app(), user, owes).await?;
    login.session.device = device::of(cx.request());
    Ok(login)
}

async fn suspended(cx: &Context, user: &User) -> Result<Refusal> {
    let mut detail = "this account is suspended".to_owned();
    if let Some(id) = user.suspension_id {
        let suspension = cx.referenced(id).await?;
        let until =
            suspension.suspended_until.map(|end| format!(" until {}", end.date())).unwrap_or_default();
        detail = format!("{detail}{until}: {}", suspension.reason.as_str());
    }
    Ok(Refusal::new(Ground::Forbidden, "AccountSuspended", detail))
}

async fn page(cx: Context, _: Anyone, _: NoInput) -> Result<FormPage> {
    Ok(FormPage {
        title: "Log in",
        action: format!("{}{}/login", cx.site().base_path, cx.service().prefix()),
        fields: vec![
            FormField {
                name: "username",
                label: "Email address",
                autocomplete: "username",
                value: String::new(),
            },
            FormField {
                name: "password",
                label: "Password",
                autocomplete: "current-password",
                value: String::new(),
            },
        ],
        button: "Log in",
        done: "You are logged in. This browser keeps the cookie.",
    })
}
