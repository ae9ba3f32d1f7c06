//! Between API Gateway's events, payload 1.0 or 2.0, and our request and response.

use std::convert::Infallible;

use bytes::Bytes;
use futures_util::TryStreamExt;
use http::header::CONTENT_TYPE;
use http_body::Frame;
use http_body_util::StreamBody;
use lambda_http::{
    Body, LambdaEvent, RequestExt,
    request::{LambdaRequest, RequestContext},
};

use crate::{Request, Router, Site};

/// A REST event has each header twice: with all of its values, and with only the last. `lambda_http`
/// lets the second replace the first, which loses cookies that a browser sent on separate lines.
pub(super) fn keep_repeated_headers(mut event: LambdaEvent<LambdaRequest>) -> LambdaEvent<LambdaRequest> {
    if let LambdaRequest::ApiGatewayV1(request) = &mut event.payload {
        request.headers.extend(request.multi_value_headers.clone());
    }
    event
}

pub async fn answer(router: &Router, event: lambda_http::Request) -> lambda_http::Response<Body> {
    let (head, body) = router.handle(request(event)).await.into_parts();
    let response = http::Response::from_parts(head, body.whole().await);
    // A file can happen to be valid UTF-8, and as text its control characters would grow sixfold.
    let is_binary = response.headers().get(CONTENT_TYPE).is_some_and(|own| {
        ["image/", "application/octet-stream", "application/grpc", "application/pdf"]
            .iter()
            .any(|start| own.as_bytes().starts_with(start.as_bytes()))
    });
    response.map(|bytes| match String::from_utf8(bytes.into()) {
        Ok(text) if is_binary => Body::Binary(text.into_bytes()),
        Ok(text) => Body::Text(text),
        Err(binary) => Body::Binary(binary.into_bytes()),
    })
}

pub(super) async fn answer_as_stream(
    router: &Router,
    event: lambda_http::Request,
) -> lambda_http::Response<impl http_body::Body<Data = Bytes, Error = Infallible> + Unpin + Send + use<>> {
    router.handle(request(event)).await.map(|body| StreamBody::new(body.pieces().map_ok(Frame::data)))
}

fn request(event: lambda_http::Request) -> Request {
    let raw_path = event.raw_http_path();
    let (domain, base_path, path) = match event.request_context_ref() {
        // In 1.0 only the context's path has the stage.
        Some(RequestContext::ApiGatewayV1(context)) => {
            // At `/prod`, the path is `/` all the same.
            let staged = context.path.as_deref().map(|path| path.trim_end_matches('/'));
            let base_path = staged.and_then(|path| path.strip_suffix(raw_path.trim_end_matches('/')));
            (context.domain_name.as_deref(), base_path.unwrap_or_default(), raw_path)
        }
        // In 2.0 the path has it, unless it is the default stage.
        Some(RequestContext::ApiGatewayV2(context)) => {
            let staged = context.stage.as_deref().filter(|&stage| raw_path.split('/').nth(1) == Some(stage));
            let (base_path, path) = raw_path.split_at(staged.map_or(0, |stage| stage.len() + 1));
            (context.domain_name.as_deref(), base_path, path)
        }
        _ => (None, "", raw_path),
    };
    let scheme = if super::is_under_sam_local() { "http" } else { "https" };
    let site = Site {
        origin: format!("{scheme}://{}", domain.unwrap_or_default()),
        base_path: base_path.to_owned(),
    };
    let path = path.to_owned();
    let (head, body) = event.into_parts();
    Request {
        method: head.method,
        path,
        query: head.uri.query().unwrap_or_default().to_owned(),
        headers: head.headers,
        body: Bytes::copy_from_slice(&body),
        site,
    }
}
