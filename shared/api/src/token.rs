//! Access tokens: RS256 JWTs that name a session.
//!
//! Only functions that issue tokens read the private key. Each public key is published in the
//! table and stays there, so tokens signed before a rotation live out their time.

use std::{
    collections::HashMap,
    sync::{Arc, PoisonError, RwLock},
    time::{Duration, Instant},
};

use async_trait::async_trait;
use aws_lc_rs::{
    encoding::AsDer,
    hmac,
    rsa::{KeyPair, KeySize},
    signature::KeyPair as _,
};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use model::{
    entity::User,
    value::{Id, Timestamp},
};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use store::{Session, Store};
use tokio::sync::Mutex;

use crate::{Error, Result};

const KEY_ID_BYTES: usize = 16;
const VERIFIED_TOKENS_KEPT: usize = 4_096;

/// Where the private key is kept.
#[async_trait]
pub trait KeySource: Send + Sync {
    /// The key as PKCS #8 PEM. A source that has none yet keeps one from [`generate_key`].
    async fn private_key(&self) -> Result<String>;

    async fn replace(&self, key: &str) -> Result<()>;

    /// How long a process may go on signing with a key that has been replaced.
    fn stays_fresh_for(&self) -> Duration;
}

pub async fn generate_key() -> Result<String> {
    let generate = || {
        let der =
            KeyPair::generate(KeySize::Rsa2048).and_then(|key| key.as_der()).map_err(Error::internal)?;
        Ok(to_pem("PRIVATE KEY", der.as_ref()))
    };
    tokio::task::spawn_blocking(generate).await.map_err(Error::internal)?
}

