use std::time::Duration;

use model::entity::Role;
use notification::{BusEvent, listener, rules::Target};

use crate::harness::*;

/// More than two batches of 200.
const CROWD: usize = 520;

async fn announce(app: &TestApp, admin: &Client) -> Option<BusEvent> {
    let entry = json!({ "actionType": "systemAnnouncement", "details": "Festival week\r\nSubmissions close on Friday." });
    admin.post(AUDIT, entry).await.ok();
    app.platform.pump.drain().await.unwrap();
    let event = app.platform.notifier.waiting(Target::Listener).await.unwrap().pop();
    app.notify().await;
    event
}

#[tokio::test]
async fn an_announcement_reaches_each_active_user_but_its_author_once() {
    let app = TestApp::start().await;
    let (admin, member, gone) = (app.admin().await, app.user().await, app.user().await);
    gone.archive().await.ok();
    admin
        .post(AUDIT, json!({ "actionType": "note", "targetType": "user", "targetId": member.id }))
        .await
        .ok();
    admin
        .post(AUDIT, json!({ "actionType": "note", "targetId": member.id }))
        .await
        .refused(400, "targetType: is required");
    admin
        .post(AUDIT, json!({ "actionType": "systemAnnouncement", "message": "A" }))
        .await
        .refused(400, "details: is required");
    admin.post(AUDIT, json!({ "actionType": "systemAnnouncement", "targetId": member.id })).await.ok();

    let event = announce(&app, &admin).await.unwrap();
    let late = app.user().await;
    for _ in 0..2 {
        app.dispatch_after(Duration::ZERO).await;
        listener::handle(&app.platform.app, &event).await.unwrap();
    }

    let [told] = &member.notifications().await[..] else { panic!() };
    assert_eq!((told.text("title"), told.text("body")), ("Festival week", "Submissions close on Friday."));
    assert_eq!((admin.told().await.len(), late.told().await.len()), (0, 0));
    assert_eq!(app.sent_to(&member.address().await).await.len(), 1);
    assert_eq!(app.outbox().len(), 2, "the super admin gets the other");
}

#[tokio::test]
async fn an_announcement_goes_on_after_its_time_is_up_after_a_failure_and_after_a_restart() {
    let app = TestApp::start().await;
    app.seed((0..CROWD).map(|_| user(Role::User))).await;
    announce(&app, &app.super_admin().await).await;
    let told = async |app: &TestApp| app.stored("own#notification#").await.len();
    let paused = app.pause_indexer().await;

    // With no time, a run does one batch, and the first may have no user in it.
    for _ in 0..3 {
        if told(&app).await == 0 {
            app.platform.notifier.sender.dispatch(Duration::ZERO).await.unwrap();
        }
    }
    let after_one_batch = told(&app).await;
    assert!((1..CROWD).contains(&after_one_batch), "{after_one_batch}");
    // The emails are another test's.
    let tasks = app.stored_items("due#").await;
    let emails = tasks.iter().filter(|task| task["body"]["work"].get("deliver").is_some());
    let keys = emails.map(|task| task.text("key").split_once('/').unwrap());
    let keys = Vec::from_iter(
        keys.map(|(partition, sort)| store::Key { partition: partition.into(), sort: sort.into() }),
    );
    app.platform.app.store.delete(&keys).await.unwrap();

    app.probe.inject(Fault::Deny("GetItem"));
    assert!(app.platform.notifier.sender.dispatch(Duration::ZERO).await.is_err());
    assert_eq!(told(&app).await, after_one_batch);
    drop(paused);

    let app = app.restart(Default::default()).await;
    let _paused = app.pause_indexer().await;
    app.dispatch_after(Duration::from_secs(60)).await;

    let inboxes = app.stored("own#inbox").await;
    assert_eq!((told(&app).await, inboxes.len()), (CROWD, CROWD));
    assert!(inboxes.iter().all(|inbox| inbox["total"] == 1));
    assert!(app.stored("due#").await.iter().all(|task| task["work"].get("announce").is_none()));
}
