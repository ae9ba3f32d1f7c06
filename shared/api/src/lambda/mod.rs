//! The entry of every Lambda binary.

mod courier;
mod gateway;
mod secret;

use std::{env, sync::Arc, time::Duration};

use aws_config::{
    BehaviorVersion, SdkConfig,
    environment::{EnvironmentVariableCredentialsProvider, EnvironmentVariableRegionProvider},
    timeout::TimeoutConfig,
};
pub use courier::courier;
pub use gateway::answer;
pub use lambda_http::Error as Fatal;
use lambda_http::{Adapter, StreamAdapter, lambda_runtime, service_fn, tower::ServiceExt};
use search::{Credentials, Engine, OpenSearch, RemoteEngine};
pub use secret::Secret;
use store::{Bucket, Store};
use url::Url;

use crate::{
    App, Router, Service, Settings, SocketUrl, SystemClock, UploadOrigin, logging,
    network::Network,
    settings::{search_shards, storage_quota},
};

/// Short enough that the SDK's three tries fit in a function's timeout.
const ATTEMPT_TIMEOUT: Duration = Duration::from_secs(3);

/// As base64, it still leaves room for headers in Lambda's 6 MiB.
const MAX_FILE_IN_ANSWER: usize = 4 * 1024 * 1024;

pub fn bucket(aws: &SdkConfig, name: &str) -> Bucket {
    let aws = aws.clone();
    // An emulator has no host name for each bucket.
    let bucket = Bucket::new(name, move || {
        aws_sdk_s3::config::Builder::from(&aws).force_path_style(aws.endpoint_url().is_some())
    });
    // Under `sam local`: `http://KEY:SECRET@HOST:PORT`, where a browser reaches the local bucket.
    let Some(url) = setting("LOCAL_BUCKET_URL").ok().and_then(|url| Url::parse(&url).ok()) else {
        return bucket;
    };
    let secret = url.password().unwrap_or_default();
    let credentials = aws_sdk_s3::config::Credentials::new(url.username(), secret, None, None, "local");
    bucket.presigning_for(&url.origin().ascii_serialization(), credentials)
}

/// SAM's gateway has no TLS, and cannot stream.
fn is_under_sam_local() -> bool {
    env::var_os("AWS_SAM_LOCAL").is_some()
}

/// The names of a stack's resources.
pub struct Resources {
    pub table: String,
    pub search_url: String,
    pub search_alias: String,
    /// Empty in the functions that issue no tokens.
    pub signing_key_secret: String,
}

impl Resources {
    pub fn search(&self, aws: &SdkConfig) -> Result<OpenSearch, Fatal> {
        let url = self.search_url.parse().map_err(|cause| format!("the search URL: {cause}"))?;
        Ok(OpenSearch::new(url, &self.search_alias, Some(Credentials::try_from(aws)?))
            .with_shards(search_shards()?))
    }

    pub fn app(&self, aws: &SdkConfig, settings: Settings) -> Result<App, Fatal> {
        let key = Secret { aws: aws.clone(), name: self.signing_key_secret.clone() };
        let engine: Arc<dyn Engine> = match self.search_url.strip_prefix(RemoteEngine::URL_PREFIX) {
            Some(url) => Arc::new(RemoteEngine::new(url)),
            None => Arc::new(self.search(aws)?),
        };
        let aws = aws.clone();
        let store = Store::new(&self.table, move || aws_sdk_dynamodb::Client::new(&aws));
        Ok(App::new(store, engine, key, Arc::new(SystemClock), settings))
    }
}

/// Serves the one function of `service` that the template's `Handler` names.
pub fn run(service: Service) -> Result<(), Fatal> {
    serve(async |app, _| Ok(Router::new(Arc::new(app), vec![service])))
}

/// [`run`], for a service some of whose functions use the file store. Other services do not link its client.
pub fn run_with_files(service: Service) -> Result<(), Fatal> {
    serve(async |app, aws| Ok(Router::new(Arc::new(with_files(app, &aws)), vec![service])))
}

/// Gives the app the file store, if the function is one that has been told of it.
pub fn with_files(app: App, aws: &SdkConfig) -> App {
    match setting("AVATAR_BUCKET") {
        Ok(name) => app.with_bucket(bucket(aws, &name)),
        Err(_) => app,
    }
}

/// [`run`], for a service that has something to set up first.
pub fn serve(set_up: impl AsyncFnOnce(App, SdkConfig) -> Result<Router, Fatal>) -> Result<(), Fatal> {
    start(async |app, aws| {
        let function = setting("_HANDLER")?;
        let router = (set_up(app, aws).await?)
            .for_function(&function)
            .ok_or_else(|| format!("_HANDLER: this binary has no function {function:?}"))?;
        router.warm_up();
        if router.streams() && !is_under_sam_local() {
            let router = Arc::new(router);
            let answer = move |event| {
                let router = router.clone();
                async move { Ok::<_, Fatal>(gateway::answer_as_stream(&router, event).await) }
            };
            let service = StreamAdapter::from(service_fn(answer));
            return lambda_runtime::run(service.map_request(gateway::keep_repeated_headers)).await;
        }
        let service = Adapter::from(service_fn(async |event| Ok::<_, Fatal>(answer(&router, event).await)));
        lambda_runtime::run(service.map_request(gateway::keep_repeated_headers)).await
    })
}

/// Sets up logging and the [`App`] from the function's environment, and runs `main`.
pub fn start(main: impl AsyncFnOnce(App, SdkConfig) -> Result<(), Fatal>) -> Result<(), Fatal> {
    logging::start()?;
    let resources = Resources {
        table: setting("TABLE_NAME")?,
        search_url: setting("SEARCH_URL")?,
        search_alias: setting("SEARCH_ALIAS")?,
        signing_key_secret: setting("SIGNING_KEY_SECRET").unwrap_or_default(),
    };
    // A function handles one event at a time, so more threads would only slow its start.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let aws = aws_config().await;
        let settings = Settings { max_file_in_answer: Some(MAX_FILE_IN_ANSWER), ..Settings::from_env()? };
        let mut app = resources.app(&aws, settings)?.with(storage_quota()?).with(Network::from_env()?);
        if let Ok(origin) = setting("UPLOAD_ORIGIN") {
            app = app.with(UploadOrigin(origin));
        }
        if let Ok(url) = setting("SOCKET_URL") {
            app = app.with(SocketUrl(url.parse().map_err(|cause| format!("SOCKET_URL: {cause}"))?));
        }
        main(app, aws).await
    })
}

/// The region and credentials in the environment, where Lambda puts them. No other source is consulted.
pub async fn aws_config() -> SdkConfig {
    aws_config::defaults(BehaviorVersion::latest())
        .region(EnvironmentVariableRegionProvider::new())
        .credentials_provider(EnvironmentVariableCredentialsProvider::new())
        .timeout_config(TimeoutConfig::builder().operation_attempt_timeout(ATTEMPT_TIMEOUT).build())
        .load()
        .await
}

pub fn setting(name: &str) -> Result<String, Fatal> {
    env::var(name).ok().filter(|value| !value.is_empty()).ok_or_else(|| format!("{name} is not set").into())
}
