//! Runs the notification service's workers, as the bus's rules and a schedule do on AWS.

use std::{io, sync::Arc, time::Duration};

use anyhow::Result;
use api::{App, WorkerHealth};
use notification::{
    BusEvent, Sender, listener,
    rules::{self, Target},
};
use tokio::{sync::Mutex, task::JoinSet};

use crate::{
    backends::{Subscription, bus::Log},
    supervise,
};

const DISPATCH_EVERY: Duration = Duration::from_secs(3);
const DISPATCH_FOR: Duration = Duration::from_secs(60);

pub struct Notifier {
    app: Arc<App>,
    pub sender: Sender,
    /// Each target has its own, so that a slow provider holds up nobody's list.
    for_listener: Mutex<Subscription>,
    for_sender: Mutex<Subscription>,
}

impl Notifier {
    pub(crate) fn open(app: Arc<App>, bus: &Log, site_url: String) -> io::Result<Self> {
        let subscribe = |target: Target| {
            let patterns =
                rules::all().into_iter().filter(|rule| rule.target == target).map(|rule| rule.pattern);
            Subscription::open(bus, &target.to_string().to_lowercase(), patterns.collect()).map(Mutex::new)
        };
        Ok(Self {
            sender: Sender::new(app.clone(), site_url),
            app,
            for_listener: subscribe(Target::Listener)?,
            for_sender: subscribe(Target::Sender)?,
        })
    }

    fn subscription(&self, target: Target) -> &Mutex<Subscription> {
        match target {
            Target::Listener => &self.for_listener,
            Target::Sender => &self.for_sender,
        }
    }

    /// The next events that the target is to have.
    pub async fn waiting(&self, target: Target) -> Result<Vec<BusEvent>> {
        let batch = self.subscription(target).lock().await.read().await?;
        Ok(batch.into_iter().flat_map(|(events, _)| events).collect())
    }

    /// Returns once the target has had all of its events. After a failure, some come again.
    pub async fn drain(&self, target: Target) -> Result<()> {
        let handle = |event| async move {
            match target {
                Target::Listener => listener::handle(&self.app, &event).await,
                Target::Sender => self.sender.handle(&event).await,
            }
        };
        self.subscription(target).lock().await.drain(handle).await
    }

    pub(crate) fn start(self: &Arc<Self>, background: &mut JoinSet<()>, health: &WorkerHealth) {
        for (name, target) in [("listener", Target::Listener), ("sender", Target::Sender)] {
            background.spawn(self.clone().follow(name, target, health.clone()));
        }
        background.spawn(self.clone().dispatch(health.clone()));
    }

    async fn follow(self: Arc<Self>, name: &'static str, target: Target, health: WorkerHealth) {
        loop {
            let failure = supervise::failure_of(self.drain(target)).await;
            let published = async { self.subscription(target).lock().await.published().await };
            supervise::after_round(&health, name, failure, published).await;
        }
    }

    async fn dispatch(self: Arc<Self>, health: WorkerHealth) {
        loop {
            let failure =
                supervise::failure_of(async { Ok(self.sender.dispatch(DISPATCH_FOR).await?) }).await;
            supervise::after_round(&health, "dispatcher", failure, tokio::time::sleep(DISPATCH_EVERY)).await;
        }
    }
}
