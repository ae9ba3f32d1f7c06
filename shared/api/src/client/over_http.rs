//! Calls through the gateway by which the request came.

use std::{sync::LazyLock, time::Duration};

use async_trait::async_trait;
use http::{HeaderName, HeaderValue, StatusCode};
use tokio::sync::Semaphore;

use super::{Client, down};
use crate::{
    Request, Response, Result,
    lambda::{Fatal, setting},
};

/// A little under a function's own timeout.
const TIMEOUT: Duration = Duration::from_secs(22);
const FIREWALL_PASS: &str = "auteurlabb-firewall-pass";
/// Each call holds a function, and a new AWS account may run only ten at once.
const CALLS_AT_ONCE: usize = 3;
/// The longest wait before each further try of a read.
const BACK_OFF_MS: [u64; 4] = [200, 500, 1_000, 2_000];

pub struct OverHttp {
    /// In place of that gateway, where an emulator's cannot be reached by its name.
    base_url: Option<String>,
    /// What tells a firewall that it has already counted the visitor behind these calls.
    pass: Option<HeaderValue>,
    http: LazyLock<reqwest::Result<reqwest::Client>>,
    /// A function handles one request at a time, so these are that request's.
    calls: Semaphore,
}

impl OverHttp {
    pub fn new(base_url: Option<String>) -> Self {
        let build = || reqwest::Client::builder().redirect(reqwest::redirect::Policy::none()).build();
        Self { base_url, pass: None, http: LazyLock::new(build), calls: Semaphore::new(CALLS_AT_ONCE) }
    }

    /// With the function's `API_URL` and `FIREWALL_PASS`, if it has them.
    pub fn from_env() -> std::result::Result<Self, Fatal> {
        let pass = setting("FIREWALL_PASS").ok().map(TryInto::try_into).transpose()?;
        Ok(Self::new(setting("API_URL").ok()).with_firewall_pass(pass))
    }

    #[must_use]
    pub fn with_firewall_pass(self, pass: Option<HeaderValue>) -> Self {
        Self { pass, ..self }
    }

    async fn try_once(&self, request: Request) -> Result<Response> {
        let _permit = self.calls.acquire().await.map_err(down)?;
        let Request { method, path, query, mut headers, body, site } = request;
        headers.extend(self.pass.clone().map(|pass| (HeaderName::from_static(FIREWALL_PASS), pass)));
        let base_url = self.base_url.clone().unwrap_or(site.origin + &site.base_path);
        let request = self.http.as_ref().map_err(down)?.request(method, format!("{base_url}{path}?{query}"));
        // The URL can hold a search.
        let failed = |error: reqwest::Error| down(error.without_url());
        let answer = request.headers(headers).body(body).send().await.map_err(failed)?;
        let mut response = Response::default();
        (*response.status_mut(), *response.headers_mut()) = (answer.status(), answer.headers().clone());
        *response.body_mut() = answer.bytes().await.map_err(failed)?.into();
        Ok(response)
    }
}

#[async_trait]
impl Client for OverHttp {
    async fn send(&self, request: Request) -> Result<Response> {
        in_time(self.try_once(request)).await
    }

    async fn read(&self, request: Request) -> Result<Response> {
        in_time(async {
            for longest in BACK_OFF_MS {
                match self.try_once(request.clone()).await {
                    Ok(response) if !may_be_throttled(&response) => return Ok(response),
                    _ => {
                        tokio::time::sleep(Duration::from_millis(fastrand::u64(longest / 2..=longest))).await
                    }
                }
            }
            self.try_once(request).await
        })
        .await
    }
}

async fn in_time(call: impl Future<Output = Result<Response>>) -> Result<Response> {
    tokio::time::timeout(TIMEOUT, call).await.map_err(|_| down("no answer in time"))?
}

/// The gateway reports its own throttle as a 429, and Lambda's as a server error. A function's own
/// answer has a request id, and another try would only get the same one.
fn may_be_throttled(response: &Response) -> bool {
    let status = response.status();
    (status == StatusCode::TOO_MANY_REQUESTS || status.is_server_error())
        && !response.headers().contains_key("x-request-id")
}
