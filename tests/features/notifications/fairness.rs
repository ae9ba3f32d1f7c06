//! What goes first when there is more to send than time to send it.

use std::time::Duration;

use aws_sdk_dynamodb::types::AttributeValue;
use futures_util::TryStreamExt;
use model::{
    entity::Role,
    notice::{Delivery, Destination, NotificationPayload, Priority, Task, Work},
    value::Id,
};
use notification::{Bursts, listener, rules::Target};
use store::TransactItem;

use crate::harness::*;

async fn announce(app: &TestApp) {
    let entry = json!({ "actionType": "systemAnnouncement", "details": "Festival week\nSoon." });
    app.super_admin().await.post(AUDIT, entry).await.ok();
    app.notify().await;
}

/// The sender's events are left undelivered, so that only the dispatcher sends.
async fn queue_without_sending(app: &TestApp) {
    app.platform.pump.drain().await.unwrap();
    app.platform.notifier.drain(Target::Listener).await.unwrap();
}

async fn put_item(app: &TestApp, key: &str, body: &Value) {
    let (partition, sort) = key.split_once('/').unwrap();
    (app.platform.dynamodb.put_item().table_name(local::Platform::TABLE_NAME))
        .item("pk", AttributeValue::S(partition.to_owned()))
        .item("sk", AttributeValue::S(sort.to_owned()))
        .item("format", AttributeValue::N("2".to_owned()))
        .item("body", AttributeValue::S(body.to_string()))
        .send()
        .await
        .unwrap();
}

async fn due(app: &TestApp, priority: Priority) -> Vec<Task> {
    app.platform.app.store.due_tasks_of(priority, app.now()).try_collect().await.unwrap()
}

#[tokio::test]
async fn a_security_notice_goes_before_a_personal_one_and_both_before_an_earlier_announcement() {
    let app = TestApp::start().await;
    let (writer, reader, suspended) = (app.user().await, app.user().await, app.user().await);
    app.seed((0..40).map(|_| user(Role::User))).await;
    let addresses = [suspended.address().await, reader.address().await];
    announce(&app).await;
    app.dispatch_after(Duration::ZERO).await;
    writer.say(&writer.thread_with(&reader).await, "Hello").await.ok();
    app.super_admin().await.suspend(&suspended).await.ok();
    queue_without_sending(&app).await;
    assert_eq!((app.outbox().len(), due(&app, Priority::Bulk).await.len()), (0, 43));

    app.dispatch_after(Duration::ZERO).await;

    let sent = app.outbox();
    for (message, address) in sent.iter().zip(&addresses) {
        assert!(message.contains(address) && !message.contains("Festival week"), "{message}");
    }
    assert_eq!(sent[2..].iter().filter(|message| message.contains("Festival week")).count(), 42);
}

#[tokio::test]
async fn a_notice_that_comes_while_an_announcement_goes_out_does_not_wait_for_its_end() {
    let app = TestApp::start().await;
    let member = app.user().await;
    app.seed((0..100).map(|_| user(Role::User))).await;
    announce(&app).await;
    app.dispatch_after(Duration::ZERO).await;
    app.super_admin().await.suspend(&member).await.ok();
    queue_without_sending(&app).await;
    let (store, notice) = (&app.platform.app.store, due(&app, Priority::Urgent).await.remove(0));
    store.transact(&[TransactItem::unqueue(&notice)]).await.unwrap();
    let meanwhile = async {
        while app.outbox().is_empty() {
            tokio::task::yield_now().await;
        }
        store.transact(&[TransactItem::queue(&notice).unwrap()]).await.unwrap();
    };

    tokio::join!(app.dispatch_after(Duration::ZERO), meanwhile);

    let sent = app.outbox();
    let place = sent.iter().position(|message| !message.contains("Festival week"));
    assert!(
        sent.len() == 101 && place.is_some_and(|place| (1..=64).contains(&place)),
        "{place:?} of {}",
        sent.len()
    );
}

