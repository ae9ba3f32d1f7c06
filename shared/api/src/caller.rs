//! Who is calling. The session is read from the table on every request, so that a logout or a
//! change of role holds from the very next one.

use std::time::Duration;

use cookie::Cookie;
use http::header;
use model::{
    entity::{ReviewStatus, Role, User},
    policy::{Member, Viewer},
    record::Record,
    value::{Email, Id, Link, Name, Timestamp},
};
use schemars::JsonSchema;
use serde::Serialize;
use store::Session;

use crate::{App, Request, Result, request::Pairs};

/// The name of both the header and the cookie.
pub const TOKEN_NAME: &str = "auteurlabb-access-token";
pub(crate) const SESSION_LIFETIME: Duration = Duration::from_secs(7 * 24 * 60 * 60);

#[derive(Clone)]
pub struct Login {
    pub user: Record<User>,
    pub session: Session,
    pub token: String,
}

impl Login {
    /// A new session and its token. It counts once [`store::Credential::StartSession`] is written.
    pub async fn begin(app: &App, user: Record<User>) -> Result<Self> {
        let now = app.clock.now();
        let session = Session {
            id: Id::generate(),
            user_id: user.id,
            login_date: now,
            expires_at: now.plus(SESSION_LIFETIME),
        };
        Ok(Self { token: app.tokens.sign(&session).await?, user, session })
    }

    pub(crate) async fn resume(app: &App, token: &str) -> Result<Option<Self>> {
        let Some(claims) = app.tokens.verify(token, app.clock.now()).await? else { return Ok(None) };
        let found = app.store.session(claims.user_id, claims.session_id).await?;
        Ok(found.filter(|(user, _)| user.is_in_good_standing()).map(|(user, session)| Self {
            user,
            session,
            token: token.to_owned(),
        }))
    }

    pub fn member(&self) -> Member {
        Member::from(&self.user)
    }
}

/// A token as a request carries it.
pub(crate) struct Presented {
    pub token: String,
    /// A browser adds a cookie by itself, even to a request that another site makes.
    pub by_cookie: bool,
}

impl Presented {
    /// The first token in the query, the Authorization header, our own header, or the cookie.
    pub fn find(request: &Request, query: &Pairs) -> Option<Self> {
        let bearer = request.header(header::AUTHORIZATION).and_then(|value| {
            let (scheme, token) = value.split_once(' ')?;
            scheme.eq_ignore_ascii_case("bearer").then_some(token)
        });
        let named = [query.first("access_token"), bearer, request.header(TOKEN_NAME)];
        if let Some(token) = named.into_iter().flatten().map(str::trim).find(|token| !token.is_empty()) {
            return Some(Self { token: token.to_owned(), by_cookie: false });
        }
        // Another application's cookie on the same host may hold any bytes.
        let lines = request
            .headers
            .get_all(header::COOKIE)
            .iter()
            .map(|line| String::from_utf8_lossy(line.as_bytes()));
        let cookie =
            lines.flat_map(Cookie::split_parse).flatten().find(|cookie| cookie.name() == TOKEN_NAME)?;
        Some(Self { token: cookie.value_trimmed().to_owned(), by_cookie: true })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoginNeed {
    /// A token is not even looked at.
    Ignored,
    /// Without a valid token, the caller is a visitor.
    Optional,
    Required,
}

/// The type of a handler's second argument, which declares whether it needs a login.
pub trait Caller: Sized + Send + 'static {
    const NEED: LoginNeed;

    fn from_login(login: Option<&Login>) -> Option<Self>;
}

/// The caller of a route that is the same for everyone.
pub struct Anyone;

impl Caller for Anyone {
    const NEED: LoginNeed = LoginNeed::Ignored;

    fn from_login(_: Option<&Login>) -> Option<Self> {
        Some(Self)
    }
}

impl Caller for Viewer {
    const NEED: LoginNeed = LoginNeed::Optional;

    fn from_login(login: Option<&Login>) -> Option<Self> {
        Some(login.map(Login::member))
    }
}

impl Caller for Member {
    const NEED: LoginNeed = LoginNeed::Required;

    fn from_login(login: Option<&Login>) -> Option<Self> {
        login.map(Login::member)
    }
}

impl Caller for Option<Login> {
    const NEED: LoginNeed = LoginNeed::Optional;

    fn from_login(login: Option<&Login>) -> Option<Self> {
        Some(login.cloned())
    }
}

impl Caller for Login {
    const NEED: LoginNeed = LoginNeed::Required;

    fn from_login(login: Option<&Login>) -> Option<Self> {
        login.cloned()
    }
}

/// A session, with its user as they are now.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Session")]
pub struct SessionView {
    session_id: Id<Session>,
    user_id: Id<User>,
    email: Email,
    fullname: Name,
    avatar: Option<Link>,
    #[schemars(example = Role::Filmmaker)]
    role_id: Role,
    email_verified: bool,
    approval_status: ReviewStatus,
    #[serde(rename = "approvalStatus_idx")]
    approval_status_idx: u8,
    login_date: Timestamp,
    expires_at: Timestamp,
    #[schemars(example = &"eyJhbGciOiJSUzI1NiJ9.e30.c2lnbmF0dXJl")]
    access_token: String,
}

impl From<Login> for SessionView {
    fn from(Login { user, session, token }: Login) -> Self {
        let user = user.data;
        Self {
            session_id: session.id,
            user_id: session.user_id,
            email: user.email,
            fullname: user.fullname,
            avatar: user.avatar,
            role_id: user.role_id,
            email_verified: user.email_verified,
            approval_status: user.approval_status,
            approval_status_idx: user.approval_status as u8,
            login_date: session.login_date,
            expires_at: session.expires_at,
            access_token: token,
        }
    }
}
