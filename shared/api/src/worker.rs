//! What the workers on the bus share: the event as EventBridge hands it to a rule's target, and how failures are logged.

use std::panic::AssertUnwindSafe;

use futures_util::FutureExt;
use serde::Deserialize;
use serde_json::Value;
use tracing::Instrument;

use crate::{Error, Result};

#[derive(Debug, Default, Deserialize)]
pub struct BusEvent {
    #[serde(rename = "detail-type")]
    pub topic: String,
    pub detail: Value,
}

/// Reads a part of an event. serde's own error is dropped, because it may quote the event.
pub fn part<'a, T: Deserialize<'a>>(value: &'a Value) -> Result<T> {
    T::deserialize(value).map_err(|_| Error::internal("the event is not as its topic promises"))
}

/// Runs a worker's `work` on one event or task. It fails only if a later try may succeed.
pub async fn as_worker(name: &'static str, work: impl Future<Output = Result<()>>) -> Result<()> {
    let logged = async {
        // A panic would come again with each try, and hold up all that is behind it.
        let outcome = AssertUnwindSafe(work).catch_unwind().await;
        match outcome.unwrap_or_else(|_| Err(Error::internal("a worker panicked"))) {
            // An alarm counts these lines.
            Err(error @ (Error::Internal(_) | Error::Refused(_))) => {
                tracing::error!(cause = %error, "set aside")
            }
            outcome => outcome
                .inspect_err(|error| tracing::error!(cause = %error, "failed, and will be tried again"))?,
        }
        Ok(())
    };
    logged.instrument(tracing::error_span!("worker", api = name)).await
}
