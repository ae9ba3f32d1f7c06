//! Reports, suspensions and the audit log.

use futures_util::future::join_all;

use crate::harness::*;

#[tokio::test]
async fn a_report_keeps_a_copy_for_admins_that_outlives_an_edit_or_a_deletion() {
    let app = TestApp::start().await;
    let (admin, owner, reporter) = (app.admin().await, app.filmmaker().await, app.user().await);
    let project = app.restricted_project(&owner).await;
    let message = owner.say(&owner.thread_with(&reporter).await, "An insult").await.ok();
    let filed = [
        reporter.report("project", &project).await.ok(),
        reporter.report("message", &message).await.ok(),
        reporter.report("user", &owner).await.ok(),
    ];

    owner.edit(&project, json!({ "description": "Harmless" })).await.ok();
    owner.delete(&at(MESSAGES, &message)).await.ok();
    owner.set_profile(json!({ "fullname": "Someone else" })).await.ok();

    for (report, (field, copied)) in filed.iter().zip([
        ("description", "The butler did it."),
        ("content", "An insult"),
        ("fullname", "Ines Valdoria"),
    ]) {
        let for_admin = admin.get(&at(REPORTS, report)).await.ok();
        assert_eq!(
            (for_admin["contentCopy"].text(field), for_admin.text("contentAuthorId")),
            (copied, &*owner.id)
        );
        assert_eq!(
            [&report["contentCopy"], &reporter.get(&at(REPORTS, report)).await.ok()["contentCopy"]],
            [&Value::Null; 2]
        );
    }
    assert!(!reporter.page(REPORTS).await.text.contains("butler") && owner.list(REPORTS).await.is_empty());
    assert_eq!(
        column(&admin.list(&format!("{REPORTS}?contentType=message&reportType=SPA")).await, "id"),
        json!([filed[1].id()])
    );
}

#[tokio::test]
async fn the_largest_project_can_be_reported_and_the_report_reviewed() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    let project = owner
        .submit(json!({ "mediaUrls": vec![format!("https://example.com/{}", "a".repeat(2_000)); 75] }))
        .await;

    let report = admin.report("project", &project).await.ok();

    admin
        .patch(
            &at(REVIEW_REPORT, &report),
            json!({ "reviewStatus": "closed", "reviewAction": "映".repeat(2_000) }),
        )
        .await
        .ok();
    assert!(
        app.new_events().await.iter().any(|event| event.text("detail-type").ends_with("reportlog-reviewed"))
    );
}

#[tokio::test]
async fn only_content_that_exists_and_can_be_seen_is_reported_and_a_report_is_reviewed_once() {
    let app = TestApp::start().await;
    let (admin, owner, reporter) = (app.admin().await, app.filmmaker().await, app.user().await);
    reporter.report("project", &app.private_project(&owner).await).await.refused(404, "no filmProject");
    reporter.report("message", &owner).await.refused(404, "no message");
    reporter.report("user", &UNKNOWN_ID).await.refused(404, "no user");
    let forged = json!({ "contentType": "user", "contentId": owner.id, "reportType": "spam", "reviewStatus": "closed", "reportedByUserId": admin.id });
    let report = reporter.post(REPORTS, forged).await.ok();
    assert_eq!((report.text("reviewStatus"), report.text("reportedByUserId")), ("open", &*reporter.id));
    let review = async |status: &str| {
        admin
            .patch(
                &at(REVIEW_REPORT, &report),
                json!({ "reviewStatus": status, "reviewAction": "Fine.", "actionedByUserId": owner.id }),
            )
            .await
    };

    review("open").await.refused(400, "reviewStatus: must be one of: closed, ignored");
    review("ignored").await.ok();
    review("closed").await.refused(409, "reviewStatus: the report is already ignored");

    let seen = reporter.list(&format!("{REPORTS}?reviewStatus=ignored")).await.remove(0);
    assert_eq!(
        (seen.text("reviewAction"), seen["actionedBy"].id(), &seen["actionedBy"]["email"]),
        ("Fine.", &*admin.id, &Value::Null)
    );
}

#[tokio::test]
async fn a_suspended_user_is_told_why_and_is_hidden_until_it_is_lifted() {
    let app = TestApp::start().await;
    let (admin, ines, visitor) =
        (app.admin().await, app.visitor().register("ines@example.com").await, app.visitor());
    admin.patch(&at(USER_ROLE, &ines), json!({ "roleId": "filmmaker" })).await.ok();
    app.approved_project(&ines, json!({})).await;

    let answers = join_all((0..4).map(|_| admin.suspend(&ines))).await;

    let (made, refused): (Vec<_>, Vec<_>) = answers.iter().partition(|answer| answer.status == 201);
    let suspension = made[0].ok();
    assert_eq!((made.len(), suspension.text("suspendedByUserId")), (1, &*admin.id));
    refused[0].refused(409, &format!("userId: is already suspended (id {})", suspension.id()));
    visitor.try_log_in("ines@example.com", PASSWORD).await.refused(403, "this account is suspended: Spam.");
    visitor
        .try_log_in("ines@example.com", "a wrong password")
        .await
        .refused(401, "the email address or the password");
    assert_eq!(
        (visitor.page(PROJECTS).await.total(), &admin.get(&at(USERS, &ines)).await.ok()["isActive"]),
        (0, &json!(false))
    );

    assert_eq!(admin.lift(&suspension).await.ok()["status"], "lifted");
    let ines = visitor.log_in("ines@example.com", PASSWORD).await;
    assert_eq!(
        (visitor.page(PROJECTS).await.total(), column(&ines.list(SUSPENSIONS).await, "reason")),
        (1, json!(["Spam."]))
    );
    admin.suspend(&ines).await.ok();
    admin.lift(&suspension).await.refused(409, "status: the suspension is already lifted");
    assert_eq!(visitor.try_log_in("ines@example.com", PASSWORD).await.status, 403);
}

