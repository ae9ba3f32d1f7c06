//! What happens when a part of the data is lost or damaged.

use std::{fs, path::Path, process::Stdio, time::Duration};

use tempfile::TempDir;

use crate::harness::*;

const HEALTH: &str = "/notification-api/health";

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names = Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

/// Makes a record unreadable, and returns it as it was.
async fn damage(app: &TestApp, kind: &str, record: &impl Row) -> Value {
    app.visitor().catch_up().await;
    let whole = app.stored_record(kind, record).await;
    app.put_record(kind, &merged(whole.clone(), json!({ "data": "damaged" }))).await;
    whole
}

/// Leaves the table as if it had been restored to a time before the upload. Returns the record that it then lacks.
async fn forget(app: &TestApp, file: &Value) -> Value {
    app.visitor().catch_up().await;
    let record = app.stored_record("userAvatarsFile", file).await;
    let key = store::Key { partition: format!("userAvatarsFile#{}", file.id()), sort: "record".to_owned() };
    app.platform.app.store.delete(&[key]).await.unwrap();
    record
}

#[tokio::test]
async fn a_folder_that_has_lost_its_table_is_refused_until_an_export_is_imported() {
    let folder = TempDir::new().unwrap();
    let (data, export) = (folder.path().join("data"), format!("{}/export", folder.path().display()));
    let mut server = Process::serve(&data).await;
    let file = server.super_admin().await.avatar().await;
    server.interrupt().await;
    succeeds(&data, &["export", &export]).await;
    for name in names_in(&data).iter().filter(|name| name.starts_with("table.sqlite")) {
        fs::remove_file(data.join(name)).unwrap();
    }
    let before = names_in(&data);

    for command in [&["serve", "--port", "0"][..], &["doctor"]] {
        let refusal = fails(&data, command, "but no table.sqlite");
        let said = tokio::time::timeout(Duration::from_secs(60), refusal).await.expect("it started");
        assert!(said.contains("auteurlabb import") && said.contains("--data-dir"), "{said}");
    }

    assert_eq!((names_in(&data), names_in(&data.join("avatars")).len()), (before, 1));
    succeeds(&data, &["import", &export]).await;
    let server = Process::serve(&data).await;
    assert_eq!(server.visitor.get(&at(&format!("{BUCKET}/download"), &file)).await.bytes, png(100));
}

#[tokio::test]
async fn a_server_whose_table_is_removed_takes_no_more_writes_and_says_so() {
    let app = TestApp::start().await;
    let member = app.user().await;

    fs::remove_file(app.folder.path().join("table.sqlite")).unwrap();

    member.set_profile(json!({ "fullname": "Would be lost" })).await.refused(503, "down: dynamodb");
    app.visitor().get("/auth-api/health").await.refused(503, "down: dynamodb");
}

#[tokio::test]
async fn a_file_that_no_record_names_is_set_aside_and_doctor_puts_it_back() {
    let app = TestApp::start().await;
    let file = app.user().await.avatar().await;
    let record = forget(&app, &file).await;
    app.advance_clock(2 * HOUR);
    app.erase().await;
    app.advance_clock(29 * DAY);
    app.erase().await;
    assert_eq!(app.objects(), [png(100)]);

    app.put_record("userAvatarsFile", &record).await;
    assert_eq!(app.download_avatar(&file).await.status, 404);
    let cluster = std::env::var("TEST_OPENSEARCH_URL").ok().map(|url| format!("--opensearch-url={url}"));
    let said =
        succeeds(app.folder.path(), &Vec::from_iter(["doctor"].into_iter().chain(cluster.as_deref()))).await;

    assert!(said.contains("put back 1"), "{said}");
    assert_eq!((app.download_avatar(&file).await.bytes.to_vec(), app.objects().len()), (png(100), 1));
}

#[tokio::test]
async fn after_30_days_a_file_that_was_set_aside_is_deleted_unless_its_record_is_back() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (wanted, abandoned) = (member.avatar().await, member.upload("a.png", &png(200)).await.ok());
    let record = forget(&app, &wanted).await;
    forget(&app, &abandoned["file"]).await;
    app.advance_clock(2 * HOUR);
    app.erase().await;

    app.put_record("userAvatarsFile", &record).await;
    app.advance_clock(30 * DAY);
    app.erase().await;

    assert_eq!((app.objects(), app.download_avatar(&wanted).await.status), (vec![png(100)], 200));
}

