//! Many people who write in one group at the same moment.

use std::time::Duration;

use futures_util::future::join_all;
use model::{
    entity::{Role, Thread},
    value::Id,
};

use crate::harness::*;

#[tokio::test]
async fn fifty_writers_at_once_all_succeed_in_one_order_with_right_unread_counts() {
    let app = TestApp::start().await;
    let mut writers = Vec::new();
    for member in app.seed((0..Thread::MAX_PEOPLE).map(|_| user(Role::User))).await {
        writers.push(app.session_for(&member.id.to_string()).await);
    }
    let thread = writers[0].group_with(&Vec::from_iter(&writers[1..])).await;
    let (_paused, mut answers) = (app.pause_indexer().await, Vec::new());

    let all_at_once = async { answers = join_all(writers.iter().map(|own| own.say(&thread, &own.id))).await };
    let (_, calls) = app.probe.measure(all_at_once).await;

    let mut sent = Vec::from_iter(answers.iter().map(Answer::ok));
    sent.sort_by_key(|message| message.text("sentAt").to_owned());
    assert!(sent.windows(2).all(|pair| pair[0]["sentAt"] != pair[1]["sentAt"]));
    assert_eq!(
        column(&writers[7].messages(&thread, "&pageRowCount=100").await.rows(), "id"),
        column(&sent, "id")
    );
    for writer in &writers {
        let seen = writer.read_thread(&thread).await;
        assert_eq!((&seen["unreadCount"], &seen["lastMessageAt"]), (&json!(49), &sent[49]["sentAt"]));
    }
    // A writer loses a race, joins the queue, writes, and leaves the queue. A few may lose once more.
    let transactions = calls.iter().filter(|call| *call == "TransactWriteItems").count();
    assert!(transactions <= 5 * writers.len(), "{transactions}");
    assert_eq!(app.keys("turns#").await.len(), 0);
}

#[tokio::test]
async fn a_writer_that_was_killed_in_the_queue_does_not_block_it() {
    let app = TestApp::start().await;
    let (writer, other) = (app.user().await, app.user().await);
    let thread = writer.thread_with(&other).await;
    let (record, now) = (thread.id().parse::<Id<Thread>>().unwrap().into(), app.now());
    let _paused = app.pause_indexer().await;
    app.platform.app.store.take_turn(record, now, now.plus(Duration::from_secs(60))).await.unwrap();
    app.probe.inject(Fault::Cancel("TransactionConflict"));

    writer.say(&thread, "Anyone there?").await.ok();

    assert_eq!((other.messages(&thread, "").await.total(), app.keys("turns#").await.len()), (1, 0));
}
