//! Calls to the platform, whose failures say what probably went wrong.

use std::time::Duration;

use anyhow::Result;
use http::{Method, StatusCode};
use serde_json::Value;
use tokio::time::{Instant, sleep};
use url::Url;

use super::report::Failure;

/// Longer than the gateway waits for a function, so that its own error is what is shown.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(45);
const BETWEEN_POLLS: Duration = Duration::from_millis(250);
const UNREACHABLE: &str = "the address is wrong, or nothing runs there";

#[derive(Clone)]
pub struct Client {
    pub http: reqwest::Client,
    wait: Duration,
    base_url: String,
    token: Option<String>,
}

pub struct Answer {
    pub status: StatusCode,
    pub json: Value,
    /// Only a function's answer has a request id. Any other is a gateway's.
    is_ours: bool,
    request: String,
}

impl Client {
    pub fn new(url: &Url, wait: Duration) -> Result<Self> {
        // A redirect would take the admin's password elsewhere.
        let http = reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .timeout(ANSWER_TIMEOUT)
            .build()?;
        Ok(Self { http, wait, base_url: url.as_str().trim_end_matches('/').to_owned(), token: None })
    }

    pub fn with_token(&self, token: &str) -> Self {
        Self { token: Some(token.to_owned()), ..self.clone() }
    }

    pub fn request(&self, method: Method, path: &str) -> reqwest::RequestBuilder {
        let request = self.http.request(method, format!("{}{path}", self.base_url));
        self.token.iter().fold(request, reqwest::RequestBuilder::bearer_auth)
    }

    /// The answer, whatever its status. A `body` of null is none.
    pub async fn send(&self, method: Method, path: &str, body: Value) -> Result<Answer, Failure> {
        let request = self.request(method.clone(), path);
        let request = if body.is_null() { request } else { request.json(&body) };
        Answer::read(format!("{method} {path}"), request.send().await.map_err(no_answer)?).await
    }

    pub async fn get(&self, path: &str) -> Result<Value, Failure> {
        self.send(Method::GET, path, Value::Null).await?.success()
    }

    pub async fn post(&self, path: &str, body: Value) -> Result<Value, Failure> {
        self.send(Method::POST, path, body).await?.success()
    }

    pub async fn patch(&self, path: &str, body: Value) -> Result<Value, Failure> {
        self.send(Method::PATCH, path, body).await?.success()
    }

    /// Repeats a GET until its answer `is_wanted`. Returns false if the wait runs out first.
    pub async fn poll_until(&self, path: &str, is_wanted: impl Fn(&Value) -> bool) -> Result<bool, Failure> {
        let deadline = Instant::now() + self.wait;
        while !is_wanted(&self.get(path).await?) {
            if Instant::now() >= deadline {
                return Ok(false);
            }
            sleep(BETWEEN_POLLS).await;
        }
        Ok(true)
    }
}

pub fn no_answer(error: reqwest::Error) -> Failure {
    if error.is_timeout() {
        return Failure::new(
            "no answer in time",
            "a function hangs on a dependency, or the address is blocked",
        );
    }
    // A presigned URL is a credential.
    let error = anyhow::Error::from(error.without_url());
    Failure::new(format!("no answer ({})", error.root_cause()), UNREACHABLE)
}

impl Answer {
    pub async fn read(request: String, response: reqwest::Response) -> Result<Self, Failure> {
        let (status, is_ours) = (response.status(), response.headers().contains_key("x-request-id"));
        let json = serde_json::from_slice(&response.bytes().await.map_err(no_answer)?).unwrap_or_default();
        Ok(Self { status, json, is_ours, request })
    }

    pub fn success(self) -> Result<Value, Failure> {
        if self.status.is_success() && self.json.is_object() { Ok(self.json) } else { Err(self.failure()) }
    }

    pub fn failure(&self) -> Failure {
        let detail = self.json["detail"].as_str().or(self.json["message"].as_str()).unwrap_or("no detail");
        let likely_cause = match (self.status.as_u16(), self.is_ours) {
            (429, false) => "the gateway's throttle or the firewall",
            (500.., false) => {
                "Lambda is throttling, the function crashed as it started, or the gateway's role may not call it; see the functions' log"
            }
            (_, false) => "this is not the platform's address, or the address lacks its stage",
            (503, true) if detail.contains("search") => {
                "the search domain is not up yet, or its access policy turns the function's role away"
            }
            (500.., true) => {
                "a dependency is down, or the function's role may not use it; see the functions' log"
            }
            (404, true) if self.json["message"] == "RouteNotFound" => {
                "the address has a path too many, such as a service's prefix"
            }
            (403, true) if self.json["message"] == "InvitationRequired" => {
                "SignUp (SIGN_UP) is invitation, so the test cannot register its members; run this while it is open"
            }
            (429, true) => "too many tries; wait a little",
            (_, true) => "the platform is of another release than this command",
        };
        Failure::new(format!("{} answered {} ({detail})", self.request, self.status.as_u16()), likely_cause)
    }
}
