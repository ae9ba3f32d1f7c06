use std::time::Duration;

use documents::sandbox::Limits;

use super::*;

#[tokio::test]
async fn a_document_goes_from_uploading_to_ready_and_leaves_its_project_approved() {
    let Room { app, owner, reader, project, .. } = Room::new().await;
    let document = owner.announce_document(&project, pdf(3).len(), json!({ "title": "Deck" })).await.ok();
    assert_eq!(document["status"], "uploading");
    owner.complete_document(&document).await.refused(409, "its bytes have not all arrived");

    owner.put_at(document.text("uploadUrl"), pdf(3)).await;
    assert_eq!(owner.complete_document(&document).await.ok()["status"], "processing");
    assert_eq!(reader.get(&at(DOCUMENTS, &document)).await.status, 404);
    app.render().await;

    let ready = reader.get(&at(DOCUMENTS, &document)).await.ok();
    assert_eq!(
        (&ready["status"], &ready["pageCount"], &ready["uploadUrl"]),
        (&json!("ready"), &json!(3), &Value::Null)
    );
    assert_eq!(titles(&reader.list_in(DOCUMENTS, &project).await), ["Script", "Deck"]);
    assert_eq!(owner.read(&project).await.ok()["approvalStatus"], "approved");
    // The URL still works, but what it takes is no longer the document.
    owner.put_at(document.text("uploadUrl"), vec![0; pdf(3).len()]).await;
    assert_eq!(owner.complete_document(&document).await.ok()["status"], "ready");
    assert_eq!(owner.download_document(&document).await.bytes, pdf(3));
}

#[tokio::test]
async fn a_bad_pdf_fails_with_advice_and_troubles_no_other() {
    let room = Room::new().await;
    let lock = format!(
        "/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{0}> /U <{0}> >> /ID [<00> <00>] ",
        "ab".repeat(32)
    );
    let mut locked = pdf(1);
    let root = locked.windows(5).rposition(|own| own == b"/Root").unwrap();
    locked.splice(root..root, lock.bytes());
    for (bytes, code, advice) in [
        (locked, "needsPassword", "Save a copy without one"),
        (pdf(8)[..900].to_vec(), "cutOff", "upload the whole file"),
        (b"Dear investor".to_vec(), "notPdf", "Export it as a PDF"),
        (b"%PDF-1.7\nnothing\n%%EOF".to_vec(), "damaged", "Export it again"),
        (pdf(1_001), "tooManyPages", "Split it"),
    ] {
        let failed = room.add(bytes, json!({})).await;

        assert_eq!((failed.text("status"), failed.text("failureCode")), ("failed", code));
        assert!(failed.text("failure").contains(advice), "{failed}");
        room.owner.open_page(&failed, 1).await.refused(409, "this document's status is failed");
    }
    assert_eq!(room.reader.list_in(DOCUMENTS, &room.project).await.len(), 1);
    room.owner.announce_document(&room.project, (100 << 20) + 1, json!({})).await.refused(413, "fileSize");
}

#[tokio::test]
async fn a_pdf_that_passes_the_cap_on_time_or_memory_fails_alone() {
    let slow = pdf_of(["0 0 m 600 600 l 0 600 l f ".repeat(200_000)], (600.0, 600.0));
    let large = [pdf(1), vec![0; 40 << 20], b"%%EOF".to_vec()].concat();
    for (limits, bytes) in [
        (Limits { time_per_page: Duration::from_millis(200), ..Limits::default() }, slow),
        (Limits { memory_bytes: 32 << 20, ..Limits::default() }, large),
    ] {
        let app = TestApp::with_limits(Default::default(), limits).await;
        let owner = app.filmmaker().await;
        let project = owner.submit(json!({})).await;

        assert_eq!(app.document(&owner, &project, bytes, json!({})).await["failureCode"], "tooComplex");
        assert!(owner.is_logged_in().await);
    }
}

