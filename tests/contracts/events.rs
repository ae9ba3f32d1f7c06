//! From the outbox to the bus.

use std::{collections::BTreeSet, time::Duration};

use api::Settings;
use aws_sdk_dynamodb::types::AttributeValue;

use crate::harness::*;

const PORTFOLIO: &str = "auteurlabb-projectportfolio-service-";

fn topics(events: &[Value]) -> Vec<&str> {
    events.iter().map(|event| event.text("detail-type").split_once("-service-").unwrap().1).collect()
}

fn detail(event: &Value) -> Value {
    let mut detail = event["detail"].clone();
    detail.as_object_mut().unwrap().shift_remove("eventId").unwrap();
    detail.as_object_mut().unwrap().shift_remove("actedBy");
    detail
}

/// Without the fields that depend on a rate or on the caller.
fn as_published(mut project: Value) -> Value {
    let computed = ["budgetUsd", "fundingRaisedUsd", "usdRateDate", "canEdit"];
    project.as_object_mut().unwrap().retain(|name, _| !computed.contains(&name.as_str()));
    project
}

#[tokio::test]
async fn an_act_publishes_each_record_that_it_wrote_and_then_its_route() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    app.new_events().await;

    let path = format!("{PROJECTS}?requestId=trace-1");
    let pending = owner.post(&path, project_fields(json!({ "accessPolicy": "restricted" }))).await.ok();
    let pending = as_published(pending);
    let events = app.new_events().await;
    assert_eq!(
        topics(&events),
        ["dbevent-filmproject-created", "dbevent-approvalrequest-created", "filmproject-created"]
    );
    assert_eq!(
        (events[0].text("detail-type"), detail(&events[0])),
        (&*format!("{PORTFOLIO}dbevent-filmproject-created"), pending.clone())
    );
    let envelope = json!({
        "status": "OK", "statusCode": 201, "source": "db", "userId": owner.id, "requestId": "trace-1", "dataName": "filmProject",
        "method": "POST", "action": "create", "appVersion": api::VERSION, "rowCount": 1, "filmProject": pending,
    });
    assert_eq!(detail(&events[2]), envelope);

    let featured = as_published(admin.edit(&pending, json!({ "featured": true })).await.ok());
    let events = app.new_events().await;
    let values = |project: &Value| json!({ "featured": project["featured"], "featuredAt": project["featuredAt"], "recordVersion": project["recordVersion"], "updatedAt": project["updatedAt"] });
    let update = json!({
        "old_filmProject": pending, "filmProject": featured, "oldDataValues": values(&pending), "newDataValues": values(&featured),
    });
    assert_eq!((topics(&events)[1], detail(&events[1])), ("dbevent-filmproject-updated", update));
    assert_eq!(events[1]["detail"]["actedBy"], admin.id);
    assert_eq!(events[2]["detail-type"], "auteurlabb-moderationadmin-service-dbevent-auditlog-created");

    let bookmark = owner.bookmark(&pending).await.ok();
    let removed = owner.delete(&at(BOOKMARK, &bookmark)).await.ok();
    let events = app.new_events().await;
    assert_eq!(topics(&events)[2..], ["dbevent-projectbookmark-deleted", "bookmark-deleted"]);
    assert_eq!(detail(&events[2]), removed);
}

#[tokio::test]
async fn each_change_of_a_record_is_published_for_its_index_too() {
    let app = TestApp::start().await;
    let (member, other) = (app.user().await, app.user().await);
    app.new_events().await;

    let follow = member.follow(&other).await.ok();
    let renamed = member.set_profile(json!({ "fullname": "B" })).await.ok();
    let ended = member.delete(&at(UNFOLLOW, &follow)).await.ok();

    app.platform.pump.drain().await.unwrap();
    let events = app.unseen_events_where(|topic| topic.starts_with("elastic-index"));
    let expected = [("userfollow-created", follow), ("user-updated", renamed), ("userfollow-deleted", ended)];
    assert_eq!(
        Vec::from_iter(events.iter().map(|event| (event.text("detail-type").to_owned(), detail(event)))),
        expected.map(|(topic, record)| (format!("elastic-index-auteurlabb_{topic}"), record))
    );
}

