//! Keeps a background worker going, as Lambda does on AWS.

use std::{panic::AssertUnwindSafe, time::Duration};

use anyhow::{Result, anyhow};
use api::WorkerHealth;
use futures_util::FutureExt;

const RETRY_AFTER: Duration = Duration::from_secs(2);

/// Tells `health` how a worker's round went. After a failure it waits a moment, and otherwise for `more_work`.
pub async fn after_round(
    health: &WorkerHealth,
    worker: &'static str,
    failure: Option<String>,
    more_work: impl Future<Output = ()>,
) {
    health.report(worker, failure.clone());
    match failure {
        None => more_work.await,
        Some(cause) => {
            tracing::error!(worker, cause, "a worker is held up");
            tokio::time::sleep(RETRY_AFTER).await;
        }
    }
}

/// Why a round failed, with all of its causes. A panic counts too, or it would end the worker's task unseen.
pub async fn failure_of(round: impl Future<Output = Result<()>>) -> Option<String> {
    let outcome =
        AssertUnwindSafe(round).catch_unwind().await.unwrap_or_else(|_| Err(anyhow!("it panicked")));
    outcome.err().map(|error| format!("{error:#}"))
}
