//! Plain reads by key, and scans for keys alone, straight from dynoxide's table.
//!
//! dynoxide compiles a statement and opens a transaction for each key, and parses each item only to print it again. It
//! stores an item as DynamoDB would send it, so this passes the text on. Each function returns `None` for anything
//! unusual or wrong, and dynoxide then answers.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashSet},
};

use dynoxide::storage::Storage;
use serde::{Deserialize, Serialize};

use super::NAME;

const MAX_KEYS: usize = 100;
/// The lower of DynamoDB's limits on the two parts of a key.
const MAX_KEY_BYTES: usize = 1_024;
/// DynamoDB hands keys back at 16 MB.
const MAX_ANSWER_BYTES: usize = 8_000_000;

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct GetItem<'a> {
    table_name: &'a str,
    #[serde(borrow)]
    key: Key<'a>,
    consistent_read: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct BatchGetItem<'a> {
    #[serde(borrow)]
    request_items: BTreeMap<&'a str, Keys<'a>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct Keys<'a> {
    #[serde(borrow)]
    keys: Vec<Key<'a>>,
    consistent_read: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct ScanKeys<'a> {
    table_name: &'a str,
    consistent_read: bool,
    projection_expression: &'a str,
    #[serde(borrow)]
    exclusive_start_key: Option<Key<'a>>,
}

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Key<'a> {
    #[serde(borrow)]
    pk: Text<'a>,
    #[serde(borrow)]
    sk: Text<'a>,
}

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Text<'a> {
    #[serde(rename = "S", borrow)]
    text: Cow<'a, str>,
}

/// A part of a key as dynoxide stores it.
pub fn stored_key(text: &str) -> Option<String> {
    (1..=MAX_KEY_BYTES).contains(&text.len()).then(|| ["S:", text].concat())
}

pub fn get_item(storage: &Storage, body: &[u8]) -> Option<String> {
    let Ok(GetItem { table_name: NAME, key, consistent_read: true }) = serde_json::from_slice(body) else {
        return None;
    };
    let item = items(storage, &[key])?;
    Some(if item.is_empty() { "{}".to_owned() } else { [r#"{"Item":"#, &item, "}"].concat() })
}

pub fn batch_get_item(storage: &Storage, body: &[u8]) -> Option<String> {
    let BatchGetItem { request_items } = serde_json::from_slice(body).ok()?;
    let Keys { keys, consistent_read } = request_items.get(NAME).filter(|_| request_items.len() == 1)?;
    let are_distinct = HashSet::<_>::from_iter(keys).len() == keys.len();
    if !(*consistent_read && are_distinct && (1..=MAX_KEYS).contains(&keys.len())) {
        return None;
    }
    let _one_snapshot = storage.conn().unchecked_transaction().ok()?;
    Some(
        [r#"{"Responses":{""#, NAME, r#"":["#, &items(storage, keys)?, r#"]},"UnprocessedKeys":{}}"#]
            .concat(),
    )
}

pub fn scan_keys(storage: &Storage, body: &[u8], limit: usize) -> Option<String> {
    let Ok(ScanKeys {
        table_name: NAME,
        consistent_read: true,
        projection_expression: "pk, sk",
        exclusive_start_key,
    }) = serde_json::from_slice(body)
    else {
        return None;
    };
    let after = match exclusive_start_key {
        Some(Key { pk, sk }) => (stored_key(&pk.text)?, stored_key(&sk.text)?),
        None => Default::default(),
    };
    let select =
        format!(r#"SELECT pk, sk FROM "{NAME}" WHERE (pk, sk) > (?1, ?2) ORDER BY pk, sk LIMIT {limit}"#);
    let mut select = storage.conn().prepare_cached(&select).ok()?;
    let (mut rows, mut keys) = (select.query(after).ok()?, Vec::new());
    while let Some(row) = rows.next().ok()? {
        let part = |column: usize| {
            Some(Text { text: row.get_ref(column).ok()?.as_str().ok()?.strip_prefix("S:")?.into() })
        };
        keys.push(serde_json::to_string(&Key { pk: part(0)?, sk: part(1)? }).ok()?);
    }
    let (count, items) = (keys.len(), keys.join(","));
    let next = keys.last().filter(|_| count == limit).map(|last| format!(r#","LastEvaluatedKey":{last}"#));
    Some(format!(
        r#"{{"Items":[{items}],"Count":{count},"ScannedCount":{count}{}}}"#,
        next.unwrap_or_default()
    ))
}

/// The JSON of those that exist, with commas between.
fn items(storage: &Storage, keys: &[Key<'_>]) -> Option<String> {
    let select = format!(r#"SELECT item_json FROM "{NAME}" WHERE pk = ?1 AND sk = ?2"#);
    let (mut select, mut items) = (storage.conn().prepare_cached(&select).ok()?, String::new());
    for Key { pk, sk } in keys {
        if let Some(row) = select.query((stored_key(&pk.text)?, stored_key(&sk.text)?)).ok()?.next().ok()? {
            items.extend([if items.is_empty() { "" } else { "," }, row.get_ref(0).ok()?.as_str().ok()?]);
        }
        if items.len() > MAX_ANSWER_BYTES {
            return None;
        }
    }
    Some(items)
}
