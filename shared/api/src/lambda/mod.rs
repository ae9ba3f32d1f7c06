//! The entry of every Lambda binary.

mod gateway;
mod secret;

use std::{env, sync::Arc, time::Duration};

use aws_config::{
    BehaviorVersion, SdkConfig,
    environment::{EnvironmentVariableCredentialsProvider, EnvironmentVariableRegionProvider},
    timeout::TimeoutConfig,
};
pub use gateway::answer;
pub use lambda_http::Error as Fatal;
use search::NoEngine;
use secret::SecretKey;
use store::Store;

use crate::{AllowedOrigins, App, Router, Service, SystemClock, logging};

/// Short enough that the SDK's three tries fit in a function's timeout.
const ATTEMPT_TIMEOUT: Duration = Duration::from_secs(3);

/// Serves the one function of `service` that the template's `Handler` names.
pub fn run(service: Service) -> Result<(), Fatal> {
    start(async |app| {
        let function = setting("_HANDLER")?;
        let router = Router::new(Arc::new(app), vec![service])
            .for_function(&function)
            .ok_or_else(|| format!("_HANDLER: this binary has no function {function:?}"))?;
        lambda_http::run(lambda_http::service_fn(async |event| Ok::<_, Fatal>(answer(&router, event).await)))
            .await
    })
}

/// Sets up logging and the [`App`] from the function's environment, and runs `main`.
pub fn start(main: impl AsyncFnOnce(App) -> Result<(), Fatal>) -> Result<(), Fatal> {
    logging::start()?;
    // A function handles one event at a time, so more threads would only slow its start.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async { main(app().await?).await })
}

async fn app() -> Result<App, Fatal> {
    let config = aws_config().await;
    let secret = SecretKey { config: config.clone(), name: env::var("SIGNING_KEY_SECRET").ok() };
    let store = Store::new(&setting("TABLE_NAME")?, move || aws_sdk_dynamodb::Client::new(&config));
    Ok(App::new(store, Arc::new(NoEngine), secret, Arc::new(SystemClock), AllowedOrigins::from_env()?))
}

/// Lambda puts the region and credentials in the environment, so no other source is consulted.
async fn aws_config() -> SdkConfig {
    aws_config::defaults(BehaviorVersion::latest())
        .region(EnvironmentVariableRegionProvider::new())
        .credentials_provider(EnvironmentVariableCredentialsProvider::new())
        .timeout_config(TimeoutConfig::builder().operation_attempt_timeout(ATTEMPT_TIMEOUT).build())
        .load()
        .await
}

fn setting(name: &str) -> Result<String, Fatal> {
    env::var(name).map_err(|_| format!("{name} is not set").into())
}
