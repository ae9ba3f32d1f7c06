//! What DynamoDB and OpenSearch do on a bad day, and the embedded backends never do.

use model::{query::Query, record::Kind};
use search::{Engine, OpenSearch, Search};

use crate::harness::*;

#[tokio::test]
async fn a_write_survives_conflicts_throttling_and_a_lost_answer_and_counts_once() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({})).await;
    let offer = investor.offer(&project, 500).await.ok();
    let _paused = app.pause_indexer().await;
    let acts = app.stored("/outbox").await.len();
    for fault in [Fault::Cancel("TransactionConflict"), Fault::Cancel("ThrottlingError"), Fault::LoseAnswer] {
        app.probe.inject(fault);
    }

    assert_eq!(owner.respond(&offer, "accepted").await.ok()["status"], "accepted");

    assert_eq!(app.probe.faults_left(), 0);
    assert_eq!(owner.read(&project).await.ok()["fundingRaised"], 500);
    assert_eq!(app.stored("/outbox").await.len(), acts + 1);
}

#[tokio::test]
async fn keys_that_a_batch_leaves_unread_are_asked_for_again() {
    let app = TestApp::start().await;
    app.approved_project(&app.filmmaker().await, json!({ "title": "Found" })).await;
    let _paused = app.pause_indexer().await;
    app.probe.inject(Fault::LeaveUnread);
    app.probe.inject(Fault::LeaveUnread);

    assert_eq!(titles(&app.visitor().get(PROJECTS).await.rows()), ["Found"]);
    assert_eq!(app.probe.faults_left(), 0);
}

#[tokio::test]
async fn health_names_the_dependency_that_is_down_and_nothing_more() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let _paused = app.pause_indexer().await;
    assert_eq!(member.get("/auth-api/health").await.ok()["status"], "OK");

    app.probe.set_down(true);
    for path in ["/auth-api/health", "/moderationadmin-api/admin/health", BOOKMARKS] {
        let answer = member.get(path).await;
        assert_eq!((answer.status, answer.json.text("detail")), (503, "down: dynamodb"));
        assert!(!answer.text.contains("secret-name"));
    }
    member.get("/auth-api/swagger").await.ok();

    app.probe.set_down(false);
    std::fs::remove_dir_all(app.folder.path().join("search-index")).unwrap();
    member.get("/projectportfolio-api/health").await.refused(503, "down: search");
    member.apply("investor").await.ok();
    member.get(REQUESTS).await.refused(503, "down: search");
}

#[tokio::test]
async fn an_act_whose_answer_is_lost_and_whose_repeat_is_cancelled_is_not_done_again() {
    let app = TestApp::start().await;
    let (writer, reader) = (app.user().await, app.user().await);
    let thread = writer.thread_with(&reader).await;
    let reasons = ["TransactionConflict", "ThrottlingError"];

    for reason in reasons {
        let _paused = app.pause_indexer().await;
        app.probe.inject(Fault::LoseAnswer);
        app.probe.inject(Fault::Cancel(reason));
        writer.say(&thread, reason).await.refused(503, "down");
    }

    assert_eq!(column(&reader.messages(&thread, "").await.rows(), "content"), json!(reasons));
}

#[tokio::test]
async fn with_search_down_gets_and_writes_go_on_and_all_catches_up_once_it_is_back() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let thread = owner.thread_with(&investor).await;
    owner.catch_up().await;
    app.probe.set_search_down(true);

    let project = app.approved_project(&owner, json!({ "title": "In the dark" })).await;
    owner.respond(&investor.offer(&project, 500).await.ok(), "accepted").await.ok();
    investor.say(&thread, "Still here").await.ok();

    assert_eq!(investor.read(&project).await.ok()["fundingRaised"], 500);
    for list in [PROJECTS, OFFERS, THREADS, "/bff-api/filmProject/list?q=dark"] {
        assert_eq!(investor.get(list).await.refused(503, "down: search").header("retry-after"), Some("1"));
    }
    app.probe.set_search_down(false);
    assert_eq!(titles(&app.visitor().list(PROJECTS).await), ["In the dark"]);
    let drift = app.platform.app.indexer().drift(drop).await.unwrap();
    assert_eq!((drift.missing, drift.stale), (0, 0));
}

#[tokio::test]
async fn events_go_out_while_the_indexer_hangs() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.new_events().await;
    let _stalled = app.probe.stall_index_writes().await;

    // The second is written after the indexer has got stuck on the first.
    for title in ["First light", "Second wind"] {
        owner.submit(json!({ "title": title })).await;
        let is_out = async || app.unseen_events().iter().any(|event| event.to_string().contains(title));
        eventually(title, is_out).await;
    }
}

#[tokio::test]
async fn a_search_cluster_that_hangs_is_given_up_on_before_the_timeout() {
    let silent = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", silent.local_addr().unwrap());
    let engine = OpenSearch::new(url.parse().unwrap(), "alias", None);

    let search = engine.search(Search::oldest(Kind::FilmProject, Query::everything(), 1));
    let (search, write) = tokio::join!(search, engine.write(Vec::new()));

    for failure in [search.unwrap_err(), write.unwrap_err()] {
        assert_eq!(failure.to_string(), "search: it has stopped answering");
    }
}
