//! Who is calling. The session or API key is read from the table with its user on every request,
//! so that a logout, a suspension or a change of role holds from the very next one.

use std::time::Duration;

use http::header;
use model::{
    entity::{Factors, ReviewStatus, Role, User},
    policy::Member,
    record::Record,
    refusal::{Ground, Refusal},
    value::{Avatar, Email, Id, Mobile, Name, Timestamp},
};
use schemars::JsonSchema;
use serde::Serialize;
use store::{ApiKey, Credential, Session};

use crate::{App, Request, Result, api_key, bucket_token, request::Pairs};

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
    /// A new session and its token. It counts once [`store::TransactItem::StartSession`] is written.
    pub async fn begin(app: &App, user: Record<User>, owes: Factors) -> Result<Self> {
        let now = app.clock.now();
        let mut session = Session {
            id: Id::generate(),
            user_id: user.id,
            login_date: now,
            expires_at: now.plus(SESSION_LIFETIME),
            epoch: user.session_epoch,
            owes,
            bucket_token_digest: None,
            device: None,
            last_used_at: None,
            has_given_factor: false,
        };
        session.owes = owed_by(app, &user, &session);
        let token = app.tokens.sign(&session).await?;
        session.bucket_token_digest = Some(bucket_token::digest(&bucket_token::of(&session, &token)));
        Ok(Self { token, user, session })
    }

    /// `None` for a session that an earlier release began.
    pub fn bucket_token(&self) -> Option<String> {
        Some(bucket_token::of(&self.session, &self.token))
            .filter(|token| bucket_token::is_of(&self.session, token))
    }

    async fn resume_for_bucket(app: &App, token: &str) -> Result<Option<Self>> {
        let Some((user, session)) = bucket_token::names(token) else { return Ok(None) };
        let current = app.store.session(user, session).await?.filter(|(user, session)| {
            bucket_token::is_of(session, token)
                && session.works_for(user, app.clock.now())
                && user.is_in_good_standing()
        });
        Ok(current.map(|(user, session)| Self::resumed(app, user, session, token)))
    }

    async fn resume(app: &App, token: &str) -> Result<Option<Self>> {
        let Some(claims) = app.tokens.verify(token, app.clock.now()).await? else { return Ok(None) };
        let found = app.store.session(claims.user_id, claims.session_id).await?;
        let current = found.filter(|(user, session)| session.epoch == user.session_epoch);
        Ok(current.map(|(user, session)| Self::resumed(app, user, session, token)))
    }

    fn resumed(app: &App, user: Record<User>, session: Session, token: &str) -> Self {
        let session = Session { owes: owed_by(app, &user, &session), ..session };
        Self { user, session, token: token.to_owned() }
    }

    pub fn member(&self) -> Member {
        Member::from(&self.user)
    }
}

/// Where the operator requires a second factor of admins, a session that has given none owes one from the moment that
/// its user is an admin.
fn owed_by(app: &App, user: &Record<User>, session: &Session) -> Factors {
    let must_give_one =
        app.network().requires_admin_2fa && Member::from(user).is_admin() && !session.has_given_factor;
    match (session.owes, user.second_factors) {
        (owed, _) if !must_give_one || !owed.is_empty() => owed,
        (_, own) if own.is_empty() => Factors { email: true, ..own },
        (_, own) => own,
    }
}

#[derive(Clone)]
pub enum Identity {
    Session(Login),
    Key(Record<User>, ApiKey),
}

impl Identity {
    /// `None` unless `token` is a session's or an API key, and still works.
    pub async fn of(app: &App, token: &str) -> Result<Option<Self>> {
        let identity = if token.starts_with(api_key::PREFIX) {
            api_key::find(app, token).await?.map(|(user, key)| Self::Key(user, key))
        } else {
            Login::resume(app, token).await?.map(Self::Session)
        };
        // An archived account is restored only by a whole login, so its second factor must be let in.
        let is_returning =
            |identity: &Self| !identity.owes().is_empty() && identity.user().can_be_restored(app.clock.now());
        Ok(identity.filter(|identity| identity.user().is_in_good_standing() || is_returning(identity)))
    }

    /// [`Self::of`], for a route that also takes a bucket token.
    pub(crate) async fn for_bucket(app: &App, token: &str) -> Result<Option<Self>> {
        if token.starts_with(bucket_token::PREFIX) {
            Ok(Login::resume_for_bucket(app, token).await?.map(Self::Session))
        } else {
            Self::of(app, token).await
        }
    }

    pub fn credential(&self) -> Credential {
        match self {
            Self::Session(login) => Credential::Session(login.session.id),
            Self::Key(_, key) => Credential::ApiKey(key.id),
        }
    }

