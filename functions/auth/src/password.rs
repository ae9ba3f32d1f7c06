//! Passwords, and the limit on guessing them.

use std::time::Duration;

use api::{Context, Error, Login, Result};
use model::{
    entity::User,
    record::Record,
    refusal::{Ground, Refusal},
    sliding_window::{Rate, SlidingWindow},
    value::Password,
};
use store::{PasswordHash, Store, TransactItem, Versioned};

pub use crate::hashing::{hash, verify};
use crate::limit::Limit;

const WRONG: Limit = Limit {
    rate: Rate { most: 10, window: Duration::from_secs(15 * 60) },
    code: "TooManyWrongPasswords",
    cause: "too many wrong passwords",
};
const MAX_COUNTING_TRIES: u32 = 20;

/// The writes that set a password and clear the count of wrong guesses.
pub async fn reset(store: &Store, user: &Record<User>, password: Password) -> Result<[TransactItem; 2]> {
    let wrong = store.wrong_passwords::<SlidingWindow>(&user.email.caseless()).await?;
    Ok([TransactItem::SetPassword(user.id, hash(password).await?), wrong.clear()])
}

/// An admin's reset also lifts the limit on codes, which a stranger's guesses can reach.
pub async fn reset_by_admin(
    store: &Store,
    user: &Record<User>,
    password: Password,
) -> Result<[TransactItem; 3]> {
    let codes = async { Ok(store.codes::<serde_json::Value>(user.id).await?) };
    let ([set, unlock], codes) = tokio::try_join!(reset(store, user, password), codes)?;
    Ok([set, unlock, codes.clear()])
}

/// Has someone who is logged in show that they know their password, under the same limit as a login.
pub async fn confirm(cx: &Context, login: &Login, field: &str, guess: &str) -> Result<()> {
    let hash = async { Ok(cx.store().account(login.user.id).await?.map(|(_, hash)| hash)) };
    if try_guess(cx, &login.user.email.caseless(), guess, hash).await? {
        Ok(())
    } else {
        Err(Refusal::new(Ground::Forbidden, "TheOldPasswordDoesNotMatch", format!("{field}: is wrong"))
            .into())
    }
}

/// Whether the guess is right, or a refusal if `name` has had too many wrong ones.
pub async fn try_guess(
    cx: &Context,
    name: &str,
    guess: &str,
    hash: impl Future<Output = Result<Option<PasswordHash>>>,
) -> Result<bool> {
    let read_failures = async || {
        let stored: Versioned<SlidingWindow> = cx.store().wrong_passwords(name).await?;
        WRONG.must_allow_more(&stored.value, cx.now())?;
        Ok::<_, Error>(stored)
    };
    let (mut stored, hash) = tokio::try_join!(read_failures(), hash)?;
    let is_right = match guess.parse() {
        Ok(password) => verify(password, hash).await?,
        Err(_) => false,
    };
    // A right guess writes too. If it only read, it would overtake a flood of wrong ones that are being counted.
    for attempt in 0..MAX_COUNTING_TRIES {
        let now = cx.now();
        let counted = if is_right {
            stored.clear()
        } else {
            stored.set(&stored.value.with(WRONG.rate, now), now.plus(WRONG.rate.window))?
        };
        match cx.store().transact(&[counted]).await {
            Err(store::Error::Contended) => store::back_off(attempt).await,
            outcome => return Ok(outcome.map(|()| is_right)?),
        }
        stored = read_failures().await?;
    }
    Err(Error::Contended)
}