#[tokio::test]
async fn every_act_of_an_admin_in_any_service_is_in_the_log_under_their_name() {
    let app = TestApp::start().await;
    let (admin, ines, maren) = (app.admin().await, app.user().await, app.user().await);
    let thread = ines.thread_with(&maren).await;
    let (message, file) = (ines.say(&thread, "Private words").await.ok(), ines.avatar().await);
    ines.set_profile(json!({ "avatar": ines.link_to(&file) })).await.ok();
    let report = maren.report("message", &message).await.ok();

    let made = admin
        .post(USERS, json!({ "email": "new@example.com", "password": PASSWORD, "fullname": "Private name" }))
        .await
        .ok();
    admin.patch(&at(USERS, &made), json!({ "fullname": "Private other name" })).await.ok();
    admin.patch(&at(PASSWORD_BY_ADMIN, &made), json!({ "password": "a private password" })).await.ok();
    admin.with_api_key().await.delete(&at(USERS, &made)).await.ok();
    admin.delete(&at(BUCKET, &file)).await.ok();
    admin.edit_thread(&thread, json!({ "threadStatus": "flagged" })).await.ok();
    admin.edit_message(&message, json!({ "moderationStatus": "removed" })).await.ok();
    admin.delete(&at(MESSAGES, &message)).await.ok();
    admin.patch(&at(REVIEW_REPORT, &report), json!({ "reviewStatus": "closed" })).await.ok();
    let suspension = admin.lift(&admin.suspend(&ines).await.ok()).await.ok();
    admin.suspend(&admin).await.refused(403, "userId");

    let log = admin.get(&format!("{AUDIT}?actorUserId={}", admin.id)).await;
    let acts =
        Vec::from_iter(log.rows().iter().rev().map(|entry| json!([entry["actionType"], entry["targetId"]])));
    let expected = json!([
        ["createUser", made.id()],
        ["updateUser", made.id()],
        ["updateUserPasswordByAdmin", made.id()],
        ["deleteUser", made.id()],
        ["deleteAvatar", file.id()],
        ["updateMessageThread", thread.id()],
        ["updateMessage", message.id()],
        ["deleteMessage", message.id()],
        ["reviewReportLog", report.id()],
        ["createSuspensionRecord", suspension.id()],
        ["liftSuspensionRecord", suspension.id()],
    ]);
    assert_eq!(json!(acts), expected);
    assert!(
        !log.text.to_lowercase().contains("private")
            && log.rows()[4].text("details").contains(r#""moderationStatus":"removed""#)
    );
}

#[tokio::test]
async fn an_entry_that_an_admin_writes_names_them_and_never_changes() {
    let app = TestApp::start().await;
    let (admin, boss) = (app.admin().await, app.super_admin().await);
    let sent = json!({ "actionType": "note", "actorUserId": boss.id, "actionAt": "2001-01-01", "targetType": "user", "targetId": boss.id, "details": "Checked." });

    let entry = admin.post(AUDIT, sent.clone()).await.ok();

    assert_eq!(
        (entry.text("actorUserId"), &entry["actionAt"], entry.text("details")),
        (&*admin.id, &entry["createdAt"], "Checked.")
    );
    boss.post(AUDIT, merged(sent, json!({ "auditLogId": entry.id() }))).await.refused(409, "auditLogId");
    for method in ["PATCH", "DELETE"] {
        boss.send(method, &at(AUDIT, &entry), "").await.refused(405, "this path takes GET");
    }
    assert_eq!(boss.list(&format!("{AUDIT}?actorUserId={}&getJoins=false", admin.id)).await, [entry]);
}

#[tokio::test]
async fn lifting_a_deleted_users_suspension_is_not_audited_as_a_deletion() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);
    let suspension = admin.suspend(&member).await.ok();
    admin.delete(&at(USERS, &member)).await.ok();

    admin.lift(&suspension).await.ok();

    let entries = admin.list(&format!("{AUDIT}?actorUserId={}", admin.id)).await;
    let deletions = entries.iter().filter(|entry| entry.text("details").contains(r#""deleted":true"#));
    assert_eq!(Vec::from_iter(deletions.map(|entry| entry.text("actionType"))), ["deleteUser"]);
}
