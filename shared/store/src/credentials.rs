//! Password hashes, sessions and public keys. They are not records: no event or index sees them.

use std::fmt;

use model::{
    entity::User,
    record::{Claim, Record},
    value::{Email, Id, Timestamp},
};
use serde::{Deserialize, Serialize};

use crate::{
    Key, Result, Store,
    item::Item,
    key::SESSIONS,
    transaction::{Expect, Transaction},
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
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").field("user_id", &self.user_id).finish_non_exhaustive()
    }
}

/// A write to a user's credentials.
pub enum Credential {
    SetPassword(Id<User>, PasswordHash),
    StartSession(Session),
    /// Contended if the session has already ended, so that one session cannot become two.
    EndSession(Session),
}

impl Credential {
    pub(crate) fn add_to(&self, transaction: &mut Transaction<'_>) -> Result<()> {
        match self {
            Self::SetPassword(user, hash) => {
                transaction.put(Item::new(&Key::password(*user), hash)?, Expect::Anything)
            }
            Self::StartSession(session) => {
                let item = Item::new(&Key::session(session.user_id, session.id), session)?;
                transaction.put(item.expiring(session.expires_at), Expect::Anything)
            }
            Self::EndSession(session) => {
                transaction.delete(&Key::session(session.user_id, session.id), Expect::Present)
            }
        }
    }
}

impl Store {
    /// Writes credentials, together or not at all, when no record changes with them.
    pub async fn write_credentials(&self, credentials: &[Credential]) -> Result<()> {
        let mut transaction = Transaction::new(self);
        for credential in credentials {
            credential.add_to(&mut transaction)?;
        }
        transaction.send().await
    }

    pub async fn account(&self, email: &Email) -> Result<Option<(Record<User>, PasswordHash)>> {
        let holder: Option<Id<User>> = self.body(&Key::claim(&Claim::email(email))).await?;
        // An unknown address makes the same two round trips, so timing does not give it away.
        self.account_by_id(holder.unwrap_or_else(Id::generate)).await
    }

    pub async fn account_by_id(&self, user: Id<User>) -> Result<Option<(Record<User>, PasswordHash)>> {
        self.user_with(user, Key::password(user)).await
    }

    /// The session and its user as they are now. It may have expired.
    pub async fn session(
        &self,
        user: Id<User>,
        session: Id<Session>,
    ) -> Result<Option<(Record<User>, Session)>> {
        self.user_with(user, Key::session(user, session)).await
    }

    pub async fn end_sessions_of(&self, user: Id<User>) -> Result<()> {
        let sessions = self.items_under(Key::of_user(user, SESSIONS)).await?;
        self.delete(&sessions.iter().map(Item::key).collect::<Vec<_>>()).await
    }

    async fn user_with<T: serde::de::DeserializeOwned>(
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
