//! Every route against every kind of caller.

mod data_room;
mod deals;
mod every_write;
mod listing;
mod pages;
mod scene;
mod table;
mod through_grpc;
mod through_tools;
mod trust;

use std::collections::BTreeSet;

use scene::{Scene, Way};
use table::{CALLERS, rows};

use crate::harness::*;

/// Parts of a project's description, cast and media.
const WITHHELD: [&str; 3] = ["butler", "Oakhollow", "reel.mp4"];

/// A request's method and path, with `*` for each parameter.
fn shape(request: &str) -> String {
    let parts = request.split('?').next().unwrap().trim_end_matches('/').split('/');
    parts.map(|part| if part.starts_with(['{', '<']) { "*" } else { part }).collect::<Vec<_>>().join("/")
}

fn rows_of(table: &[(&str, &'static str, &'static str)]) -> Vec<(String, &'static str, &'static str)> {
    table.iter().map(|&(request, body, verdicts)| (request.to_owned(), body, verdicts)).collect()
}

fn all_rows() -> Vec<(String, &'static str, &'static str)> {
    [
        rows(),
        rows_of(data_room::ROUTES),
        rows_of(listing::ROUTES),
        rows_of(deals::ROUTES),
        rows_of(trust::ROUTES),
    ]
    .concat()
}

fn all_pages() -> Vec<(String, &'static str, &'static str)> {
    [
        pages::rows(),
        rows_of(data_room::PAGES),
        rows_of(listing::PAGES),
        rows_of(deals::PAGES),
        rows_of(trust::PAGES),
    ]
    .concat()
}

#[test]
fn every_route_has_a_row() {
    let services = local::services();
    let routes = services.iter().flat_map(|service| service.apis.iter().map(move |api| (service, api)));
    let declared: BTreeSet<String> = routes
        .flat_map(|(service, api)| service.paths_of(api).map(|path| shape(&format!("{} {path}", api.method))))
        .collect();
    let mut covered: BTreeSet<String> =
        [all_rows(), all_pages()].iter().flatten().map(|(request, ..)| shape(request)).collect();
    // The test over gRPC plays each method of these.
    covered.extend(PROTOCOL.services().map(|service| format!("POST /{}/*", service.full_name())));
    assert_eq!(Vec::from_iter(declared.symmetric_difference(&covered)), Vec::<&String>::new());
}

#[tokio::test]
async fn each_caller_gets_the_verdict_of_the_table() {
    play(Way::Rest, all_rows()).await;
}

#[tokio::test]
async fn each_caller_gets_the_same_verdict_through_the_tools() {
    let tool_of = |request: &str| through_tools::as_call(request, "").map(|(tool, _)| &tool.name);
    let rows = Vec::from_iter(all_rows().into_iter().filter(|(request, ..)| tool_of(request).is_some()));
    let covered = BTreeSet::from_iter(rows.iter().filter_map(|(request, ..)| tool_of(request)));
    assert_eq!(
        covered,
        tools::all().iter().filter(|tool| tool.route.is_some()).map(|tool| &tool.name).collect()
    );

    play(Way::Tools, rows).await;
}

#[tokio::test]
async fn each_caller_gets_the_same_verdict_over_grpc() {
    let method_of = |request: &str| through_grpc::as_call(request, "").map(|(method, ..)| method.to_owned());
    let rows = Vec::from_iter(rows().into_iter().filter(|(request, ..)| method_of(request).is_some()));
    let covered = BTreeSet::from_iter(rows.iter().filter_map(|(request, ..)| method_of(request)));
    assert_eq!(covered, grpc_methods().map(|method| method.name().to_owned()).collect());

    play(Way::Grpc, rows).await;
}

#[tokio::test]
async fn each_caller_gets_the_verdict_of_the_table_of_pages() {
    play(Way::Pages, all_pages()).await;
}

async fn play(way: Way, rows: Vec<(String, &str, &str)>) {
    let (app, model) = TestApp::with_model("anthropic").await;
    let mut scene = Scene::new(&app, model, way).await;
    let mut wrong = Vec::new();
    for (request, body, verdicts) in rows {
        let verdicts: Vec<&str> = verdicts.split_whitespace().collect();
        let casts = [CALLERS.to_vec(), data_room::callers(), listing::callers()];
        let callers = casts.into_iter().find(|callers| callers.len() == verdicts.len()).expect(&request);
        for (caller, expected) in callers.into_iter().zip(verdicts) {
            // MCP itself needs a login.
            let expected = if way == Way::Tools && caller == "anonymous" { "401" } else { expected };
            let answer = scene.call(caller, &request, body).await;
            let (got, words) = match way {
                Way::Pages => (pages::verdict(&answer), answer.alerts().concat()),
                _ => (verdict(&answer, expected), answer.text),
            };
            if got != expected {
                wrong.push(format!("{request} as {caller}: expected {expected}, got {got}: {words}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn rows_and_total(answer: &Answer) -> (u64, u64) {
    match answer.json["total"].as_u64() {
        Some(total) => {
            let rows = answer.json["items"].as_array().or(answer.json["hits"].as_array());
            (rows.map_or(total, |rows| rows.len() as u64), total)
        }
        None => (answer.rows().len() as u64, answer.total()),
    }
}

fn verdict(answer: &Answer, expected: &str) -> String {
    match expected {
        "full" | "teaser" if answer.status == 200 => {
            let secrets = WITHHELD.iter().filter(|secret| answer.text.contains(*secret));
            match (
                secrets.count(),
                answer.ok().get("item").unwrap_or(&answer.ok())["hasFullAccess"].as_bool(),
            ) {
                (3, Some(true)) => "full",
                (0, Some(false)) => "teaser",
                _ => "a mixture",
            }
            .to_owned()
        }
        "some" | "none" if answer.header("content-type").is_some_and(|own| own.starts_with("text/csv")) => {
            if answer.text.lines().count() > 1 { "some" } else { "none" }.to_owned()
        }
        "one" | "two" | "none" if answer.status == 200 => match rows_and_total(answer) {
            (1, 1) => "one",
            (2, 2) => "two",
            (0, 0) => "none",
            _ => "other rows",
        }
        .to_owned(),
        _ => answer.status.to_string(),
    }
}