#[tokio::test]
async fn the_rest_of_one_members_burst_waits_and_other_members_do_not() {
    let app = TestApp::start().await;
    let (loud, quiet, reader) = (app.admin().await, app.user().await, app.user().await);
    let (first, second) = (loud.thread_with(&reader).await, quiet.thread_with(&reader).await);
    for _ in 0..5 {
        loud.say(&first, "And another thing").await.ok();
    }
    quiet.say(&second, "Hello").await.ok();
    loud.suspend(&quiet).await.ok();
    app.platform.pump.drain().await.unwrap();
    let own = &app.platform.app;
    let key = local::DataDir::existing(app.folder.path()).unwrap().signing_key();
    let strict =
        api::App::new(own.store.clone(), own.engine.clone(), key, own.clock.clone(), Default::default());
    let strict = strict.with(Bursts::over(2));
    let stored = async |member: &Client| app.keys(&format!("{}/own#notification#", member.id)).await.len();

    for event in app.platform.notifier.waiting(Target::Listener).await.unwrap() {
        listener::handle(&strict, &event).await.unwrap();
    }

    assert_eq!(
        (stored(&reader).await, stored(&quiet).await, due(&app, Priority::Bulk).await.len()),
        (3, 1, 3)
    );
    app.dispatch_after(Duration::ZERO).await;
    assert_eq!((stored(&reader).await, due(&app, Priority::Bulk).await.len()), (6, 0));
    app.notify().await;
    assert_eq!(stored(&reader).await, 6, "an event that comes again tells nobody twice");
}

#[tokio::test]
async fn a_message_that_has_waited_is_not_sent_once_it_is_no_longer_true() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.private_project(&owner).await;
    let address = investor.address().await;
    let earlier = app.sent_to(&address).await.len();
    let grant = owner.grant(&project, &investor).await;
    app.advance_clock(HOUR);
    owner.move_grant(&grant, "revoked").await.ok();

    let sent = app.sent_to(&address).await.split_off(earlier);

    let revocation = investor.told().await.pop().unwrap();
    assert!(sent.len() == 1 && sent[0].contains(&revocation), "{revocation}: {sent:?}");
}

#[tokio::test]
async fn a_task_that_always_meets_an_internal_error_is_given_up_on_after_two_days() {
    let app = TestApp::start().await;
    let about = NotificationPayload::Summary { counts: Default::default() };
    // No such member exists.
    let delivery = Delivery {
        user_id: Id::generate(),
        notification_id: Id::generate(),
        about,
        to: Destination::Email(None),
    };
    let investor = app.investor().await.id.parse().unwrap();
    put_item(&app, &format!("user#{investor}/own#digest"), &json!("damaged")).await;
    let tasks = [Work::Deliver(delivery), Work::Digest { user: investor }];
    let tasks = tasks.map(|work| TransactItem::queue(&Task::new(Id::generate(), work, app.now())).unwrap());
    app.platform.app.store.transact(&tasks).await.unwrap();

    for _ in 0..54 {
        app.dispatch_after(HOUR).await;
    }
    assert_eq!(app.keys("due#").await.len(), 2);
    app.dispatch_after(HOUR).await;

    let failures = app.platform.app.store.undelivered(10).await.unwrap();
    assert_eq!((app.keys("due#").await.len(), app.keys("own#digest").await.len()), (0, 0));
    let failures = Vec::from_iter(failures.iter().map(|failure| (failure.cause.as_str(), failure.tries)));
    assert_eq!(failures, [("an internal error ended its last try", 54)]);
}

#[tokio::test]
async fn an_announcement_that_an_earlier_release_had_begun_reaches_everyone_once() {
    let app = TestApp::start().await;
    app.seed((0..20).map(|_| user(Role::User))).await;
    announce(&app).await;
    let (_paused, mut task) = (app.pause_indexer().await, app.stored_items("due#").await.remove(0));
    app.as_before_the_migration().await;
    app.delete_items("due#").await;
    task["body"]["work"]["announce"]["after"] = json!([format!("user#{UNKNOWN_ID}"), "record"]);
    put_item(&app, &task.text("key").replace("bulk#", ""), &task["body"]).await;

    // Each run is an hour after the last, when what a killed one had claimed is due again.
    let dispatch = async || {
        app.advance_clock(HOUR);
        app.platform.notifier.sender.dispatch(HOUR).await
    };
    let (kills, _) = kill_until_done(dispatch).await;
    app.dispatch_after(HOUR).await;

    let inboxes = app.stored("own#inbox").await;
    assert!(
        kills > 0 && inboxes.len() == 20 && inboxes.iter().all(|inbox| inbox["total"] == 1),
        "{inboxes:?}"
    );
}
