//! SMS through Vonage's SMS API, which answers 200 to its refusals too.

use async_trait::async_trait;
use serde_json::Value;

use super::http::{Answer, Api};
use crate::{Failure, Provider, Sms, settings::Settings, text::is_gsm_ascii};

pub(crate) struct Vonage {
    api: Api,
    key: String,
    secret: String,
    from: String,
}

impl Vonage {
    pub fn read(settings: &Settings) -> Result<Self, String> {
        Ok(Self {
            api: Api::read("Vonage", settings, "VONAGE_BASE_URL", "https://rest.nexmo.com")?,
            key: settings.key("VONAGE_API_KEY")?,
            secret: settings.key("VONAGE_API_SECRET")?,
            from: settings.required("VONAGE_FROM")?,
        })
    }
}

#[async_trait]
impl Provider<Sms> for Vonage {
    async fn send(&self, sms: &Sms) -> Result<(), Failure> {
        let form = [
            ("from", self.from.trim_start_matches('+')),
            ("to", sms.to.as_str().trim_start_matches('+')),
            ("text", &sms.text),
            ("type", if sms.text.chars().all(is_gsm_ascii) { "text" } else { "unicode" }),
        ];
        let call = self
            .api
            .post("/sms/json", |request| request.basic_auth(&self.key, Some(&self.secret)).form(&form));
        outcome(&call.await?)
    }
}

/// A long text has a status for each of its parts.
fn outcome(answer: &Answer) -> Result<(), Failure> {
    let parts = answer.body["messages"].as_array().filter(|parts| answer.is_success() && !parts.is_empty());
    let parts = parts.ok_or_else(|| answer.retryable(&Value::Null))?;
    let Some(status) = parts.iter().map(|part| &part["status"]).find(|status| *status != "0") else {
        return Ok(());
    };
    Err(match status.as_str() {
        // Barred, deactivated.
        Some("7" | "33") => Failure::BadRecipient,
        // Cannot be processed, too long.
        Some("6" | "12") => answer.rejected(status),
        _ => answer.retryable(status),
    })
}
