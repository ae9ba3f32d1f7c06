//! Settings that are kept in a secret, and read when a message is sent.

use std::{
    collections::HashMap,
    sync::Arc,
    time::{Duration, SystemTime},
};

use async_trait::async_trait;
use serde_json::Value;
use tokio::sync::Mutex;

use crate::{
    Failure, Provider,
    provider::{Opener, Runtime},
    settings::Settings,
};

const FRESH_FOR: Duration = Duration::from_secs(60);

#[async_trait]
pub trait SecretSource: Send + Sync {
    /// The error is logged, so it must not quote the secret.
    async fn value(&self) -> Result<String, String>;
}

#[derive(Default)]
pub struct Secrets {
    /// Its value is `SMTP_URL`. With it, SMTP does not read `settings`.
    pub smtp_url: Option<Arc<dyn SecretSource>>,
    /// Its value is a JSON object of settings by name, which win over the environment's.
    pub settings: Option<Arc<dyn SecretSource>>,
}

type Environment = Arc<dyn Fn(&str) -> String + Send + Sync>;
type Values = HashMap<String, String>;

/// A secret, and how to read settings out of it.
#[derive(Clone)]
pub(crate) struct Vault {
    name: &'static str,
    source: Arc<dyn SecretSource>,
    parse: fn(String) -> Result<Values, String>,
    fallback: Environment,
}

impl Vault {
    pub fn of_smtp_url(source: Arc<dyn SecretSource>) -> Self {
        let parse = |url| Ok(Values::from([("SMTP_URL".to_owned(), url)]));
        Self { name: "SMTP_URL_SECRET", source, parse, fallback: Arc::new(|_| String::new()) }
    }

    pub fn of_settings(source: Arc<dyn SecretSource>, fallback: Environment) -> Self {
        Self { name: "PROVIDER_SECRET", source, parse: json_values, fallback }
    }
}

fn json_values(secret: String) -> Result<Values, String> {
    // The parser's own error could quote the secret.
    let Ok(Value::Object(fields)) = serde_json::from_str(&secret) else {
        return Err("must be a JSON object of settings".to_owned());
    };
    let setting = |(name, value)| match value {
        Value::Null => None,
        Value::String(text) => Some((name, text)),
        // So that a service account's key file can be pasted in as it is.
        other => Some((name, other.to_string())),
    };
    Ok(fields.into_iter().filter_map(setting).collect())
}

type Read<M> = Box<dyn Fn(&Settings) -> Result<Opener<M>, String> + Send + Sync>;

/// Stands in for a provider, and makes it from the secret's present value.
pub(crate) struct SecretSettings<M> {
    vault: Vault,
    read: Read<M>,
    runtime: Runtime,
    current: Mutex<Option<Current<M>>>,
}

struct Current<M> {
    values: Values,
    provider: Arc<dyn Provider<M>>,
    /// By the wall clock, which goes on while a function is frozen.
    fresh_until: SystemTime,
}

impl<M> SecretSettings<M> {
    pub fn new(
        vault: Vault,
        read: impl Fn(&Settings) -> Result<Opener<M>, String> + Send + Sync + 'static,
        runtime: Runtime,
    ) -> Self {
        Self { vault, read: Box::new(read), runtime, current: Mutex::default() }
    }

    async fn provider(&self) -> Result<Arc<dyn Provider<M>>, String> {
        let mut current = self.current.lock().await;
        if let Some(fresh) = current.as_ref().filter(|current| SystemTime::now() < current.fresh_until) {
            return Ok(fresh.provider.clone());
        }
        let values = (self.vault.parse)(self.vault.source.value().await?)?;
        let provider = match current.as_ref().filter(|current| current.values == values) {
            // It keeps its connections and its access token.
            Some(unchanged) => unchanged.provider.clone(),
            None => self.open(&values)?,
        };
        *current =
            Some(Current { values, provider: provider.clone(), fresh_until: SystemTime::now() + FRESH_FOR });
        Ok(provider)
    }

    fn open(&self, values: &Values) -> Result<Arc<dyn Provider<M>>, String> {
        let setting = |name: &str| values.get(name).cloned().unwrap_or_else(|| (self.vault.fallback)(name));
        Ok((self.read)(&Settings(&setting))?(&self.runtime))
    }
}

#[async_trait]
impl<M: Sync> Provider<M> for SecretSettings<M> {
    async fn send(&self, message: &M) -> Result<(), Failure> {
        let unread = |cause| Failure::Unavailable(format!("{}: {cause}", self.vault.name));
        let sent = self.provider().await.map_err(unread)?.send(message).await;
        // The key may have been rotated, so the next try reads it again.
        if let Err(Failure::Unavailable(_)) = sent
            && let Some(current) = self.current.lock().await.as_mut()
        {
            current.fresh_until = SystemTime::UNIX_EPOCH;
        }
        sent
    }
}
