//! What Lambda delivers from a DynamoDB stream, as far as the workers read it, and their answer.

use serde::{Deserialize, Serialize};
use store::Key;

#[derive(Debug, Deserialize)]
pub struct StreamEvent {
    #[serde(rename = "Records")]
    records: Vec<StreamRecord>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
struct StreamRecord {
    event_name: String,
    dynamodb: ItemChange,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
struct ItemChange {
    keys: Keys,
    sequence_number: String,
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
    /// The sequence number and key of each new item.
    pub(crate) fn insertions(self) -> impl Iterator<Item = (String, Key)> {
        self.records.into_iter().filter(|record| record.event_name == "INSERT").map(|record| {
            let ItemChange { keys: Keys { pk, sk }, sequence_number } = record.dynamodb;
            (sequence_number, Key { partition: pk.text, sort: sk.text })
        })
    }
}

/// Lambda delivers again from the lowest sequence number that this names.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    batch_item_failures: Vec<ItemFailure>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct ItemFailure {
    item_identifier: String,
}

impl Report {
    pub(crate) fn failed_from(sequence_number: Option<String>) -> Self {
        Self {
            batch_item_failures: sequence_number
                .into_iter()
                .map(|item_identifier| ItemFailure { item_identifier })
                .collect(),
        }
    }

    pub fn is_success(&self) -> bool {
        self.batch_item_failures.is_empty()
    }
}
