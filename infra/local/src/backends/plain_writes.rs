//! Transactions that only add new items or delete items, straight into dynoxide's tables.
//!
//! dynoxide compiles five statements and parses the table's definition for each item. This leaves the same items and
//! index entries, but gives the stream only the records that the template's filters let through to a worker.

use std::collections::{BTreeMap, HashSet};

use dynoxide::{
    actions::transact_write_items::{
        TransactDelete, TransactPut, TransactWriteItem, TransactWriteItemsRequest as Request,
    },
    storage::{Storage, compute_hash_prefix},
    streams::shard_id,
    types::{AttributeValue, Item, MAX_ITEM_SIZE, item_size},
    validation::validate_item_attribute_values,
};
use serde_json::json;
use store::{BACKLOG_INDEX, BACKLOG_SHARD, EXPIRES_AT, Key, PARTITION_KEY, SORT_KEY};

use super::{NAME, plain_reads::stored_key};

pub const MAX_ACTIONS: usize = 100;
const MAX_BYTES: usize = 4_000_000;

/// Commits them all. For anything unusual or wrong it writes nothing and returns false, and dynoxide then answers.
pub fn commit(storage: &Storage, requests: &[&Request]) -> bool {
    let Some(actions) = plain_actions(requests) else { return false };
    let is_done =
        storage.begin_transaction().is_ok() && apply(storage, &actions).is_some() && storage.commit().is_ok();
    if !is_done {
        drop(storage.rollback());
    }
    is_done
}

struct Action<'a> {
    key: Key,
    /// With its size in bytes. `None` for a deletion.
    item: Option<(&'a Item, usize)>,
}

fn plain_actions<'a>(requests: &[&'a Request]) -> Option<Vec<Action<'a>>> {
    let is_plain = |request: &&Request| {
        request.return_consumed_capacity.is_none()
            && request.return_item_collection_metrics.is_none()
            && (1..=MAX_ACTIONS).contains(&request.transact_items.len())
    };
    let actions = requests.iter().flat_map(|request| &request.transact_items);
    let actions: Vec<Action<'_>> = actions.map(plain_action).collect::<Option<_>>()?;
    let are_distinct = HashSet::<_>::from_iter(actions.iter().map(|own| &own.key)).len() == actions.len();
    let bytes: usize = actions.iter().filter_map(|own| own.item).map(|(_, size)| size).sum();
    (requests.iter().all(is_plain) && are_distinct && bytes <= MAX_BYTES).then_some(actions)
}

fn plain_action(action: &TransactWriteItem) -> Option<Action<'_>> {
    match action {
        TransactWriteItem { put: Some(put), update: None, delete: None, condition_check: None }
            if is_plain_put(put) =>
        {
            let size = item_size(&put.item);
            (size <= MAX_ITEM_SIZE)
                .then_some(Action { key: key_of(&put.item)?, item: Some((&put.item, size)) })
        }
        TransactWriteItem { put: None, update: None, delete: Some(delete), condition_check: None }
            if is_plain_delete(delete) =>
        {
            Some(Action { key: key_of(&delete.key)?, item: None })
        }
        _ => None,
    }
}

fn is_plain_put(put: &TransactPut) -> bool {
    let is_flat = |(name, value): (&String, &AttributeValue)| {
        !name.is_empty() && matches!(value, AttributeValue::S(_) | AttributeValue::N(_))
    };
    put.table_name == NAME
        && matches!(put.condition_expression.as_deref(), None | Some("attribute_not_exists(pk)"))
        && put.expression_attribute_names.is_none()
        && put.expression_attribute_values.is_none()
        && put.item.iter().all(is_flat)
        && validate_item_attribute_values(&put.item).is_ok()
}

fn is_plain_delete(delete: &TransactDelete) -> bool {
    delete.table_name == NAME
        && delete.key.len() == 2
        && delete.condition_expression.is_none()
        && delete.expression_attribute_names.is_none()
        && delete.expression_attribute_values.is_none()
}

fn key_of(item: &Item) -> Option<Key> {
    match (item.get(PARTITION_KEY)?, item.get(SORT_KEY)?) {
        (AttributeValue::S(partition), AttributeValue::S(sort)) => {
            Some(Key { partition: partition.clone(), sort: sort.clone() })
        }
        _ => None,
    }
}

fn apply(storage: &Storage, actions: &[Action<'_>]) -> Option<()> {
    let mut for_workers = Vec::new();
    for Action { key, item } in actions {
        let (pk, sk) = (stored_key(&key.partition)?, stored_key(&key.sort)?);
        match item {
            Some((item, size)) => insert(storage, &pk, &sk, item, *size)?,
            None => delete(storage, &pk, &sk)?,
        }
        for_workers.extend((item.is_some() && (key.is_index_job() || key.is_outbox())).then_some(key));
    }
    if for_workers.is_empty() { Some(()) } else { add_to_stream(storage, &for_workers) }
}

/// It fails if the item is there already.
fn insert(storage: &Storage, pk: &str, sk: &str, item: &Item, size: usize) -> Option<()> {
    let insert = format!(
        r#"INSERT INTO "{NAME}" (pk, sk, item_json, item_size, hash_prefix) VALUES (?1, ?2, ?3, ?4, ?5)"#
    );
    let (json, size) = (serde_json::to_string(item).ok()?, i64::try_from(size).ok()?);
    let row = (pk, sk, json, size, compute_hash_prefix(item.get(PARTITION_KEY)?));
    storage.conn().prepare_cached(&insert).ok()?.execute(row).ok()?;

    match (item.get(BACKLOG_SHARD), item.get(EXPIRES_AT)) {
        (None, None | Some(AttributeValue::N(_))) => Some(()),
        (Some(AttributeValue::S(shard)), Some(expiry @ AttributeValue::N(_))) => {
            let keys = [PARTITION_KEY, SORT_KEY, BACKLOG_SHARD, EXPIRES_AT].map(|name| (name, &item[name]));
            let entry = serde_json::to_string(&BTreeMap::from(keys)).ok()?;
            let (shard, expiry) = (stored_key(shard)?, expiry.to_key_string()?);
            storage.insert_gsi_item(NAME, BACKLOG_INDEX, &shard, &expiry, pk, sk, &entry).ok()
        }
        _ => None,
    }
}

fn delete(storage: &Storage, pk: &str, sk: &str) -> Option<()> {
    let delete = format!(r#"DELETE FROM "{NAME}" WHERE pk = ?1 AND sk = ?2"#);
    storage.conn().prepare_cached(&delete).ok()?.execute((pk, sk)).ok()?;
    storage.delete_gsi_item(NAME, BACKLOG_INDEX, pk, sk).ok()
}

fn add_to_stream(storage: &Storage, keys: &[&Key]) -> Option<()> {
    let insert = "INSERT INTO _stream_records
                      (table_name, event_name, keys_json, sequence_number, shard_id, created_at)
                  VALUES (?1, 'INSERT', ?2, ?3, ?4, unixepoch())";
    let mut insert = storage.conn().prepare_cached(insert).ok()?;
    for (number, key) in (storage.next_stream_sequence_number(NAME).ok()?..).zip(keys) {
        let keys = json!({ PARTITION_KEY: { "S": key.partition }, SORT_KEY: { "S": key.sort } });
        insert.execute((NAME, keys.to_string(), number.to_string(), shard_id(NAME))).ok()?;
    }
    Some(())
}
