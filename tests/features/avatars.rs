use api::Settings;

use crate::harness::*;

const FILES: &str = "/auth-api/v1/userAvatarsFiles";

/// Each is the header of a one-pixel image.
const IMAGES: [(&str, &[u8]); 3] = [
    ("image/gif", b"GIF89a\x01\0\x01\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;"),
    ("image/jpeg", b"\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0\xff\xc0\0\x0b\x08\0\x01\0\x01\x01\x01\x11\0\xff\xd9"),
    ("image/webp", b"RIFF\x1a\0\0\0WEBPVP8L\x0d\0\0\0\x2f\0\0\0\x10\x07\x10\x11\x11\x88\x88\xfe\x07\0"),
];

/// Calls a presigned URL, which is on the same server.
async fn follow(app: &TestApp, method: &str, url: &str, bytes: Vec<u8>) -> Answer {
    let visitor = app.visitor();
    visitor.send(method, url.strip_prefix(&visitor.url).unwrap(), bytes).await
}

async fn presign(member: &Client, size: usize) -> Answer {
    member.post(&format!("{BUCKET}/presign"), json!({ "fileSize": size })).await
}

async fn confirm(member: &Client, upload: &Value) -> Answer {
    member
        .post(&format!("{BUCKET}/confirm"), json!({ "uploadId": upload["uploadId"], "fileName": "big.png" }))
        .await
}

#[tokio::test]
async fn each_kind_of_image_comes_back_byte_for_byte_with_the_type_of_its_bytes() {
    let app = TestApp::start().await;
    let (member, largest) = (app.user().await, png(5 * MB));

    for (mime_type, bytes) in IMAGES.into_iter().chain([("image/png", &largest[..])]) {
        let file = member.upload("page.html", bytes).await.ok()["file"].clone();

        assert_eq!(
            (file.text("mimeType"), &file["fileSize"], file.text("accessKey").len()),
            (mime_type, &json!(bytes.len()), 12)
        );
        assert_eq!(app.visitor().get(&at(&format!("{BUCKET}/meta"), &file)).await.ok()["file"], file);
        assert_eq!(member.get(&at(FILES, &file)).await.ok(), file);
        for answer in
            [app.download_avatar(&file).await, follow(&app, "GET", &member.link_to(&file), Vec::new()).await]
        {
            assert!(answer.bytes == bytes, "{mime_type}");
            let headers = ["content-type", "x-content-type-options", "cache-control"]
                .map(|name| answer.header(name).unwrap());
            assert_eq!(headers, [mime_type, "nosniff", "public, max-age=86400, immutable"]);
            assert!(answer.header("content-disposition").unwrap().contains("''page.html."));
        }
    }
}

#[tokio::test]
async fn any_file_name_works_and_stays_text_in_the_header() {
    let app = TestApp::start().await;
    let member = app.user().await;

    for (sent, kept, in_header) in [
        ("Amélie 🎬; 100%.PNG", "Amélie 🎬; 100%.PNG", "Am%C3%A9lie%20%F0%9F%8E%AC%3B%20100%25.PNG"),
        (r#"a\"b.png"#, "a\"b.png", "a%22b.png"),
        ("a%22b.png", "a\"b.png", "a%22b.png"),
        ("../../table.sqlite", "table.sqlite", "table.sqlite.png"),
        ("", "avatar", "avatar.png"),
    ] {
        let file = member.upload(sent, &png(100)).await.ok()["file"].clone();
        let header = format!("inline; filename*=UTF-8''{in_header}");
        assert_eq!(
            (file.text("fileName"), app.download_avatar(&file).await.header("content-disposition")),
            (kept, Some(&*header))
        );
    }
}

#[tokio::test]
async fn anything_else_is_refused_by_its_cause_and_leaves_no_object() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (upload, form) =
        (format!("{BUCKET}/upload"), member.with_header("content-type", "multipart/form-data; boundary=b"));
    let part =
        |name: &str| format!("--b\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\nGIF89a\r\n");

    for bytes in [&b"<svg xmlns='http://www.w3.org/2000/svg'/>"[..], b"%PDF-1.7 and so on", &png(14)] {
        member.upload("a.png", bytes).await.refused(400, "file: must be a PNG, JPEG, WebP or GIF");
    }
    member.upload("a.png", b"").await.refused(400, "file: must not be empty");
    member.upload("a.png", &png(5 * MB + 1)).await.refused(413, "file: must be at most 5 MB");
    member.upload("a.png", &png(12 * MB)).await.refused(413, "body: must be at most 5 MB");
    member.post(&upload, json!({ "file": "a.png" })).await.refused(400, "Content-Type: must be multipart");
    form.send("POST", &upload, part("file")).await.refused(400, "body: is not a whole multipart form");
    form.send("POST", &upload, part("image") + "--b--").await.refused(400, "file: is required");
    form.send("POST", &upload, part("file") + &part("file") + "--b--")
        .await
        .refused(400, "file: must be one file");

    assert!(app.objects().is_empty() && app.stored("userAvatarsFile").await.is_empty());
}

