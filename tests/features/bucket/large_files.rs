//! Files that go by presigned URL, and the quota.

use api::Settings;
use futures_util::future::join_all;

use crate::harness::*;

#[tokio::test]
async fn a_file_is_kept_only_once_it_is_whole_and_confirmed() {
    let app = TestApp::start().await;
    let (member, bytes) = (app.user().await, Vec::from_iter((0..=250).cycle().take(7 * MB)));
    let upload = member.presign(bytes.len()).await.ok()["data"].take();
    let url = upload.text("uploadUrl");

    assert_eq!(member.put_at(url, bytes[..9].to_vec()).await.status, 403);
    member.confirm(&upload).await.refused(409, "uploadId: its bytes have not all arrived");
    assert_eq!(member.put_at(url, bytes.clone()).await.status, 200);
    assert_eq!(member.get("/bucket/list").await.ok()["total"], 0);
    let file = member.confirm(&upload).await.ok()["data"][0].take();

    assert_eq!((file.text("originalName"), &file["fileSize"]), ("Dailies.mov", &json!(7 * MB)));
    assert!(member.download(&file).await.bytes == bytes);
    assert_eq!(app.objects().len(), 1);
}

#[tokio::test]
async fn confirming_again_or_at_once_makes_one_file_which_the_url_can_no_longer_change() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let upload = member.send_large(b"first".to_vec()).await;

    let files = join_all((0..4).map(|_| member.confirm(&upload))).await;
    member.put_at(upload.text("uploadUrl"), b"later".to_vec()).await;

    let again = member.confirm(&upload).await.ok();
    assert!(files.iter().all(|file| file.ok() == again));
    assert_eq!(member.download(&again["data"][0]).await.text, "first");
    assert_eq!(member.get("/bucket/list").await.ok()["usedBytes"], 5);
}

#[tokio::test]
async fn an_upload_url_cannot_be_made_to_copy_another_members_file() {
    let app = TestApp::start().await;
    let (owner, other) = (app.user().await, app.user().await);
    let file = owner.keep("private", "Script", b"S").await;
    let upload = other.presign(1).await.ok()["data"].take();

    let source = format!("auteurlabb-local/files/bucketFile/{}/0", file.id());
    let answer =
        other.with_header("x-amz-copy-source", &source).put_at(upload.text("uploadUrl"), vec![0]).await;

    assert_eq!((answer.status, other.confirm(&upload).await.status), (403, 409));
}

#[tokio::test]
async fn where_answers_are_limited_a_large_file_comes_by_a_short_lived_url_with_the_same_headers() {
    let app = TestApp::with(Settings { max_file_in_answer: Some(10), ..Settings::default() }).await;
    let member = app.user().await;
    let (small, large) = (
        member.keep("private", "a", b"0123456789").await,
        member.keep("private", "é.html", b"<p>01234567").await,
    );

    assert_eq!(member.download(&small).await.text, "0123456789");
    let redirect = member.download(&large).await;
    assert_eq!((redirect.status, redirect.header("cache-control")), (307, Some("no-store")));

    let download = app.visitor().get(&redirect.header("location").unwrap()[member.url.len()..]).await;
    assert_eq!(
        (download.text.as_str(), download.header("content-type")),
        ("<p>01234567", Some("application/octet-stream"))
    );
    assert!(download.header("content-disposition").unwrap().ends_with("''%C3%A9.html"));
}

#[tokio::test]
async fn uploads_that_are_under_way_count_against_the_gigabyte_even_in_a_race() {
    let app = TestApp::start().await;
    let member = app.user().await;
    member.presign(100 * MB + 1).await.refused(413, "fileSize: must be at most 100 MB");
    member.presign(0).await.refused(400, "fileSize: must not be empty");

    let answers = join_all((0..14).map(|_| member.presign(100 * MB))).await;

    let (begun, refused): (Vec<_>, Vec<_>) = answers.iter().partition(|answer| answer.status == 200);
    assert_eq!(begun.len(), 10);
    refused[0].refused(413, "fileSize: would take you past your 1024 MB of storage, counting the uploads");
    let upload = begun[0].ok()["data"]["uploadId"].take();
    let again = json!({ "bucketId": member.bucket("public"), "fileName": "A", "fileSize": 100 * MB, "uploadId": upload });
    assert_eq!(member.post("/bucket/presign", again).await.ok()["data"]["uploadId"], upload);
    member.presign(24 * MB - 3).await.ok();
    let bucket = member.bucket("private");
    let forms = join_all((0..6).map(|_| member.upload_files(&bucket, &[("a", "", b"A")]))).await;
    assert_eq!((forms.iter().filter(|answer| answer.status == 200).count(), app.objects().len()), (3, 3));

    app.advance_clock(HOUR);
    member.presign(100 * MB).await.ok();
    member.confirm(&begun[0].ok()["data"]).await.refused(404, "uploadId: is not an upload that you began");
}

#[tokio::test]
async fn unconfirmed_uploads_are_limited_in_number_and_swept_away() {
    let app = TestApp::start().await;
    let member = app.user().await;
    member.send_large(vec![1]).await;
    for _ in 1..50 {
        member.presign(1).await.ok();
    }

    member.presign(1).await.refused(429, "you have 50 uploads that are not confirmed");

    app.advance_clock(2 * HOUR);
    app.erase().await;
    assert_eq!(app.objects().len(), 0);
}
