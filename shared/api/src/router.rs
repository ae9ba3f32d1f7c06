//! From a request to its response: routing, the login, retries, headers and the log line.

use std::{
    panic::AssertUnwindSafe,
    sync::Arc,
    time::{Duration, Instant},
};

use futures_util::FutureExt;
use http::{HeaderValue, Method, StatusCode, header};
use model::refusal::{Ground, Refusal};
use tracing::{Instrument, Span, field};
use uuid::Uuid;

use crate::{
    ANY_OTHER_PATH, App, Body, Context, Error, Identity, LoginNeed, MAX_BODY_BYTES, Request, Response,
    Result, Rights, SYSTEM_FUNCTION, Service,
    context::Call,
    declare::Route,
    identity::Presented,
    parse, path,
    request::Pairs,
    session_use,
    turn::{self, Turn},
};

/// How long a write keeps trying while others win. It is well inside a function's timeout.
const CONTENTION_BUDGET: Duration = Duration::from_secs(10);
const MAX_REQUEST_ID_BYTES: usize = 128;

pub struct Router {
    app: Arc<App>,
    routes: Vec<Route>,
    /// The routes of other functions.
    elsewhere: Vec<(Method, String)>,
}

impl Router {
    pub fn new(app: Arc<App>, services: Vec<Service>) -> Self {
        let mut routes = Vec::new();
        for service in services.into_iter().map(Arc::new) {
            for (index, api) in service.apis.iter().enumerate() {
                let route = |path: String| Route { service: service.clone(), index, pattern: path.into() };
                routes.extend(service.paths_of(api).map(route));
            }
        }
        Self { app, routes, elsewhere: Vec::new() }
    }

    /// API Gateway matches paths exactly, so other spellings of a prefix come to the root function.
    /// This has it redirect them to the spelling that the gateway knows.
    #[must_use]
    pub fn forwarding(self, elsewhere: Vec<(Method, String)>) -> Self {
        Self { elsewhere, ..self }
    }

    /// Keeps the routes of one Lambda function. `None` if there is no such function.
    pub fn for_function(mut self, function: &str) -> Option<Self> {
        // The gateway sends a system function whatever it cannot place under the service's prefix.
        if function == SYSTEM_FUNCTION {
            let others = self.routes.iter().filter(|route| route.api().function() != function);
            self.elsewhere
                .extend(others.map(|route| (route.api().method.clone(), route.pattern.to_string())));
            let services = self.routes.iter().filter(|route| route.index == 0).map(|route| &route.service);
            self.elsewhere.extend(services.filter_map(|service| service.mcp_route()));
        }
        self.routes.retain(|route| route.api().function() == function);
        (!self.routes.is_empty()).then_some(self)
    }

    /// Whether API Gateway takes its answers as a stream.
    pub fn streams(&self) -> bool {
        self.routes.iter().any(|route| route.api().streams)
    }

    /// For a function that has just started: gets ready what its requests are likely to need.
    pub(crate) fn warm_up(&self) {
        if self.routes.iter().any(|route| route.api().rights.contains(Rights::SEARCH)) {
            self.app.engine.warm_up();
        }
    }

    /// How much of a body is worth reading.
    pub fn max_body_bytes(&self, request: &Request) -> usize {
        self.route(request).map_or(MAX_BODY_BYTES, |(route, _)| route.api().max_body_bytes)
    }

    pub async fn handle(&self, request: Request) -> Response {
        let started = Instant::now();
        // A HEAD is served as a GET, so no route has to know of it.
        let method = request.method.clone();
        let is_head = method == Method::HEAD;
        let request = Arc::new(if is_head { Request { method: Method::GET, ..request } } else { request });
        let query = Pairs::parse(&request.query);
        let request_id = request_id(query.as_ref().ok());
        // The path and the query can hold a token or a search, so the log names the route instead.
        let span = tracing::error_span!(
            "request",
            requestId = request_id,
            service = field::Empty,
            api = field::Empty,
            userId = field::Empty
        );

        let answer = async {
            let dispatch = self.dispatch(request.clone(), is_head, query?, request_id.clone(), started);
            AssertUnwindSafe(dispatch)
                .catch_unwind()
                .await
                .unwrap_or_else(|_| Err(Error::internal("a handler panicked")))
        };
        let outcome = answer.instrument(span.clone()).await;

        let _entered = span.enter();
        let mut response = self.respond(&request, outcome);
        if let Ok(id) = HeaderValue::try_from(request_id) {
            response.headers_mut().entry("x-request-id").or_insert(id);
        }
        if is_head && let Body::Whole(bytes) = std::mem::take(response.body_mut()) {
            response.headers_mut().insert(header::CONTENT_LENGTH, bytes.len().into());
        }
        let elapsed = u64::try_from(started.elapsed().as_millis()).unwrap_or(u64::MAX);
        tracing::info!(%method, status = response.status().as_u16(), elapsedMs = elapsed, "answered");
        response
    }

    /// With the headers that every answer has, also for a server that refuses a request before [`Self::handle`].
    pub fn respond(&self, request: &Request, outcome: Result<Response>) -> Response {
        let mut response = outcome.unwrap_or_else(|error| error.into_response(self.app.clock.now()));
        self.app.settings.origins.add_cors_headers(request, &mut response);
        let headers = response.headers_mut();
        headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
        headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
        response
    }

