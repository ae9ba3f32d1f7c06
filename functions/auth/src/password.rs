//! Argon2id, with the library's default cost: 19 MiB, two passes, one lane.

use std::{num::NonZero, sync::LazyLock, thread};

use api::{Error, Result};
use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc},
};
use model::value::Password;
use store::PasswordHash;
use tokio::sync::Semaphore;

/// One hash to a core, so that a flood of logins queues instead of taking all the memory.
static SLOTS: LazyLock<Semaphore> =
    LazyLock::new(|| Semaphore::new(thread::available_parallelism().map_or(1, NonZero::get)));

pub async fn hash(password: Password) -> Result<PasswordHash> {
    off_the_runtime(move || {
        let hash = Argon2::default().hash_password(password.expose().as_bytes()).map_err(Error::internal)?;
        Ok(PasswordHash(hash.to_string()))
    })
    .await
}

/// With no hash to check against it does the same work, so timing does not tell who has an account.
pub async fn verify(password: Password, against: Option<PasswordHash>) -> Result<bool> {
    let Some(PasswordHash(stored)) = against else {
        return hash(password).await.map(|_| false);
    };
    off_the_runtime(move || {
        let stored = phc::PasswordHash::new(&stored).map_err(Error::internal)?;
        Ok(Argon2::default().verify_password(password.expose().as_bytes(), &stored).is_ok())
    })
    .await
}

async fn off_the_runtime<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    let slot = SLOTS.acquire().await.map_err(Error::internal)?;
    let holding_the_slot = move || {
        let _slot = slot;
        work()
    };
    tokio::task::spawn_blocking(holding_the_slot).await.map_err(Error::internal)?
}
