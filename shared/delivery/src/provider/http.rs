//! Calls to a vendor's HTTP API.

use std::time::{Duration, SystemTime};

use model::value::{is_loopback, provider_url};
use reqwest::{Client, Method, RequestBuilder, header::HeaderMap, redirect::Policy};
use serde_json::Value;
use tokio::sync::OnceCell;
use url::Url;

use crate::{Failure, settings::Settings};

/// Shorter than servers wait, since a frozen function does not see them hang up.
const MAX_IDLE: Duration = Duration::from_secs(20);
const MAX_WAIT: Duration = Duration::from_secs(24 * 60 * 60);

pub(super) struct Api {
    vendor: &'static str,
    base: Url,
    /// Made for the first call: loading the system's certificates would slow every start.
    client: OnceCell<Client>,
}

impl Api {
    /// At the URL in the setting `name`, or else at `default`.
    pub fn read(
        vendor: &'static str,
        settings: &Settings,
        name: &str,
        default: &str,
    ) -> Result<Self, String> {
        let url = settings.optional(name);
        Self::new(vendor, if url.is_empty() { default } else { &url })
            .map_err(|form| format!("{name}: {form}"))
    }

    pub fn new(vendor: &'static str, url: &str) -> Result<Self, &'static str> {
        Ok(Self { vendor, base: provider_url(url)?, client: OnceCell::new() })
    }

    pub async fn post(
        &self,
        path: &str,
        fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> Result<Answer, Failure> {
        self.call(Method::POST, path, fill).await
    }

    pub async fn call(
        &self,
        method: Method,
        path: &str,
        fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> Result<Answer, Failure> {
        let client = self.client.get_or_try_init(async || self.new_client()).await?;
        let url = format!("{}{path}", self.base.as_str().trim_end_matches('/'));
        let response =
            fill(client.request(method, url)).send().await.map_err(|error| self.unanswered(&error))?;
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        // A gateway's error page is no JSON, and its status still counts.
        let body = response.json().await.unwrap_or_default();
        Ok(Answer { vendor: self.vendor, status, headers, body })
    }

    fn new_client(&self) -> Result<Client, Failure> {
        // A redirect would take the message, and perhaps the key, to a host that nobody chose.
        let builder =
            Client::builder().redirect(Policy::none()).pool_idle_timeout(MAX_IDLE).user_agent("AuteurLabb");
        let builder = if is_loopback(&self.base) { builder.no_proxy() } else { builder };
        builder.build().map_err(|_| Failure::Unavailable(format!("{}: TLS could not be set up", self.vendor)))
    }

    /// The error's own text quotes the URL, which may hold an account's id or a device's.
    fn unanswered(&self, error: &reqwest::Error) -> Failure {
        let cause = if error.is_connect() { "could not be reached" } else { "did not answer" };
        Failure::Unavailable(format!("{} {cause}", self.vendor))
    }
}

pub(super) struct Answer {
    vendor: &'static str,
    pub status: u16,
    headers: HeaderMap,
    /// Null if it is no JSON.
    pub body: Value,
}

impl Answer {
    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }

    /// The failure for a refusal that says nothing against the message or its recipient.
    pub fn retryable(&self, code: &Value) -> Failure {
        match self.named_wait() {
            Some(wait) if self.status == 429 => Failure::Throttled(wait.min(MAX_WAIT)),
            _ => Failure::Unavailable(self.summary(code)),
        }
    }

    pub fn rejected(&self, code: &Value) -> Failure {
        Failure::Rejected(self.summary(code))
    }

    /// Only a code is passed on: the vendor's own words may quote the recipient or the key.
    fn summary(&self, code: &Value) -> String {
        let is_code = |code: &&str| {
            (1..=40).contains(&code.len())
                && code.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
        };
        let code =
            code.as_str().filter(is_code).map(str::to_owned).or(code.as_u64().map(|code| code.to_string()));
        let code = code.map(|code| format!(" ({code})")).unwrap_or_default();
        format!("{} answered {}{code}", self.vendor, self.status)
    }

    fn named_wait(&self) -> Option<Duration> {
        let header = |name| self.headers.get(name)?.to_str().ok();
        let seconds = |text: &str| text.parse().ok().map(Duration::from_secs);
        let until = |time: SystemTime| time.duration_since(SystemTime::now()).ok();
        match header("retry-after") {
            Some(wait) => seconds(wait).or_else(|| until(httpdate::parse_http_date(wait).ok()?)),
            // SendGrid's way: the Unix time at which its window ends.
            None => until(SystemTime::UNIX_EPOCH.checked_add(seconds(header("x-ratelimit-reset")?)?)?),
        }
    }
}
