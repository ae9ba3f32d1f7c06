//! Profiles, applications, blocks and second factors through an export, an import and erasure.

use super::{BY_APP, INES, change_email, emailed, turn_on_app};
use crate::harness::*;

const NEW: &str = "new@example.com";

/// Returns the member, someone whom they have blocked, their app's secret, and a recovery code.
async fn member_with_everything(app: &TestApp) -> (Client, Client, String, Value) {
    let (member, other, admin) = (app.verified_user(INES).await, app.user().await, app.admin().await);
    let link = "https://example.com/Private";
    let profile = json!({ "headline": "Private headline", "bio": "Private bio", "company": "Private company", "location": "Private place", "links": link });
    member.set_profile(profile).await.ok();
    let file = member.keep("private", "Private name.txt", b"Private bytes").await;
    let application = json!({ "targetType": "investor", "targetId": member.id, "statement": "Private statement", "links": link, "fileIds": file["fileId"] });
    let request = member.post(REQUESTS, application).await.ok();
    admin.patch(&at(QUESTION, &request), json!({ "question": "Private question" })).await.ok();
    member.patch(&at(REQUESTS, &request), json!({ "answer": "Private answer" })).await.ok();
    let warning = json!({ "reviewStatus": "closed", "measures": "warn", "reason": "Private reason" });
    admin.patch(&at(REVIEW_REPORT, &other.report("user", &member).await.ok()), warning).await.ok();
    member.block(&other).await.ok();
    let (secret, mut recovery) = turn_on_app(app, &member).await;
    change_email(app, &member, NEW).await.ok();
    app.notify().await;
    (member, other, secret, recovery.remove(0))
}

#[tokio::test]
async fn an_import_brings_all_of_it_back() {
    let app = TestApp::start().await;
    let (member, other, _, recovery_code) = member_with_everything(&app).await;
    let all = async |member: &Client| {
        json!([
            member.get(&at(USERS, member)).await.ok(),
            member.list(REQUESTS).await,
            member.list(BLOCKS).await
        ])
    };
    let (before, address, undo) =
        (all(&member).await, other.address().await, emailed(&app, INES, "secret").await);

    let (_folder, server) = app.export_and_import().await;

    let member = server.visitor.log_in(NEW, PASSWORD).await;
    member.complete(BY_APP, json!({ "secretCode": recovery_code })).await.ok();
    assert_eq!(all(&member).await, before);
    assert_eq!(member.download(&before[1][0]["files"][0]).await.text, "Private bytes");
    assert_eq!(server.visitor.log_in(&address, PASSWORD).await.follow(&member).await.status, 403);
    server
        .visitor
        .post(&format!("{VERIFICATION}/email-change/undo"), json!({ "secret": undo, "password": PASSWORD }))
        .await
        .ok();
}

#[tokio::test]
async fn erasure_leaves_none_of_it() {
    let app = TestApp::start().await;
    let (member, other, secret, _) = member_with_everything(&app).await;
    other.block(&member).await.ok();

    member.archive().await.ok();
    app.advance_clock(31 * DAY);
    app.visitor().catch_up().await;
    assert_eq!(app.erase().await, 1);

    app.visitor().catch_up().await;
    let left = Value::from(app.stored("").await).to_string();
    for trace in ["Private", INES, NEW, &secret] {
        assert!(!left.contains(trace), "{trace}");
    }
    assert_eq!((app.objects().len(), app.session_for(&other.id).await.list(BLOCKS).await.len()), (0, 0));
    app.visitor().register(INES).await;
}

#[tokio::test]
async fn an_earlier_release_is_kept_from_the_records_that_it_would_misjudge() {
    let app = TestApp::start().await;
    let (member, owner, investor) =
        (app.verified_user(INES).await, app.filmmaker().await, app.investor().await);
    let offer = investor.offer(&app.approved_project(&owner, json!({})).await, 5).await.ok();
    let newest = async || app.stored_items("").await.iter().filter(|item| item["format"] == "3").count();
    assert_eq!(newest().await, 0);

    turn_on_app(&app, &member).await;
    owner.counter(&offer, 6).await.ok();

    assert_eq!(newest().await, 2);
}
