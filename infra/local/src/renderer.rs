//! Runs the documents service's renderer, as its rule on the bus does on AWS.

use std::{io, sync::Arc};

use anyhow::Result;
use api::{App, WorkerHealth};
use tokio::sync::Mutex;

use crate::{
    backends::{Subscription, bus::Log},
    supervise,
};

pub struct Renderer {
    app: Arc<App>,
    subscription: Mutex<Subscription>,
    /// One document at a time, so that rendering takes at most one core and one child's memory.
    turn: Mutex<()>,
}

impl Renderer {
    pub(crate) fn open(app: Arc<App>, bus: &Log) -> io::Result<Self> {
        let subscription = Subscription::open(bus, "renderer", vec![documents::renderer::pattern()])?;
        Ok(Self { app, subscription: subscription.into(), turn: Mutex::default() })
    }

    /// Returns once it has had all of its events. A document that needs a further batch has a further event to come.
    pub async fn drain(&self) -> Result<()> {
        let handle = |event| async move {
            let _turn = self.turn.lock().await;
            documents::renderer::handle(&self.app, &event).await
        };
        self.subscription.lock().await.drain(handle).await
    }

    pub(crate) async fn run(self: Arc<Self>, health: WorkerHealth) {
        loop {
            let failure = supervise::failure_of(self.drain()).await;
            let published = async { self.subscription.lock().await.published().await };
            supervise::after_round(&health, "renderer", failure, published).await;
        }
    }
}
