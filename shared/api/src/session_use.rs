//! When a session was last used. It is written seldom, so that a read stays a read.

use std::time::Duration;

use crate::{Login, Rights, context::Call};

const PRECISION: Duration = Duration::from_secs(10 * 60);

/// A failure is no reason to fail the request.
pub(crate) async fn record(call: &Call, Login { session, .. }: &Login) {
    let now = call.app.clock.now();
    if now < session.last_use().plus(PRECISION) || call.is_head || !may_write(call) {
        return;
    }
    match Box::pin(call.app.store.record_use(session, now)).await {
        Ok(()) | Err(store::Error::Contended) => {}
        Err(cause) => tracing::warn!(%cause, "a session's use was not recorded"),
    }
}

/// On AWS, a function whose routes only read has no right to write.
fn may_write(call: &Call) -> bool {
    let function = call.route.api().function();
    call.route
        .service
        .apis
        .iter()
        .any(|api| api.function() == function && api.rights.contains(Rights::WRITE_TABLE))
}
