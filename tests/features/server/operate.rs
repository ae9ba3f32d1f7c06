//! The operator's commands, on a data folder.

use std::{fs, process::Stdio};

use sha2::{Digest, Sha256};
use tempfile::TempDir;
use tokio::io::{AsyncBufReadExt, BufReader};

use super::command::demo_logins;
use crate::harness::*;

#[tokio::test]
async fn an_export_imported_and_exported_again_is_the_same_and_every_password_works() {
    let folder = TempDir::new().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    let [first, second] = ["first", "second"].map(|name| format!("{}/{name}.jsonl", folder.path().display()));
    let source = Process::start(
        Process::command(&old).arg("--demo").env("SUPER_ADMIN_PASSWORD", SUPER_ADMIN_PASSWORD),
    )
    .await;
    let password = demo_logins(&source)[0][2];

    let (boss, picture) = (source.super_admin().await, png(5 * 1024 * 1024));
    let (key, file) = (boss.with_api_key().await, boss.upload("a.png", &picture).await.ok()["file"].clone());

    boss.add_device("phone", "a token").await.ok();
    boss.patch(PREFERENCES, json!({ "offers": { "sms": true } })).await.ok();
    boss.post(&format!("{BFF}/user/filters"), json!({ "conditions": {} })).await.ok();
    boss.send_to(&boss, json!({ "types": [] })).await.ok();

    succeeds(&old, &["export", &first]).await;
    succeeds(&new, &["import", &first]).await;
    succeeds(&new, &["export", &second]).await;

    assert!(exported_items(&first).len() > 60 && exported_items(&first) == exported_items(&second));
    succeeds(&new, &["doctor"]).await;
    let mut copy = Process::start(&mut Process::command(&new)).await;
    let people = exported_items(&first).into_iter().filter_map(|line| {
        serde_json::from_str::<Value>(&line).unwrap()["record"]["data"]["email"].as_str().map(String::from)
    });
    let emails = Vec::from_iter(people);
    assert_eq!(emails.len(), 10);
    for email in &emails {
        let password = if email == "admin@admin.com" { SUPER_ADMIN_PASSWORD } else { password };
        let (before, after) =
            (source.visitor.log_in(email, password).await, copy.visitor.log_in(email, password).await);
        for list in [PROJECTS, OFFERS, THREADS, MESSAGES, REPORTS] {
            assert_eq!(after.get(list).await.rows(), before.get(list).await.rows(), "{email}");
        }
    }
    let key = copy.visitor.logged_in("", &key.token);
    for own in [NOTIFICATIONS, PREFERENCES, "/bff-api/user/filters"] {
        assert_eq!(key.get(own).await.ok(), boss.get(own).await.ok(), "{own}");
    }
    assert_eq!(key.send_to(&boss, json!({ "types": "push" })).await.ok()["queued"], json!(["PUSH"]));
    let thread = key.list(THREADS).await.remove(0);
    assert_eq!(key.messages(&thread, "").await.rows(), boss.messages(&thread, "").await.rows());
    assert!(key.get(&format!("{BUCKET}/download/key/{}", file.text("accessKey"))).await.bytes == picture);
    let taken = json!({ "email": emails[0], "password": PASSWORD, "fullname": "A" });
    copy.visitor.post(REGISTER, taken).await.refused(409, "email");
    fails(&old, &["export", &first], "exists already").await;
    fails(&new, &["import", &first], "in use by another server").await;
    copy.kill().await;
    fails(&new, &["import", &first], "there is data here already").await;
}

#[tokio::test]
async fn conversations_overrides_and_runs_move_with_an_export() {
    let (app, model) = TestApp::with_model("openai").await;
    let (boss, other, folder) = (app.super_admin().await, app.user().await, TempDir::new().unwrap());
    let (export, data) = (format!("{}/all.jsonl", folder.path().display()), folder.path().join("data"));
    boss.post(OVERRIDE, json!({ "agentName": "chat", "temperature": 0.1 })).await.ok();
    model.will([Step::Say("Shall I?"), Step::Call("followUser", json!({ "followingUserId": other.id }))]);
    let answer = boss.chat("Follow them").await.ok();

    succeeds(app.folder.path(), &["export", &export]).await;
    succeeds(&data, &["import", &export]).await;

    let copy = Process::start(&mut Process::command(&data)).await;
    let moved = copy.visitor.log_in("admin@admin.com", PASSWORD).await;
    for path in
        [&at(CONVERSATIONS, &answer.text("conversationId")), EXECUTIONS, "/agenthub-api/v1/agentoverrides"]
    {
        assert_eq!(moved.get(path).await.ok(), boss.get(path).await.ok(), "{path}");
    }
    assert_eq!(
        moved.answer_confirmation("POST", &actions(&answer)[0], json!({})).await.ok()["success"],
        true
    );
    moved.post(OVERRIDE, json!({ "agentName": "chat" })).await.refused(409, "agentName");
}

