//! Seeded random documents and queries, on whichever engine runs, against what a query means.

use fastrand::Rng;
use model::{
    entity::{Grant, Project},
    query::{Document, Form, Pattern, Query, Term, Value as Indexed, Word, field, fold, ranking},
    record::{Address, Kind},
};
use search::{Aggregation, Engine, Grouping, OpenSearch, RemoteEngine, Search};
use tokio::net::TcpListener;

use crate::harness::*;

/// From a small alphabet, so that parts of one text often turn up in another.
fn text(rng: &mut Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).map(|_| pick(rng, &['a', 'a', 'Á', 'b', 'B', 'b', ' ', '*', '映'])).collect()
}

fn document(rng: &mut Rng, id: u128, version: u64) -> Document {
    let mut values =
        Vec::from_iter((0..rng.usize(..4)).map(|_| (Project::GENRE, Indexed::Text(text(rng, 1..12)))));
    values.extend(rng.bool().then(|| (Project::TITLE, Indexed::Text(text(rng, 1..6)))));
    values.extend(rng.bool().then(|| (Project::BUDGET, Indexed::Number(rng.i64(0..8)))));
    values.extend(rng.bool().then(|| (Grant::STATUS, Indexed::Keyword(rng.u8(..4).to_string()))));
    let is_active = rng.u8(..8) > 0;
    let address = Address { kind: Kind::FilmProject, id: uuid::Uuid::from_u128(id) };
    Document { address, version, is_active, values: if is_active { values } else { Vec::new() } }
}

fn term(rng: &mut Rng) -> Term {
    let pieces = [
        "a",
        "b",
        ".",
        ".*",
        r"\*",
        r"\W",
        "[^a]",
        "(a|b )",
        "(|b)",
        "b+",
        "a?",
        "a{1,2}",
        "映",
        "[\"#&~<@*-]",
        r"[^\s\S]",
    ];
    let regexp = String::from_iter((0..rng.usize(1..5)).map(|_| pick(rng, &pieces)));
    match (rng.u8(..4), Pattern::regexp(&regexp)) {
        (0, _) => Term::OneOf((0..rng.usize(..4)).map(|_| fold(&text(rng, 1..4))).collect()),
        (1, _) | (_, Err(_)) => Term::Prefix(fold(&text(rng, 1..4))),
        (_, Ok(pattern)) => Term::Pattern(pattern),
    }
}

fn query(rng: &mut Rng, depth: u8) -> Query {
    match rng.u8(..if depth == 0 { 8 } else { 14 }) {
        0 => Query::contains(Project::GENRE, &text(rng, 0..7)),
        1 => Query::phrase(Project::GENRE, &Word::all_in(&text(rng, 1..6)), rng.bool()),
        2 => {
            Query::Within(Project::BUDGET, pick(rng, &[i64::MIN, 0, 3, 5])..=pick(rng, &[-1, 3, 6, i64::MAX]))
        }
        3 => Query::one_of(Grant::STATUS, (0..rng.usize(..4)).map(|_| rng.u8(..5))),
        4 => Query::Unset(pick(rng, &[Project::GENRE, Project::BUDGET, Grant::STATUS, Project::DIRECTOR])),
        5 | 6 => Query::Term(
            pick(rng, &[Project::GENRE, Project::TITLE]),
            pick(rng, &[Form::Whole, Form::Words]),
            term(rng),
        ),
        7 => ranking::ranked(&text(rng, 1..7), &[(Project::TITLE, 10), (Project::GENRE, 3)]),
        8 => query(rng, depth - 1).negated(),
        9 => query(rng, depth - 1).worth(rng.u32(1..9)),
        10 | 11 => Query::All((0..rng.usize(..4)).map(|_| query(rng, depth - 1)).collect()),
        _ => Query::Any((0..rng.usize(..4)).map(|_| query(rng, depth - 1)).collect()),
    }
}

async fn must_tally(engine: &dyn Engine, documents: &[Document], tally: Aggregation) {
    meaning::must_be_tallied(documents, &tally, engine.tally(tally.clone()).await.unwrap());
}

#[tokio::test]
async fn a_tally_is_exact_over_more_than_one_page_of_cells() {
    let app = TestApp::start().await;
    let documents = Vec::from_iter((0..102_i64).map(|number| {
        let mut values =
            Vec::from_iter((0..100).map(|own| (Grant::STATUS, Indexed::Keyword(own.to_string()))));
        values.extend((number > 0).then_some((Project::BUDGET, Indexed::Number(10_i64.pow(15) - number))));
        values.push((Project::PUBLISHED_AT, Indexed::Number((number - 50) * 40_000_000_007)));
        let address = Address { kind: Kind::FilmProject, id: uuid::Uuid::from_u128(number as u128) };
        Document { address, version: 1, is_active: true, values }
    }));
    app.platform.app.engine.write(documents.clone()).await.unwrap();

    let by_status = Grouping::Value(Grant::STATUS);
    for (grouping, limit) in
        [(by_status, 10_200), (by_status, 10_199), (Grouping::Step(Project::PUBLISHED_AT, 1_000), 200)]
    {
        let (query, numbers) = (Query::everything(), vec![Project::BUDGET]);
        must_tally(
            &*app.platform.app.engine,
            &documents,
            Aggregation { kind: Kind::FilmProject, query, grouping: Some(grouping), numbers, limit },
        )
        .await;
    }
}

