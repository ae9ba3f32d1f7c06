//! What an operator chooses, the same way on AWS and locally.

use std::{fmt::Display, num::NonZeroU16, str::FromStr};

use model::storage::Quota;

use crate::{AllowedOrigins, parse};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub origins: AllowedOrigins,
    /// Where emailed links point, if not to our own site.
    pub frontend_url: Option<String>,
    /// Whether reads have route events too. Each then costs a write to the table.
    pub read_events: bool,
    pub requires_email_2fa: bool,
    pub is_production: bool,
    /// What the site is labelled with. Empty in production.
    pub stage_label: &'static str,
    /// Whether a verification code is also in the answer. Only the local server turns it on.
    pub test_mode: bool,
    /// A larger file is fetched from the bucket itself. `None` where answers have no limit.
    pub max_file_in_answer: Option<usize>,
}

impl Settings {
    pub fn from_env() -> Result<Self, String> {
        let stage = choice("STAGE", &["dev", "staging", "prod"])?.unwrap_or("dev");
        let frontend = variable("FRONTEND_URL");
        let frontend = frontend.split(',').next().map(|url| url.trim().trim_end_matches('/'));
        Ok(Self {
            origins: AllowedOrigins::from_env()?,
            frontend_url: frontend.filter(|url| !url.is_empty()).map(str::to_owned),
            read_events: switch("READ_EVENTS")?.unwrap_or(false),
            requires_email_2fa: switch("REQUIRE_EMAIL_2FA")?.unwrap_or(false),
            is_production: stage == "prod",
            stage_label: if stage == "prod" { "" } else { stage },
            ..Self::default()
        })
    }
}

/// Where clients open their WebSocket. An [`App`](crate::App) that lacks this part has no realtime service.
#[derive(Clone)]
pub struct SocketUrl(pub url::Url);

/// The origin of the URLs that browsers upload files to, for the site's content security policy.
#[derive(Clone)]
pub struct UploadOrigin(pub String);

/// From `STORAGE_QUOTA_MB`. An [`App`](crate::App) that lacks this part has the default.
pub fn storage_quota() -> Result<Quota, String> {
    Ok(parsed("STORAGE_QUOTA_MB")?.unwrap_or_default())
}

/// From `SEARCH_SHARDS`: how many shards a new index on OpenSearch gets.
pub fn search_shards() -> Result<NonZeroU16, String> {
    const MOST: u16 = 1_024;
    match variable("SEARCH_SHARDS").as_str() {
        "" => Ok(NonZeroU16::MIN),
        text => (text.parse().ok().filter(|shards: &NonZeroU16| shards.get() <= MOST))
            .ok_or(format!("SEARCH_SHARDS: must be a whole number from 1 to {MOST}")),
    }
}

/// An environment variable, trimmed. Empty if it is not set.
pub fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default().trim().to_owned()
}

/// An environment variable as any type. `None` if it is not set.
pub(crate) fn parsed<T: FromStr<Err: Display>>(name: &str) -> Result<Option<T>, String> {
    let text = variable(name);
    (!text.is_empty()).then(|| text.parse().map_err(|cause| format!("{name}: {cause}"))).transpose()
}

/// An environment variable that must be one of `choices`, in any case. `None` if it is not set.
pub(crate) fn choice(name: &str, choices: &[&'static str]) -> Result<Option<&'static str>, String> {
    match variable(name).as_str() {
        "" => Ok(None),
        text => parse::choice(text, choices).map(Some).map_err(|cause| format!("{name}: {cause}")),
    }
}

/// An environment variable as a boolean. `None` if it is not set.
pub fn switch(name: &str) -> Result<Option<bool>, String> {
    match variable(name).as_str() {
        "" => Ok(None),
        text => parse::boolean(text).map(Some).ok_or(format!("{name}: {}", parse::NOT_BOOLEAN)),
    }
}
