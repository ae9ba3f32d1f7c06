//! The embedded stand-ins for AWS, behind the real SDK.
//!
//! The SDK's requests reach them by a function call. Only the bucket checks signatures, so on a
//! port, even a loopback one, any program on the machine could read everything.

pub mod bus;
mod commits;
mod create_table;
mod dynamodb;
mod objects;
mod plain_reads;
mod plain_writes;
mod port;
mod s3;
mod sqlite;
mod stream;
mod subscription;
#[cfg(test)]
mod tests;

use std::{fmt, path::PathBuf};

use anyhow::{Context, Result};
use aws_config::{
    BehaviorVersion, Region, SdkConfig, stalled_stream_protection::StalledStreamProtectionConfig,
};
use aws_sdk_dynamodb::config::{Credentials, retry::RetryConfig};
use aws_smithy_async::{rt::sleep::TokioSleep, time::SystemTimeSource};
use aws_smithy_runtime_api::{
    client::{
        http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector, http_client_fn},
        orchestrator::{HttpRequest, HttpResponse},
        result::ConnectorError,
    },
    http::{HttpError, StatusCode},
};
use aws_smithy_types::body::SdkBody;
use dynamodb::Table;
use events::Bus;
pub use port::MAX_BODY_BYTES;
pub use s3::LocalBucket;
use serde_json::json;
use store::{Bucket, Store};
pub use stream::Stream;
pub use subscription::Subscription;

use crate::DataDir;

/// Of the table, the bucket and the bus.
pub const NAME: &str = "auteurlabb-local";

#[derive(Clone)]
pub struct Backends {
    pub table: Table,
    pub bucket: LocalBucket,
    pub bus: bus::Log,
    signing_key: PathBuf,
}

pub struct Clients {
    pub dynamodb: aws_sdk_dynamodb::Client,
    pub store: Store,
    pub bucket: Bucket,
    pub bus: Bus,
}

impl Backends {
    pub fn open(dir: &DataDir) -> Result<Self> {
        Ok(Self {
            table: Table::open(&dir.table())
                .with_context(|| format!("cannot open {}", dir.table().display()))?,
            bucket: LocalBucket::new(dir.bucket())?,
            bus: bus::Log::new(dir.events()),
            signing_key: dir.signing_key().0,
        })
    }

    /// Makes the table, if it is missing.
    pub async fn connect(
        &self,
        intercept: impl FnOnce(SharedHttpConnector) -> SharedHttpConnector,
    ) -> Result<Clients> {
        let connector = intercept(SharedHttpConnector::new(self.clone()));
        // Everything is given here, so the SDK never looks for the user's own AWS settings.
        let config = SdkConfig::builder()
            .behavior_version(BehaviorVersion::latest())
            .region(Region::from_static("us-east-1"))
            .endpoint_url("http://127.0.0.1")
            .retry_config(RetryConfig::standard())
            .sleep_impl(TokioSleep::new())
            .time_source(SystemTimeSource::new())
            .stalled_stream_protection(StalledStreamProtectionConfig::disabled())
            .http_client(http_client_fn(move |_, _| connector.clone()))
            .build();
        // Only the bucket checks signatures, so the other clients get no credentials and sign nothing.
        let dynamodb = aws_sdk_dynamodb::Client::from_conf(
            aws_sdk_dynamodb::config::Builder::from(&config).allow_no_auth().build(),
        );
        create_table::create(&dynamodb).await?;
        let client = dynamodb.clone();
        let events = aws_sdk_eventbridge::config::Builder::from(&config).allow_no_auth().build();
        let bus = Bus { client: aws_sdk_eventbridge::Client::from_conf(events), name: NAME.to_owned() };
        let credentials = Credentials::new(s3::ACCESS_KEY, &self.bucket.secret, None, None, "local");
        let bucket = Bucket::new(NAME, move || {
            aws_sdk_s3::config::Builder::from(&config)
                .credentials_provider(credentials)
                .force_path_style(true)
        });
        Ok(Clients { dynamodb, store: Store::new(NAME, move || client), bucket: bucket.behind_site(), bus })
    }

    /// The status and body of the answer to one AWS call.
    async fn answer(self, target: String, body: Vec<u8>) -> (u16, String) {
        if let Some(operation) = target.strip_prefix("DynamoDB_20120810.") {
            return self.table.answer(operation, &body).await;
        }
        let answer = move || match target.split_once('.').unwrap_or_default() {
            ("AWSEvents", "PutEvents") => self.bus.answer(&body),
            ("secretsmanager", "GetSecretValue") => match std::fs::read_to_string(&self.signing_key) {
                Ok(key) => (200, json!({ "SecretString": key }).to_string()),
                Err(error) => failure(500, "InternalServiceError", error),
            },
            _ => failure(400, "UnknownOperationException", target),
        };
        tokio::task::spawn_blocking(answer)
            .await
            .unwrap_or_else(|error| failure(500, "InternalFailure", error))
    }
}

fn failure(status: u16, code: &str, message: impl ToString) -> (u16, String) {
    (status, json!({ "__type": code, "message": message.to_string() }).to_string())
}

async fn to_bucket(bucket: LocalBucket, request: HttpRequest) -> Result<HttpResponse, ConnectorError> {
    let unusable = |error: HttpError| ConnectorError::other(error.into(), None);
    let mut request = request.try_into_http1x().map_err(unusable)?.map(s3s::Body::http_body);
    // It is signed, and an HTTP client would add it.
    request.headers_mut().insert(http::header::HOST, http::HeaderValue::from_static("127.0.0.1"));
    bucket.answer(request).await.map(SdkBody::from_body_1_x).try_into().map_err(unusable)
}

impl fmt::Debug for Backends {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Backends")
    }
}

impl HttpConnector for Backends {
    fn call(&self, request: HttpRequest) -> HttpConnectorFuture {
        let Some(target) = request.headers().get("x-amz-target").map(str::to_owned) else {
            return HttpConnectorFuture::new(to_bucket(self.bucket.clone(), request));
        };
        let answer = self.clone().answer(target, request.body().bytes().unwrap_or_default().to_vec());
        HttpConnectorFuture::new(async move {
            let (status, json) = answer.await;
            let status =
                StatusCode::try_from(status).map_err(|error| ConnectorError::other(error.into(), None))?;
            Ok(HttpResponse::new(status, json.into()))
        })
    }
}
