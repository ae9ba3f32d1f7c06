//! The private key in Secrets Manager.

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

pub(super) struct SecretKey {
    pub config: SdkConfig,
    /// Only the functions that issue tokens are told it.
    pub name: Option<String>,
}

#[async_trait]
impl KeySource for SecretKey {
    async fn private_key(&self) -> Result<String> {
        let name = self.name.as_deref().ok_or_else(|| Error::internal("SIGNING_KEY_SECRET is not set"))?;
        let client = Client::new(&self.config);
        if let Some(key) = current(&client, name).await? {
            return Ok(key);
        }
        let key = generate_key().await?;
        let put =
            client.put_secret_value().secret_id(name).client_request_token(FIRST_VERSION).secret_string(&key);
        match put.send().await {
            Ok(_) => Ok(key),
            Err(error) => current(&client, name).await?.ok_or_else(|| unavailable(&error)),
        }
    }
}

async fn current(client: &Client, name: &str) -> Result<Option<String>> {
    match client.get_secret_value().secret_id(name).send().await {
        Ok(secret) => Ok(secret.secret_string),
        Err(error) if error.code() == Some("ResourceNotFoundException") => Ok(None),
        Err(error) => Err(unavailable(&error)),
    }
}

fn unavailable(error: &impl ProvideErrorMetadata) -> Error {
    Error::unavailable("secretsmanager", format!("Secrets Manager: {}", error.code().unwrap_or("no answer")))
}
