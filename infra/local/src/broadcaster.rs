//! Runs the realtime service's broadcaster, as its rule on the bus does on AWS.

use std::sync::Arc;

use anyhow::Result;
use api::{App, WorkerHealth};

use crate::{backends::Subscription, sockets::Sockets, supervise};

pub struct Broadcaster {
    pub app: Arc<App>,
    pub sockets: Sockets,
    pub subscription: Subscription,
}

impl Broadcaster {
    pub async fn run(mut self, health: WorkerHealth) {
        loop {
            let failure = supervise::failure_of(self.drain()).await;
            supervise::after_round(&health, "broadcaster", failure, self.subscription.published()).await;
        }
    }

    async fn drain(&mut self) -> Result<()> {
        // In this order, a socket that opens in between has asked for nothing that is skipped.
        let end = self.subscription.end().await?;
        if self.sockets.is_empty() {
            return Ok(self.subscription.advance(end)?);
        }
        let (app, sockets) = (&self.app, &self.sockets);
        self.subscription
            .drain(|event| async move { realtime::broadcaster::handle(app, sockets, &event).await })
            .await
    }
}
