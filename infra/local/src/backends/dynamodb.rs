//! DynamoDB, embedded: dynoxide on one SQLite file.

use std::{
    path::Path,
    sync::Arc,
    time::{Duration, SystemTime},
};

use anyhow::{Context, Result};
use dynoxide::{
    Database, DynoxideError,
    actions::{
        batch_get_item, delete_item, get_item, put_item, query,
        scan::{self, ScanRequest},
        transact_write_items::{TransactDelete, TransactWriteItem, TransactWriteItemsRequest},
    },
    storage::Storage,
    types::{AttributeValue, Item},
};
use futures_util::future::join_all;
use model::value::Timestamp;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use store::{EXPIRES_AT, PARTITION_KEY, SORT_KEY};
use tokio::sync::watch;

use super::{
    NAME, Stream,
    commits::Commits,
    failure, plain_reads,
    sqlite::{self, Readers, run},
};
use crate::data_dir;

const EXPIRY_INTERVAL: Duration = Duration::from_secs(10 * 60);
const EXPIRED_AT_ONCE: usize = 100;
const ITEMS_PER_SCAN: usize = 500;
/// About 75 keys, which take less time to read than another thread would take to wake.
const SMALL_READ_BYTES: usize = 8 * 1024;

#[derive(Clone)]
pub struct Table {
    /// For the calls that define the table. They must come before any call for an item, since each connection remembers
    /// the definition that it first sees.
    database: Database,
    commits: Arc<Commits>,
    readers: Arc<Readers>,
    /// For reads of a few items, which must not wait behind a scan.
    for_small_reads: Arc<Readers>,
    pub stream: Stream,
    /// SQLite goes on writing to a file that has been removed, and all of that would be lost.
    must_exist: Option<Arc<Path>>,
}

/// A `DeleteItem` that asks for nothing back, and so can share a transaction with other writes.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct PlainDelete {
    table_name: String,
    key: Item,
}

impl Table {
    pub fn open(path: &Path) -> Result<Self> {
        // SQLite would let every user read a file that it made. Its journals copy this one's mode.
        if !path.exists() {
            data_dir::write_private(path, "")?;
        }
        let (name, written) = (path.to_str().context("its path is not UTF-8")?, watch::Sender::default());
        Ok(Self {
            database: Database::new(name).map_err(sqlite::without_advice)?,
            commits: Arc::new(Commits::new(sqlite::connect(name)?, written.clone())),
            readers: Arc::new(Readers::open(name, 2)?),
            for_small_reads: Arc::new(Readers::open(name, 4)?),
            stream: Stream::open(name, written)?,
            must_exist: Some(path.into()),
        })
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
            if let Err(error) = self.delete_expired(SystemTime::now().into()).await {
                tracing::error!(cause = %error, "expired items could not be deleted");
            }
            tokio::time::sleep(EXPIRY_INTERVAL).await;
        }
    }

    /// dynoxide's own sweep would parse every item in the table, while it held the writer.
    pub(super) async fn delete_expired(&self, now: Timestamp) -> Result<()> {
        let readers = self.readers.clone();
        let expired = tokio::task::spawn_blocking(move || expired_keys(&readers.wait(), now)).await??;
        for keys in expired.chunks(EXPIRED_AT_ONCE) {
            let deletions = keys.iter().map(|key| {
                self.delete(TransactDelete {
                    table_name: NAME.to_owned(),
                    key: key.clone(),
                    // The item may have been written anew meanwhile.
                    condition_expression: Some(format!("{EXPIRES_AT} < :now")),
                    expression_attribute_values: Some(
                        [(":now".to_owned(), AttributeValue::N(now.seconds().to_string()))].into(),
                    ),
                    ..TransactDelete::default()
                })
            });
            for outcome in join_all(deletions).await {
                if !matches!(outcome, Err(DynoxideError::TransactionCanceledException(..))) {
                    outcome?;
                }
            }
        }
        Ok(())
    }

    async fn delete(&self, delete: TransactDelete) -> dynoxide::Result<()> {
        let transact_items = vec![TransactWriteItem { delete: Some(delete), ..TransactWriteItem::default() }];
        self.commits
            .commit(TransactWriteItemsRequest { transact_items, ..Default::default() })
            .await
            .map(drop)
    }

    pub(super) async fn answer(&self, operation: &str, body: &[u8]) -> (u16, String) {
        if self.must_exist.as_ref().is_some_and(|path| !path.exists()) {
            return failure(500, "TableFileIsMissing", "table.sqlite has been removed");
        }
        let outcome = self.outcome(operation, body).await;
        outcome.map_or_else(|error| (error.status_code(), error.to_json()), |json| (200, json))
    }

    async fn outcome(&self, operation: &str, body: &[u8]) -> dynoxide::Result<String> {
        match operation {
            "GetItem" | "BatchGetItem" if body.len() <= SMALL_READ_BYTES => {
                if let Some(storage) = self.for_small_reads.free() {
                    return read(&storage, operation, body);
                }
            }
            "TransactWriteItems" => return print(&self.commits.commit(parse(body)?).await?),
            "DeleteItem" => {
                if let Ok(PlainDelete { table_name, key }) = parse(body) {
                    self.delete(TransactDelete { table_name, key, ..TransactDelete::default() }).await?;
                    return Ok("{}".to_owned());
                }
            }
            _ => {}
        }
        let (table, operation, body) = (self.clone(), operation.to_owned(), body.to_vec());
        let outcome = tokio::task::spawn_blocking(move || table.blocking_outcome(&operation, &body)).await;
        outcome.unwrap_or_else(|error| Err(DynoxideError::InternalServerError(error.to_string())))
    }

    fn blocking_outcome(&self, operation: &str, body: &[u8]) -> dynoxide::Result<String> {
        let Self { database, commits, readers, .. } = self;
        match operation {
            "PutItem" => {
                print(&commits.write_alone(|storage| run(put_item::execute(storage, parse(body)?)))?)
            }
            "DeleteItem" => {
                print(&commits.write_alone(|storage| run(delete_item::execute(storage, parse(body)?)))?)
            }
            "ListTables" => print(&database.list_tables(parse(body)?)?),
            "CreateTable" => print(&database.create_table(parse(body)?)?),
            "DescribeTable" => print(&database.describe_table(parse(body)?)?),
            "UpdateTable" => print(&database.update_table(parse(body)?)?),
            "DescribeTimeToLive" => print(&database.describe_time_to_live(parse(body)?)?),
            "UpdateTimeToLive" => print(&database.update_time_to_live(parse(body)?)?),
            _ => read(&readers.wait(), operation, body),
        }
    }
}

