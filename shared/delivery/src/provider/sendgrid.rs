//! Email through SendGrid's v3 Mail Send API.

use async_trait::async_trait;
use lettre::message::Mailbox;
use serde_json::{Map, Value, json};

use super::http::{Answer, Api};
use crate::{Failure, Mail, Provider, settings::Settings};

pub(crate) struct SendGrid {
    api: Api,
    key: String,
    from: Mailbox,
}

impl SendGrid {
    pub fn read(settings: &Settings, from: Mailbox) -> Result<Self, String> {
        Ok(Self {
            api: Api::read("SendGrid", settings, "SENDGRID_BASE_URL", "https://api.sendgrid.com")?,
            key: settings.key("SENDGRID_API_KEY")?,
            from,
        })
    }

    fn body(&self, mail: &Mail) -> Result<Value, Failure> {
        let to = mail.recipient().ok_or(Failure::BadRecipient)?;
        let mut body = json!({
            "personalizations": [{ "to": [{ "email": to.to_string() }] }],
            "from": { "email": self.from.email.to_string() },
            "subject": mail.subject_line(),
            "content": [{ "type": "text/plain", "value": mail.text }, { "type": "text/html", "value": mail.html }],
            // Whatever the account's defaults: a tracked link would show SendGrid the code in it,
            // and its own unsubscribe link would replace ours.
            "tracking_settings": {
                "click_tracking": { "enable": false, "enable_text": false },
                "open_tracking": { "enable": false },
                "subscription_tracking": { "enable": false },
            },
        });
        if let Some(name) = &self.from.name {
            body["from"]["name"] = json!(name);
        }
        let headers = mail.list_headers()?.into_iter().map(|(name, value)| (name.to_owned(), value.into()));
        if let Some(headers) = Some(Map::from_iter(headers)).filter(|headers| !headers.is_empty()) {
            body["headers"] = headers.into();
        }
        Ok(body)
    }
}

#[async_trait]
impl Provider<Mail> for SendGrid {
    async fn send(&self, mail: &Mail) -> Result<(), Failure> {
        let body = self.body(mail)?;
        outcome(&self.api.post("/v3/mail/send", |request| request.bearer_auth(&self.key).json(&body)).await?)
    }
}

fn outcome(answer: &Answer) -> Result<(), Failure> {
    let field = &answer.body["errors"][0]["field"];
    let is_about =
        |parts: &[&str]| parts.iter().any(|part| field.as_str().is_some_and(|field| field.starts_with(part)));
    Err(match answer.status {
        202 => return Ok(()),
        400 if is_about(&["personalizations.0.to"]) => Failure::BadRecipient,
        400 if is_about(&["subject", "content", "headers"]) => answer.rejected(field),
        413 => answer.rejected(field),
        _ => answer.retryable(field),
    })
}
