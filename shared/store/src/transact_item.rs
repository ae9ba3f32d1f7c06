//! A write to something that is not a record, and so has no event, audit entry or document.

use model::{
    entity::User,
    record::UniqueKey,
    value::{Id, Timestamp},
};

use crate::{
    ApiKey, ConditionalWrite, Key, OutboxEntry, PasswordHash, Result, Session, Store,
    item::Item,
    transaction::{Expect, Transaction},
};

/// One item of a transaction. It can join a change to records in [`Store::commit`], or be sent with [`Store::transact`].
pub enum TransactItem {
    SetPassword(Id<User>, PasswordHash),
    /// Writes nothing. Contended if the password has changed since it was checked.
    PasswordIsStill(Id<User>, PasswordHash),
    StartSession(Session),
    /// Contended if the session has ended, so that it does not come back.
    UpdateSession(Session),
    /// Contended if the session has already ended, so that one session cannot become two.
    EndSession(Session),
    AddApiKey(ApiKey),
    RevokeApiKey(ApiKey),
    /// A compare-and-swap.
    Swap(ConditionalWrite),
    /// Deletes an item. Contended if it is gone already.
    Take(Key),
    /// Deletes an item, if it is there.
    Release(Key),
    /// An event that goes out only if the rest is written.
    Announce(Box<OutboxEntry>),
    /// Writes nothing. It is refused as a duplicate if a record holds the key.
    IsFree(UniqueKey),
    /// Leaves an item that says only that it is there, until this time.
    Mark(Key, Timestamp),
    /// Writes nothing. It is forbidden if there is such a block.
    IsNotBlocked {
        blocker: Id<User>,
        blocked: Id<User>,
    },
}

impl TransactItem {
    pub(crate) fn add_to(&self, transaction: &mut Transaction<'_>) -> Result<()> {
        let key = |session: &Session| Key::session(session.user_id, session.id);
        let item = |session: &Session| {
            Item::new(&key(session), session).map(|item| item.expiring(session.expires_at))
        };
        match self {
            Self::SetPassword(user, hash) => {
                transaction.put(Item::new(&Key::password(*user), hash)?, Expect::Anything)
            }
            Self::PasswordIsStill(user, hash) => {
                transaction.check(&Key::password(*user), Expect::Body(Some(serde_json::to_string(hash)?)))
            }
            Self::StartSession(session) => transaction.put(item(session)?, Expect::Anything),
            Self::UpdateSession(session) => transaction.put(item(session)?, Expect::Present),
            Self::EndSession(session) => transaction.delete(&key(session), Expect::Present),
            Self::AddApiKey(key) => transaction.put(key.item()?, Expect::Anything),
            Self::RevokeApiKey(key) => {
                transaction.delete(&Key::api_key(key.user_id, key.id), Expect::Anything)
            }
            Self::Swap(replace_with) => replace_with.add_to(transaction),
            Self::Take(key) => transaction.delete(key, Expect::Present),
            Self::Release(key) => transaction.delete(key, Expect::Anything),
            Self::Announce(entry) => transaction.put(entry.item()?, Expect::Anything),
            Self::Mark(key, until) => {
                transaction.put(Item::new(key, &true)?.expiring(*until), Expect::Anything)
            }
            &Self::IsNotBlocked { blocker, blocked } => {
                transaction.check(&Key::unique_key(&UniqueKey::Block { blocker, blocked }), Expect::NoBlock)
            }
            Self::IsFree(key) => transaction.check(&Key::unique_key(key), Expect::FreeUniqueKey(key.clone())),
        }
    }
}

impl Store {
    /// Writes them together or not at all, when no record changes with them.
    pub async fn transact(&self, writes: &[TransactItem]) -> Result<()> {
        let mut transaction = Transaction::new(self);
        for write in writes {
            write.add_to(&mut transaction)?;
        }
        transaction.send().await
    }
}