#[tokio::test]
async fn a_long_document_is_drawn_in_batches_whatever_its_owner_edits_meanwhile() {
    let app = TestApp::with_limits(
        Default::default(),
        Limits { time_per_batch: Duration::ZERO, ..Limits::default() },
    )
    .await;
    let owner = app.filmmaker().await;
    let document = owner.send_document(&owner.submit(json!({})).await, pdf(3), json!({})).await;
    owner.complete_document(&document).await.ok();

    for _ in 0..3 {
        owner.patch(&at(DOCUMENTS, &document), json!({ "title": app.now().to_string() })).await.ok();
        app.render().await;
    }

    for page in 1..=3 {
        assert_eq!(
            owner.get(&format!("{}/text", page_of(&document, page))).await.ok()["text"],
            format!("Scene {page}")
        );
    }
    owner.open_page(&document, 4).await.refused(404, "page: must be from 1 to 3");
}

#[tokio::test]
async fn the_bytes_and_not_the_name_decide_whether_a_file_is_marked() {
    let room = Room::new().await;
    let sheet = json!({ "fileName": "预算.xlsx", "allowDownload": true });
    let (budget, script) =
        (room.add(b"PK cells".to_vec(), sheet.clone()).await, room.add(pdf(2), sheet).await);

    let download = room.reader.download_document(&budget).await;
    assert_eq!(
        (download.text.as_str(), download.header("content-type")),
        ("PK cells", Some("application/octet-stream"))
    );
    room.reader.open_page(&budget, 1).await.refused(409, "this document is not a PDF");
    assert!(!room.reader.download_document(&script).await.text.contains("Scene"));

    let archive = [&b"PK\x03\x04"[..], &pdf(1), b"and a budget"].concat();
    let pack = room.add(archive.clone(), json!({ "fileName": "pack.zip", "allowDownload": true })).await;
    assert_eq!(room.reader.download_document(&pack).await.bytes, archive);
}

#[tokio::test]
async fn a_new_version_takes_over_once_it_is_ready_and_earlier_readers_are_told() {
    let room @ Room { app, owner, reader, project, script, .. } = &Room::new().await;
    room.share(json!({ "allowText": true })).await;
    reader.open_page(script, 1).await;
    let replacing = json!({ "replacesId": script.id(), "title": "Second draft" });
    room.add(b"not one".to_vec(), replacing.clone()).await;
    let draft = owner.send_document(project, pdf(2), replacing.clone()).await;
    owner.complete_document(&draft).await.ok();
    assert_eq!(titles(&reader.list_in(DOCUMENTS, project).await), ["Script"]);

    app.render().await;

    let listed = reader.list_in(DOCUMENTS, project).await;
    assert_eq!((titles(&listed), &listed[0]["allowText"]), (vec!["Second draft"], &json!(true)));
    assert_eq!(
        [reader.open_page(script, 1).await.status, owner.open_page(script, 1).await.status],
        [404, 200]
    );
    assert_eq!(room.readings().await[0]["documentId"], script.id());
    app.notify().await;
    assert_eq!(reader.told().await.last().unwrap(), "There is a new version of “Second draft”");
    owner.announce_document(project, 1, replacing).await.refused(400, "replacesId");
}

#[tokio::test]
async fn the_draft_that_was_added_last_wins_and_keeps_what_the_owner_changed_meanwhile() {
    let room @ Room { app, owner, reader, project, script, .. } = &Room::new().await;
    let draft = |title| json!({ "replacesId": script.id(), "title": title, "allowText": true });
    let wrong = owner.send_document(project, pdf(1), draft("Wrong")).await;
    let right = owner.send_document(project, pdf(1), draft("Right")).await;
    room.share(json!({ "audience": "named" })).await;

    for version in [&right, &wrong] {
        owner.complete_document(version).await.ok();
        app.render().await;
    }

    let current = owner.get(&format!("{DOCUMENTS}?projectId={}&isCurrent=true", project.id())).await.rows();
    assert_eq!((titles(&current), &current[0]["allowText"]), (vec!["Right"], &json!(true)));
    assert!(reader.list_in(DOCUMENTS, project).await.is_empty());
    let for_one = owner.announce_document(project, 1, json!({ "readerIds": [reader.id] })).await.ok();
    assert_eq!(for_one["audience"], "named");
}
