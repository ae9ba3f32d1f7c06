//! DynamoDB, embedded: dynoxide on one SQLite file, behind the real AWS SDK.

mod connector;
mod stream;

use std::{path::Path, sync::Arc, time::Duration};

use anyhow::{Context, Result};
use aws_sdk_dynamodb::{
    Client,
    config::{BehaviorVersion, Credentials, Region, StalledStreamProtectionConfig},
    types::{
        AttributeDefinition, BillingMode, KeySchemaElement, KeyType, ScalarAttributeType,
        StreamSpecification, StreamViewType, TimeToLiveSpecification, TimeToLiveStatus,
    },
};
use aws_smithy_runtime_api::client::http::{SharedHttpConnector, http_client_fn};
use connector::InProcess;
use dynoxide::Database;
use store::{EXPIRES_AT, PARTITION_KEY, SORT_KEY, Store};
pub use stream::Stream;
use tokio::sync::Notify;

use crate::data_dir;

pub const NAME: &str = "auteurlabb-local";
const EXPIRY_INTERVAL: Duration = Duration::from_secs(10 * 60);

pub struct Table {
    database: Database,
    pub client: Client,
    pub stream: Stream,
}

impl Table {
    pub async fn open(
        path: &Path,
        intercept: impl FnOnce(SharedHttpConnector) -> SharedHttpConnector,
    ) -> Result<Self> {
        // SQLite would let every user read a file that it made. Its journals copy this one's mode.
        if !path.exists() {
            data_dir::write_private(path, "")?;
        }
        let path = path.to_str().context("its path is not UTF-8")?;
        let database = Database::new(path)?;
        let written = Arc::new(Notify::new());
        let connector = intercept(SharedHttpConnector::new(InProcess {
            database: database.clone(),
            written: written.clone(),
        }));

        // Everything is given here, so the SDK never looks for the user's own AWS settings.
        let config = aws_sdk_dynamodb::Config::builder()
            .behavior_version(BehaviorVersion::latest())
            .region(Region::from_static("us-east-1"))
            .credentials_provider(Credentials::new("local", "local", None, None, "local"))
            .endpoint_url("http://127.0.0.1")
            .stalled_stream_protection(StalledStreamProtectionConfig::disabled())
            .http_client(http_client_fn(move |_, _| connector.clone()));
        let client = Client::from_conf(config.build());
        create(&client).await?;
        Ok(Self { database, client, stream: Stream::open(path, written)? })
    }

    pub fn store(&self) -> Store {
        let client = self.client.clone();
        Store::new(NAME, move || client)
    }

    /// Deletes expired items from time to time, which DynamoDB does by itself.
    pub fn expire_items(&self) -> impl Future<Output = ()> + use<> {
        let database = self.database.clone();
        async move {
            loop {
                let database = database.clone();
                if let Ok(Err(error)) = tokio::task::spawn_blocking(move || database.sweep_ttl()).await {
                    tracing::error!(cause = %error, "expired items could not be deleted");
                }
                tokio::time::sleep(EXPIRY_INTERVAL).await;
            }
        }
    }
}

/// Makes the table that `template.yaml` declares, or what is still missing of it.
async fn create(client: &Client) -> Result<()> {
    if !client.list_tables().send().await?.table_names().iter().any(|name| name == NAME) {
        let stream =
            StreamSpecification::builder().stream_enabled(true).stream_view_type(StreamViewType::KeysOnly);
        let mut table = (client.create_table().table_name(NAME))
            .billing_mode(BillingMode::PayPerRequest)
            .stream_specification(stream.build()?);
        for (name, role) in [(PARTITION_KEY, KeyType::Hash), (SORT_KEY, KeyType::Range)] {
            let attribute =
                AttributeDefinition::builder().attribute_name(name).attribute_type(ScalarAttributeType::S);
            let key = KeySchemaElement::builder().attribute_name(name).key_type(role);
            table = table.attribute_definitions(attribute.build()?).key_schema(key.build()?);
        }
        table.send().await?;
    }
    let expiry = client.describe_time_to_live().table_name(NAME).send().await?.time_to_live_description;
    if expiry.and_then(|expiry| expiry.time_to_live_status) != Some(TimeToLiveStatus::Enabled) {
        let expiry = TimeToLiveSpecification::builder().enabled(true).attribute_name(EXPIRES_AT).build()?;
        client.update_time_to_live().table_name(NAME).time_to_live_specification(expiry).send().await?;
    }
    Ok(())
}
