//! The functions that follow the table's stream. The local server feeds them the same events.
//!
//! The stream carries keys only. A worker reads the item itself, so it never acts on old data.

use search::Indexer;
use serde::Deserialize;
use store::Key;

/// What Lambda delivers from a DynamoDB stream, as far as the workers read it.
#[derive(Debug, Deserialize)]
pub struct StreamEvent {
    #[serde(rename = "Records")]
    records: Vec<StreamRecord>,
}

#[derive(Debug, Deserialize)]
struct StreamRecord {
    #[serde(rename = "eventName")]
    event_name: String,
    dynamodb: ItemChange,
}

#[derive(Debug, Deserialize)]
struct ItemChange {
    #[serde(rename = "Keys")]
    keys: Keys,
}

#[derive(Debug, Deserialize)]
struct Keys {
    pk: Text,
    sk: Text,
}

#[derive(Debug, Deserialize)]
struct Text {
    #[serde(rename = "S")]
    text: String,
}

impl StreamEvent {
    fn new_keys(self) -> impl Iterator<Item = Key> {
        self.records.into_iter().filter(|record| record.event_name == "INSERT").map(|record| {
            let Keys { pk, sk } = record.dynamodb.keys;
            Key { partition: pk.text, sort: sk.text }
        })
    }
}

/// Does the index jobs that `event` announces. A job is deleted only once its records can be found.
pub async fn index(indexer: &Indexer, event: StreamEvent) -> Result<(), search::Error> {
    let jobs = indexer.store.index_jobs(event.new_keys().filter(Key::is_index_job).collect()).await?;
    indexer.run(&jobs).await?;
    Ok(indexer.store.finish_index_jobs(&jobs).await?)
}