#[tokio::test]
async fn a_large_picture_goes_both_ways_by_presigned_url_and_cannot_be_swapped_afterwards() {
    let app = TestApp::with(Settings { max_file_in_answer: Some(4 * MB), ..Settings::default() }).await;
    let (member, stranger, bytes) = (app.user().await, app.user().await, png(5 * MB));
    let upload = presign(&member, bytes.len()).await.ok();
    confirm(&member, &upload).await.refused(404, "uploadId");

    assert_eq!(follow(&app, "PUT", upload.text("url"), bytes.clone()).await.status, 200);
    assert_eq!(follow(&app, "GET", upload.text("url"), Vec::new()).await.status, 403);
    confirm(&stranger, &upload).await.refused(404, "uploadId");
    let file = confirm(&member, &upload).await.ok()["file"].clone();

    assert_eq!(app.objects().len(), 1);
    assert_eq!(follow(&app, "PUT", upload.text("url"), vec![b'<'; bytes.len()]).await.status, 200);
    let redirect = app.download_avatar(&file).await;
    assert_eq!((redirect.status, redirect.header("cache-control")), (307, Some("no-store")));
    let fetched = follow(&app, "GET", redirect.header("location").unwrap(), Vec::new()).await;
    assert!(fetched.bytes == bytes && fetched.header("content-type") == Some("image/png"));
    for unsigned in
        [format!("/auteurlabb-local/avatars/{}", file.id()), "/auteurlabb-local?list-type=2".to_owned()]
    {
        assert_eq!(app.visitor().get(&unsigned).await.status, 403);
    }
}

#[tokio::test]
async fn a_presigned_upload_meets_the_same_rules() {
    let app = TestApp::start().await;
    let member = app.user().await;
    presign(&member, 5 * MB + 1).await.refused(413, "fileSize: must be at most 5 MB");
    presign(&member, 0).await.refused(400, "fileSize");
    let upload = presign(&member, 100).await.ok();

    assert_eq!(follow(&app, "PUT", upload.text("url"), png(101)).await.status, 403);
    assert_eq!(follow(&app, "PUT", upload.text("url"), vec![b'<'; 100]).await.status, 200);
    confirm(&member, &upload).await.refused(400, "file: must be a PNG");

    assert!(app.objects().is_empty());
}

#[tokio::test]
async fn deleting_a_picture_takes_its_bytes_and_gives_its_wearer_the_generated_one_back() {
    let app = TestApp::start().await;
    let (member, other) = (app.user().await, app.user().await);
    let generated = member.get(CURRENT_USER).await.ok()["avatar"].clone();
    let (old, worn, others) = (member.avatar().await, member.avatar().await, other.avatar().await);
    member.set_profile(json!({ "avatar": member.link_to(&worn) })).await.ok();
    assert_eq!(member.list(&format!("{FILES}?mimeType=PNG")).await, [worn.clone(), old.clone()]);
    assert!(member.list(&format!("{FILES}?ownerId={}", other.id)).await.is_empty());

    member.delete(&at(FILES, &old)).await.ok();
    assert_eq!(member.get(CURRENT_USER).await.ok()["avatar"], member.link_to(&worn));
    member.delete(&at(BUCKET, &worn)).await.ok();

    assert_eq!(member.get(CURRENT_USER).await.ok()["avatar"], generated);
    assert_eq!(
        (
            app.download_avatar(&worn).await.status,
            app.download_avatar(&others).await.status,
            app.objects().len()
        ),
        (404, 200, 1)
    );
}

#[tokio::test]
async fn what_a_failure_leaves_in_the_bucket_is_never_served_and_the_eraser_takes_it() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let (kept, deleted) = (member.avatar().await, member.avatar().await);
    follow(&app, "PUT", presign(&member, 100).await.ok().text("url"), png(100)).await;
    let paused = app.pause_indexer().await;

    app.probe.inject(Fault::Deny("s3:PutObject"));
    member.upload("a.png", &png(100)).await.refused(503, "down: s3");
    app.probe.inject(Fault::Cancel("TransactionConflict"));
    member.avatar().await;
    app.probe.inject(Fault::Deny("TransactWriteItems"));
    member.upload("a.png", &png(100)).await.refused(503, "down: dynamodb");
    app.probe.inject(Fault::Deny("s3:DeleteObject"));
    member.delete(&at(BUCKET, &deleted)).await.ok();
    drop(paused);

    assert_eq!(
        (app.download_avatar(&deleted).await.status, member.list(FILES).await.len(), app.objects().len()),
        (404, 2, 5)
    );
    app.erase().await;
    assert_eq!(app.objects().len(), 4, "uploads that may be under way stay");
    app.advance_clock(2 * HOUR);
    app.erase().await;
    assert_eq!(app.objects().len(), 3, "the file that no record names is set aside");
    app.advance_clock(31 * DAY);
    app.erase().await;
    assert_eq!((app.objects().len(), app.download_avatar(&kept).await.status), (2, 200));
}
