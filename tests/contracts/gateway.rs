//! What API Gateway does to requests: how it picks a function, what it refuses, and how it throttles.

use std::sync::{Arc, Mutex};

use api::{
    App, MAX_URL_CHARS, Request, Router, Settings, Site, SystemClock, client::OverHttp, lambda::Secret,
};
use axum::response::IntoResponse;
use http::{HeaderMap, Method, StatusCode};
use tokio::net::TcpListener;

use crate::harness::*;

fn request(method: &Method, path: &str, headers: HeaderMap) -> Request {
    let site = Site { origin: "https://api.example.com".to_owned(), base_path: String::new() };
    Request {
        method: method.clone(),
        path: path.to_owned(),
        query: String::new(),
        headers,
        body: Default::default(),
        site,
    }
}

/// The function that the template sends a request to. At each step, a fixed name beats a variable, which beats `{proxy+}`.
fn function_for(method: &Method, path: &str) -> &'static str {
    let given = Vec::from_iter(path.split('/').filter(|step| !step.is_empty()));
    let fit = |pattern: &str| {
        let own = Vec::from_iter(pattern.split('/').filter(|step| !step.is_empty()));
        let is_long_enough = given.len() == own.len() || (given.len() > own.len() && pattern.ends_with("+}"));
        let ranks = own.iter().zip(&given).map(|(&own, &given)| match own {
            "{proxy+}" => Some(0),
            _ if own.starts_with('{') => Some(1),
            _ => (own == given).then_some(2),
        });
        ranks.collect::<Option<Vec<u8>>>().filter(|_| is_long_enough)
    };
    let paths = roles::RESOURCES["Api"]["Properties"]["DefinitionBody"]["paths"].as_mapping().unwrap().iter();
    let candidates = paths.filter_map(|(pattern, methods)| {
        Some((
            fit(pattern.as_str()?)?,
            methods[method.as_str().to_lowercase()]["x-amazon-apigateway-integration"]["uri"].as_str()?,
        ))
    });
    let (_, uri) = candidates.max().unwrap();
    uri.split("functions/${").nth(1).unwrap().split(".Arn").next().unwrap()
}

fn binary_and_handler(function: &str) -> (&'static str, &'static str) {
    let resource = &roles::RESOURCES[function];
    let binary = resource["Metadata"]["BuildProperties"]["Binary"].as_str().unwrap();
    (binary, resource["Properties"]["Handler"].as_str().unwrap())
}

/// As that function's `main` makes it.
fn router_of(app: &TestApp, function: &str) -> Router {
    let (binary, handler) = binary_and_handler(function);
    let service = local::services().into_iter().filter(|service| service.binary == binary).collect();
    let elsewhere = match binary {
        "web" => web::routes_of_services().unwrap(),
        "portfolio" => portfolio::routes_of_documents(),
        _ => Vec::new(),
    };
    Router::new(app.platform.app.clone(), service).forwarding(elsewhere).for_function(handler).unwrap()
}

#[tokio::test]
async fn every_route_reaches_its_function_and_its_other_spelling_is_led_there() {
    let app = TestApp::start().await;
    for service in local::services() {
        let routes = service.apis.iter().flat_map(|api| service.paths_of(api).map(move |path| (api, path)));
        for (api, pattern) in routes {
            let path =
                Vec::from_iter(pattern.split('/').map(|step| if step.starts_with('{') { "1" } else { step }))
                    .join("/");
            let own = function_for(&api.method, &path);
            assert_eq!(binary_and_handler(own), (service.binary, api.function()), "{} {path}", api.method);

            let Some((prefix, rest)) = path.split_once("-api/") else { continue };
            let shouted = format!("{prefix}-api/{}", rest.to_uppercase());
            let taker = function_for(&api.method, &shouted);
            if taker != own {
                let answer =
                    router_of(&app, taker).handle(request(&api.method, &shouted, HeaderMap::new())).await;
                assert_eq!(answer.status(), 308, "{} {shouted}", api.method);
                assert_eq!(answer.headers()["location"], path);
            }
        }
    }
}

#[tokio::test]
async fn a_system_function_knows_the_methods_of_its_neighbours() {
    let app = TestApp::start().await;
    for (method, path, status) in [
        (Method::PUT, PROJECTS, 405),
        (Method::GET, "/projectportfolio-api/mcp", 405),
        (Method::POST, "/projectportfolio-api/health", 405),
        (Method::GET, "/projectportfolio-api/v1/nothing", 404),
        (Method::POST, "/notification-api/mcp", 404),
    ] {
        let router = router_of(&app, function_for(&method, path));
        assert_eq!(
            router.handle(request(&method, path, HeaderMap::new())).await.status(),
            status,
            "{method} {path}"
        );
    }
}

