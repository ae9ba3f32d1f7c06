//! Argon2id, at the library's default cost: 19 MiB, two passes, one lane.

use std::{
    num::NonZero,
    sync::{LazyLock, Mutex, PoisonError},
    thread,
};

use api::{Error, Result};
use argon2::{
    Algorithm, Argon2, Block, Params, Version,
    password_hash::{self, phc},
};
use model::value::Password;
use store::PasswordHash;
use tokio::sync::Semaphore;

/// Allows one hash at a time for each core, so that a flood of logins queues instead of taking all the memory.
static PERMITS: LazyLock<Semaphore> =
    LazyLock::new(|| Semaphore::new(thread::available_parallelism().map_or(1, NonZero::get)));
/// Buffers that are reused between hashes. When each hash allocated its own, glibc kept six times as much memory.
static SPARE_MEMORY: Mutex<Vec<Vec<Block>>> = Mutex::new(Vec::new());

pub async fn hash(password: Password) -> Result<PasswordHash> {
    with_permit(move |memory| {
        let mut hash = phc::PasswordHash {
            algorithm: Algorithm::default().ident(),
            version: Some(Version::default().into()),
            params: Params::default().try_into()?,
            salt: Some(phc::Salt::new(&password_hash::try_generate_salt()?)?),
            hash: None,
        };
        hash.hash = Some(output(&password, &hash, memory)?);
        Ok(PasswordHash(hash.to_string()))
    })
    .await
}

/// With no hash to check against it does the same work, so timing does not tell who has an account.
pub async fn verify(password: Password, against: Option<PasswordHash>) -> Result<bool> {
    let Some(PasswordHash(stored)) = against else {
        return hash(password).await.map(|_| false);
    };
    with_permit(move |memory| {
        let stored = phc::PasswordHash::new(&stored)?;
        // Outputs are compared in constant time.
        Ok(output(&password, &stored, memory).is_ok_and(|output| stored.hash == Some(output)))
    })
    .await
}

/// The password's hash, with the salt and cost that `like` has.
fn output(
    password: &Password,
    like: &phc::PasswordHash,
    memory: &mut Vec<Block>,
) -> password_hash::Result<phc::Output> {
    let params = Params::try_from(like)?;
    let mut output = vec![0; params.output_len().unwrap_or(Params::DEFAULT_OUTPUT_LEN)];
    let missing = params.block_count().saturating_sub(memory.len());
    memory.try_reserve_exact(missing).map_err(|_| argon2::Error::OutOfMemory)?;
    memory.resize(params.block_count(), Block::default());

    let version = like.version.map(Version::try_from).transpose()?.unwrap_or_default();
    let argon2 = Argon2::new(like.algorithm.as_str().try_into()?, version, params);
    let salt = like.salt.as_deref().unwrap_or_default();
    argon2.hash_password_into_with_memory(password.expose().as_bytes(), salt, &mut output, memory)?;
    Ok(phc::Output::new(&output)?)
}

async fn with_permit<T: Send + 'static>(
    work: impl FnOnce(&mut Vec<Block>) -> password_hash::Result<T> + Send + 'static,
) -> Result<T> {
    let permit = PERMITS.acquire().await.map_err(Error::internal)?;
    let job = move || {
        let (_permit, spare) = (permit, || SPARE_MEMORY.lock().unwrap_or_else(PoisonError::into_inner));
        let mut memory = spare().pop().unwrap_or_default();
        let outcome = work(&mut memory);
        // An imported hash may need more memory than ours do, and such a buffer is not kept.
        spare().extend(Some(memory).filter(|memory| memory.capacity() <= Params::default().block_count()));
        outcome
    };
    tokio::task::spawn_blocking(job).await.map_err(Error::internal)?.map_err(Error::internal)
}

#[cfg(test)]
mod tests {
    use argon2::{PasswordHasher, PasswordVerifier};

    use super::*;

    const RIGHT: &str = "correct horse battery";

    #[tokio::test]
    async fn hashes_are_the_librarys_own_whatever_was_in_the_memory_before() {
        let cheaper = Argon2::from(Params::new(64, 3, 2, Some(16)).unwrap());
        for library in [Argon2::default(), cheaper, Argon2::default()] {
            let theirs = PasswordHash(library.hash_password(RIGHT.as_bytes()).unwrap().to_string());
            for (guess, is_right) in [(RIGHT, true), ("wrong horse battery", false)] {
                assert_eq!(verify(guess.parse().unwrap(), Some(theirs.clone())).await.unwrap(), is_right);
            }
        }

        let foreign = PasswordHash("$scrypt$ln=4,r=8,p=1$c2FsdHNhbHQ$aGFzaGhhc2hoYXNoaGFzaA".to_owned());
        assert!(!verify(RIGHT.parse().unwrap(), Some(foreign)).await.unwrap());

        let PasswordHash(ours) = hash(RIGHT.parse().unwrap()).await.unwrap();
        assert!(ours.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"), "{ours}");
        assert!(Argon2::default().verify_password(RIGHT.as_bytes(), ours.as_str()).is_ok());
        assert_ne!(hash(RIGHT.parse().unwrap()).await.unwrap().0, ours);
    }
}
