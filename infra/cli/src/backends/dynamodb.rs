//! DynamoDB, embedded: dynoxide on one SQLite file.

use std::{path::Path, sync::Arc, time::Duration};

use anyhow::{Context, Result};
use aws_sdk_dynamodb::{
    Client,
    types::{
        AttributeDefinition, BillingMode, KeySchemaElement, KeyType, ScalarAttributeType,
        StreamSpecification, StreamViewType, TimeToLiveSpecification, TimeToLiveStatus,
    },
};
use dynoxide::{Database, DynoxideError};
use serde::{Serialize, de::DeserializeOwned};
use store::{EXPIRES_AT, PARTITION_KEY, SORT_KEY};
use tokio::sync::Notify;

use super::{NAME, Stream};
use crate::data_dir;

const EXPIRY_INTERVAL: Duration = Duration::from_secs(10 * 60);

type Operation<I, O> = fn(&Database, I) -> dynoxide::Result<O>;

#[derive(Clone)]
pub struct Table {
    database: Database,
    /// Told of every write, so that the stream is read at once.
    written: Arc<Notify>,
    pub stream: Stream,
}

impl Table {
    pub fn open(path: &Path) -> Result<Self> {
        // SQLite would let every user read a file that it made. Its journals copy this one's mode.
        if !path.exists() {
            data_dir::write_private(path, "")?;
        }
        let path = path.to_str().context("its path is not UTF-8")?;
        let written = Arc::new(Notify::new());
        // dynoxide goes on to give advice about encrypted files, which is not for our users.
        let database = Database::new(path).map_err(|error| {
            anyhow::anyhow!("{}", error.to_string().split(". ").next().unwrap_or_default())
        })?;
        Ok(Self { database, stream: Stream::open(path, written.clone())?, written })
    }

    /// Copies the table as it is at one moment.
    pub fn copy_to(&self, path: &Path) -> Result<()> {
        Ok(self.database.vacuum_into(path.to_str().context("the path of the copy is not UTF-8")?)?)
    }

    /// Deletes expired items from time to time, which DynamoDB does by itself.
    pub async fn expire_items(self) {
        loop {
            let database = self.database.clone();
            if let Ok(Err(error)) = tokio::task::spawn_blocking(move || database.sweep_ttl()).await {
                tracing::error!(cause = %error, "expired items could not be deleted");
            }
            tokio::time::sleep(EXPIRY_INTERVAL).await;
        }
    }

    pub(super) fn answer(&self, operation: &str, body: &[u8]) -> (u16, String) {
        let outcome = match operation {
            "GetItem" => self.read(body, Database::get_item),
            "BatchGetItem" => self.read(body, Database::batch_get_item),
            "Query" => self.read(body, Database::query),
            "Scan" => self.read(body, Database::scan),
            "ListTables" => self.read(body, Database::list_tables),
            "DescribeTimeToLive" => self.read(body, Database::describe_time_to_live),
            "PutItem" => self.write(body, Database::put_item),
            "TransactWriteItems" => self.write(body, Database::transact_write_items),
            "CreateTable" => self.write(body, Database::create_table),
            "UpdateTimeToLive" => self.write(body, Database::update_time_to_live),
            other => {
                Err(DynoxideError::ValidationException(format!("the local table is not wired for {other}")))
            }
        };
        outcome.map_or_else(|error| (error.status_code(), error.to_json()), |json| (200, json))
    }

    fn read<I: DeserializeOwned, O: Serialize>(
        &self,
        body: &[u8],
        operation: Operation<I, O>,
    ) -> dynoxide::Result<String> {
        let malformed = |error: serde_json::Error| {
            DynoxideError::SerializationException(format!("{:?}", error.classify()))
        };
        let output = operation(&self.database, serde_json::from_slice(body).map_err(malformed)?)?;
        serde_json::to_string(&output).map_err(malformed)
    }

    fn write<I: DeserializeOwned, O: Serialize>(
        &self,
        body: &[u8],
        operation: Operation<I, O>,
    ) -> dynoxide::Result<String> {
        self.read(body, operation).inspect(|_| self.written.notify_one())
    }
}

/// Makes the table that `template.yaml` declares, or what is still missing of it.
pub async fn create(client: &Client) -> Result<()> {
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
