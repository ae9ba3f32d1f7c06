//! The round trips to the table and the index that a pipeline and a mandate's matches take, at two sizes of each.
//!
//! `cargo bench --workspace --bench deals`. Calls that are sent together count as one round trip.

#![allow(clippy::unwrap_used, clippy::expect_used)]

#[allow(dead_code, unused_imports)]
#[path = "../tests/harness/mod.rs"]
mod harness;

use harness::*;
use model::{
    entity::{Content, GrantStatus, Offer, Project, Role},
    value::List,
};

const GENRES: [&str; 5] = ["Drama", "Comedy", "Horror", "Western", "Thriller"];

#[tokio::main]
async fn main() {
    let app = TestApp::start().await;
    println!(
        "| Request | Rows that match | Round trips to the table | Calls to the table | Searches |\n| --- | --- | --- | --- | --- |"
    );
    let mut trips = Vec::new();
    for deals in [5, 500] {
        let owner = app.filmmaker().await;
        let films = app.seed((0..5).map(|_| project(owner.id.parse().unwrap()))).await;
        let investors = app.seed((0..deals).map(|_| user(Role::Investor))).await;
        let pairs = || investors.iter().zip(films.iter().cycle());
        app.seed(pairs().map(|(investor, film)| grant(film, investor.id, GrantStatus::Requested))).await;
        app.seed(
            pairs()
                .map(|(investor, film)| Offer::made(film, investor.id, "1".parse().unwrap(), None).unwrap()),
        )
        .await;
        trips.push(measure(&app, &owner, &format!("A pipeline of {deals} deals"), PIPELINE, deals).await);
    }

    let (investor, mut listed) = (app.investor().await, 0);
    let matches = at(MANDATES, &investor.mandate(json!({ "genres": "Drama", "alerts": "off" })).await.ok())
        + "/matches";
    let owners = app.seed((0..100).map(|_| user(Role::Filmmaker))).await;
    for films in [1_000, 100_000] {
        let film = |number: usize| {
            let plain = project(owners[number / GENRES.len() % owners.len()].id);
            let genre = List::try_from(vec![GENRES[number % GENRES.len()].parse().unwrap()]).unwrap();
            Project {
                content: Content { genre, budget: "1000".parse().unwrap(), ..plain.content.clone() },
                ..plain
            }
        };
        app.seed((listed..films).map(film)).await;
        listed = films;
        trips.push(
            measure(
                &app,
                &investor,
                &format!("A mandate among {films} films"),
                &matches,
                films / GENRES.len(),
            )
            .await,
        );
    }
    assert_eq!((trips[0], trips[2]), (trips[1], trips[3]), "the round trips grow with the data");
}

async fn measure(app: &TestApp, caller: &Client, name: &str, path: &str, expected: usize) -> (usize, usize) {
    caller.catch_up().await;
    let _paused = app.pause_indexer().await;
    let (trips, calls) =
        app.probe.measure(async { assert_eq!(caller.get(path).await.total(), expected as u64) }).await;
    let searches = app.probe.calls_to_the_index();
    println!("| {name} | {expected} | {trips} | {} | {searches} |", calls.len());
    (trips, searches)
}
