//! Keeping, serving and deleting a member's files.

use crate::harness::*;

const LIST: &str = "/bucket/list";

#[tokio::test]
async fn several_files_go_up_at_once_and_come_back_byte_for_byte() {
    let app = TestApp::start().await;
    let (member, bytes) = (app.user().await, Vec::from_iter(0..=255));
    let files =
        [("Budget.xlsx", "application/vnd.ms-excel", &bytes[..]), ("C:\\fakepath\\Notes", "", b"Cut\r\n")];

    let answer = member.upload_files(&member.bucket("public"), &files).await.ok();

    let kept = answer["data"].as_array().unwrap();
    assert_eq!(answer["success"], true);
    assert_eq!(column(kept, "originalName"), json!(["Budget.xlsx", "Notes"]));
    assert_eq!(column(kept, "mimeType"), json!(["application/vnd.ms-excel", "application/octet-stream"]));
    assert_eq!(column(kept, "fileSize"), json!([256, 5]));
    let path = &kept[0].text("downloadUrl")[member.url.len()..];
    let download = app.visitor().get(path).await;
    assert_eq!(
        (&download.bytes[..], download.header("cache-control")),
        (&bytes[..], Some("public, max-age=300"))
    );
    assert_eq!(app.visitor().send("HEAD", path, "").await.header("content-length"), Some("256"));
}

#[tokio::test]
async fn nothing_but_a_checked_picture_is_served_inline() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (script, picture) =
        (&b"<svg onload='alert(1)'/>"[..], [&png(33)[..], b"\0\0\0\0IDAT\0\0\0\0"].concat());
    let unknown = "application/octet-stream";
    for (name, sent_as, bytes, served_as, disposition) in [
        ("a.html", "text/html", script, unknown, "attachment"),
        ("a.svg", "image/svg+xml", script, unknown, "attachment"),
        ("a.js", "text/javascript", script, unknown, "attachment"),
        ("a.png", "image/png", script, unknown, "attachment"),
        ("a.html", "text/html", &picture, "image/png", "inline; filename*=UTF-8''a.html.png"),
    ] {
        let kept = member.upload_files(&member.bucket("public"), &[(name, sent_as, bytes)]).await.ok();

        let download = app.visitor().download(&kept["data"][0]).await;

        assert_eq!(download.header("content-type"), Some(served_as), "{name}");
        assert!(download.header("content-disposition").unwrap().starts_with(disposition), "{name}");
        assert_eq!(download.header("x-content-type-options"), Some("nosniff"));
        assert_eq!(download.header("content-security-policy"), Some("default-src 'none'; sandbox"));
    }
}

#[tokio::test]
async fn a_name_in_any_script_survives_the_download() {
    let app = TestApp::start().await;
    let member = app.user().await;

    let file = member.keep("private", "脚本 %22v2%22; é.pdf", b"A").await;

    assert_eq!(file["originalName"], "脚本 \"v2\"; é.pdf");
    let download = member.download(&file).await;
    assert_eq!(
        download.header("content-disposition").unwrap(),
        "attachment; filename=\"__ _v2__ _.pdf\"; filename*=UTF-8''%E8%84%9A%E6%9C%AC%20%22v2%22%3B%20%C3%A9.pdf"
    );
    assert_eq!(download.header("cache-control"), Some("no-store"));
}

#[tokio::test]
async fn a_form_as_dotnet_writes_it_keeps_its_name() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let body = "--edge\r\nContent-Disposition: form-data; name=\"files[]\"; filename=\"=?utf-8?B?w6kucGRm?=\"; \
        filename*=utf-8''%C3%A9.pdf\r\n\r\nA\r\n--edge--\r\n";

    let (form, _) = member.file_form("", &[]);
    let kept =
        form.send("POST", &format!("/bucket/upload?bucketId={}", member.bucket("public")), body).await.ok();

    assert_eq!(kept["data"][0]["originalName"], "é.pdf");
}

#[tokio::test]
async fn a_bad_upload_names_its_cause_and_keeps_none_of_its_files() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (own, good) = (member.bucket("private"), ("a.txt", "text/plain", &b"A"[..]));

    member.upload_files("", &[good]).await.refused(400, "bucketId: must be your user id followed by");
    member.upload_files(&own, &[]).await.refused(400, "files: is required");
    member
        .upload_files(&own, &[good, ("b.txt", "", b"")])
        .await
        .refused(400, "files: must not be empty, and b.txt is");
    member.upload_files(&own, &[good; 21]).await.refused(400, "files: must be at most 20");
    let large = member.upload_files(&own, &[good, ("b", "", &vec![0; 5 << 20])]).await;
    large.refused(413, "body: must be at most 4 MB; send a larger file by presigned URL");
    member.post("/bucket/upload", json!({ "bucketId": own })).await.refused(400, "Content-Type");

    assert_eq!((member.get(LIST).await.ok()["total"].clone(), app.objects().len()), (json!(0), 0));
    assert_eq!(member.upload_files(&own, &[good; 20]).await.ok()["data"].as_array().unwrap().len(), 20);
}

