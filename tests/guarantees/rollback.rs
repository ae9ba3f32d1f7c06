//! This release on data that a newer one wrote, as during a deploy or after a rollback.

use std::time::Duration;

use aws_sdk_dynamodb::types::AttributeValue;
use local::Platform;
use tempfile::TempDir;

use crate::harness::*;

/// Sets an attribute of the one item whose key has `part` in it.
async fn set(app: &TestApp, part: &str, attribute: &str, value: AttributeValue) {
    let [item] = &app.stored_items(part).await[..] else { panic!("{part} is not one item") };
    let (partition, sort) = item.text("key").split_once('/').unwrap();
    let (table, text) = (&app.platform.dynamodb, |text: &str| AttributeValue::S(text.to_owned()));
    let get =
        table.get_item().table_name(Platform::TABLE_NAME).key("pk", text(partition)).key("sk", text(sort));
    let stored = get.send().await.unwrap().item;
    table
        .put_item()
        .table_name(Platform::TABLE_NAME)
        .set_item(stored)
        .item(attribute, value)
        .send()
        .await
        .unwrap();
}

/// Gives the object at `pointer` in an item's body a field that this release does not know.
async fn add_field(app: &TestApp, part: &str, pointer: &str) {
    let mut body = app.stored(part).await.remove(0);
    body.pointer_mut(pointer).unwrap()["fromLater"] = json!({ "at": pointer });
    set(app, part, "body", AttributeValue::S(body.to_string())).await;
}

async fn has_field(app: &TestApp, part: &str, pointer: &str) -> bool {
    app.stored(part).await[0].pointer(pointer).unwrap()["fromLater"] == json!({ "at": pointer })
}

fn key_of(kind: &str, row: &impl Row) -> String {
    format!("{kind}#{}/record", row.id())
}

#[tokio::test]
async fn a_rewritten_record_keeps_the_fields_that_this_release_does_not_know() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = app.approved_project(&owner, json!({})).await;
    let request = owner.requests_for(&project).await.remove(0);
    let (film, review) = (key_of("filmProject", &project), key_of("approvalRequest", &request));
    let places = [(&film, ""), (&film, "/data"), (&film, "/data/content"), (&review, "/data")];
    for (key, pointer) in places {
        add_field(&app, key, pointer).await;
    }
    app.new_events().await;

    // It rewrites the project and its request in one transaction.
    let edited = owner.edit(&project, json!({ "title": "Another title" })).await.ok();

    assert_eq!(edited["recordVersion"], project["recordVersion"].as_u64().unwrap() + 1);
    assert_eq!(owner.read(&project).await.ok()["title"], "Another title");
    for (key, pointer) in places {
        assert!(has_field(&app, key, pointer).await, "{key} {pointer}");
    }
    let events = app.new_events().await;
    assert_eq!(events.len(), 3);
    assert!(!json!([edited, events]).to_string().contains("fromLater"));
}

#[tokio::test]
async fn edits_that_race_on_such_a_record_all_take_effect() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = owner.submit(json!({ "cast": [] })).await;
    let key = key_of("filmProject", &project);
    add_field(&app, &key, "/data").await;

    let edits =
        (0..6).map(|number| owner.edit(&project, json!({ "cast_append": [format!("Actor {number}")] })));
    for edit in futures_util::future::join_all(edits).await {
        edit.ok();
    }

    assert_eq!(owner.read(&project).await.ok()["cast"].as_array().unwrap().len(), 6);
    assert!(has_field(&app, &key, "/data").await);
}

#[tokio::test]
async fn a_participant_and_a_members_own_item_keep_theirs_too() {
    let app = TestApp::start().await;
    let (one, other) = (app.user().await, app.user().await);
    let thread = one.thread_with(&other).await;
    one.say(&thread, "Hello").await.ok();
    app.notify().await;
    let (key, inbox) = (key_of("messageThread", &thread), format!("{}/own#inbox", other.id));
    add_field(&app, &key, "/data/participants/1").await;
    add_field(&app, &inbox, "").await;

    one.say(&thread, "Again").await.ok();
    app.notify().await;

    assert_eq!(app.stored(&inbox).await[0]["total"], 2);
    assert!(has_field(&app, &key, "/data/participants/1").await);
    assert!(has_field(&app, &inbox, "").await);
}

#[tokio::test]
async fn an_export_and_an_import_keep_them() {
    let app = TestApp::start().await;
    let project = app.filmmaker().await.submit(json!({})).await;
    add_field(&app, &key_of("filmProject", &project), "/data").await;
    let (data, scratch) = (app.stop().await, TempDir::new().unwrap());
    let [first, second] =
        ["first", "second"].map(|name| format!("{}/{name}.jsonl", scratch.path().display()));

    succeeds(data.path(), &["export", &first]).await;
    succeeds(&scratch.path().join("copy"), &["import", &first]).await;
    succeeds(&scratch.path().join("copy"), &["export", &second]).await;

    assert_eq!(exported_items(&second).iter().filter(|item| item.contains("fromLater")).count(), 1);
}

#[tokio::test]
async fn erasure_drops_them_since_they_may_be_personal() {
    let app = TestApp::start().await;
    let person = app.user().await;
    let key = key_of("user", &person);
    add_field(&app, &key, "/data").await;
    person.archive().await.ok();
    assert!(has_field(&app, &key, "/data").await);

    app.advance_clock(31 * DAY);

    assert_eq!(app.erase().await, 1);
    assert!(!has_field(&app, &key, "/data").await);
}

#[tokio::test]
async fn a_grants_end_is_stored_where_the_release_before_reads_it() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let grant = owner.grant(&app.private_project(&owner).await, &investor).await;
    let end = app.now().plus(Duration::from_secs(60 * 60));

    owner.end_grant_at(&grant, end).await.ok();

    let items = app.stored_items(&format!("{}/outlook#access#", investor.id)).await;
    assert_eq!(items[0]["expiresAt"], end.seconds() + 1);
}
