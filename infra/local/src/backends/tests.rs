//! The embedded table. Asking for the consumed capacity makes a call unusual, so that dynoxide itself answers it.

use std::path::Path;

use model::value::Timestamp;
use serde_json::{Value, json};
use store::{BACKLOG_INDEX, BACKLOG_SHARD, EXPIRES_AT};

use super::{NAME, dynamodb::Table};
use crate::{DataDir, backends::Backends};

fn key(name: &str) -> Value {
    json!({ "pk": { "S": name }, "sk": { "S": "é\"#" } })
}

/// With one item for each name, which expires at the given second.
async fn table_with(dir: &Path, items: &[(&str, Option<i64>)]) -> Table {
    let backends = Backends::open(&DataDir::lock(dir).unwrap()).unwrap();
    backends.connect(|backends| backends).await.unwrap();
    for (name, expires_at) in items {
        let mut item = key(name);
        item["body"] = json!({ "S": r#"{"expiresAt":1}"# });
        if let Some(seconds) = expires_at {
            item[EXPIRES_AT] = json!({ "N": seconds.to_string() });
        }
        assert_eq!(ask(&backends.table, "PutItem", json!({ "TableName": NAME, "Item": item })).await.0, 200);
    }
    backends.table
}

async fn ask(table: &Table, operation: &str, request: Value) -> (u16, Value) {
    let (status, answer) = table.answer(operation, request.to_string().as_bytes()).await;
    (status, serde_json::from_str(&answer).unwrap())
}

#[tokio::test]
async fn a_plain_read_is_answered_as_dynoxide_answers_it() {
    let dir = tempfile::tempdir().unwrap();
    let table = table_with(dir.path(), &[("a", None), ("b", Some(5))]).await;
    let get =
        |name: &str| ("GetItem", json!({ "TableName": NAME, "Key": key(name), "ConsistentRead": true }));
    let batch = |names: &[&str]| {
        let keys = Vec::from_iter(names.iter().map(|name| key(name)));
        ("BatchGetItem", json!({ "RequestItems": { NAME: { "Keys": keys, "ConsistentRead": true } } }))
    };
    let cases = [
        (get("a"), 200),
        (get("c"), 200),
        (get(""), 400),
        (get(&"a".repeat(3_000)), 400),
        (batch(&["b", "c", "a"]), 200),
        (batch(&["c"]), 200),
        (batch(&["a", "a"]), 400),
        (batch(&[]), 400),
    ];

    for ((operation, mut request), status) in cases {
        let plain = ask(&table, operation, request.clone()).await;
        request["ReturnConsumedCapacity"] = "NONE".into();
        assert_eq!(plain, ask(&table, operation, request.clone()).await, "{request}");
        assert_eq!(plain.0, status, "{request}");
    }
}

#[tokio::test]
async fn only_items_whose_time_is_past_are_deleted() {
    let dir = tempfile::tempdir().unwrap();
    let table = table_with(dir.path(), &[("lasting", None), ("later", Some(100)), ("past", Some(99))]).await;

    table.delete_expired(Timestamp::from_millis(100_000)).await.unwrap();

    let (_, left) = ask(&table, "Scan", json!({ "TableName": NAME })).await;
    let left = Vec::from_iter(left["Items"].as_array().unwrap().iter().map(|item| &item["pk"]["S"]));
    assert_eq!(left, ["lasting", "later"]);
}

#[tokio::test]
async fn a_scan_for_keys_is_answered_as_dynoxide_answers_it() {
    let (dir, names) =
        (tempfile::tempdir().unwrap(), Vec::from_iter((0..501).map(|own| format!("\0é{own}"))));
    let table = table_with(dir.path(), &[]).await;
    for names in names.chunks(100) {
        let puts = names.iter().map(|name| json!({ "Put": { "TableName": NAME, "Item": key(name) } }));
        ask(&table, "TransactWriteItems", json!({ "TransactItems": Vec::from_iter(puts) })).await;
    }
    let mut request = json!({ "TableName": NAME, "ConsistentRead": true, "ProjectionExpression": "pk, sk" });

    for count in [500, 1] {
        let plain = ask(&table, "Scan", request.clone()).await;
        let mut unusual = request.clone();
        unusual["ReturnConsumedCapacity"] = "NONE".into();
        assert_eq!(plain, ask(&table, "Scan", unusual).await);
        assert_eq!(plain.1["Count"], count);
        request["ExclusiveStartKey"] = plain.1["LastEvaluatedKey"].clone();
    }
}

#[tokio::test]
async fn a_plain_transaction_does_what_dynoxide_does() {
    let put = |name: &str, mut item: Value, condition: Option<&str>| {
        item.as_object_mut().unwrap().extend(key(name).as_object().unwrap().clone());
        json!({ "Put": { "TableName": NAME, "Item": item, "ConditionExpression": condition } })
    };
    let delete = |name: &str| json!({ "Delete": { "TableName": NAME, "Key": key(name) } });
    let (is_new, text) =
        (Some("attribute_not_exists(pk)"), |bytes| json!({ "body": { "S": "a".repeat(bytes) } }));
    let waiting = |at: &str| json!({ BACKLOG_SHARD: { "S": "3" }, EXPIRES_AT: { "N": at } });
    let cases = [
        (vec![put("a", text(1), is_new), put("b", waiting("10"), None), put("c", waiting("9"), None)], 200),
        (vec![put("d", text(1), None), put("a", text(2), is_new)], 400),
        (vec![put("d", waiting("11"), None), put("c", text(2), None)], 200),
        (vec![delete("b"), delete("absent"), put("e", text(0), None)], 200),
        (vec![delete("a"), put("a", text(3), None)], 400),
        (vec![delete("a"), delete("")], 400),
        (vec![put("f", text(410_000), None)], 400),
        (vec![put("f", waiting("soon"), None)], 400),
        (Vec::from_iter((0..11).map(|own| put(&own.to_string(), text(400_000), None))), 400),
        (Vec::from_iter((0..101).map(|own| delete(&own.to_string()))), 400),
        (vec![], 400),
    ];
    let dirs = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let tables = [table_with(dirs[0].path(), &[]).await, table_with(dirs[1].path(), &[]).await];

    for (number, (actions, status)) in cases.into_iter().enumerate() {
        let mut outcomes = Vec::new();
        for (table, units) in tables.iter().zip([None, Some("NONE")]) {
            let request = json!({ "TransactItems": actions, "ReturnConsumedCapacity": units });
            let mut answers = vec![ask(table, "TransactWriteItems", request).await];
            for scan in [
                json!({ "TableName": NAME, "IndexName": BACKLOG_INDEX }),
                json!({ "TableName": NAME, "Segment": 0, "TotalSegments": 2 }),
                json!({ "TableName": NAME, "Segment": 1, "TotalSegments": 2 }),
            ] {
                answers.push(ask(table, "Scan", scan).await);
            }
            outcomes.push(answers);
        }
        assert_eq!(outcomes[0], outcomes[1], "case {number}");
        assert_eq!(
            Vec::from_iter(outcomes[0].iter().map(|own| own.0)),
            [status, 200, 200, 200],
            "case {number}"
        );
    }
}