    async fn dispatch(
        &self,
        request: Arc<Request>,
        is_head: bool,
        query: Pairs,
        request_id: String,
        started: Instant,
    ) -> Result<Response> {
        if request.method == Method::OPTIONS {
            let mut preflight = Response::default();
            *preflight.status_mut() = StatusCode::NO_CONTENT;
            return Ok(preflight);
        }
        let Some((route, path_parameters)) = self.route(&request) else { return self.no_route(&request) };
        Span::current().record("service", route.service.name_in_logs()).record("api", route.api().name);
        if is_head && route.api().writes {
            return Err(Error::WrongMethod(vec![Method::GET]));
        }
        if request.body.len() > route.api().max_body_bytes && !route.api().is_page {
            let (megabytes, advice) = (route.api().max_body_bytes >> 20, route.api().if_too_large);
            let detail = format!("body: must be at most {megabytes} MB{advice}");
            return Err(Refusal::new(Ground::TooLarge, "BodyTooLarge", detail).into());
        }
        let wants_joins = match query.first("getJoins") {
            Some(text) => {
                parse::boolean(text).ok_or_else(|| Refusal::invalid("getJoins", parse::NOT_BOOLEAN))?
            }
            None => true,
        };
        let app = self.app.clone();
        let call = Arc::new(Call {
            app,
            route,
            request,
            is_head,
            request_id,
            path_parameters,
            query,
            wants_joins,
            started,
            first_read: Default::default(),
            busy_record: Default::default(),
        });

        try_while_contended(&call).await
    }

    fn route(&self, request: &Request) -> Option<(Route, Vec<(String, String)>)> {
        let at = |path: &str| {
            let mut candidates = self.routes.iter().filter(|route| route.api().method == request.method);
            candidates.find_map(|route| Some((route.clone(), path::parameters(&route.pattern, path)?)))
        };
        let wants_a_page = || {
            request.header(header::ACCEPT).is_some_and(|accepted| accepted.contains("text/html"))
                && !path::is_of_a_service(&request.path)
        };
        at(&request.path).or_else(|| wants_a_page().then(|| at(ANY_OTHER_PATH)).flatten())
    }

    fn no_route(&self, request: &Request) -> Result<Response> {
        let own = self.routes.iter().map(|route| (&route.api().method, &*route.pattern));
        let known = own.chain(self.elsewhere.iter().map(|(method, pattern)| (method, pattern.as_str())));
        let mut other_methods = Vec::new();
        for (method, pattern) in
            known.filter(|(_, pattern)| path::parameters(pattern, &request.path).is_some())
        {
            let canonical = path::canonical(pattern, &request.path);
            if *method != request.method {
                other_methods.extend((!other_methods.contains(method)).then(|| method.clone()));
            } else if canonical == request.path {
                return Err(no_such_path());
            } else {
                let query =
                    if request.query.is_empty() { String::new() } else { format!("?{}", request.query) };
                return http::Response::builder()
                    .status(StatusCode::PERMANENT_REDIRECT)
                    .header(header::LOCATION, format!("{}{canonical}{query}", request.site.base_path))
                    .body(Default::default())
                    .map_err(Error::internal);
            }
        }
        Err(if other_methods.is_empty() { no_such_path() } else { Error::WrongMethod(other_methods) })
    }
}

fn no_such_path() -> Error {
    Refusal::new(Ground::NotFound, "RouteNotFound", "no API has this path; /swagger lists them").into()
}

async fn try_while_contended(call: &Arc<Call>) -> Result<Response> {
    let (mut attempt, mut turn) = (0, None);
    let outcome = loop {
        let budget = if turn.is_some() { turn::LONGEST_WAIT } else { CONTENTION_BUDGET };
        match try_once(call).await {
            Err(Error::Contended) if call.started.elapsed() < budget => {}
            outcome => break outcome,
        }
        if let (Some(&record), None) = (call.busy_record.get(), &turn) {
            turn = Turn::wait_for(&call.app, record, call.started + turn::LONGEST_WAIT).boxed().await;
            if turn.is_some() {
                continue;
            }
        }
        // The whole queue waits while the request at its front does.
        store::back_off(if turn.is_some() { 0 } else { attempt }).await;
        attempt += 1;
    };
    if let Some(turn) = turn {
        turn.end(&call.app).boxed().await;
    }
    outcome
}

/// The login is checked on every try: the write that won may have been the caller's suspension.
async fn try_once(call: &Arc<Call>) -> Result<Response> {
    let api = call.route.api();
    let began = Instant::now();
    let (mut identity, mut token) = (None, None);
    if api.login != LoginNeed::Ignored
        && let Some(presented) = Presented::find(&call.request, &call.query)
    {
        if presented.by_cookie && api.writes && call.app.settings.origins.is_foreign(&call.request) {
            let detail = "Origin: this site may not write with a visitor's cookie";
            return Err(Refusal::new(Ground::Forbidden, "ForeignOrigin", detail).into());
        }
        // Boxed, since the SDK's futures are nearly as deep as the compiler can lay out.
        let found = match api.takes_bucket_token {
            true => Identity::for_bucket(&call.app, &presented.token).boxed(),
            false => Identity::of(&call.app, &presented.token).boxed(),
        };
        identity = found.await?.map(Arc::new);
        token = identity.is_some().then(|| presented.token.into());
    }
    if let Some(identity) = &identity {
        Span::current().record("userId", field::display(identity.user().id));
        if let Some(login) = identity.as_login() {
            session_use::record(call, login).await;
        }
    }
    (api.handler)(Context { call: call.clone(), identity, token, login_time: began.elapsed() }).await
}

/// The caller's own id for the request, if it is fit for a header and a log line.
fn request_id(query: Option<&Pairs>) -> String {
    let fit =
        |id: &&str| id.len() <= MAX_REQUEST_ID_BYTES && id.bytes().all(|b| b.is_ascii_graphic() || b == b' ');
    match query.and_then(|query| query.first("requestId")).filter(fit) {
        Some(id) => id.to_owned(),
        None => Uuid::new_v4().simple().to_string(),
    }
}
