//! Push through Firebase Cloud Messaging's HTTP v1 API.

use async_trait::async_trait;
use model::value::Os;
use serde_json::{Value, json};

use super::{
    access_token::AccessToken,
    google::ServiceAccount,
    http::{Answer, Api},
};
use crate::{Failure, Provider, Push, settings::Settings};

pub(crate) struct Fcm {
    api: Api,
    account: ServiceAccount,
    token: AccessToken,
}

impl Fcm {
    pub fn read(settings: &Settings) -> Result<Self, String> {
        let account = ServiceAccount::parse(&settings.required("FCM_SERVICE_ACCOUNT")?);
        Ok(Self {
            api: Api::read("FCM", settings, "FCM_BASE_URL", "https://fcm.googleapis.com")?,
            account: account.map_err(|cause| format!("FCM_SERVICE_ACCOUNT: {cause}"))?,
            token: AccessToken::default(),
        })
    }
}

#[async_trait]
impl Provider<Push> for Fcm {
    async fn send(&self, push: &Push) -> Result<(), Failure> {
        let token = self.token.get(self.account.grant()).await?;
        let mut body = json!({ "message": message(push) });
        body["message"][if is_installation_id(&push.token) { "fid" } else { "token" }] = json!(push.token);
        let path = format!("/v1/projects/{}/messages:send", self.account.project());
        let answer = self.api.post(&path, |request| request.bearer_auth(token).json(&body)).await?;
        self.token.forget_if_refused(&answer).await;
        if answer.is_success() && answer.body["name"].is_string() { Ok(()) } else { Err(failure(&answer)) }
    }
}

/// FCM wants a Firebase installation id as `fid`. The registration tokens of older apps are far
/// longer, and only the deprecated `token` takes them.
fn is_installation_id(address: &str) -> bool {
    address.len() == 22
        && address.starts_with(['c', 'd', 'e', 'f'])
        && address.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
}

/// Without its target, as SNS takes it too.
pub(super) fn message(push: &Push) -> Value {
    let mut message = json!({ "notification": { "title": push.title, "body": push.body } });
    if let Some(link) = &push.link {
        message["data"] = json!({ "link": link });
        // FCM takes only HTTPS as the page that a click opens.
        if push.os == Os::Web && link.starts_with("https://") {
            message["webpush"] = json!({ "fcm_options": { "link": link } });
        }
    }
    message
}

/// A wrong project gives a 404 too, or `SENDER_ID_MISMATCH`, so no status alone means a dead token.
fn failure(answer: &Answer) -> Failure {
    let error = &answer.body["error"];
    let details = || error["details"].as_array().into_iter().flatten();
    let code = details().find_map(|detail| detail.get("errorCode"));
    let field =
        details().find_map(|detail| detail["fieldViolations"][0]["field"].as_str()).unwrap_or_default();
    let is_no_token = matches!(field, "message.token" | "message.fid")
        || error["message"]
            .as_str()
            .is_some_and(|words| words.contains("not a valid FCM registration token"));
    let shown = code.unwrap_or(&error["status"]);
    match (answer.status, code.and_then(Value::as_str)) {
        (404, Some("UNREGISTERED")) => Failure::BadRecipient,
        (400, _) if is_no_token => Failure::BadRecipient,
        (400, Some("INVALID_ARGUMENT")) => answer.rejected(shown),
        (400, _) if field.starts_with("message") => answer.rejected(shown),
        _ => answer.retryable(shown),
    }
}