#[tokio::test]
async fn the_engine_finds_ranks_sorts_and_counts_as_a_query_means_however_its_writes_were_ordered() {
    let app = TestApp::start().await;
    must_do_what_queries_mean(&*app.platform.app.engine).await;
}

#[tokio::test]
async fn it_does_the_same_from_another_process() {
    let app = TestApp::start().await;
    let (engine, listener) =
        (app.platform.app.engine.clone(), TcpListener::bind("127.0.0.1:0").await.unwrap());
    let remote = RemoteEngine::new(&format!("http://{}", listener.local_addr().unwrap()));
    let answer = async move |call: bytes::Bytes| RemoteEngine::answer(&*engine, &call).await.to_string();
    tokio::spawn(axum::serve(listener, axum::Router::new().fallback(answer)).into_future());

    let latest = must_do_what_queries_mean(&remote).await;

    let (address, count) = (latest[0].address, remote.count().await.unwrap());
    assert_eq!(remote.versions(&[address]).await.unwrap(), [(address, 3)].into());
    remote.remove(&[address]).await.unwrap();
    assert_eq!(remote.count().await.unwrap(), count - 1);
}

#[tokio::test]
async fn a_call_that_meets_a_closed_connection_is_sent_once_more() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let engine =
        OpenSearch::new(format!("http://{}", listener.local_addr().unwrap()).parse().unwrap(), "films", None);
    tokio::spawn(async move {
        drop(listener.accept().await);
        axum::serve(listener, axum::Router::new().fallback(async || r#"{"count": 7}"#)).await
    });

    assert_eq!(engine.count().await.unwrap(), 7);
}

#[tokio::test]
async fn a_background_write_forces_a_refresh_only_if_a_newer_document_may_be_hidden() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let [fresh, stale] = [1, 2].map(|id| document(&mut Rng::with_seed(1), id, 1));
    let overtaken = stale.address.to_string();
    let (asked, mut refreshes) = tokio::sync::mpsc::unbounded_channel();
    let answer = async move |uri: http::Uri, body: String| {
        let refresh =
            uri.query().and_then(|query| query.split('&').find_map(|pair| pair.strip_prefix("refresh=")));
        refresh.into_iter().for_each(|refresh| asked.send(refresh.to_owned()).unwrap());
        let conflict =
            json!({ "items": [{ "index": { "status": 409, "error": { "type": "version_conflict" } } }] });
        if body.contains(&overtaken) { conflict } else { json!({}) }.to_string()
    };
    tokio::spawn(axum::serve(listener, axum::Router::new().fallback(answer)).into_future());
    let engine = OpenSearch::new(url.parse().unwrap(), "films", None);

    engine.write(vec![fresh.clone()]).await.unwrap();
    engine.write_in_background(vec![fresh]).await.unwrap();
    engine.write_in_background(vec![stale]).await.unwrap();

    let refreshes = Vec::from_iter(std::iter::from_fn(|| refreshes.try_recv().ok()));
    assert_eq!(refreshes, ["true", "wait_for", "wait_for", "true"]);
}

/// Returns the documents that it has left in the index.
async fn must_do_what_queries_mean(engine: &dyn Engine) -> Vec<Document> {
    let rng = &mut Rng::with_seed(1);
    let (mut latest, mut writes) = (Vec::new(), Vec::new());
    for _ in 0..120 {
        let id = rng.u128(..);
        let versions = [1, 2, 3].map(|version| document(rng, id, version));
        latest.push(versions[2].clone());
        writes.extend(versions.iter().chain(&versions[1..]).cloned());
    }
    rng.shuffle(&mut writes);
    for batch in writes.chunks(100) {
        engine.write(batch.to_vec()).await.unwrap();
    }

    for _ in 0..1_000 {
        let query = query(rng, 3);
        let by =
            pick(rng, &[Project::BUDGET, Project::TITLE, Grant::STATUS, field::RELEVANCE, field::RELEVANCE]);
        let order = pick(rng, &[by.ascending(), by.descending()]);
        // The cursor's own document may have changed since.
        let after = rng.bool().then(|| meaning::position(&writes[rng.usize(..writes.len())], by, &query));
        let (skip, limit) = (if after.is_some() { 0 } else { rng.usize(..10) }, rng.usize(..40));

        let facets = vec![Grant::STATUS];
        let search = Search { kind: Kind::FilmProject, query, order, after, skip, limit, facets };
        let hits = engine.search(search.clone()).await.unwrap_or_else(|error| panic!("{error}: {search:?}"));

        assert_eq!(hits, meaning::hits(&latest, &search), "{search:?}");
    }

    for _ in 0..100 {
        let by = pick(rng, &[Project::GENRE, Grant::STATUS, Project::BUDGET, Project::DIRECTOR]);
        let grouping = pick(
            rng,
            &[
                None,
                Some(Grouping::Step(Project::BUDGET, 3)),
                Some(Grouping::Value(by)),
                Some(Grouping::Value(by)),
            ],
        );
        let numbers = [Project::BUDGET, Project::FUNDING_GOAL]
            [..rng.usize(usize::from(grouping.is_none())..3)]
            .to_vec();
        let (query, limit) = (query(rng, 2), pick(rng, &[5, 1_000, 1_000]));
        must_tally(engine, &latest, Aggregation { kind: Kind::FilmProject, query, grouping, numbers, limit })
            .await;
    }
    latest
}
