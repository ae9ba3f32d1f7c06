use crate::harness::*;

async fn close(admin: &Client, report: &Value, fields: Value) -> Answer {
    admin
        .patch(
            &at(REVIEW_REPORT, report),
            merged(json!({ "reviewStatus": "closed", "reason": "It is abuse." }), fields),
        )
        .await
}

#[tokio::test]
async fn one_step_removes_suspends_and_closes_and_each_side_learns_its_own_part() {
    let app = TestApp::start().await;
    let (reporter, author, admin) = (app.user().await, app.user().await, app.admin().await);
    let address = author.address().await;
    let message = author.say(&author.thread_with(&reporter).await, "Rude words").await.ok();
    let report = reporter.report("message", &message).await.ok();
    let measures = json!({ "measures": ["remove", "suspend"], "reviewAction": "Dealt with." });
    close(&admin, &report, merged(measures.clone(), json!({ "suspendedUntil": "2001-01-01" })))
        .await
        .refused(400, "suspendedUntil");
    assert_eq!(reporter.get(&at(MESSAGES, &message)).await.ok()["content"], "Rude words");

    let end = app.now().plus(2 * DAY);
    close(&admin, &report, merged(measures, json!({ "suspendedUntil": end }))).await.ok();

    assert_eq!(reporter.get(&at(MESSAGES, &message)).await.ok()["content"], Value::Null);
    let seen = reporter.get(&at(REPORTS, &report)).await.ok();
    assert_eq!(
        json!([seen["reviewStatus"], seen["measures"], seen["reason"]]),
        json!(["closed", null, null])
    );
    let mails = app.sent_to(&address).await.concat();
    assert!(
        mails.contains("We have removed your message of")
            && mails.contains("It is abuse.")
            && mails.contains(&end.date()),
        "{mails}"
    );
    assert_eq!(
        reporter.notifications().await[0]["body"],
        "An admin has looked into it. Thank you for telling us.\n\nDealt with."
    );
    app.visitor()
        .try_log_in(&address, PASSWORD)
        .await
        .refused(403, &format!("this account is suspended until {}", end.date()));
    app.dispatch_after(DAY).await;
    assert_eq!(app.visitor().try_log_in(&address, PASSWORD).await.status, 403);

    app.dispatch_after(DAY).await;

    app.notify().await;
    let author = app.visitor().log_in(&address, PASSWORD).await;
    let told = Value::from(author.notifications().await).to_string();
    assert!(
        told.contains("Your suspension is lifted")
            && !told.contains(&reporter.id)
            && !told.contains(report.id()),
        "{told}"
    );
}

#[tokio::test]
async fn each_kind_of_content_has_its_measure() {
    let app = TestApp::start().await;
    let (reporter, owner, admin) = (app.user().await, app.filmmaker().await, app.admin().await);
    let film = app.approved_project(&owner, json!({ "title": "A" })).await;
    let update = owner.post_update(&film, "News", "everyone").await;
    owner.set_profile(json!({ "bio": "Spam." })).await.ok();
    let [of_film, of_update, of_owner, of_admin] = [
        reporter.report("project", &film).await.ok(),
        reporter.report("projectUpdate", &update).await.ok(),
        reporter.report("user", &owner).await.ok(),
        reporter.report("user", &app.admin().await).await.ok(),
    ];
    close(&admin, &of_film, json!({ "measures": "remove" }))
        .await
        .refused(400, "measures: a project is not removed");
    close(&admin, &of_owner, json!({ "measures": "unlist" })).await.refused(400, "measures: only a project");
    close(&admin, &of_owner, json!({ "measures": "warn", "reason": "" }))
        .await
        .refused(400, "reason: is required");
    close(&admin, &of_owner, json!({ "measures": "warn", "reviewStatus": "ignored" }))
        .await
        .refused(400, "measures");
    assert_eq!(close(&admin, &of_admin, json!({ "measures": "suspend" })).await.status, 403);
    app.notify().await;
    let before = owner.told().await.len();

    close(&admin, &of_update, json!({ "measures": "remove" })).await.ok();
    close(&admin, &of_film, json!({ "measures": ["unlist"] })).await.ok();
    let closed = close(&admin, &of_owner, json!({ "measures": ["remove", "warn"] })).await.ok();

    assert_eq!(
        (owner.get(&at(UPDATES, &update)).await.status, reporter.read(&film).await.status),
        (404, 404)
    );
    assert_eq!(
        json!([owner.get(&at(USERS, &owner)).await.ok()["bio"], closed["profileCopy"]["bio"]]),
        json!([null, "Spam."])
    );
    app.notify().await;
    owner.catch_up().await;
    assert_eq!(
        owner.told().await[before..],
        [
            "We have removed your update “News”",
            "We have rejected “A”",
            "We have removed your profile's text, links and picture"
        ]
    );
    let by_author = format!("{BFF}/reportLog/count");
    assert_eq!(admin.post(&by_author, json!({ "contentAuthorId": owner.id })).await.json["total"], 3);
    assert_eq!(reporter.post(&by_author, json!({ "contentAuthorId": owner.id })).await.status, 400);
}

#[tokio::test]
async fn a_second_suspension_lengthens_the_first_and_never_shortens_it() {
    let app = TestApp::start().await;
    let (author, admin) = (app.user().await, app.admin().await);
    let ends = [1, 3, 2].map(|days| app.now().plus(days * DAY));
    let mut reports = Vec::new();
    for _ in ends {
        reports.push(app.user().await.report("user", &author).await.ok());
    }

    for (report, end) in reports.iter().zip(ends) {
        close(&admin, report, json!({ "measures": "suspend", "suspendedUntil": end })).await.ok();
    }

    for status in ["active", "active", "lifted"] {
        app.dispatch_after(DAY).await;
        assert_eq!(column(&admin.list(SUSPENSIONS).await, "status"), json!([status]));
    }
}
