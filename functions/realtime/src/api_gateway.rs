//! The sockets of an API Gateway WebSocket API.

use async_trait::async_trait;
use aws_config::SdkConfig;
use aws_sdk_apigatewaymanagement::{
    Client,
    config::Builder,
    error::{ProvideErrorMetadata, SdkError},
};

use crate::{Closed, Transport};

pub struct ApiGateway(Client);

impl ApiGateway {
    /// `url` is the stage's own, with `https`.
    pub fn new(aws: &SdkConfig, url: &str) -> Self {
        Self(Client::from_conf(Builder::from(aws).endpoint_url(url).build()))
    }
}

#[async_trait]
impl Transport for ApiGateway {
    /// Any failure ends the socket, a full buffer too. Its client then reconnects, and reads what it has missed.
    async fn send(&self, socket: &str, frame: &str) -> Result<(), Closed> {
        let sent =
            self.0.post_to_connection().connection_id(socket).data(frame.as_bytes().into()).send().await;
        sent.map(drop).map_err(|error| {
            if !is_gone(&error) {
                tracing::warn!(cause = error.code().unwrap_or("no answer"), "a frame was not sent");
            }
            Closed
        })
    }

    async fn close(&self, socket: &str) {
        // If this fails, the socket stays open but is sent nothing more.
        drop(self.0.delete_connection().connection_id(socket).send().await);
    }

    async fn is_open(&self, socket: &str) -> bool {
        let error = self.0.get_connection().connection_id(socket).send().await.err();
        !error.as_ref().is_some_and(is_gone)
    }
}

/// API Gateway answers 410 for a socket that it does not hold.
fn is_gone<E>(error: &SdkError<E>) -> bool {
    error.raw_response().is_some_and(|response| response.status().as_u16() == 410)
}
