//! The scheduled jobs do only the work that is due, and finish it however often they are stopped.

use std::{fs, time::Duration};

use api::{Clock, SystemClock};
use model::{
    entity::{Project, Role},
    query::Document,
    record::{Address, Record},
    value::Id,
};
use search::Drift;
use workers::{Budget, OVERDUE_AFTER};

use crate::harness::*;

/// With their unique keys, more than one page of the table.
async fn films(app: &TestApp) -> Vec<Record<Project>> {
    let owner = app.seed([user(Role::Filmmaker)]).await[0].id;
    app.seed((0..260).map(|_| project(owner))).await
}

#[tokio::test]
async fn with_nothing_due_the_jobs_make_the_same_few_reads_in_any_table() {
    let app = TestApp::start().await;
    let all_jobs = async || {
        app.platform.eraser.run_within(app.now(), Budget::of(HOUR)).await.unwrap();
        workers::sweep(&app.platform.workers, app.now()).await.unwrap();
        workers::repair_due_part(&app.platform.app.indexer(), app.now(), Budget::of(HOUR)).await.unwrap();
    };
    let calls_an_hour_later = async || {
        let _paused = app.pause_indexer().await;
        app.advance_clock(HOUR);
        let (_, calls) = app.probe.measure(all_jobs()).await;
        (calls, app.probe.items_queried())
    };
    all_jobs().await;
    let in_an_empty_table = calls_an_hour_later().await;

    films(&app).await;

    assert_eq!(calls_an_hour_later().await, in_an_empty_table);
    assert!(
        in_an_empty_table.0.iter().all(|call| call == "GetItem" || call == "Query"),
        "{in_an_empty_table:?}"
    );
}

#[tokio::test]
async fn a_killed_migration_ends_with_the_lookups_that_the_writes_would_have_left() {
    let app = TestApp::start().await;
    let (films, investor) = (films(&app).await, app.investor().await);
    investor.offer(&json!({ "id": films[0].id }), 500).await.ok();
    app.user().await.archive().await.ok();
    let (_paused, written) = (app.pause_indexer().await, app.keys("lookup#").await);
    app.as_before_the_migration().await;

    let (kills, ()) = kill_until_done(async || app.migrate().await).await;

    assert!(kills > 0 && written.len() > films.len());
    assert_eq!(app.keys("lookup#").await, written);
}

#[tokio::test]
async fn the_repair_goes_on_from_its_saved_place_and_starts_again_the_next_day() {
    let app = TestApp::start().await;
    let (indexer, films) = (app.platform.app.indexer(), films(&app).await);
    let (_paused, lookups) = (app.pause_indexer().await, app.keys("lookup#").await);
    let related = indexer.store.related_records(films[0].references()).await.unwrap();
    let orphan = Document::of(&Record { id: Id::generate(), ..films[0].clone() }, &related);
    let spoil = async || {
        indexer
            .engine
            .remove(&Vec::from_iter(films.iter().map(|film| Address::from(film.id))))
            .await
            .unwrap();
        indexer.engine.write(vec![orphan.clone()]).await.unwrap();
    };
    let repair = async |time| workers::repair_due_part(&indexer, app.now(), Budget::of(time)).await;
    let wrong = async || indexer.drift(drop).await.unwrap().total();
    spoil().await;
    app.delete_items("lookup#").await;

    let (first, rest) = (repair(Duration::ZERO).await.unwrap(), repair(HOUR).await.unwrap());

    assert!(first.expected > 0 && first.orphaned == 0, "it stops after one page: {first:?}");
    assert_eq!((first.missing + rest.missing, rest.orphaned, wrong().await), (260, 1, 0));
    assert_eq!(first.expected + rest.expected, indexer.engine.count().await.unwrap(), "each is checked once");
    assert_eq!(app.keys("lookup#").await, lookups);

    spoil().await;
    assert_eq!(repair(HOUR).await.unwrap(), Drift::default());
    app.advance_clock(DAY);
    let (kills, _) = kill_until_done(async || repair(HOUR).await).await;
    repair(HOUR).await.unwrap();
    assert_eq!((kills > 3, wrong().await), (true, 0));
}

#[tokio::test]
async fn a_killed_sweep_finishes_the_work_that_an_earlier_release_left_too() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let _paused = app.pause_indexer().await;
    app.approved_project(&owner, json!({ "title": "Earlier" })).await;
    app.as_before_the_migration().await;
    app.migrate().await;
    app.approved_project(&owner, json!({ "title": "Later" })).await;
    let later = SystemClock.now().plus(OVERDUE_AFTER);

    let (kills, outcome) = kill_until_done(async || workers::sweep(&app.platform.workers, later).await).await;

    outcome.unwrap();
    assert!(kills > 0);
    assert_eq!(workers::waiting(&app.platform.app.store, Duration::ZERO, later).await.unwrap(), []);
    assert_eq!(titles(&app.visitor().get(PROJECTS).await.rows()), ["Later", "Earlier"]);
}

#[tokio::test]
async fn the_check_of_the_bucket_goes_on_from_its_saved_place() {
    let app = TestApp::start().await;
    app.user().await.avatar().await;
    let bucket = app.folder.path().join("avatars");
    // A page has 1,000 objects. These sort before the abandoned upload, and are not ours.
    for number in 0..1_000 {
        fs::write(bucket.join(format!("backup-{number}")), "").unwrap();
    }
    let abandoned = bucket.join(format!("incoming_{UNKNOWN_ID}_{UNKNOWN_ID}"));
    fs::write(&abandoned, "half").unwrap();
    app.advance_clock(2 * HOUR);
    let is_there_after_a_step = async || {
        app.platform.eraser.run_within(app.now(), Budget::of(Duration::ZERO)).await.unwrap();
        abandoned.exists()
    };

    assert_eq!([is_there_after_a_step().await, is_there_after_a_step().await], [true, false]);
    assert_eq!(app.objects().len(), 1_001);
}
