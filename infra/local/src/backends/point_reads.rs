//! Plain reads by key, straight from dynoxide's table.
//!
//! dynoxide compiles a statement and opens a transaction for each key, and parses each item only to print it again. It
//! stores an item as DynamoDB would send it, so this passes the text on. Each function returns `None` for anything
//! unusual or wrong, and dynoxide then answers.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashSet},
};

use dynoxide::storage::Storage;
use serde::Deserialize;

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

#[derive(PartialEq, Eq, Hash, Deserialize)]
#[serde(deny_unknown_fields)]
struct Key<'a> {
    #[serde(borrow)]
    pk: Text<'a>,
    #[serde(borrow)]
    sk: Text<'a>,
}

#[derive(PartialEq, Eq, Hash, Deserialize)]
#[serde(deny_unknown_fields)]
struct Text<'a> {
    #[serde(rename = "S", borrow)]
    text: Cow<'a, str>,
}

impl Text<'_> {
    fn as_stored(&self) -> Option<String> {
        (1..=MAX_KEY_BYTES).contains(&self.text.len()).then(|| ["S:", &self.text].concat())
    }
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

/// The JSON of those that exist, with commas between.
fn items(storage: &Storage, keys: &[Key<'_>]) -> Option<String> {
    let select = format!(r#"SELECT item_json FROM "{NAME}" WHERE pk = ?1 AND sk = ?2"#);
    let (mut select, mut items) = (storage.conn().prepare_cached(&select).ok()?, String::new());
    for Key { pk, sk } in keys {
        if let Some(row) = select.query((pk.as_stored()?, sk.as_stored()?)).ok()?.next().ok()? {
            items.extend([if items.is_empty() { "" } else { "," }, row.get_ref(0).ok()?.as_str().ok()?]);
        }
        if items.len() > MAX_ANSWER_BYTES {
            return None;
        }
    }
    Some(items)
}
