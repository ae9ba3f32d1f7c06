//! DynamoDB, embedded: dynoxide on one SQLite file.

use std::{
    path::Path,
    sync::{Arc, Mutex},
    time::Duration,
};

use anyhow::{Context, Result};
use aws_sdk_dynamodb::{
    Client,
    types::{
        AttributeDefinition, BillingMode, CreateGlobalSecondaryIndexAction, GlobalSecondaryIndexUpdate,
        KeySchemaElement, KeyType, Projection, ProjectionType, ScalarAttributeType, StreamSpecification,
        StreamViewType, TimeToLiveSpecification, TimeToLiveStatus,
    },
};
use dynoxide::{
    Database, DynoxideError,
    actions::scan::{ScanRequest, ScanResponse},
};
use serde::{Serialize, de::DeserializeOwned};
use store::{BACKLOG_INDEX, BACKLOG_SHARD, EXPIRES_AT, PARTITION_KEY, SORT_KEY};
use tokio::sync::Notify;

use super::{NAME, Stream, commits::Commits, failure};
use crate::data_dir;

const EXPIRY_INTERVAL: Duration = Duration::from_secs(10 * 60);
const ITEMS_PER_SCAN: usize = 500;
const CONNECTIONS_FOR_SMALL_READS: usize = 4;
/// About five keys.
const SMALL_READ_BYTES: usize = 512;

#[derive(Clone)]
pub struct Table {
    database: Database,
    /// A connection of their own, so that reads do not wait while a write waits for the disk.
    for_reads: Database,
    /// For reads of a few items, which must not wait behind a scan. Each is locked by whoever is using it.
    for_small_reads: Arc<[Mutex<Database>]>,
    commits: Arc<Commits>,
    /// Told of every write, so that the stream is read at once.
    written: Arc<Notify>,
    pub stream: Stream,
    /// SQLite goes on writing to a file that has been removed, and all of that would be lost.
    must_exist: Option<Arc<Path>>,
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
        let connect = || {
            Database::new(path).map_err(|error| {
                anyhow::anyhow!("{}", error.to_string().split(". ").next().unwrap_or_default())
            })
        };
        let (database, for_reads) = (connect()?, connect()?);
        let for_small_reads =
            (0..CONNECTIONS_FOR_SMALL_READS).map(|_| connect().map(Mutex::new)).collect::<Result<_>>()?;
        let stream = Stream::open(path, written.clone())?;
        let (commits, must_exist) = (Arc::new(Commits::new(database.clone())), Some(Path::new(path).into()));
        Ok(Self { commits, database, for_reads, for_small_reads, stream, written, must_exist })
    }

    /// For a copy that is only read.
    pub fn allow_removal(&mut self) {
        self.must_exist = None;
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

    /// `None` unless it is a read that takes less time than handing it to another thread would.
    pub(super) fn answer_at_once(&self, operation: &str, body: &[u8]) -> Option<(u16, String)> {
        let is_small = matches!(operation, "GetItem" | "BatchGetItem") && body.len() <= SMALL_READ_BYTES;
        let mut free = self.for_small_reads.iter().filter_map(|connection| connection.try_lock().ok());
        let connection = is_small.then(|| free.next())??;
        Some(self.answer_with(&connection, operation, body))
    }

    pub(super) fn answer(&self, operation: &str, body: &[u8]) -> (u16, String) {
        self.answer_with(&self.for_reads, operation, body)
    }

    fn answer_with(&self, for_reads: &Database, operation: &str, body: &[u8]) -> (u16, String) {
        let Self { database, written, must_exist, .. } = self;
        if must_exist.as_ref().is_some_and(|path| !path.exists()) {
            return failure(500, "TableFileIsMissing", "table.sqlite has been removed");
        }
        let tell = |_: &String| written.notify_one();
        let outcome = match operation {
            "GetItem" => call(body, |request| for_reads.get_item(request)),
            "BatchGetItem" => call(body, |request| for_reads.batch_get_item(request)),
            "Query" => call(body, |request| for_reads.query(request)),
            "Scan" => call(body, |request| self.scan(request)),
            "ListTables" => call(body, |request| database.list_tables(request)),
            "DescribeTimeToLive" => call(body, |request| database.describe_time_to_live(request)),
            "PutItem" => call(body, |request| database.put_item(request)).inspect(tell),
            "TransactWriteItems" => call(body, |request| self.commits.commit(request)).inspect(tell),
            "CreateTable" => call(body, |request| database.create_table(request)),
            "DescribeTable" => call(body, |request| database.describe_table(request)),
            "UpdateTable" => call(body, |request| database.update_table(request)),
            "UpdateTimeToLive" => call(body, |request| database.update_time_to_live(request)),
            other => {
                Err(DynoxideError::ValidationException(format!("the local table is not wired for {other}")))
            }
        };
        outcome.map_or_else(|error| (error.status_code(), error.to_json()), |json| (200, json))
    }

    /// With no limit, dynoxide loads all the rest of the table for each page.
    fn scan(&self, mut request: ScanRequest) -> dynoxide::Result<ScanResponse> {
        request.limit.get_or_insert(ITEMS_PER_SCAN);
        self.for_reads.scan(request)
    }
}

fn call<I: DeserializeOwned, O: Serialize>(
    body: &[u8],
    operation: impl FnOnce(I) -> dynoxide::Result<O>,
) -> dynoxide::Result<String> {
    let malformed =
        |error: serde_json::Error| DynoxideError::SerializationException(format!("{:?}", error.classify()));
    serde_json::to_string(&operation(serde_json::from_slice(body).map_err(malformed)?)?).map_err(malformed)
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
    let table = client.describe_table().table_name(NAME).send().await?.table;
    if table.is_some_and(|table| table.global_secondary_indexes().is_empty()) {
        add_backlog_index(client).await?;
    }
    let expiry = client.describe_time_to_live().table_name(NAME).send().await?.time_to_live_description;
    if expiry.and_then(|expiry| expiry.time_to_live_status) != Some(TimeToLiveStatus::Enabled) {
        let expiry = TimeToLiveSpecification::builder().enabled(true).attribute_name(EXPIRES_AT).build()?;
        client.update_time_to_live().table_name(NAME).time_to_live_specification(expiry).send().await?;
    }
    Ok(())
}

async fn add_backlog_index(client: &Client) -> Result<()> {
    let keys_only = Projection::builder().projection_type(ProjectionType::KeysOnly).build();
    let mut index =
        CreateGlobalSecondaryIndexAction::builder().index_name(BACKLOG_INDEX).projection(keys_only);
    let mut update = client.update_table().table_name(NAME);
    for (name, holds, role) in [
        (BACKLOG_SHARD, ScalarAttributeType::S, KeyType::Hash),
        (EXPIRES_AT, ScalarAttributeType::N, KeyType::Range),
    ] {
        let attribute = AttributeDefinition::builder().attribute_name(name).attribute_type(holds);
        update = update.attribute_definitions(attribute.build()?);
        index = index.key_schema(KeySchemaElement::builder().attribute_name(name).key_type(role).build()?);
    }
    let index = GlobalSecondaryIndexUpdate::builder().create(index.build()?).build();
    update.global_secondary_index_updates(index).send().await?;
    Ok(())
}
