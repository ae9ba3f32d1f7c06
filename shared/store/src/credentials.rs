//! Password hashes, sessions, API keys and public keys. They are not records: no event or index sees them.

use std::fmt;

use model::{
    entity::{Epoch, Factors, User},
    record::Record,
    value::{Id, Name, Timestamp},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    Key, Result, Store, Versioned,
    item::Item,
    key::{API_KEYS, AUTHENTICATOR, CODES, PASSWORD, SESSIONS},
};

/// A hash in the PHC string format.
#[derive(Clone, Serialize, Deserialize)]
pub struct PasswordHash(pub String);

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub id: Id<Session>,
    pub user_id: Id<User>,
    pub login_date: Timestamp,
    pub expires_at: Timestamp,
    #[serde(default)]
    pub epoch: Epoch,
    /// The second factors that are still to be given.
    #[serde(default)]
    pub owes: Factors,
    /// The SHA-256 of the session's bucket token. Sessions that an earlier release began have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bucket_token_digest: Option<String>,
    /// Such as "Firefox on Linux". It is the client's own word.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub device: Option<String>,
    /// `None` until it has been in use for a while.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_used_at: Option<Timestamp>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_given_factor: bool,
}

impl Session {
    pub fn works_for(&self, user: &User, now: Timestamp) -> bool {
        self.epoch == user.session_epoch && now < self.expires_at
    }

    pub fn last_use(&self) -> Timestamp {
        self.last_used_at.unwrap_or(self.login_date)
    }
}

/// A member's authenticator app. It counts only while their account has the factor `totp`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Authenticator {
    /// In Base32. Codes are computed from it, so it cannot be kept as a hash.
    pub secret: String,
    /// The time step of the last code that was accepted. `None` until the first one confirms the app.
    pub last_step: Option<i64>,
    /// The SHA-256 of each recovery code that is still unused.
    pub recovery_digests: Vec<String>,
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").field("user_id", &self.user_id).finish_non_exhaustive()
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ApiKey {
    pub id: Id<ApiKey>,
    pub user_id: Id<User>,
    pub name: Name,
    /// SHA-256 is enough, since the key is random.
    pub digest: String,
    pub created_at: Timestamp,
    pub expires_at: Option<Timestamp>,
    pub epoch: Epoch,
}

/// Names a session or an API key, for something that must end when that does.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Credential {
    Session(Id<Session>),
    ApiKey(Id<ApiKey>),
}

impl ApiKey {
    pub fn works_for(&self, user: &User, now: Timestamp) -> bool {
        self.epoch == user.key_epoch && self.expires_at.is_none_or(|expiry| now < expiry)
    }

    pub(crate) fn item(&self) -> Result<Item> {
        let item = Item::new(&Key::api_key(self.user_id, self.id), self)?;
        Ok(self.expires_at.into_iter().fold(item, Item::expiring))
    }
}

impl Store {
    pub async fn account(&self, user: Id<User>) -> Result<Option<(Record<User>, PasswordHash)>> {
        self.user_with(user, Key::password(user)).await
    }

    /// The session and its user as they are now. It may have expired or been ended.
    pub async fn session(
        &self,
        user: Id<User>,
        session: Id<Session>,
    ) -> Result<Option<(Record<User>, Session)>> {
        self.user_with(user, Key::session(user, session)).await
    }

    /// With those that no longer work.
    pub async fn sessions_of(&self, user: Id<User>) -> Result<Vec<Session>> {
        self.items_under(Key::of_user(user, SESSIONS)).await?.iter().map(Item::body).collect()
    }

    /// Contended if the session is changed or ended meanwhile, so it undoes neither.
    pub async fn record_use(&self, session: &Session, now: Timestamp) -> Result<()> {
        let stored = self.versioned::<Option<Session>>(Key::session(session.user_id, session.id)).await?;
        let Some(session) = stored.value.clone() else { return Ok(()) };
        let expires_at = session.expires_at;
        self.transact(&[stored.set(&Some(Session { last_used_at: Some(now), ..session }), expires_at)?]).await
    }

    pub async fn authenticator(&self, user: Id<User>) -> Result<Versioned<Option<Authenticator>>> {
        self.versioned(Key::of_user(user, AUTHENTICATOR)).await
    }

    /// The API key and its user as they are now. It may have expired.
    pub async fn api_key(&self, user: Id<User>, key: Id<ApiKey>) -> Result<Option<(Record<User>, ApiKey)>> {
        self.user_with(user, Key::api_key(user, key)).await
    }

    /// Oldest first, and with those that no longer work.
    pub async fn api_keys_of(&self, user: Id<User>) -> Result<Vec<ApiKey>> {
        self.items_under(Key::of_user(user, API_KEYS)).await?.iter().map(Item::body).collect()
    }

    pub async fn erase_credentials_of(&self, user: Id<User>) -> Result<()> {
        for kind in [PASSWORD, SESSIONS, API_KEYS, CODES] {
            self.delete_under(Key::of_user(user, kind)).await?;
        }
        Ok(())
    }

    async fn user_with<T: DeserializeOwned>(
        &self,
        user: Id<User>,
        key: Key,
    ) -> Result<Option<(Record<User>, T)>> {
        let items = self.items([Key::record(user), key.clone()]).await?;
        Ok(items.body(&Key::record(user))?.zip(items.body(&key)?))
    }

    /// The PEM of a public key that has signed tokens.
    pub async fn public_key(&self, key_id: &str) -> Result<Option<String>> {
        self.body(&Key::public_key(key_id)).await
    }

    pub async fn publish_public_key(&self, key_id: &str, pem: &str) -> Result<()> {
        self.put(Item::new(&Key::public_key(key_id), &pem)?).await
    }
}
