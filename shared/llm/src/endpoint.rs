//! Where a provider listens, and the connection to it.

use std::time::Duration;

use model::value::{is_loopback, provider_url};
use reqwest::{
    Client, Response,
    header::{HeaderMap, HeaderValue, InvalidHeaderValue},
    redirect::Policy,
};
use serde_json::Value;
use tokio::sync::OnceCell;
use url::Url;

use crate::Failure;

const MAX_CONNECT: Duration = Duration::from_secs(5);
/// A model that reasons, or a local one that is being loaded, is silent for long.
const MAX_SILENCE: Duration = Duration::from_secs(120);
/// Shorter than servers wait, since a frozen function does not see them hang up.
const MAX_IDLE: Duration = Duration::from_secs(20);

#[derive(Debug)]
pub(crate) struct Endpoint {
    url: Url,
    headers: HeaderMap,
    /// Made for the first call: loading the system's certificates would slow every start.
    client: OnceCell<Client>,
}

impl Endpoint {
    pub fn new(base: &str, path: &str, headers: HeaderMap) -> Result<Self, &'static str> {
        let mut url = provider_url(base)?;
        url.set_path(&format!("{}{path}", url.path().trim_end_matches('/')));
        Ok(Self { url, headers, client: OnceCell::new() })
    }

    pub fn host(&self) -> &str {
        self.url.host_str().unwrap_or_default()
    }

    pub async fn post(&self, body: &Value) -> Result<Response, Failure> {
        let client = self.client.get_or_try_init(async || self.new_client()).await?;
        let request = client.post(self.url.clone()).headers(self.headers.clone()).json(body);
        request.send().await.map_err(|error| {
            let cause = if error.is_connect() { "could not be reached" } else { "did not answer" };
            Failure::Unavailable(format!("{} {cause}", self.host()))
        })
    }

    fn new_client(&self) -> Result<Client, Failure> {
        // A redirect would take the prompt, and perhaps the key, to a host that nobody chose.
        let builder = (Client::builder().redirect(Policy::none()).user_agent("AuteurLabb"))
            .connect_timeout(MAX_CONNECT)
            .read_timeout(MAX_SILENCE)
            .pool_idle_timeout(MAX_IDLE);
        let builder = if is_loopback(&self.url) { builder.no_proxy() } else { builder };
        builder.build().map_err(|_| Failure::Unavailable("TLS could not be set up".to_owned()))
    }
}

/// A header value that `Debug` does not print.
pub(crate) fn secret(text: &str) -> Result<HeaderValue, InvalidHeaderValue> {
    let mut value = HeaderValue::from_str(text)?;
    value.set_sensitive(true);
    Ok(value)
}
