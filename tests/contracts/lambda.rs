//! The samples in `events/`, through the code that a Lambda function runs.

use std::{collections::BTreeSet, fs, path::PathBuf};

use api::Router;

use crate::harness::*;

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../events")
}

fn sample(name: &str) -> Value {
    serde_json::from_slice(&fs::read(folder().join(name).with_extension("json")).unwrap()).unwrap()
}

fn samples_in(folder: PathBuf) -> BTreeSet<String> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned())
        .collect()
}

async fn answer(router: &Router, event: &Value) -> Answer {
    let event = lambda_http::request::from_str(&event.to_string()).unwrap();
    let (head, body) = api::lambda::answer(router, event).await.into_parts();
    let text = String::from_utf8_lossy(&body).into_owned();
    Answer {
        status: head.status.as_u16(),
        headers: head.headers,
        json: serde_json::from_str(&text).unwrap_or_default(),
        bytes: body.to_vec().into(),
        text,
    }
}

async fn invoke(app: &TestApp, function: &str, event: &Value) -> Answer {
    answer(&Router::new(app.platform.app.clone(), local::services()).for_function(function).unwrap(), event)
        .await
}

#[test]
fn every_sample_is_replayed() {
    // The queue's and the schedule's go to the real binary, in tests/contracts/deployment.
    assert_eq!(
        Vec::from_iter(samples_in(folder())),
        ["api", "bus", "http-api-listFilmProjects", "queue", "schedule", "stream", "system"]
    );
}

#[tokio::test]
async fn each_apis_sample_reaches_its_own_function_and_no_other() {
    let app = TestApp::start().await;
    let (admin, investor) = (app.admin().await, app.investor().await);
    app.user_of_the_examples().await;
    let functions = samples_in(folder().join("api"));
    assert_eq!(functions.len(), business_api_count());

    for function in functions {
        let mut event = sample(&format!("api/{function}"));
        let caller =
            if ["createInvestmentOffer", "createMandate"].contains(&&*function) { &investor } else { &admin };
        event["headers"]["Authorization"] = format!("Bearer {}", caller.token).into();

        let answer = invoke(&app, &function, &event).await;

        check(event.text("httpMethod"), event.text("path"), &answer);
        // The samples' id is another user's, and no other record's.
        let outcome = answer.json["detail"].as_str().unwrap_or("done");
        assert!(
            answer.status < 300
                || outcome.ends_with("with this id was found")
                || outcome.starts_with("targetId")
                || outcome.starts_with("projectId: your pipeline has no row")
                || outcome == "userId: must be your own",
            "{function}: {outcome}"
        );
        assert_eq!(invoke(&app, "system", &event).await.json["message"], "RouteNotFound");
    }
}

#[tokio::test]
async fn each_system_routes_sample_is_understood_by_a_system_function() {
    let (app, _model) = TestApp::with_model("anthropic").await;
    app.visitor()
        .post(
            REGISTER,
            json!({ "email": "ines@example.com", "password": "choose-your-own", "fullname": "A" }),
        )
        .await
        .ok();
    app.user_of_the_examples().await;
    let mut refused = Vec::new();

    for name in samples_in(folder().join("system")) {
        let mut event = sample(&format!("system/{name}"));
        if ENDLESS.contains(&event.text("path")) {
            // These two go to the real binary, in tests/contracts/deployment.
            continue;
        }
        let caller = match event.text("path").starts_with("/bucket/") {
            true => app.session_for(UNKNOWN_ID).await,
            false => app.super_admin().await,
        };
        event["headers"]["Authorization"] = format!("Bearer {}", caller.token).into();
        let services = local::services();
        let api = services.iter().flat_map(|service| &service.apis).find(|api| api.name == name).unwrap();
        let answer = invoke(&app, api.function(), &event).await;
        check(event.text("httpMethod"), event.text("path"), &answer);
        refused.extend(answer.json["errCode"].is_number().then(|| answer.json.text("message").to_owned()));
    }

    // The samples' codes, keys and ids are nobody's. Their caller is the super admin, who has another password and keeps their address.
    let expected = "InvalidApiKey MobileNotFound MobileNotVerified NoAuthenticator NoOngoingVerification NotAllowed RecordNotFound \
        TheOldPasswordDoesNotMatch UndoLinkInvalid UnknownUnsubscribeLink UploadNotFound";
    assert_eq!(BTreeSet::from_iter(refused), expected.split(' ').map(String::from).collect());
}

