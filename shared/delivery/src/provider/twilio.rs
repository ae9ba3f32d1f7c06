//! SMS through Twilio's Messages resource, which chooses the encoding itself.

use async_trait::async_trait;

use super::http::{Answer, Api};
use crate::{Failure, Provider, Sms, settings::Settings};

/// Invalid, a premium line, opted out, not a mobile, a landline.
const BAD_NUMBER: [u64; 5] = [21211, 21268, 21610, 21614, 21635];
/// Empty, too long.
const BAD_TEXT: [u64; 2] = [21602, 21617];

pub(crate) struct Twilio {
    api: Api,
    account: String,
    token: String,
    from: String,
}

impl Twilio {
    pub fn read(settings: &Settings) -> Result<Self, String> {
        Ok(Self {
            api: Api::read("Twilio", settings, "TWILIO_BASE_URL", "https://api.twilio.com")?,
            account: settings
                .checked("TWILIO_ACCOUNT_SID", "AC and 32 hex digits", |sid| is_sid("AC", sid))?,
            token: settings.key("TWILIO_AUTH_TOKEN")?,
            from: settings.required("TWILIO_FROM")?,
        })
    }
}

fn is_sid(kind: &str, text: &str) -> bool {
    text.strip_prefix(kind)
        .is_some_and(|id| id.len() == 32 && id.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

#[async_trait]
impl Provider<Sms> for Twilio {
    async fn send(&self, sms: &Sms) -> Result<(), Failure> {
        let sender = if is_sid("MG", &self.from) { "MessagingServiceSid" } else { "From" };
        let form = [("To", sms.to.as_str()), (sender, &self.from), ("Body", &sms.text)];
        let path = format!("/2010-04-01/Accounts/{}/Messages.json", self.account);
        let call =
            self.api.post(&path, |request| request.basic_auth(&self.account, Some(&self.token)).form(&form));
        outcome(&call.await?)
    }
}

fn outcome(answer: &Answer) -> Result<(), Failure> {
    let has_failed = matches!(answer.body["status"].as_str(), Some("failed" | "undelivered"));
    if answer.is_success() && answer.body["sid"].is_string() && !has_failed {
        return Ok(());
    }
    let code = &answer.body[if has_failed { "error_code" } else { "code" }];
    Err(match code.as_u64() {
        Some(number) if BAD_NUMBER.contains(&number) => Failure::BadRecipient,
        Some(number) if BAD_TEXT.contains(&number) => answer.rejected(code),
        _ => answer.retryable(code),
    })
}
