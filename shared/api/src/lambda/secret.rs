//! A secret in Secrets Manager.

use std::time::Duration;

use async_trait::async_trait;
use aws_config::SdkConfig;
use aws_sdk_secretsmanager::{Client, error::ProvideErrorMetadata};

use crate::{
    Error, Result,
    token::{KeySource, generate_key},
};

/// A version of a secret cannot be overwritten. Functions that start together all try to write
/// this one, so exactly one key is kept.
const FIRST_VERSION: &str = "00000000-0000-4000-8000-000000000001";

pub struct Secret {
    pub aws: SdkConfig,
    pub name: String,
}

impl Secret {
    /// `None` while it has no value.
    pub async fn read(&self) -> Result<Option<String>> {
        match Client::new(&self.aws).get_secret_value().secret_id(&self.name).send().await {
            Ok(secret) => Ok(secret.secret_string.filter(|value| !value.is_empty())),
            Err(error) if error.code() == Some("ResourceNotFoundException") => Ok(None),
            Err(error) => Err(unavailable(&error)),
        }
    }

    async fn write(&self, value: &str, version: Option<&str>) -> Result<()> {
        let put = Client::new(&self.aws).put_secret_value().secret_id(&self.name).secret_string(value);
        put.set_client_request_token(version.map(Into::into))
            .send()
            .await
            .map(drop)
            .map_err(|error| unavailable(&error))
    }
}

#[async_trait]
impl KeySource for Secret {
    async fn private_key(&self) -> Result<String> {
        if let Some(key) = self.read().await? {
            return Ok(key);
        }
        let key = generate_key().await?;
        match self.write(&key, Some(FIRST_VERSION)).await {
            Ok(()) => Ok(key),
            Err(error) => self.read().await?.ok_or(error),
        }
    }

    async fn replace(&self, key: &str) -> Result<()> {
        self.write(key, None).await
    }

    fn stays_fresh_for(&self) -> Duration {
        Duration::from_secs(5 * 60)
    }
}

fn unavailable(error: &impl ProvideErrorMetadata) -> Error {
    Error::unavailable("secretsmanager", format!("Secrets Manager: {}", error.code().unwrap_or("no answer")))
}
