use std::{sync::Arc, time::SystemTime};

use model::value::Timestamp;
use search::{Engine, Indexer};
use store::Store;

use crate::{
    AllowedOrigins, input,
    token::{KeySource, Tokens},
};

pub trait Clock: Send + Sync {
    fn now(&self) -> Timestamp;
}

pub struct SystemClock;

impl Clock for SystemClock {
    fn now(&self) -> Timestamp {
        SystemTime::now().into()
    }
}

/// What an operator chooses, the same way on AWS and locally.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub origins: AllowedOrigins,
    /// Whether reads have route events too. Each then costs a write to the table.
    pub read_events: bool,
}

impl Settings {
    pub fn from_env() -> Result<Self, String> {
        let read_events = match std::env::var("READ_EVENTS").unwrap_or_default().trim() {
            "" => false,
            text => input::boolean(text).ok_or(format!("READ_EVENTS: {}", input::NOT_BOOLEAN))?,
        };
        Ok(Self { origins: AllowedOrigins::from_env()?, read_events })
    }
}

/// What handlers depend on. Lambda and the local server differ only in how they build it.
pub struct App {
    pub store: Store,
    pub engine: Arc<dyn Engine>,
    pub tokens: Tokens,
    pub clock: Arc<dyn Clock>,
    pub settings: Settings,
}

impl App {
    pub fn new(
        store: Store,
        engine: Arc<dyn Engine>,
        signing_key: impl KeySource + 'static,
        clock: Arc<dyn Clock>,
        settings: Settings,
    ) -> Self {
        Self { tokens: Tokens::new(store.clone(), signing_key), store, engine, clock, settings }
    }

    pub fn indexer(&self) -> Indexer {
        Indexer { store: self.store.clone(), engine: self.engine.clone() }
    }
}
