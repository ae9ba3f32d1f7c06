//! The operator's commands on members' files.

use std::{fs, path::PathBuf};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::harness::*;

fn stored_at(data: &std::path::Path, file: &Value) -> PathBuf {
    data.join(format!("avatars/files_bucketFile_{}_0", file.id()))
}

#[tokio::test]
async fn files_move_through_an_export_in_pieces_and_still_count_against_the_quota() {
    let (app, target) = (TestApp::start().await, TempDir::new().unwrap());
    let member = app.visitor().register("ines@example.com").await;
    let bytes = Vec::from_iter((0..=250).cycle().take(2 * MB + 7));
    let (large, small) = (member.keep_large(bytes.clone()).await, member.keep("public", "é.txt", b"A").await);
    member.delete_file(&member.keep("public", "Gone", b"B").await).await.ok();
    let (data, export) = (target.path().join("data"), target.path().join("all.jsonl"));

    succeeds(app.folder.path(), &["export", export.to_str().unwrap()]).await;
    succeeds(&data, &["import", export.to_str().unwrap()]).await;

    assert_eq!(fs::read_to_string(&export).unwrap().matches(r#"{"type":"chunk""#).count(), 4);
    assert!(succeeds(&data, &["doctor"]).await.contains("2, as in the table"));
    let server = Process::start(Process::command(&data).env("STORAGE_QUOTA_MB", "3")).await;
    let member = server.visitor.log_in("ines@example.com", PASSWORD).await;
    assert!(member.download(&large).await.bytes == bytes);
    assert_eq!(server.visitor.download(&small).await.text, "A");
    member.presign(MB - 7).await.refused(413, "fileSize: would take you past your 3 MB of storage; delete");
    member.presign(MB - 8).await.ok();
}

#[tokio::test]
async fn an_export_that_lacks_a_piece_of_a_file_is_refused_before_anything_is_written() {
    let (app, target) = (TestApp::start().await, TempDir::new().unwrap());
    app.user().await.keep_large(vec![1; 2 * MB + 1]).await;
    let (data, export) = (target.path().join("data"), target.path().join("all.jsonl"));
    succeeds(app.folder.path(), &["export", export.to_str().unwrap()]).await;
    let whole = fs::read_to_string(&export).unwrap();

    for (offset, cause) in
        [(0, "a piece of files/"), (MB, "a piece of files/"), (2 * MB, "the end of files/")]
    {
        let is_kept =
            |line: &&str| line.starts_with(r#"{"type""#) && !line.contains(&format!(r#""offset":{offset},"#));
        let items = String::from_iter(whole.lines().filter(is_kept).map(|line| format!("{line}\n")));
        let trailer =
            json!({ "items": items.lines().count(), "sha256": hex::encode(Sha256::digest(&items)) });
        fs::write(&export, format!("{}\n{items}{trailer}\n", whole.lines().next().unwrap())).unwrap();

        fails(&data, &["import", export.to_str().unwrap()], cause).await;
    }
    assert!(!data.exists());
}

#[tokio::test]
async fn a_file_that_is_cut_short_is_never_served_and_doctor_and_export_name_it() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let file = member.keep("private", "Script", b"Fade in").await;
    let (data, export) = (app.folder.path(), app.folder.path().join("all.jsonl"));

    fs::write(stored_at(data, &file), "Fade").unwrap();

    assert_eq!(member.download(&file).await.status, 500);
    let cause = format!("empty or cut short: files/bucketFile/{}/0", file.id());
    fails(data, &["doctor"], &cause).await;
    fails(data, &["export", export.to_str().unwrap()], &cause).await;
}

#[tokio::test]
async fn a_file_that_no_record_names_is_set_aside_for_thirty_days_and_comes_back_with_its_record() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (file, data) = (member.keep("private", "Script", b"Named").await, app.folder.path());
    let aside = |file: &Value| data.join(format!("avatars/set-aside_bucketFile_{}_0", file.id()));
    let stray = json!({ "id": UNKNOWN_ID });
    fs::write(stored_at(data, &stray), "Stray").unwrap();
    fs::rename(stored_at(data, &file), aside(&file)).unwrap();

    app.advance_clock(2 * HOUR);
    app.erase().await;

    assert_eq!(member.download(&file).await.text, "Named");
    assert_eq!(fs::read_to_string(aside(&stray)).unwrap(), "Stray");
    app.advance_clock(30 * DAY);
    app.erase().await;
    assert_eq!(app.objects(), [b"Named"]);
}