fn read(storage: &Storage, operation: &str, body: &[u8]) -> dynoxide::Result<String> {
    match operation {
        "GetItem" => plain_reads::get_item(storage, body)
            .map_or_else(|| print(&run(get_item::execute(storage, parse(body)?))?), Ok),
        "BatchGetItem" => plain_reads::batch_get_item(storage, body)
            .map_or_else(|| print(&run(batch_get_item::execute(storage, parse(body)?))?), Ok),
        "Query" => print(&run(query::execute(storage, parse(body)?))?),
        "Scan" => {
            if let Some(keys) = plain_reads::scan_keys(storage, body, ITEMS_PER_SCAN) {
                return Ok(keys);
            }
            let mut request: ScanRequest = parse(body)?;
            // With no limit, dynoxide loads all the rest of the table for each page.
            request.limit.get_or_insert(ITEMS_PER_SCAN);
            print(&run(scan::execute(storage, request))?)
        }
        other => Err(DynoxideError::ValidationException(format!("the local table is not wired for {other}"))),
    }
}

fn expired_keys(storage: &Storage, now: Timestamp) -> Result<Vec<Item>> {
    // The search for the name spares SQLite the parsing of most items.
    let select = format!(
        r#"SELECT substr(pk, 3), substr(sk, 3) FROM "{NAME}"
           WHERE instr(item_json, '"{EXPIRES_AT}"') AND json_valid(item_json)
             AND CAST(item_json ->> '$.{EXPIRES_AT}.N' AS INTEGER) < ?1"#
    );
    let mut select = storage.conn().prepare(&select)?;
    let keys = select.query_map([now.seconds()], |row| {
        let part = |name: &str, column: usize| {
            row.get(column).map(|text| (name.to_owned(), AttributeValue::S(text)))
        };
        Ok(Item::from([part(PARTITION_KEY, 0)?, part(SORT_KEY, 1)?]))
    })?;
    Ok(keys.collect::<Result<_, _>>()?)
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> dynoxide::Result<T> {
    serde_json::from_slice(body).map_err(malformed)
}

fn print(answer: &impl Serialize) -> dynoxide::Result<String> {
    serde_json::to_string(answer).map_err(malformed)
}

fn malformed(error: serde_json::Error) -> DynoxideError {
    DynoxideError::SerializationException(format!("{:?}", error.classify()))
}
