//! Push through OneSignal. A device's token is the id of its subscription there.

use async_trait::async_trait;
use reqwest::{Method, RequestBuilder, header::AUTHORIZATION};
use serde_json::{Value, json};
use uuid::Uuid;

use super::http::{Answer, Api};
use crate::{Failure, Provider, Push, settings::Settings};

pub(crate) struct OneSignal {
    api: Api,
    app: Uuid,
    key: String,
}

impl OneSignal {
    pub fn read(settings: &Settings) -> Result<Self, String> {
        Ok(Self {
            api: Api::read("OneSignal", settings, "ONESIGNAL_BASE_URL", "https://api.onesignal.com")?,
            app: settings
                .optional("ONESIGNAL_APP_ID")
                .parse()
                .map_err(|_| "ONESIGNAL_APP_ID: must be a UUID")?,
            key: settings.key("ONESIGNAL_API_KEY")?,
        })
    }

    fn signed(&self, request: RequestBuilder) -> RequestBuilder {
        request.header(AUTHORIZATION, format!("Key {}", self.key))
    }

    fn body(&self, push: &Push, subscription: Uuid) -> Value {
        let mut body = json!({ "app_id": self.app, "include_subscription_ids": [subscription] });
        // A notification must have contents, and need not have a heading.
        if push.body.is_empty() {
            body["contents"] = literal(&push.title);
        } else {
            body["headings"] = literal(&push.title);
            body["contents"] = literal(&push.body);
        }
        if let Some(link) = &push.link {
            body["url"] = json!(link.replace('{', "%7B"));
        }
        body
    }

    /// With the wrong app, every device looks unsubscribed. So one is dead only if this app knows it.
    async fn unsubscribed(&self, subscription: Uuid) -> Result<Failure, Failure> {
        let path = format!("/apps/{}/subscriptions/{subscription}/user/identity", self.app);
        let answer = self.api.call(Method::GET, &path, |request| self.signed(request)).await?;
        Ok(match answer.status {
            200 if answer.body["identity"].is_object() => Failure::BadRecipient,
            404 => Failure::Unavailable("the app in ONESIGNAL_APP_ID does not know this device".to_owned()),
            _ => answer.retryable(&Value::Null),
        })
    }
}

#[async_trait]
impl Provider<Push> for OneSignal {
    async fn send(&self, push: &Push) -> Result<(), Failure> {
        let subscription = push.token.parse().map_err(|_| Failure::BadRecipient)?;
        let body = self.body(push, subscription);
        let answer =
            self.api.post("/notifications?c=push", |request| self.signed(request).json(&body)).await?;
        match answer.status {
            200 if reached_nobody(&answer) => Err(self.unsubscribed(subscription).await?),
            200 if answer.body["id"].as_str().is_some_and(|id| !id.is_empty()) => Ok(()),
            400 if says(&answer, "too long") || says(&answer, "too large") => {
                Err(answer.rejected(&Value::Null))
            }
            _ => Err(answer.retryable(&Value::Null)),
        }
    }
}

/// OneSignal runs texts as Liquid templates. A zero-width space keeps a user's braces from opening a tag.
fn literal(text: &str) -> Value {
    json!({ "en": text.replace('{', "{\u{200b}") })
}

fn reached_nobody(answer: &Answer) -> bool {
    answer.body["errors"]["invalid_player_ids"][0].is_string() || says(answer, "not subscribed")
}

/// Its errors are sentences, with no codes.
fn says(answer: &Answer, words: &str) -> bool {
    let errors = answer.body["errors"].as_array().into_iter().flatten();
    errors.filter_map(Value::as_str).any(|error| error.contains(words))
}
