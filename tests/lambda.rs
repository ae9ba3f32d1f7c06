//! The samples in `events/`, through the code that a Lambda function runs.

use std::{collections::BTreeSet, fs, path::PathBuf};

use api::Router;

use crate::harness::*;

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../events")
}

fn sample(name: &str) -> Value {
    serde_json::from_slice(&fs::read(folder().join(name).with_extension("json")).unwrap()).unwrap()
}

async fn invoke(app: &TestApp, function: &str, event: &Value) -> Answer {
    let router =
        Router::new(app.platform.app.clone(), auteurlabb::services()).for_function(function).unwrap();
    let event = lambda_http::request::from_str(&event.to_string()).unwrap();
    let (head, body) = api::lambda::answer(&router, event).await.into_parts();
    let text = String::from_utf8(body.to_vec()).unwrap();
    Answer {
        status: head.status.as_u16(),
        headers: head.headers,
        json: serde_json::from_str(&text).unwrap(),
        text,
    }
}

#[test]
fn every_sample_is_replayed_below() {
    let samples =
        fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let replayed = ["listFilmProjects.json", "registerUser.json", "stream-index-job.json"].map(String::from);
    assert_eq!(BTreeSet::from_iter(samples), BTreeSet::from(replayed));
}

#[tokio::test]
async fn a_rest_event_with_a_stage_and_a_base64_body_registers() {
    let app = TestApp::start().await;

    let answer = invoke(&app, "registerUser", &sample("registerUser")).await;

    assert_eq!(answer.ok()["fullname"], "Inès Valdoria");
    assert!(answer.header("set-cookie").unwrap().contains("; Secure"));
    invoke(&app, "getUser", &sample("registerUser")).await.refused(404, "no API has this path");
}

#[tokio::test]
async fn a_stream_event_indexes_and_an_http_event_with_repeated_keys_lists() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let _paused = app.pause_indexer().await;
    for (title, genre, budget) in
        [("A", "Drama", 1), ("B", "Road movie", 1), ("C", "Drama", 500_000), ("D", "Horror", 1)]
    {
        app.approved_project(&owner, json!({ "title": title, "genre": genre, "budget": budget })).await;
    }
    assert_eq!(invoke(&app, "listFilmProjects", &sample("listFilmProjects")).await.total(), 0);

    // In reverse and twice over: delivery is at least once, in any order.
    let jobs = app.stored_items("unindexed").await;
    for job in jobs.iter().rev().chain(&jobs) {
        let (partition, sort) = job.text("key").split_once('/').unwrap();
        let mut event = sample("stream-index-job");
        event["Records"][0]["dynamodb"]["Keys"] = json!({ "pk": { "S": partition }, "sk": { "S": sort } });
        workers::index(&app.platform.app.indexer(), serde_json::from_value(event).unwrap()).await.unwrap();
    }

    assert_eq!(
        titles(&invoke(&app, "listFilmProjects", &sample("listFilmProjects")).await.rows()),
        ["B", "A"]
    );
}
