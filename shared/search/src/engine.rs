use async_trait::async_trait;
use model::{
    query::{Document, Field, Query},
    record::Kind,
};
use uuid::Uuid;

#[derive(Debug, thiserror::Error)]
#[error("search: {0}")]
pub struct Unavailable(pub String);

/// A document's place in a list. Lists run from the greatest position to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub value: i64,
    pub id: Uuid,
}

impl Position {
    /// Stands in for an unset sort field, which comes first in a descending order.
    pub const UNSET: i64 = i64::MAX;
}

#[derive(Clone, Debug)]
pub struct Search {
    pub kind: Kind,
    pub query: Query,
    /// A number field, sorted descending with ties broken by id.
    pub order: Field,
    /// Only documents that come after this one.
    pub after: Option<Position>,
    pub skip: usize,
    pub limit: usize,
}

impl Search {
    /// The most that `skip + limit` may be. It is OpenSearch's limit, kept on every engine.
    pub const WINDOW: usize = 10_000;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hits {
    /// Every match of the query, exactly, whatever `after`, `skip` and `limit` are.
    pub total: usize,
    pub positions: Vec<Position>,
}

#[async_trait]
pub trait Engine: Send + Sync {
    /// Stores documents, and returns once they are durable and a search finds them.
    /// A document never replaces one of a higher version.
    async fn write(&self, documents: Vec<Document>) -> Result<(), Unavailable>;

    /// Finds the active documents for which [`Query::matches`] is true.
    async fn search(&self, search: Search) -> Result<Hits, Unavailable>;

    async fn ping(&self) -> Result<(), Unavailable>;
}

/// Stands where no engine is configured: lists and health checks answer 503, and the rest works.
pub struct NoEngine;

impl NoEngine {
    fn unavailable<T>() -> Result<T, Unavailable> {
        Err(Unavailable("no engine is configured".to_owned()))
    }
}

#[async_trait]
impl Engine for NoEngine {
    async fn write(&self, _: Vec<Document>) -> Result<(), Unavailable> {
        Self::unavailable()
    }

    async fn search(&self, _: Search) -> Result<Hits, Unavailable> {
        Self::unavailable()
    }

    async fn ping(&self) -> Result<(), Unavailable> {
        Self::unavailable()
    }
}