#[tokio::test]
async fn replay_under_a_running_server_steps_over_a_job_that_cannot_be_read() {
    let app = TestApp::start().await;
    let key =
        [("pk", format!("user#{UNKNOWN_ID}")), ("sk", format!("outlook#unindexed#{}", uuid::Uuid::now_v7()))];
    let item = key.map(|(name, text)| (name.to_owned(), aws_sdk_dynamodb::types::AttributeValue::S(text)));
    app.platform
        .dynamodb
        .put_item()
        .table_name(local::Platform::TABLE_NAME)
        .set_item(Some(item.into()))
        .send()
        .await
        .unwrap();

    fails(app.folder.path(), &["replay"], "1 items cannot be done").await;
}

#[tokio::test]
async fn a_truncated_changed_or_newer_export_is_refused_before_anything_is_written() {
    let folder = TempDir::new().unwrap();
    let (old, new, file) =
        (folder.path().join("old"), folder.path().join("new"), format!("{}/export", folder.path().display()));
    let server = Process::serve(&old).await;
    server.super_admin().await.submit(json!({})).await;
    fails(&old, &["export", &format!("{file}/in/no/folder")], "there is no folder").await;
    fails(&old, &["export", &format!("{file}/")], "it names a folder, not a file").await;
    succeeds(&old, &["export", &file]).await;
    let whole = fs::read_to_string(&file).unwrap();
    let lines = Vec::from_iter(whole.split_inclusive('\n'));

    for (damaged, cause) in [
        (String::new(), "it is empty"),
        (lines[1..].concat(), "its first line does not give the format"),
        (whole.replacen(r#""version":5"#, r#""version":"5""#, 1), "its first line does not give the format"),
        (whole.chars().flat_map(|ascii| [ascii, '\0']).collect(), "convert it from UTF-16"),
        (
            whole.replace(r#""fullname":""#, r#""fullname":" ","was":""#),
            "not a valid user: data.fullname: must",
        ),
        (lines[..lines.len() - 1].concat(), "cut short"),
        (lines[..2].concat() + &lines[2][..40], "cut short in line 3"),
        ([&lines[..1], &lines[2..]].concat().concat(), "checksum does not match"),
        (whole.replace("butler", "waiter"), "checksum does not match"),
        (whole.repeat(2), "goes on after its last line"),
        (whole.replacen(r#""version":5"#, r#""version":6"#, 1), "it is of version 6"),
    ] {
        fs::write(&file, damaged).unwrap();
        fails(&new, &["import", &file], cause).await;
        fails(&new, &["import", "--check", &file], cause).await;
        assert!(!new.exists());
    }

    fs::write(&file, format!("\u{feff}{}\r\n", whole.replace('\n', "\r\n"))).unwrap();
    assert!(succeeds(&new, &["import", "--check", &file]).await.contains("It is sound") && !new.exists());
    // With this still there, the next start would take the import for half a demo, and throw it away.
    fs::create_dir(&new).unwrap();
    fs::write(new.join("demo-unfinished"), "").unwrap();
    succeeds(&new, &["import", &file]).await;
    assert!(!new.join("demo-unfinished").exists());
}

#[tokio::test]
async fn keys_rotate_and_the_admins_password_is_reset_under_a_running_server() {
    let folder = TempDir::new().unwrap();
    let server = Process::serve(folder.path()).await;
    let key = async || server.visitor.get("/auth-api/publickey").await.ok().text("keyId").to_owned();
    let (earlier, old_key) = (server.super_admin().await, key().await);

    let rotated = succeeds(folder.path(), &["rotate-keys"]).await;
    assert!(rotated.contains(&key().await) && !rotated.contains(&old_key));
    earlier.get(CURRENT_USER).await.ok();

    let mut same_again = Process::operate(folder.path(), &["reset-admin-password"]);
    assert!(
        same_again.env("SUPER_ADMIN_PASSWORD", SUPER_ADMIN_PASSWORD).output().await.unwrap().status.success()
    );
    assert_eq!(earlier.get(CURRENT_USER).await.status, 401);

    let reset = succeeds(folder.path(), &["reset-admin-password"]).await;
    server
        .visitor
        .log_in("admin@admin.com", reset.split_whitespace().last().unwrap())
        .await
        .get(CURRENT_USER)
        .await
        .ok();
}

#[tokio::test]
async fn doctor_finds_drift_which_reindex_mends_and_replay_does_what_is_waiting() {
    let app = TestApp::start().await;
    let (data, owner) = (app.folder.path(), app.filmmaker().await);
    let project = app.approved_project(&owner, json!({})).await;
    app.new_events().await;
    assert!(succeeds(data, &["doctor"]).await.contains("7 documents, as in the table"));

    // As if the jobs had expired while the indexer was down.
    let paused = app.pause_indexer().await;
    owner.edit(&project, json!({ "isPublic": false })).await.ok();
    app.approved_project(&owner, json!({ "title": "Lost" })).await;
    let store = &app.platform.app.store;
    let mut waiting =
        workers::waiting(store, std::time::Duration::ZERO, api::Clock::now(&api::SystemClock)).await.unwrap();
    waiting.retain(store::Key::is_index_job);
    store.delete(&waiting).await.unwrap();
    fails(data, &["doctor"], "3 missing, 1 stale and 0 orphaned of 10 documents").await;

    assert_eq!(succeeds(data, &["replay"]).await, "Replayed 3 items.\n");
    assert_eq!(app.unseen_events().len(), 9);
    drop(paused);
    succeeds(data, &["reindex"]).await;

    succeeds(data, &["doctor"]).await;
    assert_eq!(titles(&app.visitor().get(PROJECTS).await.rows()), ["Lost"]);
    assert_eq!(app.new_events().await.len(), 0);
    fails(&data.join("nowhere"), &["doctor"], "is not a data folder").await;
    // Root can read any folder, so a link to itself stands in for one that cannot be read.
    std::os::unix::fs::symlink("loop", data.join("loop")).unwrap();
    fails(&data.join("loop"), &["doctor"], "cannot read").await;
}

#[tokio::test]
async fn an_export_that_takes_an_address_twice_is_refused_at_the_first_such_line() {
    let folder = TempDir::new().unwrap();
    let mut lines = Vec::from_iter(include_str!("../../released/export-v4.jsonl").lines().map(String::from));
    let (header, _trailer) = (lines.remove(0), lines.pop());
    let first_twin = lines.len() + 2;
    for email in ["rui@example.com", "ines@example.com"] {
        let line = lines.iter().find(|line| line.contains(r#""kind":"user""#) && line.contains(email));
        let mut twin: Value = serde_json::from_str(line.unwrap()).unwrap();
        twin["record"]["id"] = json!(uuid::Uuid::new_v4());
        lines.push(twin.to_string());
    }
    let items = lines.join("\n") + "\n";
    let trailer = json!({ "items": lines.len(), "sha256": hex::encode(Sha256::digest(&items)) });
    let (file, data) = (folder.path().join("twins.jsonl"), folder.path().join("data"));
    fs::write(&file, format!("{header}\n{items}{trailer}\n")).unwrap();

    fails(&data, &["import", file.to_str().unwrap()], &format!("line {first_twin} takes email#")).await;

    assert!(!data.exists());
}

#[tokio::test]
async fn events_tail_shows_earlier_events_and_follows_new_ones() {
    let folder = TempDir::new().unwrap();
    let server = Process::serve(folder.path()).await;
    let mut command = Process::operate(folder.path(), &["events", "tail", "--topic", "DBevent-user"]);
    let mut tail = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(tail.stdout.take().unwrap()).lines();
    let mut next_email = async || {
        serde_json::from_str::<Value>(&lines.next_line().await.unwrap().unwrap()).unwrap()["detail"]["email"]
            .take()
    };

    assert_eq!(next_email().await, "admin@admin.com");
    server.visitor.register("ines@example.com").await;
    assert_eq!(next_email().await, "ines@example.com");

    let last = succeeds(folder.path(), &["events", "tail", "-n", "1", "--no-follow"]).await;
    assert_eq!(
        serde_json::from_str::<Value>(&last).unwrap()["detail-type"],
        "elastic-index-auteurlabb_user-created"
    );
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs TEST_OPENSEARCH_URL; .ci/run runs it"]
async fn reindexing_opensearch_loses_no_write_and_never_empties_a_list() {
    let url = std::env::var("TEST_OPENSEARCH_URL").unwrap();
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.seed((0..400).map(|_| project(owner.id.parse().unwrap()))).await;
    let mut expected = app.visitor().page(PROJECTS).await.total();

    let mut reindex = Process::operate(app.folder.path(), &["reindex", "--opensearch-url", &url])
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    while reindex.try_wait().unwrap().is_none() {
        app.approved_project(&owner, json!({})).await;
        expected += 1;
        assert_eq!(app.visitor().page(PROJECTS).await.total(), expected);
    }

    assert!(reindex.wait().await.unwrap().success() && expected > 400);
    assert_eq!(app.visitor().page(PROJECTS).await.total(), expected);
    succeeds(app.folder.path(), &["doctor", "--opensearch-url", &url]).await;
}