fn to_pem(label: &str, der: &[u8]) -> String {
    pem::encode_config(
        &pem::Pem::new(label, der),
        pem::EncodeConfig::new().set_line_ending(pem::LineEnding::LF),
    )
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Claims {
    key_id: String,
    pub session_id: Id<Session>,
    pub user_id: Id<User>,
    sub: Id<User>,
    login_date: Timestamp,
    iat: i64,
    exp: i64,
}

struct Signer {
    pem: String,
    key_id: String,
    key: EncodingKey,
}

pub struct Tokens {
    store: Store,
    source: Box<dyn KeySource>,
    /// With the time at which the source was last read.
    signer: Mutex<Option<(Arc<Signer>, Instant)>>,
    /// A key's id is its digest, so an entry can never go stale.
    verifiers: RwLock<HashMap<String, Arc<DecodingKey>>>,
    /// The tokens whose signatures were found good, by their digests. Their expiry and sessions are still checked each time.
    verified: RwLock<HashMap<[u8; 32], Claims>>,
}

impl Tokens {
    pub(crate) fn new(store: Store, source: impl KeySource + 'static) -> Self {
        Self {
            store,
            source: Box::new(source),
            signer: Mutex::default(),
            verifiers: RwLock::default(),
            verified: RwLock::default(),
        }
    }

    pub async fn current_key_id(&self) -> Result<String> {
        Ok(self.signer().await?.key_id.clone())
    }

    /// Replaces the private key, and returns the new one's id.
    pub async fn rotate(&self) -> Result<String> {
        self.source.replace(&generate_key().await?).await?;
        self.signer.lock().await.take();
        self.current_key_id().await
    }

    /// The PEM of the current public key, or of an earlier one.
    pub async fn public_key(&self, key_id: &str) -> Result<Option<String>> {
        if key_id.len() != 2 * KEY_ID_BYTES {
            return Ok(None);
        }
        Ok(self.store.public_key(key_id).await?)
    }

    pub(crate) async fn sign(&self, session: &Session) -> Result<String> {
        let Signer { key_id, key, .. } = &*self.signer().await?;
        let mut header = Header::new(Algorithm::RS256);
        header.kid = Some(key_id.clone());
        let claims = Claims {
            key_id: key_id.clone(),
            session_id: session.id,
            user_id: session.user_id,
            sub: session.user_id,
            login_date: session.login_date,
            iat: session.login_date.seconds(),
            exp: session.expires_at.seconds(),
        };
        jsonwebtoken::encode(&header, &claims, key).map_err(Error::internal)
    }

    /// A hash of a secret too short to withstand a search. Without the private key, someone who
    /// reads the table cannot try candidates against it. A rotation makes earlier ones useless.
    pub async fn seal(&self, secret: &str) -> Result<String> {
        let key = hmac::Key::new(hmac::HMAC_SHA256, self.signer().await?.pem.as_bytes());
        Ok(hex::encode(hmac::sign(&key, secret.as_bytes())))
    }

    /// The claims of a token that we signed and that has not expired.
    pub(crate) async fn verify(&self, token: &str, now: Timestamp) -> Result<Option<Claims>> {
        let digest: [u8; 32] = Sha256::digest(token).into();
        let mut claims = self.verified.read().unwrap_or_else(PoisonError::into_inner).get(&digest).cloned();
        if claims.is_none() {
            claims = self.signed_claims(token).await?;
            let mut verified = self.verified.write().unwrap_or_else(PoisonError::into_inner);
            if verified.len() >= VERIFIED_TOKENS_KEPT {
                verified.clear();
            }
            verified.extend(claims.clone().map(|claims| (digest, claims)));
        }
        Ok(claims.filter(|claims| now.seconds() < claims.exp))
    }

    async fn signed_claims(&self, token: &str) -> Result<Option<Claims>> {
        let Some(key_id) = jsonwebtoken::decode_header(token).ok().and_then(|header| header.kid) else {
            return Ok(None);
        };
        let Some(key) = self.verifier(key_id).await? else { return Ok(None) };
        let mut validation = Validation::new(Algorithm::RS256);
        // The caller checks the expiry, against the clock that the rest of the request uses.
        validation.validate_exp = false;
        Ok(jsonwebtoken::decode(token, &key, &validation).ok().map(|token| token.claims))
    }

    async fn verifier(&self, key_id: String) -> Result<Option<Arc<DecodingKey>>> {
        if let Some(key) = self.verifiers.read().unwrap_or_else(PoisonError::into_inner).get(&key_id) {
            return Ok(Some(key.clone()));
        }
        let Some(pem) = self.public_key(&key_id).await? else { return Ok(None) };
        let key = Arc::new(DecodingKey::from_rsa_pem(pem.as_bytes()).map_err(Error::internal)?);
        self.verifiers.write().unwrap_or_else(PoisonError::into_inner).insert(key_id, key.clone());
        Ok(Some(key))
    }

    async fn signer(&self) -> Result<Arc<Signer>> {
        let mut cached = self.signer.lock().await;
        if let Some((signer, _)) =
            cached.as_ref().filter(|(_, read)| read.elapsed() < self.source.stays_fresh_for())
        {
            return Ok(signer.clone());
        }
        let private = self.source.private_key().await?;
        let signer = match cached.take() {
            Some((signer, _)) if signer.pem == private => signer,
            _ => {
                let unusable = || Error::internal("the signing key is not an RSA key in PKCS #8 PEM");
                let (signer, public) = read_key(&private).ok_or_else(unusable)?;
                self.store.publish_public_key(&signer.key_id, &public).await?;
                Arc::new(signer)
            }
        };
        *cached = Some((signer.clone(), Instant::now()));
        Ok(signer)
    }
}

/// The id of a private key, or `None` if it is not one that can sign tokens.
pub fn key_id(private: &str) -> Option<String> {
    read_key(private).map(|(signer, _)| signer.key_id)
}

/// The signer for a private key, and the PEM of its public key.
fn read_key(private: &str) -> Option<(Signer, String)> {
    let pair = KeyPair::from_pkcs8(pem::parse(private).ok()?.contents()).ok()?;
    let public = pair.public_key().as_der().ok()?;
    let signer = Signer {
        pem: private.to_owned(),
        key_id: hex::encode(&Sha256::digest(public.as_ref())[..KEY_ID_BYTES]),
        key: EncodingKey::from_rsa_pem(private.as_bytes()).ok()?,
    };
    Some((signer, to_pem("PUBLIC KEY", public.as_ref())))
}
