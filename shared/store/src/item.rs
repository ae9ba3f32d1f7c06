//! The shape of every item: its key, a format version, and a JSON body.
//!
//! DynamoDB sees only what it acts on. One JSON string costs less to parse than nested
//! attributes, and its size is plain to see.

use std::{collections::HashMap, str::FromStr, time::Duration};

use aws_sdk_dynamodb::types::AttributeValue;
use model::{
    change::AnyRecord,
    record::{Address, UniqueKey},
    value::Timestamp,
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::{Error, Key, Result, unknown_fields};

pub const PARTITION_KEY: &str = "pk";
pub const SORT_KEY: &str = "sk";
/// The table's time-to-live attribute, in seconds since 1970.
pub const EXPIRES_AT: &str = "expiresAt";
pub(crate) const VERSION: &str = "recordVersion";
/// In milliseconds, since the time to live has only seconds.
const ENDS_AT: &str = "endsAt";
const FORMAT: &str = "format";
pub(crate) const BODY: &str = "body";

/// The format of most items.
///
/// 2 only adds fields to 1. But a reader of 1 would overlook them, and take an ended session for a live one.
const USUAL_FORMAT: u32 = 2;
/// The newest that this release reads. Only the records that need it have it, so a rollback can read the rest.
const NEWEST_FORMAT: u32 = 3;

pub(crate) type Attributes = HashMap<String, AttributeValue>;

impl Key {
    pub(crate) fn attributes(&self) -> Attributes {
        HashMap::from([
            (PARTITION_KEY.to_owned(), AttributeValue::S(self.partition.clone())),
            (SORT_KEY.to_owned(), AttributeValue::S(self.sort.clone())),
        ])
    }
}

#[derive(Clone)]
pub(crate) struct Item(pub Attributes);

impl Item {
    pub fn new(key: &Key, body: &impl Serialize) -> Result<Self> {
        let mut attributes = key.attributes();
        attributes.insert(BODY.to_owned(), AttributeValue::S(serde_json::to_string(body)?));
        Ok(Self(attributes).with_number(FORMAT, USUAL_FORMAT))
    }

    pub fn record(record: &dyn AnyRecord) -> Result<Self> {
        Self::record_with_body(record, &record.to_json()?)
    }

    /// `record`, with the fields of `stored` that this release does not know. `known` is `stored`, parsed.
    pub fn record_over(record: &dyn AnyRecord, stored: &Value, known: &dyn AnyRecord) -> Result<Self> {
        let mut body = record.to_json()?;
        unknown_fields::carry_over(stored, &known.to_json()?, &mut body);
        Self::record_with_body(record, &body)
    }

    pub fn record_with_body(record: &dyn AnyRecord, body: &Value) -> Result<Self> {
        let item = Self::new(&Key::record(record.address()), body)?.with_record_version(record.version());
        Ok(if record.needs_format_3() { item.with_number(FORMAT, NEWEST_FORMAT) } else { item })
    }

    pub fn unique_key(unique_key: &UniqueKey, holder: Address) -> Result<Self> {
        let item = Self::new(&Key::unique_key(unique_key), &holder.id)?;
        Ok(match *unique_key {
            UniqueKey::AccessUntil { until, .. } => {
                item.expiring(until.plus(Duration::from_secs(1))).with_number(ENDS_AT, until.millis())
            }
            _ => item,
        })
    }

    /// DynamoDB can be days late in deleting it, so a reader to whom that matters checks too.
    pub fn expiring(self, at: Timestamp) -> Self {
        self.with_number(EXPIRES_AT, at.seconds())
    }

    /// The instant at which a grant's access item stops counting.
    pub fn ends_at(&self) -> Option<Timestamp> {
        self.number(ENDS_AT).map(Timestamp::from_millis)
    }

    pub fn with_record_version(self, version: u64) -> Self {
        self.with_number(VERSION, version)
    }

    pub fn record_version(&self) -> Option<u64> {
        self.number(VERSION)
    }

    pub fn key(&self) -> Key {
        let text = |name: &str| self.text(name).unwrap_or_default().to_owned();
        Key { partition: text(PARTITION_KEY), sort: text(SORT_KEY) }
    }

    pub fn body<T: DeserializeOwned>(&self) -> Result<T> {
        let unreadable = |cause: String| Error::Unreadable { key: self.key(), cause };
        match (self.number::<u32>(FORMAT), self.text(BODY)) {
            (Some(format), _) if format > NEWEST_FORMAT => {
                Err(unreadable(format!("its format, {format}, is from a newer release")))
            }
            // serde's own message may quote the item.
            (Some(_), Some(body)) => serde_json::from_str(body).map_err(|error| {
                unreadable(format!("its body is not as expected, at column {}", error.column()))
            }),
            _ => Err(unreadable("it has no format or no body".to_owned())),
        }
    }

    pub fn raw_body(&self) -> Option<&str> {
        self.text(BODY)
    }

    fn with_number(mut self, name: &str, number: impl ToString) -> Self {
        self.0.insert(name.to_owned(), AttributeValue::N(number.to_string()));
        self
    }

    fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.0.get(name)?.as_n().ok()?.parse().ok()
    }

    fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_s().ok().map(String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn item(body: &str) -> Item {
        Item::new(&Key::public_key("a"), &body).unwrap()
    }

    #[test]
    fn an_item_from_a_newer_release_is_refused_rather_than_misread() {
        let error = item("text").with_number(FORMAT, NEWEST_FORMAT + 1).body::<String>().unwrap_err();
        assert_eq!(
            error.to_string(),
            "item signingKey#a/public cannot be read: its format, 4, is from a newer release"
        );
    }

    #[test]
    fn an_error_does_not_quote_the_item() {
        let error = item("the twist ending").body::<u32>().unwrap_err();
        assert!(!format!("{error} {error:?}").contains("twist"));
    }
}