    /// Who would be calling, if a request came with `credential` now. `None` if it would be refused.
    pub async fn member_with(app: &App, user: Id<User>, credential: Credential) -> Result<Option<Member>> {
        let now = app.clock.now();
        let user = match credential {
            Credential::Session(id) => app.store.session(user, id).await?.and_then(|(user, session)| {
                (session.works_for(&user, now) && owed_by(app, &user, &session).is_empty()).then_some(user)
            }),
            Credential::ApiKey(id) => app
                .store
                .api_key(user, id)
                .await?
                .and_then(|(user, key)| key.works_for(&user, now).then_some(user)),
        };
        Ok(user.filter(|user| user.is_in_good_standing()).as_ref().map(Member::from))
    }

    pub fn user(&self) -> &Record<User> {
        match self {
            Self::Session(Login { user, .. }) | Self::Key(user, _) => user,
        }
    }

    pub fn member(&self) -> Member {
        Member::from(self.user())
    }

    pub(crate) fn as_login(&self) -> Option<&Login> {
        match self {
            Self::Session(login) => Some(login),
            Self::Key(..) => None,
        }
    }

    /// For what a leaked API key must not be able to do: outlast its revocation, or take the account over.
    pub fn login(&self) -> std::result::Result<&Login, Refusal> {
        self.as_login().ok_or_else(|| {
            Refusal::new(
                Ground::Forbidden,
                "SessionRequired",
                "an API key cannot make keys, sessions or admins, nor change a password or second factor, nor reach your sessions or your archive; log in",
            )
        })
    }

    pub(crate) fn owes(&self) -> Factors {
        self.as_login().map(|login| login.session.owes).unwrap_or_default()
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
        Some(Self { token: request.cookie(TOKEN_NAME)?, by_cookie: true })
    }
}

/// A session or an API key, with its user as they are now.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Session")]
pub struct SessionView {
    /// Null for an API key.
    session_id: Option<Id<Session>>,
    /// Null for a session.
    #[schemars(example = ())]
    api_key_id: Option<Id<ApiKey>>,
    user_id: Id<User>,
    email: Email,
    fullname: Name,
    avatar: Avatar,
    #[schemars(example = Role::Filmmaker)]
    role_id: Role,
    email_verified: bool,
    /// Null while a second factor is owed.
    mobile: Option<Mobile>,
    approval_status: ReviewStatus,
    #[serde(rename = "approvalStatus_idx")]
    approval_status_idx: u8,
    /// While this or one of the next two is true, only `/currentuser`, `/logout` and the second-factor routes work.
    #[serde(rename = "sessionNeedsEmail2FA")]
    #[schemars(example = false)]
    needs_email_2fa: bool,
    #[serde(rename = "sessionNeedsMobile2FA")]
    #[schemars(example = false)]
    needs_mobile_2fa: bool,
    #[serde(rename = "sessionNeedsTotp2FA")]
    #[schemars(example = false)]
    needs_totp_2fa: bool,
    login_date: Timestamp,
    /// Null for an API key that does not expire.
    expires_at: Option<Timestamp>,
    /// Null for an API key.
    #[schemars(example = &"eyJhbGciOiJSUzI1NiJ9.e30.c2lnbmF0dXJl")]
    access_token: Option<String>,
    /// It works only under `/bucket`, and ends with the session. Null for an API key.
    #[schemars(example = &"bkt_5d41402a")]
    user_bucket_token: Option<String>,
}

impl From<Identity> for SessionView {
    fn from(identity: Identity) -> Self {
        let (user, owes) = (identity.user(), identity.owes());
        let login = identity.as_login();
        let (api_key_id, login_date, expires_at) = match &identity {
            Identity::Session(Login { session, .. }) => (None, session.login_date, Some(session.expires_at)),
            Identity::Key(_, key) => (Some(key.id), key.created_at, key.expires_at),
        };
        Self {
            session_id: login.map(|login| login.session.id),
            api_key_id,
            user_id: user.id,
            email: user.email.clone(),
            fullname: user.fullname.clone(),
            avatar: user.picture(),
            role_id: user.role_id,
            email_verified: user.email_verified,
            mobile: user.mobile.clone().filter(|_| owes.is_empty()),
            approval_status: user.approval_status,
            approval_status_idx: user.approval_status as u8,
            needs_email_2fa: owes.email,
            needs_mobile_2fa: owes.mobile,
            needs_totp_2fa: owes.totp,
            login_date,
            expires_at,
            access_token: login.map(|login| login.token.clone()),
            user_bucket_token: login.and_then(Login::bucket_token),
        }
    }
}
