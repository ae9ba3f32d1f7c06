use std::{any::type_name, sync::Arc, time::SystemTime};

use delivery::Courier;
use http::Extensions;
use model::{
    record::{Entity, Record},
    storage::Quota,
    value::{Id, Timestamp},
};
use search::{Engine, Indexer};
use store::{Bucket, Store};

use crate::{
    Error, Result, Settings,
    network::Network,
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
    pub settings: Settings,
    /// What only some binaries are given, so that the others do not link it.
    parts: Extensions,
}

impl App {
    pub fn new(
        store: Store,
        engine: Arc<dyn Engine>,
        signing_key: impl KeySource + 'static,
        clock: Arc<dyn Clock>,
        settings: Settings,
    ) -> Self {
        Self {
            tokens: Tokens::new(store.clone(), signing_key),
            store,
            engine,
            clock,
            settings,
            parts: Extensions::new(),
        }
    }

    #[must_use]
    pub fn with<T: Clone + Send + Sync + 'static>(mut self, part: T) -> Self {
        self.parts.insert(part);
        self
    }

    pub fn part<T: Send + Sync + 'static>(&self) -> Result<&T> {
        self.parts.get().ok_or_else(|| Error::internal(format!("this function has no {}", type_name::<T>())))
    }

    #[must_use]
    pub fn with_bucket(self, bucket: Bucket) -> Self {
        self.with(bucket)
    }

    #[must_use]
    pub fn with_courier(self, courier: Courier) -> Self {
        self.with(Arc::new(courier))
    }

    pub fn bucket(&self) -> Result<&Bucket> {
        self.part()
    }

    pub fn storage_quota(&self) -> Quota {
        self.parts.get().copied().unwrap_or_default()
    }

    pub fn network(&self) -> &Network {
        self.parts.get().unwrap_or(&Network::OPEN)
    }

    pub fn courier(&self) -> Result<&Courier> {
        self.part::<Arc<Courier>>().map(Arc::as_ref)
    }

    /// A record that another one names, and so must exist.
    pub async fn referenced<T: Entity>(&self, id: Id<T>) -> Result<Record<T>> {
        self.store.get(id).await?.ok_or_else(|| Error::internal(format!("{} {id} is missing", T::KIND)))
    }

    pub fn indexer(&self) -> Indexer {
        Indexer { store: self.store.clone(), engine: self.engine.clone() }
    }
}