#[tokio::test]
async fn stream_events_do_their_work_once_and_an_http_event_with_repeated_keys_lists() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    app.new_events().await;
    let _paused = app.pause_indexer().await;
    for (title, genre, budget) in
        [("A", "Drama", 1), ("B", "Road movie", 1), ("C", "Drama", 500_000), ("D", "Horror", 1)]
    {
        app.approved_project(&owner, json!({ "title": title, "genre": genre, "budget": budget })).await;
    }
    let list = sample("http-api-listFilmProjects");
    assert_eq!(invoke(&app, "listFilmProjects", &list).await.total(), 0);

    // In reverse and twice over: delivery is at least once, in any order.
    let items = [app.stored_items("unindexed").await, app.stored_items("/outbox").await].concat();
    for item in items.iter().rev().chain(&items) {
        let (partition, sort) = item.text("key").split_once('/').unwrap();
        let mut event = sample("stream");
        event["Records"][0]["dynamodb"]["Keys"] = json!({ "pk": { "S": partition }, "sk": { "S": sort } });
        for worker in &app.platform.workers {
            assert!(worker.handle(serde_json::from_value(event.clone()).unwrap()).await.is_success());
        }
    }

    assert_eq!(titles(&invoke(&app, "listFilmProjects", &list).await.rows()), ["B", "A"]);
    assert_eq!(app.unseen_events().len(), 4 * 7);
}

#[tokio::test]
async fn a_batch_that_meets_an_outage_is_reported_for_another_try() {
    let app = TestApp::start().await;
    let _paused = app.pause_indexer().await;
    app.probe.set_down(true);

    let report = app.platform.workers[0].handle(serde_json::from_value(sample("stream")).unwrap()).await;

    assert_eq!(
        json!(report),
        json!({ "batchItemFailures": [{ "itemIdentifier": "100000000000000000001" }] })
    );
}

#[tokio::test]
async fn the_bus_sample_is_what_a_follow_publishes() {
    let app = TestApp::start().await;
    let expected = sample("bus");
    let mut people = Vec::new();
    for field in ["followerUserId", "followingUserId"] {
        let account = json!({ "userId": expected["detail"][field], "email": format!("{field}@example.com"), "password": PASSWORD, "fullname": "A" });
        people.push(app.session_for(app.visitor().post(REGISTER, account).await.ok().id()).await);
    }
    app.new_events().await;

    let follow = people[0]
        .post(FOLLOW, json!({ "userFollowId": expected["detail"]["id"], "followingUserId": people[1].id }))
        .await
        .ok();

    let event = app.new_events().await.remove(0);
    let at = &follow["createdAt"];
    let own =
        json!({ "followedAt": at, "createdAt": at, "updatedAt": at, "eventId": event["detail"]["eventId"] });
    let detail = merged(expected["detail"].clone(), own);
    assert_eq!(
        event,
        merged(expected, json!({ "id": event["id"], "time": event["time"], "detail": detail }))
    );
}

#[tokio::test]
async fn the_root_function_forwards_other_spellings_and_refuses_the_rest() {
    let app = TestApp::start().await;
    let root = Router::new(app.platform.app.clone(), vec![web::service()])
        .forwarding(web::routes_of_services().unwrap());
    let call = async |method: &str, path: &str| {
        let mut event = merged(sample("api/getUser"), json!({ "httpMethod": method, "path": path }));
        event["requestContext"]["path"] = format!("/dev{path}").into();
        event["multiValueQueryStringParameters"] = json!({ "a": ["1", "$"] });
        answer(&root, &event).await
    };

    let forwarded = call("PATCH", "/projectPortfolio-API/v1/FilmProjects/Ab%2FC/").await;
    assert_eq!(
        (forwarded.status, forwarded.header("location")),
        (308, Some("/dev/projectportfolio-api/v1/filmprojects/Ab%2FC?a=1&a=%24"))
    );
    call("PUT", PROJECTS).await.refused(405, "this path takes");
    call("GET", "//evil.example/auth-api/health").await.refused(404, "no API has this path");
    call("GET", "/auth-api/health").await.refused(404, "no API has this path");
    assert_eq!(call("OPTIONS", PROJECTS).await.status, 204);
    assert!(call("GET", "/swagger").await.text.contains(r#"data-url="/dev/openapi.json""#));

    // The stage's own address, as people type it.
    let mut home = merged(sample("api/getUser"), json!({ "path": "/" }));
    home["requestContext"]["path"] = "/dev".into();
    assert!(answer(&root, &home).await.attributes("href").contains(&"/dev/projects".to_owned()));
}
