use std::{fs, path::Path};

use futures_util::TryStreamExt;
use tempfile::TempDir;

use super::HERE;
use crate::harness::*;

/// Imports it, and checks that nothing is missing from a new export.
pub async fn import(version: u8, data: &Path) {
    let export = format!("{HERE}/export-v{version}.jsonl");
    succeeds(data, &["import", &export]).await;
    assert_holds(data, &export).await;
}

pub async fn assert_holds(data: &Path, export: &str) {
    let again = format!("{}.jsonl", data.display());
    succeeds(data, &["export", &again]).await;
    assert_eq!(exported_items(&again), exported_items(export));
}

#[tokio::test]
async fn an_export_of_version_1_opens_whole() {
    let folder = TempDir::new().unwrap();

    succeeds(folder.path(), &["import", &format!("{HERE}/export-v1.jsonl")]).await;

    let server = Process::start(&mut Process::command(folder.path())).await;
    let (boss, ines) =
        (server.super_admin().await, server.visitor.log_in("ines@example.com", PASSWORD).await);
    assert_eq!(titles(&boss.list(PROJECTS).await), ["A Fictional Film"]);
    assert_eq!(
        column(&boss.list(AUDIT).await, "actionType"),
        json!(["createFilmProject", "createSuperAdmin"])
    );
    assert_eq!(boss.list(USERS).await[1]["email2FAEnabled"], false);
    boss.suspend(&ines).await.ok();
    assert!(!ines.is_logged_in().await);
}

#[tokio::test]
async fn an_export_of_version_3_opens_whole() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");

    import(3, &data).await;

    let server = Process::start(&mut Process::command(&data)).await;
    let ines = server.visitor.log_in("ines@example.com", PASSWORD).await;
    assert_eq!(column(&ines.list(MESSAGES).await, "content"), json!(["A fictional welcome"]));
    assert_eq!(ines.get(NOTIFICATIONS).await.ok()["meta"]["unseen"], 1);
}

#[tokio::test]
async fn an_export_of_version_4_opens_whole() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");

    import(4, &data).await;

    assert_serves_one_of_each(&data).await;
}

#[tokio::test]
async fn a_data_folder_with_items_of_format_2_opens_whole() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");
    copy_folder(&Path::new(HERE).join("folder-2"), &data);

    // The export was made from this folder.
    assert_holds(&data, &format!("{HERE}/export-v4.jsonl")).await;
    assert_serves_one_of_each(&data).await;
}

#[tokio::test]
async fn a_data_folder_from_before_the_lookups_gets_those_that_an_import_of_it_has() {
    let folder = TempDir::new().unwrap();
    let (migrated, imported) = (folder.path().join("migrated"), folder.path().join("imported"));
    copy_folder(&Path::new(HERE).join("folder-2"), &migrated);
    succeeds(&imported, &["import", &format!("{HERE}/export-v4.jsonl")]).await;
    assert_eq!(lookups_in(&migrated).await, []);

    succeeds(&migrated, &["migrate"]).await;

    let lookups = lookups_in(&migrated).await;
    assert!(lookups.len() > 10, "{lookups:?}");
    assert_eq!(lookups, lookups_in(&imported).await);
    assert_holds(&migrated, &format!("{HERE}/export-v4.jsonl")).await;
}

#[tokio::test]
async fn an_import_leaves_no_migration_for_the_first_start() {
    let folder = TempDir::new().unwrap();
    succeeds(folder.path(), &["import", &format!("{HERE}/export-v4.jsonl")]).await;

    let store = store_in(folder.path()).await;

    let progress = store.job_progress::<Vec<Value>>("migration").await.unwrap();
    assert_eq!(progress.value, ["done"; 8]);
}

async fn store_in(data: &Path) -> store::Store {
    let backends = local::backends::Backends::open(&local::DataDir::existing(data).unwrap()).unwrap();
    backends.connect(|own| own).await.unwrap().store
}

async fn lookups_in(data: &Path) -> Vec<store::Key> {
    let mut keys = store_in(data).await.scan_keys().try_concat().await.unwrap();
    keys.retain(|key| key.partition.starts_with("lookup#"));
    keys.sort();
    keys
}

async fn assert_serves_one_of_each(data: &Path) {
    let server = Process::start(&mut Process::command(data)).await;
    let (boss, ines) =
        (server.super_admin().await, server.visitor.log_in("ines@example.com", PASSWORD).await);
    let rui = server.visitor.log_in("rui@example.com", PASSWORD).await;

    let export = fs::read_to_string(format!("{HERE}/export-v4.jsonl")).unwrap();
    // The release had 15 kinds, and newer ones are added at the end.
    for kind in &<model::record::Kind as strum::VariantArray>::VARIANTS[..15] {
        let kept = export.matches(&format!(r#""kind":"{kind}","record""#)).count();
        let reader = if kind.to_string() == "projectBookmark" { &rui } else { &boss };
        let served = reader.get(&format!("{BFF}/{kind}/list")).await.ok()["items"].as_array().unwrap().len();
        assert!(kept > 0 && served == kept.min(10), "{kind}: {served} of {kept}");
    }
    let film = ines.list(PROJECTS).await.remove(0);
    assert_eq!((film.text("title"), &film["fundingRaised"]), ("A Fictional Film", &json!(1500.5)));
    let avatar = ines.list("/auth-api/v1/useravatarsfiles").await.remove(0);
    assert!(rui.get(&format!("{BUCKET}/download/{}", avatar.id())).await.bytes.starts_with(b"GIF89a"));
    assert_eq!(ines.get(CONVERSATIONS).await.ok()["count"], 1);
    // What only one record may hold is still held.
    rui.offer(&film, 1).await.refused(409, "projectId");
    ines.say(&ines.list(THREADS).await[0], "And on").await.ok();
}

#[tokio::test]
async fn an_export_of_version_5_opens_whole_with_its_files() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");

    import(5, &data).await;

    let server = Process::start(&mut Process::command(&data)).await;
    let ines = server.visitor.log_in("ines@example.com", PASSWORD).await;
    let files = ines.get("/bucket/list").await.ok();
    assert_eq!(
        (&files["usedBytes"], &files["data"][0]["originalName"]),
        (&json!(21), &json!("Schedule.txt"))
    );
    assert_eq!(ines.download(&files["data"][0]).await.text, "A fictional schedule\n");
}
