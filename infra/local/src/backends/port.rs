//! `--backends-port`: the embedded backends over HTTP, for functions that run outside this process.

use axum::{
    body::{Body, to_bytes},
    response::{IntoResponse, Response},
};
use http::{StatusCode, header, request::Parts, uri::Authority};
use tokio::net::TcpListener;

use super::{Backends, LocalBucket, failure};

/// DynamoDB's own limit.
pub const MAX_BODY_BYTES: usize = 16 * 1024 * 1024;

impl Backends {
    pub async fn listen(self, listener: TcpListener) -> std::io::Result<()> {
        let answer = async move |head: Parts, body| {
            // A page on a name that has been pointed at this machine could otherwise GET private files.
            let host =
                head.headers.get(header::HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
            if !host.is_some_and(|host| ["127.0.0.1", "localhost"].contains(&host.host())) {
                return StatusCode::FORBIDDEN.into_response();
            }
            self.answer_over_http(head, body).await
        };
        axum::serve(listener, axum::Router::new().fallback(answer)).await
    }

    pub async fn answer_over_http(self, head: Parts, body: Body) -> Response {
        // A browser sends Origin with every write, and no SDK does.
        let (status, json) = if head.headers.contains_key(header::ORIGIN) {
            failure(403, "AccessDeniedException", "web pages may not call the backends")
        } else if LocalBucket::serves(head.uri.path()) {
            let request = http::Request::from_parts(head, s3s::Body::http_body_unsync(body));
            return self.bucket.answer_unchecked(request).await.map(Body::new);
        } else {
            let target =
                head.headers.get("x-amz-target").and_then(|target| target.to_str().ok()).unwrap_or_default();
            match to_bytes(body, MAX_BODY_BYTES).await {
                Ok(body) => self.answer(target.to_owned(), body.into()).await,
                Err(error) => failure(413, "RequestEntityTooLarge", error),
            }
        };
        (StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR), json).into_response()
    }
}