#[tokio::test]
async fn the_local_server_refuses_the_urls_that_the_gateway_refuses() {
    let app = TestApp::start().await;
    let visitor = app.visitor();
    let start = format!("{PROJECTS}?padding=");
    let of_length =
        |length: usize| format!("{start}{}", "a".repeat(length - visitor.url.len() - start.len()));

    visitor.get(&of_length(MAX_URL_CHARS)).await.ok();
    for length in [MAX_URL_CHARS + 1, 60_000] {
        visitor.get(&of_length(length)).await.refused(400, "URL: must be at most 10,240 characters");
    }
    for (raw, encoded) in [("|", "%7C"), ("{", "%7B"), ("}", "%7D"), (";", "%3B")] {
        let cause = format!("URL: write {raw} in a query as {encoded}");
        visitor.get(&format!("{PROJECTS}?title=a{raw}b")).await.refused(400, &cause);
        visitor.get(&format!("{PROJECTS}?title=a{encoded}b")).await.ok();
    }
}

#[tokio::test]
async fn a_tool_whose_filters_would_not_fit_in_a_url_says_so() {
    let app = TestApp::start().await;
    let call = json!({ "toolName": "listFilmProjects", "args": { "genre": vec!["a".repeat(200); 60] } });

    let answer = app.user().await.post(&format!("{TOOLS}/call"), call).await;

    assert!(answer.text.contains("URL: must be at most 10,240 characters"), "{}", answer.text);
}

#[derive(Default)]
struct Traffic {
    /// Each call's method, path and body.
    calls: Vec<String>,
    under_way: usize,
    most_at_once: usize,
}

/// The site's function, behind a gateway that turns away the first try of each call with `status`.
async fn throttled_site(app: &TestApp, status: StatusCode) -> (Router, Arc<Mutex<Traffic>>) {
    let (api, traffic) = (app.platform.router.clone(), Arc::new(Mutex::new(Traffic::default())));
    let seen = traffic.clone();
    let answer = async move |head: http::request::Parts, body: bytes::Bytes| {
        let call = format!("{} {} {body:?}", head.method, head.uri);
        let is_first = {
            let mut seen = seen.lock().unwrap();
            seen.calls.push(call.clone());
            seen.calls.iter().filter(|&own| *own == call).count() == 1
        };
        if is_first {
            return (status, r#"{"message": "Internal server error"}"#).into_response();
        }
        let count = |by: isize| {
            let mut seen = seen.lock().unwrap();
            seen.under_way = seen.under_way.strict_add_signed(by);
            seen.most_at_once = seen.most_at_once.max(seen.under_way);
        };
        count(1);
        let query = head.uri.query().unwrap_or_default().to_owned();
        let (head, body) = api
            .handle(Request { query, body, ..request(&head.method, head.uri.path(), head.headers) })
            .await
            .into_parts();
        count(-1);
        (head, body.whole().await).into_response()
    };
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let client = OverHttp::new(Some(format!("http://{}", listener.local_addr().unwrap())));
    tokio::spawn(axum::serve(listener, axum::Router::new().fallback(answer)).into_future());
    let no_key = Secret { aws: aws_config::SdkConfig::builder().build(), name: String::new() };
    let (store, engine) = (app.platform.app.store.clone(), Arc::new(search::NoEngine));
    let site = App::new(store, engine, no_key, Arc::new(SystemClock), Settings::default())
        .with_client(Arc::new(client));
    (Router::new(site.into(), vec![web::service()]), traffic)
}

#[tokio::test]
async fn a_page_tries_its_throttled_reads_again_and_holds_few_functions_at_once() {
    let app = TestApp::start().await;
    let cookie = format!("{}={}", api::TOKEN_NAME, app.admin().await.token);
    for status in
        [StatusCode::TOO_MANY_REQUESTS, StatusCode::INTERNAL_SERVER_ERROR, StatusCode::SERVICE_UNAVAILABLE]
    {
        let (site, traffic) = throttled_site(&app, status).await;
        let headers = HeaderMap::from_iter([(http::header::COOKIE, cookie.parse().unwrap())]);

        let page = site.handle(request(&Method::GET, "/admin", headers)).await;

        assert_eq!(page.status(), 200, "{status}");
        let Traffic { calls, most_at_once, .. } = &*traffic.lock().unwrap();
        assert_eq!(calls.iter().filter(|call| call.starts_with("POST")).count(), 2 * 9, "{calls:#?}");
        assert!(*most_at_once <= 3, "{most_at_once}");
    }
}

#[tokio::test]
async fn a_write_is_never_sent_twice() {
    let app = TestApp::start().await;
    let (site, traffic) = throttled_site(&app, StatusCode::SERVICE_UNAVAILABLE).await;
    let form = Request {
        body: "username=a%40example.com&password=a-password".into(),
        ..request(&Method::POST, "/login", HeaderMap::new())
    };

    let page = site.handle(form).await;

    assert_eq!(page.status(), 503);
    assert_eq!(traffic.lock().unwrap().calls.len(), 1);
}
