//! An OAuth access token, kept until it is about to expire.

use std::time::{Duration, SystemTime};

use tokio::sync::Mutex;

use super::http::Answer;
use crate::Failure;

const MARGIN: Duration = Duration::from_secs(5 * 60);

/// With the time to renew it, by the wall clock, which goes on while a function is frozen.
#[derive(Default)]
pub(super) struct AccessToken(Mutex<Option<(String, SystemTime)>>);

impl AccessToken {
    /// Messages that are sent together wait for one `grant`.
    pub async fn get(&self, grant: impl Future<Output = Result<Answer, Failure>>) -> Result<String, Failure> {
        let mut kept = self.0.lock().await;
        if let Some((token, _)) = kept.as_ref().filter(|(_, renewal)| SystemTime::now() < *renewal) {
            return Ok(token.clone());
        }
        let answer = grant.await?;
        let token = answer.body["access_token"].as_str().filter(|_| answer.is_success());
        let token = token.ok_or_else(|| answer.retryable(&answer.body["error"]))?;
        let lifetime = Duration::from_secs(answer.body["expires_in"].as_u64().unwrap_or_default());
        let renewal = SystemTime::now().checked_add(lifetime.saturating_sub(MARGIN));
        *kept = renewal.map(|renewal| (token.to_owned(), renewal));
        Ok(token.to_owned())
    }

    /// A token can be revoked before its time.
    pub async fn forget_if_refused(&self, answer: &Answer) {
        if answer.status == 401 {
            *self.0.lock().await = None;
        }
    }
}
