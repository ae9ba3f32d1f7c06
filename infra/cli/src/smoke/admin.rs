//! The admin whom the smoke test acts as.

use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use api::settings::variable;
use http::{Method, StatusCode};
use local::{DataDir, demo};
use model::value::is_loopback;
use serde_json::{Value, json};
use url::Url;

use super::{
    client::Client,
    report::{Failure, Outcome},
};
use crate::serve;

#[derive(clap::Args)]
#[group(id = "admin")]
pub struct Arguments {
    /// A local server's data folder, for the demo's admin
    #[arg(long, value_name = "DIR", env = "DATA_DIR", default_value = DataDir::DEFAULT)]
    data_dir: PathBuf,
}

pub enum Login {
    Token(String),
    Password { email: String, password: String },
}

impl Arguments {
    /// A secret is never a flag, since every user of a machine can read a command line.
    pub fn login(&self, url: &Url) -> Result<Login> {
        // A password is taken as it is, spaces and all.
        let secret = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        if let Some(token) = secret("ADMIN_TOKEN") {
            return Ok(Login::Token(token.trim().to_owned()));
        }
        if let Some(password) = secret("ADMIN_PASSWORD").or_else(|| secret("SUPER_ADMIN_PASSWORD")) {
            let email = ["ADMIN_EMAIL", "SUPER_ADMIN_EMAIL"]
                .map(variable)
                .into_iter()
                .find(|email| !email.is_empty());
            return Ok(Login::Password {
                email: email.unwrap_or(serve::SUPER_ADMIN_EMAIL.to_owned()),
                password,
            });
        }
        let demo = is_loopback(url).then(|| self.demo_admin()).flatten();
        demo.context(
            "set ADMIN_EMAIL and ADMIN_PASSWORD to an admin's login, or ADMIN_TOKEN to their access token or API key; \
            for a local demo, name its folder with --data-dir",
        )
    }

    fn demo_admin(&self) -> Option<Login> {
        let logins = fs::read_to_string(self.data_dir.join(demo::LOGINS)).ok()?;
        logins.lines().find_map(|line| match Vec::from_iter(line.split_whitespace())[..] {
            ["admin", email, password] => {
                Some(Login::Password { email: email.into(), password: password.into() })
            }
            _ => None,
        })
    }
}

pub struct Admin {
    pub client: Client,
    /// Logging out with a token that we were given would end it for its owner.
    has_own_session: bool,
}

impl Admin {
    pub async fn log_in(visitor: &Client, login: Login) -> Outcome<Self> {
        let (answer, given) = match login {
            Login::Token(token) => (
                visitor.with_token(&token).send(Method::GET, "/auth-api/currentuser", Value::Null).await?,
                Some(token),
            ),
            Login::Password { email, password } => {
                let login = json!({ "email": email, "password": password });
                (visitor.send(Method::POST, "/auth-api/login", login).await?, None)
            }
        };
        if matches!(answer.status, StatusCode::BAD_REQUEST | StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN)
        {
            let likely_cause = "the login is wrong; a stack's first password is in its SuperAdminPasswordSecret, and a demo's in demo-logins.txt";
            return Err(Failure { likely_cause, ..answer.failure() });
        }
        let session = answer.success()?;
        let token = given.as_deref().or(session["accessToken"].as_str()).unwrap_or_default();
        let admin = Self { client: visitor.with_token(token), has_own_session: given.is_none() };
        let fault = if needs_second_factor(&session) {
            Failure::new(
                "the session needs a second factor",
                "this admin has one; give their API key as ADMIN_TOKEN",
            )
        } else if !matches!(session["roleId"].as_str(), Some("admin" | "superAdmin")) {
            Failure::new("the account is not an admin's", "the login is a member's")
        } else {
            return Ok((admin, "the admin is logged in"));
        };
        admin.log_out().await;
        Err(fault)
    }

    pub async fn log_out(&self) {
        if self.has_own_session {
            // A session that is left ends by itself.
            drop(self.client.send(Method::POST, "/auth-api/logout", Value::Null).await);
        }
    }
}

pub fn needs_second_factor(session: &Value) -> bool {
    session["sessionNeedsEmail2FA"] == true || session["sessionNeedsMobile2FA"] == true
}
