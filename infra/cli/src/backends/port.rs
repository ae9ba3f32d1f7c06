//! `--backends-port`: the embedded backends over HTTP, for functions that run outside this process.

use axum::{
    body::Bytes,
    extract::{DefaultBodyLimit, State},
    routing::post,
};
use http::{HeaderMap, StatusCode, header};
use tokio::net::TcpListener;

use super::{Backends, failure};

/// DynamoDB's own limit.
const MAX_BODY_BYTES: usize = 16 * 1024 * 1024;

impl Backends {
    pub async fn listen(self, listener: TcpListener) -> std::io::Result<()> {
        let app = axum::Router::new().route("/", post(answer)).layer(DefaultBodyLimit::max(MAX_BODY_BYTES));
        axum::serve(listener, app.with_state(self)).await
    }
}

async fn answer(State(backends): State<Backends>, headers: HeaderMap, body: Bytes) -> (StatusCode, String) {
    // A browser sends Origin with every POST, and no SDK does.
    let (status, json) = if headers.contains_key(header::ORIGIN) {
        failure(403, "AccessDeniedException", "web pages may not call the backends")
    } else {
        let target = headers.get("x-amz-target").and_then(|target| target.to_str().ok()).unwrap_or_default();
        backends.answer(target.to_owned(), body.into()).await
    };
    (StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR), json)
}
