//! gRPC-Web, which works over HTTP/1.1 and so through API Gateway.

use std::{convert::Infallible, sync::Arc};

use api::{Anyone, Api, Context, Error, Method, NoInput, Result, client::Client, reply::Verbatim};
use http::header;
use http_body_util::{BodyExt, Full};
use model::refusal::Refusal;
use tonic_web::GrpcWebLayer;
use tower::{Layer, ServiceExt};

use crate::{Transcoder, transcode::REQUEST_ID};

/// More than the API takes, so that it is the API which refuses, and with a gRPC status.
const MAX_BODY_BYTES: usize = 4 * api::MAX_BODY_BYTES;

pub fn routes() -> Vec<Api> {
    let paths = [
        ("authOverGrpcWeb", "/auteurlabb.auth.v1.AuthService/{method}"),
        ("notificationOverGrpcWeb", "/auteurlabb.notification.v1.NotificationService/{method}"),
    ];
    let route =
        |(name, path)| Api::system(Method::POST, name, path, handle).page(MAX_BODY_BYTES).in_function("web");
    paths.map(route).into()
}

async fn handle(cx: Context, _: Anyone, _: NoInput) -> Result<Verbatim> {
    let sent = cx.request();
    if !sent.header(header::CONTENT_TYPE).is_some_and(|own| own.starts_with("application/grpc-web")) {
        let cause =
            "must be application/grpc-web+proto or application/grpc-web-text; this port has no native gRPC";
        return Err(Refusal::invalid("Content-Type", cause).into());
    }
    let mut request =
        http::Request::post(&sent.path).body(Full::new(sent.body.clone())).map_err(Error::internal)?;
    *request.headers_mut() = sent.headers.clone();
    request.headers_mut().entry(REQUEST_ID).or_insert(cx.request_id().try_into().map_err(Error::internal)?);

    let transcoder =
        Transcoder { client: cx.app().part::<Arc<dyn Client>>()?.clone(), site: cx.site().clone() };
    let service = tower::service_fn(move |request: http::Request<tonic::body::Body>| {
        let answer = transcoder.clone().answer(request);
        async { Ok::<_, Infallible>(answer.await) }
    });
    let Ok(response) = GrpcWebLayer::new().layer(service).oneshot(request).await;
    let (head, body) = response.into_parts();
    let body = body.collect().await.map_err(Error::internal)?.to_bytes();
    Ok(Verbatim(http::Response::from_parts(head, body.into())))
}