#[tokio::test]
async fn a_list_has_the_newest_first_and_a_delete_gives_the_room_back() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let first = member.keep("private", "One", b"1").await;
    member.keep("public", "Two", b"22").await;
    member.keep("private", "Three", b"333").await;
    let list = async |query: &str| {
        let page = member.get(&format!("{LIST}?{query}")).await.ok();
        json!([column(page["data"].as_array().unwrap(), "originalName"), page["total"], page["usedBytes"]])
    };
    assert_eq!(list("").await, json!([["Three", "Two", "One"], 3, 6]));
    assert_eq!(list("limit=2&page=2").await, json!([["One"], 3, 6]));
    assert_eq!(list(&format!("bucketId={}", member.bucket("public"))).await, json!([["Two"], 1, 6]));

    member.delete_file(&first).await.ok();

    assert_eq!(list("").await, json!([["Three", "Two"], 2, 5]));
    assert_eq!((member.download(&first).await.status, app.objects().len()), (404, 2));
}

#[tokio::test]
async fn a_suspended_members_public_file_is_seen_by_admins_only() {
    let app = TestApp::start().await;
    let (member, admin) = (app.user().await, app.admin().await);
    let file = member.keep("public", "Flyer", b"A").await;

    let suspension = admin.suspend(&member).await.ok();

    assert_eq!(app.visitor().download(&file).await.status, 404);
    assert_eq!(admin.download(&file).await.header("cache-control"), Some("no-store"));
    admin.lift(&suspension).await.ok();
    assert_eq!(app.visitor().download(&file).await.text, "A");
}

#[tokio::test]
async fn an_admins_delete_is_audited_and_no_event_or_entry_has_the_files_name() {
    let app = TestApp::start().await;
    let (member, admin) = (app.user().await, app.admin().await);
    app.new_events().await;
    let file = member.keep("private", "Secret sequel.pdf", b"A").await;

    admin.delete_file(&file).await.ok();

    let entry = admin.list(AUDIT).await.remove(0);
    assert_eq!((entry.text("actionType"), entry.text("targetId")), ("deleteFile", file.id()));
    app.platform.pump.drain().await.unwrap();
    let events = json!(app.unseen_events_where(|_| true)).to_string();
    for change in ["created", "deleted"] {
        assert!(events.contains(&format!("auteurlabb-bucket-service-dbevent-bucketfile-{change}")));
    }
    assert!(!events.contains("sequel"), "{events}");
}

#[tokio::test]
async fn erasing_a_member_takes_their_files_with_their_names() {
    let app = TestApp::start().await;
    let (leaver, stayer) = (app.user().await, app.user().await);
    let kept = stayer.keep("private", "Other", b"Stays").await;
    leaver.keep("public", "Diary", b"Goes").await;
    leaver.delete_file(&leaver.keep("private", "Diary", b"Gone").await).await.ok();
    leaver.send_large(b"Never confirmed".to_vec()).await;
    leaver.archive().await.ok();

    app.advance_clock(31 * DAY);
    assert_eq!(app.erase().await, 1);

    assert_eq!(app.objects(), [b"Stays"]);
    let stored = json!([app.stored("bucketFile#").await, app.stored(&format!("user#{}", leaver.id)).await])
        .to_string();
    assert!(!stored.contains("Diary") && !stored.contains("Dailies"), "{stored}");
    assert_eq!(app.stored("/storage#").await, [kept["fileId"].clone()]);
}

#[tokio::test]
async fn the_site_takes_a_form_without_scripts_and_shows_a_name_as_text() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (form, body) =
        member.in_a_browser().file_form(&member.bucket("public"), &[("<b>Cast.csv", "", b"A,B")]);

    assert_eq!(form.send("POST", "/settings/files", body).await.notice(), "Uploaded.");

    let page = member.visit("/settings/files").await;
    page.says(&["1 file. You are using 3 bytes of 1 GB, which", "Cast.csv"], &[]);
    assert!(!page.text.contains("<b>Cast"));
    let file = member.get(LIST).await.ok()["data"][0].take();
    member.fill_in("/settings/files", &[("do", "delete"), ("id", file.id())]).await;
    member.visit("/settings/files").await.says(&["0 files."], &["Cast.csv"]);
}
