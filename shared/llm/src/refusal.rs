//! A provider's errors. Only their codes are passed on: their messages may quote the key or the prompt.

use std::time::{Duration, SystemTime};

use reqwest::Response;
use serde_json::Value;

use crate::Failure;

const MAX_BODY_BYTES: usize = 64 * 1024;
const MAX_BODY_WAIT: Duration = Duration::from_secs(5);
/// These come with status 429 too, but waiting does not end them.
const OUT_OF_CREDIT: [&str; 6] = [
    "insufficient_quota",
    "credit_balance_exhausted",
    "organization_spend_limit_exceeded",
    "organization_usage_limit_exceeded",
    "project_spend_limit_exceeded",
    "enforced_spend_limit_reached",
];

/// The `error` of a response or of an event.
pub(crate) struct ErrorBody(pub Value);

impl ErrorBody {
    /// The most exact first.
    fn codes(&self) -> impl Iterator<Item = &str> {
        let is_code = |code: &&str| {
            (1..=48).contains(&code.len()) && code.bytes().all(|b| b.is_ascii_lowercase() || b == b'_')
        };
        let codes = [&self.0["details"]["error_code"], &self.0["code"], &self.0["type"]];
        codes.into_iter().filter_map(Value::as_str).filter(is_code)
    }

    fn code(&self) -> &str {
        self.codes().next().unwrap_or("no code")
    }

    fn is_overload(&self) -> bool {
        self.codes().any(|code| code.contains("overloaded"))
    }

    /// The failure for an error event. If it opens the stream, it only stands in for a status.
    pub fn in_stream(&self, is_first: bool) -> Failure {
        if is_first && self.is_overload() {
            return Failure::Busy;
        }
        Failure::Broken(format!("the provider sent an error ({})", self.code()))
    }
}

/// A response whose status is no success.
pub(crate) struct Refusal {
    status: u16,
    pub retry_after: Option<Duration>,
    error: ErrorBody,
}

impl Refusal {
    pub async fn read(response: Response) -> Self {
        let (status, retry_after) = (response.status().as_u16(), retry_after(&response));
        let body = tokio::time::timeout(MAX_BODY_WAIT, start_of(response)).await.unwrap_or_default();
        // A gateway's error page is no JSON, and its status still counts.
        let body: Value = serde_json::from_slice(&body).unwrap_or_default();
        Self { status, retry_after, error: ErrorBody(body["error"].clone()) }
    }

    /// OpenAI names the parameter in a field, Anthropic only in its message.
    pub fn objects_to(&self, parameter: &str) -> bool {
        let error = &self.error.0;
        let is_quoted = |message: &str| message.contains(&format!("`{parameter}`"));
        self.status == 400
            && (error["param"] == parameter || error["message"].as_str().is_some_and(is_quoted))
    }

    pub fn failure(&self) -> Failure {
        let (status, code) = (self.status, self.error.code());
        let refused = || Failure::Refused { status, cause: code.to_owned() };
        match status {
            _ if self.error.codes().any(|code| OUT_OF_CREDIT.contains(&code)) => refused(),
            _ if matches!(status, 429 | 529) || self.error.is_overload() => Failure::Busy,
            500.. => Failure::Unavailable(format!("it answered {status} ({code})")),
            _ => refused(),
        }
    }
}

async fn start_of(mut response: Response) -> Vec<u8> {
    let mut body = Vec::new();
    while body.len() < MAX_BODY_BYTES
        && let Ok(Some(chunk)) = response.chunk().await
    {
        body.extend_from_slice(&chunk);
    }
    body
}

fn retry_after(response: &Response) -> Option<Duration> {
    let text = response.headers().get("retry-after")?.to_str().ok()?;
    match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => {
            Some(httpdate::parse_http_date(text).ok()?.duration_since(SystemTime::now()).unwrap_or_default())
        }
    }
}