#[tokio::test]
async fn every_write_api_publishes_its_topic_and_no_secret() {
    let app = TestApp::start().await;
    let (admin, owner, investor) = (app.admin().await, app.filmmaker().await, app.user().await);
    admin.review(&investor.apply("investor").await.ok(), "approved").await.ok();
    let project = app.restricted_project(&owner).await;
    owner.move_grant(&investor.ask_access(&project).await.ok(), "granted").await.ok();
    investor.withdraw(&investor.offer(&project, 1).await.ok()).await.ok();
    owner.respond(&investor.offer(&project, 1).await.ok(), "accepted").await.ok();
    investor.delete(&at(BOOKMARK, &investor.bookmark(&project).await.ok())).await.ok();
    investor.delete(&at(UNFOLLOW, &investor.follow(&owner).await.ok())).await.ok();
    owner.edit(&owner.submit(json!({})).await, json!({ "approvalStatus": "withdrawn" })).await.ok();
    let thread = investor.thread_with(&owner).await;
    let message = investor.say(&thread, "Hello").await.ok();
    investor.edit_message(&message, json!({ "content": "Hello again" })).await.ok();
    owner.edit_thread(&thread, json!({ "subject": "A" })).await.ok();
    let report = owner.report("message", &message).await.ok();
    admin
        .patch(&at("/moderationadmin-api/v1/reviewreportlog", &report), json!({ "reviewStatus": "closed" }))
        .await
        .ok();
    investor.delete(&at(MESSAGES, &message)).await.ok();
    owner.delete(&at("/auth-api/v1/useravatarsfiles", &owner.avatar().await)).await.ok();
    owner.set_profile(json!({ "fullname": "B" })).await.ok();
    owner
        .patch(&at(OWN_PASSWORD, &owner), json!({ "oldPassword": PASSWORD, "newPassword": PASSWORD }))
        .await
        .ok();
    owner.archive().await.ok();
    let made = admin
        .post(USERS, json!({ "email": "new@example.com", "password": PASSWORD, "fullname": "A" }))
        .await
        .ok();
    admin.patch(&at(USERS, &made), json!({ "fullname": "B" })).await.ok();
    admin.patch(&at(PASSWORD_BY_ADMIN, &made), json!({ "password": PASSWORD })).await.ok();
    admin.lift(&admin.suspend(&made).await.ok()).await.ok();
    admin.delete(&at(USERS, &made)).await.ok();
    admin.post(AUDIT, json!({ "actionType": "A", "targetType": "user", "targetId": made.id() })).await.ok();
    let settings = at(OVERRIDE, &admin.post(OVERRIDE, json!({ "agentName": "chat" })).await.ok());
    admin.patch(&settings, json!({ "enabled": false })).await.ok();
    admin.delete(&settings).await.ok();
    let session = investor.get(&at(USERS, &investor)).await.json;

    let events = app.new_events().await;

    let (of_records, of_routes): (BTreeSet<&str>, _) =
        events.iter().map(|event| event.text("detail-type")).partition(|topic| topic.contains("dbevent"));
    let services = local::services();
    let writes = services.iter().flat_map(|service| {
        service
            .apis
            .iter()
            .filter(|api| api.method != "GET" && is_original_api(api.name))
            .filter_map(|api| service.topic_of(api))
    });
    // The changes of password are emailed.
    let writes = writes.chain([model::notice::Channel::Email.topic()]);
    assert_eq!(BTreeSet::from_iter(of_routes.into_iter().map(String::from)), writes.collect());
    let expected = "sys_agentoverride-created sys_agentoverride-deleted sys_agentoverride-updated \
        user-created user-deleted user-updated useravatarsfile-created useravatarsfile-deleted \
        message-created message-deleted message-updated messagethread-created messagethread-updated \
        approvalrequest-created approvalrequest-deleted approvalrequest-updated auditlog-created \
        reportlog-created reportlog-updated suspensionrecord-created suspensionrecord-updated \
        accessgrant-created accessgrant-updated filmproject-created filmproject-updated investmentoffer-created investmentoffer-updated \
        projectbookmark-created projectbookmark-deleted userfollow-created userfollow-deleted";
    assert!(
        of_records.iter().map(|topic| topic.split_once("dbevent-").unwrap().1).eq(expected.split(' ')),
        "{of_records:?}"
    );
    assert_eq!(
        BTreeSet::from_iter(events.iter().map(|event| event["detail"].text("eventId"))).len(),
        events.len()
    );
    let text = Value::from(events).to_string();
    for secret in ["argon2", "password\":", PASSWORD, "accessToken", "sessionId", session.text("sessionId")] {
        assert!(!text.contains(secret), "{secret}");
    }
    assert_eq!(app.stored("/outbox").await.len(), 0);
}

