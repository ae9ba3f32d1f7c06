use std::{sync::Arc, time::SystemTime};

use model::value::Timestamp;
use search::{Engine, Indexer};
use store::Store;

use crate::{
    AllowedOrigins,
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

/// What handlers depend on. Lambda and the local server differ only in how they build it.
pub struct App {
    pub store: Store,
    pub engine: Arc<dyn Engine>,
    pub tokens: Tokens,
    pub clock: Arc<dyn Clock>,
    pub origins: AllowedOrigins,
}

impl App {
    pub fn new(
        store: Store,
        engine: Arc<dyn Engine>,
        signing_key: impl KeySource + 'static,
        clock: Arc<dyn Clock>,
        origins: AllowedOrigins,
    ) -> Self {
        Self { tokens: Tokens::new(store.clone(), signing_key), store, engine, clock, origins }
    }

    pub fn indexer(&self) -> Indexer {
        Indexer { store: self.store.clone(), engine: self.engine.clone() }
    }
}
