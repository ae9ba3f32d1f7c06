//! SMS through Netgsm's SMS API v3.

use async_trait::async_trait;
use serde_json::json;

use super::{
    access_token::AccessToken,
    http::{Answer, Api},
};
use crate::{Failure, Provider, Sms, settings::Settings, text::is_gsm_ascii};

pub(crate) struct Netgsm {
    api: Api,
    username: String,
    password: String,
    from: String,
    token: AccessToken,
}

impl Netgsm {
    pub fn read(settings: &Settings) -> Result<Self, String> {
        Ok(Self {
            api: Api::read("Netgsm", settings, "NETGSM_BASE_URL", "https://ext-api.netgsm.com.tr")?,
            username: settings.required("NETGSM_USERNAME")?,
            password: settings.required("NETGSM_PASSWORD")?,
            from: settings.required("NETGSM_FROM")?,
            token: AccessToken::default(),
        })
    }

    async fn log_in(&self) -> Result<Answer, Failure> {
        let login = json!({ "username": self.username, "password": self.password, "scope": "sms" });
        self.api.post("/auth/v3/token", |request| request.json(&login)).await
    }
}

#[async_trait]
impl Provider<Sms> for Netgsm {
    async fn send(&self, sms: &Sms) -> Result<(), Failure> {
        let token = self.token.get(self.log_in()).await?;
        let body = json!({
            "sender": self.from,
            "encoding": encoding(&sms.text),
            "messages": [{ "recipient": recipient(sms.to.as_str()), "text": sms.text }],
        });
        let answer = self.api.post("/sms/v3/send", |request| request.bearer_auth(token).json(&body)).await?;
        self.token.forget_if_refused(&answer).await;
        outcome(&answer)
    }
}

/// A Turkish number has no sign, and any other a minus in place of its plus.
fn recipient(number: &str) -> String {
    number.replacen('+', if number.starts_with("+90") { "" } else { "-" }, 1)
}

/// The cheapest that keeps every character.
fn encoding(text: &str) -> &'static str {
    if text.chars().all(is_gsm_ascii) {
        "DEFAULT"
    } else if text.chars().all(|c| is_gsm_ascii(c) || "çğıöşüÇĞİÖŞÜ".contains(c)) {
        "TURKISH"
    } else {
        "UNICODE"
    }
}

/// A refused recipient is listed the same way in a 202 and in a 422.
fn outcome(answer: &Answer) -> Result<(), Failure> {
    let reason = &answer.body["rejectedItems"][0]["reason"];
    match reason.as_str() {
        None if answer.is_success() && answer.body["accepted"] == 1 => Ok(()),
        None => Err(answer.retryable(&answer.body["code"])),
        Some("INVALID_RECIPIENT") => Err(Failure::BadRecipient),
        Some("INVALID_MESSAGE" | "MESSAGE_TOO_LONG") => Err(answer.rejected(reason)),
        Some(_) => Err(answer.retryable(reason)),
    }
}
