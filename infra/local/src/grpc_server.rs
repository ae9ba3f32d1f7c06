//! gRPC over HTTP/2, on a port of its own. API Gateway cannot carry that, so only the local server has it.

use std::{future::ready, sync::Arc, time::Duration};

use anyhow::Result;
use api::client::Client;
use async_trait::async_trait;
use futures_util::{StreamExt, TryStreamExt, stream, stream::BoxStream};
use grpc::Transcoder;
use tokio::net::TcpListener;
use tonic::{
    Request, Response, Status,
    service::Routes,
    transport::{Server, server::TcpIncoming},
};
use tonic_health::pb::{
    HealthCheckRequest, HealthCheckResponse,
    health_check_response::ServingStatus,
    health_server::{Health, HealthServer},
};

use crate::Gateway;

const WATCH_EVERY: Duration = Duration::from_secs(5);
const MAX_CALLS_PER_CONNECTION: u32 = 100;

/// Serves until it is dropped.
pub async fn listen_for_grpc(listener: TcpListener, gateway: Gateway) -> Result<()> {
    let client = gateway.app.part::<Arc<dyn Client>>()?.clone();
    let transcoder = Transcoder { client, site: gateway.site };
    let reflection = || {
        tonic_reflection::server::Builder::configure()
            .register_encoded_file_descriptor_set(grpc::DESCRIPTORS)
            .register_encoded_file_descriptor_set(tonic_health::pb::FILE_DESCRIPTOR_SET)
            .register_encoded_file_descriptor_set(tonic_types::pb::FILE_DESCRIPTOR_SET)
    };
    let routes = Routes::new(HealthServer::new(PlatformHealth(transcoder.clone())))
        .add_service(reflection().build_v1()?)
        .add_service(reflection().build_v1alpha()?)
        .into_axum_router()
        .fallback(move |request: axum::extract::Request| transcoder.answer(request));
    let server = Server::builder()
        .max_concurrent_streams(MAX_CALLS_PER_CONNECTION)
        .timeout(gateway.patience)
        .http2_keepalive_interval(Some(gateway.patience))
        .add_routes(routes.into());
    let admitted = TcpIncoming::from(listener)
        .try_filter_map(|stream| ready(Ok(gateway.connections.admit(stream).ok())));
    Ok(server.serve_with_incoming(admitted).await?)
}

/// The standard health service. It says what `/health` says.
#[derive(Clone)]
struct PlatformHealth(Transcoder);

impl PlatformHealth {
    async fn of(&self, service: &str) -> ServingStatus {
        if !service.is_empty() && !grpc::has_service(service) {
            ServingStatus::ServiceUnknown
        } else if self.0.is_healthy().await {
            ServingStatus::Serving
        } else {
            ServingStatus::NotServing
        }
    }
}

#[async_trait]
impl Health for PlatformHealth {
    type WatchStream = BoxStream<'static, Result<HealthCheckResponse, Status>>;

    async fn check(
        &self,
        request: Request<HealthCheckRequest>,
    ) -> Result<Response<HealthCheckResponse>, Status> {
        match self.of(&request.get_ref().service).await {
            ServingStatus::ServiceUnknown => {
                Err(Status::not_found("service: this server has no such service"))
            }
            status => Ok(Response::new(HealthCheckResponse { status: status.into() })),
        }
    }

    async fn watch(
        &self,
        request: Request<HealthCheckRequest>,
    ) -> Result<Response<Self::WatchStream>, Status> {
        let watched = (self.clone(), request.into_inner().service, tokio::time::interval(WATCH_EVERY));
        let statuses = stream::unfold(watched, async |(health, service, mut ticks)| {
            ticks.tick().await;
            Some((health.of(&service).await, (health, service, ticks)))
        });
        let mut last = None;
        let changes = statuses.filter(move |&status| ready(last.replace(status) != Some(status)));
        Ok(Response::new(changes.map(|status| Ok(HealthCheckResponse { status: status.into() })).boxed()))
    }
}