#[tokio::test]
async fn reads_publish_once_an_operator_turns_that_on() {
    let app = TestApp::with(Settings { read_events: true, ..Settings::default() }).await;
    let member = app.user().await;
    app.new_events().await;

    let user = member.get(&at(USERS, &member)).await.ok();
    member.get(&at(USERS, &UNKNOWN_ID)).await.refused(403, "only its owner");
    member.get(PROJECTS).await.ok();

    let events = app.new_events().await;
    assert_eq!((topics(&events), &events[0]["detail"]["user"]), (vec!["user-retrived"], &user));
    assert_eq!(events[0]["detail"].get("sessionId"), None);

    let thread = member.thread_with(&app.user().await).await;
    for _ in 0..15 {
        member.say(&thread, &"映".repeat(10_000)).await.ok();
    }
    app.new_events().await;
    for (rows, announced) in [(2, 2), (15, 0)] {
        assert_eq!(member.messages(&thread, &format!("&pageRowCount={rows}")).await.rows().len(), rows);
        assert_eq!(app.new_events().await[0]["detail"]["rowCount"], announced);
    }
}

#[tokio::test]
async fn an_oversized_event_is_slimmed_and_says_so() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let links = vec![format!("https://example.com/{}", "a".repeat(2_000)); 70];
    let project = owner.submit(json!({ "title": "Epic", "mediaUrls": links })).await;
    assert!(app.new_events().await.iter().all(|event| event["detail"].get("slimmed").is_none()));

    owner.edit(&project, json!({ "budget": 7 })).await.ok();

    let events = app.new_events().await;
    let (update, route) = (&events[1]["detail"], &events[2]["detail"]);
    assert_eq!(
        [&update["slimmed"], &update["filmProject"]["title"], &update["newDataValues"]["budget"]],
        [&json!(true), &json!("Epic"), &json!(7)]
    );
    assert_eq!(
        (update["filmProject"].get("mediaUrls"), &route["filmProject"]["mediaUrls"]),
        (None, &project["mediaUrls"])
    );
}

#[tokio::test]
async fn only_the_entries_that_fail_are_sent_again() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.new_events().await;
    app.probe.inject(Fault::FailFirstEntry);
    app.probe.inject(Fault::FailFirstEntry);

    owner.submit(json!({})).await;

    assert_eq!(
        topics(&app.new_events().await),
        ["dbevent-approvalrequest-created", "filmproject-created", "dbevent-filmproject-created"]
    );
}

#[tokio::test]
async fn a_bad_record_is_set_aside_and_holds_up_nothing() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.new_events().await;
    let paused = app.pause_indexer().await;
    let act = uuid::Uuid::now_v7();
    for (partition, sort) in [
        (format!("act#{act}"), "outbox".to_owned()),
        (format!("user#{}", owner.id), format!("outlook#unindexed#{act}")),
    ] {
        let item = app.platform.dynamodb.put_item().table_name(local::Platform::TABLE_NAME);
        let item = item.item("pk", AttributeValue::S(partition)).item("sk", AttributeValue::S(sort));
        item.item("format", AttributeValue::N("1".into()))
            .item("body", AttributeValue::S("7".into()))
            .send()
            .await
            .unwrap();
    }
    app.approved_project(&owner, json!({ "title": "After" })).await;
    assert_eq!(titles(&owner.get(PROJECTS).await.rows()), ["After"]);

    drop(paused);

    assert_eq!(app.new_events().await.len(), 7);
    assert_eq!(titles(&app.visitor().list(PROJECTS).await), ["After"]);
    assert_eq!(app.stored(&act.to_string()).await.len(), 2, "both are kept for an operator");
}

#[tokio::test]
async fn the_sweep_does_what_the_stream_gave_up_on_and_leaves_what_is_on_its_way() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.new_events().await;
    let _paused = app.pause_indexer().await;
    app.approved_project(&owner, json!({ "title": "Late" })).await;
    let sweep = async |after: Duration| {
        let now = api::Clock::now(&api::SystemClock).plus(after);
        workers::sweep(&app.platform.workers, now).await.unwrap();
        (app.visitor().get(PROJECTS).await.total(), app.unseen_events().len())
    };

    assert_eq!(sweep(Duration::ZERO).await, (0, 0));
    assert_eq!(sweep(workers::OVERDUE_AFTER).await, (1, 7));
    assert_eq!(sweep(workers::OVERDUE_AFTER).await, (1, 0));
}