#[tokio::test]
async fn doctor_and_export_name_the_files_that_are_missing() {
    let (app, folder) = (TestApp::start().await, TempDir::new().unwrap());
    let (data, export) = (app.folder.path(), format!("{}/export", folder.path().display()));
    let member = app.user().await;
    let emptied = member.avatar().await;
    fs::write(data.join(format!("avatars/avatars_{}", emptied.id())), "").unwrap();
    let (lost, kept, deleted) = (member.avatar().await, member.avatar().await, member.avatar().await);
    member.delete(&at(BUCKET, &deleted)).await.ok();
    member.catch_up().await;
    fs::remove_file(data.join(format!("avatars/avatars_{}", lost.id()))).unwrap();

    for command in [&["doctor"][..], &["export", &export]] {
        let said = fails(data, command, lost.id()).await;
        assert!(
            said.contains(emptied.id()) && !said.contains(kept.id()) && !said.contains(deleted.id()),
            "{said}"
        );
    }

    succeeds(data, &["import", "--check", &export]).await;
    assert_eq!(fs::read_to_string(&export).unwrap().matches(r#"{"type":"avatar""#).count(), 1);
}

#[tokio::test]
async fn notifications_go_on_when_the_events_folder_is_removed() {
    let folder = TempDir::new().unwrap();
    let server = Process::serve(folder.path()).await;
    let (boss, member) = (server.super_admin().await, server.visitor.register("ines@example.com").await);
    let thread = boss.thread_with(&member).await;

    for count in 1..=3 {
        boss.say(&thread, "Hello").await.ok();
        eventually("a notification", async || member.notifications().await.len() == count).await;
        // One call takes it away, whatever the server is writing in it.
        fs::rename(folder.path().join("events"), folder.path().join(format!("removed-{count}"))).unwrap();
    }

    boss.get(HEALTH).await.ok();
}

#[tokio::test]
async fn health_names_a_worker_that_has_stopped_until_it_works_again() {
    let folder = TempDir::new().unwrap();
    let (server, events) = (Process::serve(folder.path()).await, folder.path().join("events"));
    eventually("a file in the folder's place", async || {
        drop(fs::remove_dir_all(&events));
        fs::write(&events, "").is_ok()
    })
    .await;
    server.visitor.register("ines@example.com").await;

    let names_them = async || {
        let health = server.visitor.get(HEALTH).await;
        health.status == 503
            && health.json.text("detail").starts_with("down: broadcaster, listener, relay, renderer, sender")
    };
    eventually("a 503", names_them).await;

    fs::remove_file(&events).unwrap();
    eventually("a 200", async || server.visitor.get(HEALTH).await.status == 200).await;
}

#[tokio::test]
async fn an_export_that_is_stopped_leaves_nothing_behind() {
    let (app, folder) = (TestApp::start().await, TempDir::new().unwrap());
    let (data, export) = (app.folder.path(), format!("{}/export", folder.path().display()));
    let file = app.user().await.avatar().await;
    // The export looks for the picture in two places, and waits at a named pipe in each, with its file half written.
    let [pipe, next_pipe] =
        ["avatars", "set-aside"].map(|place| data.join(format!("avatars/{place}_{}", file.id())));
    fs::remove_file(&pipe).unwrap();
    assert!(std::process::Command::new("mkfifo").args([&pipe, &next_pipe]).status().unwrap().success());
    let folders = || Vec::from_iter(names_in(data).into_iter().filter(|name| data.join(name).is_dir()));
    app.visitor().catch_up().await;
    let before = folders();

    for signal in ["INT", "TERM", "HUP", "KILL"] {
        let mut running =
            Process::operate(data, &["export", &export]).stderr(Stdio::piped()).spawn().unwrap();
        let writer = tokio::fs::File::options().write(true).open(&pipe).await.unwrap();
        let kill = format!("kill -{signal} {}", running.id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        drop(writer);
        // Until it has reported the signal, or died of it, going on could finish the export.
        let mut report = running.stderr.take().unwrap();
        let reported = tokio::io::AsyncReadExt::read_u8(&mut report);
        assert_eq!(
            tokio::time::timeout(Duration::from_secs(60), reported).await.unwrap().is_ok(),
            ["INT", "TERM"].contains(&signal)
        );
        let _lets_it_go_on = fs::File::options().read(true).write(true).open(&next_pipe).unwrap();
        assert!(!running.wait().await.unwrap().success());
        assert_eq!((names_in(folder.path()), folders()), (vec![], before.clone()), "{signal}");
    }

    fs::remove_file(&pipe).unwrap();
    fs::write(&pipe, png(100)).unwrap();
    fs::create_dir(data.join(".tmpKilled")).unwrap();
    fs::write(data.join(".tmpKilled/auteurlabb.lock"), "").unwrap();
    succeeds(data, &["export", &export]).await;
    assert_eq!(folders(), before, "the next export removes the copy that an early kill has left");
}

#[tokio::test]
async fn the_eraser_finishes_the_rest_names_what_it_cannot_read_and_returns_to_it() {
    let app = TestApp::start().await;
    let (leaver, bystander) = (app.filmmaker().await, app.user().await);
    let (damaged, other) = (leaver.submit(json!({})).await, leaver.submit(json!({})).await);
    leaver.archive().await.ok();
    let (project, user) =
        (damage(&app, "filmProject", &damaged).await, damage(&app, "user", &bystander).await);
    // So nothing says whose the damaged project is.
    app.as_before_the_migration().await;
    app.advance_clock(31 * DAY);

    let failure = app.platform.eraser.run(app.now()).await.unwrap_err().to_string();

    assert!(failure.contains(damaged.id()) && failure.contains(&bystander.id), "{failure}");
    assert_eq!(app.stored_record("user", &leaver).await["data"]["standing"], "erased");
    assert_eq!(app.stored_record("filmProject", &other).await["data"]["content"]["title"], "Erased");

    app.put_record("filmProject", &project).await;
    app.put_record("user", &user).await;
    app.erase().await;
    assert_eq!(app.stored_record("filmProject", &damaged).await["data"]["content"]["title"], "Erased");
}

#[tokio::test]
async fn the_eraser_returns_to_an_unreadable_record_of_the_person_and_reads_nobody_elses() {
    let app = TestApp::start().await;
    let (leaver, bystander) = (app.filmmaker().await, app.user().await);
    let damaged = leaver.submit(json!({})).await;
    leaver.archive().await.ok();
    let project = damage(&app, "filmProject", &damaged).await;
    damage(&app, "user", &bystander).await;
    app.advance_clock(31 * DAY);

    let failure = app.platform.eraser.run(app.now()).await.unwrap_err().to_string();

    assert!(failure.contains(damaged.id()) && !failure.contains(&bystander.id), "{failure}");
    assert_eq!(app.stored_record("user", &leaver).await["data"]["standing"], "erased");
    app.put_record("filmProject", &project).await;
    app.erase().await;
    assert_eq!((app.left_to_erase().await, app.keys("lookup#erasures").await.len()), (vec![], 0));
}

#[tokio::test]
async fn the_repair_and_an_announcement_finish_the_rest_of_a_table_with_an_unreadable_record() {
    let app = TestApp::start().await;
    let (damaged, owner) = (app.user().await, app.filmmaker().await);
    let project = app.approved_project(&owner, json!({})).await;
    damage(&app, "user", &damaged).await;
    let address =
        model::record::Address { kind: model::record::Kind::FilmProject, id: project.id().parse().unwrap() };
    app.platform.app.engine.remove(&[address]).await.unwrap();

    let failure = workers::repair(&app.platform.app.indexer()).await.unwrap_err().to_string();
    assert!(failure.contains(&damaged.id), "{failure}");
    assert_eq!(app.visitor().list(PROJECTS).await.len(), 1);

    let announcement = json!({ "actionType": "systemAnnouncement", "details": "Festival week\nSoon." });
    app.super_admin().await.post(AUDIT, announcement).await.ok();
    app.notify().await;
    app.dispatch_after(Duration::ZERO).await;
    assert_eq!(owner.told().await.last().unwrap(), "Festival week");
}

#[tokio::test]
async fn the_commands_and_the_server_work_around_an_unreadable_record_and_name_it() {
    let (app, folder) = (TestApp::start().await, TempDir::new().unwrap());
    let export = format!("{}/export", folder.path().display());
    let owner = app.filmmaker().await;
    let damaged = app.approved_project(&owner, json!({})).await;
    app.approved_project(&owner, json!({ "title": "Whole" })).await;
    damage(&app, "filmProject", &damaged).await;
    let stopped = app.stop().await;
    let data = stopped.path();

    for command in [&["doctor"][..], &["export", &export], &["reindex"]] {
        fails(data, command, damaged.id()).await;
    }

    let copy = folder.path().join("copy");
    succeeds(&copy, &["import", &export]).await;
    fs::remove_dir_all(data.join("search-index")).unwrap();
    for data in [data, &copy] {
        let server = Process::start(&mut Process::command(data)).await;
        assert_eq!(titles(&server.visitor.list(PROJECTS).await), ["Whole"]);
    }
}
