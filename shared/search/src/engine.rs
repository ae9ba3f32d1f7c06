use std::collections::HashMap;

use async_trait::async_trait;
use model::{
    query::{Document, Field, Order, Query, field},
    record::{Address, Kind},
};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{Aggregation, Cell};

#[derive(Clone, Debug, thiserror::Error, Serialize, Deserialize)]
pub enum Failure {
    #[error("search: {0}")]
    Unavailable(String),
    /// Trying again would not help.
    #[error("search refused a document: {0}")]
    Rejected(String),
}

impl Failure {
    pub fn unavailable(cause: impl ToString) -> Self {
        Self::Unavailable(cause.to_string())
    }
}

/// What a document is sorted by. An unset field comes first in a descending order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum SortValue {
    Number(i64),
    Text(String),
    Unset,
}

impl SortValue {
    /// Engines and cursors write an unset number as the greatest.
    pub fn from_number(number: i64) -> Self {
        if number == i64::MAX { Self::Unset } else { Self::Number(number) }
    }

    pub fn as_number(&self) -> i64 {
        if let Self::Number(number) = self { *number } else { i64::MAX }
    }
}

/// A document's place in a list.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub value: SortValue,
    pub id: Uuid,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Search {
    pub kind: Kind,
    pub query: Query,
    pub order: Order,
    /// Only documents that come after this one.
    pub after: Option<Position>,
    pub skip: usize,
    pub limit: usize,
    /// The keyword fields whose values are to be counted.
    pub facets: Vec<Field>,
}

impl Search {
    /// The most that `skip + limit` may be. It is OpenSearch's limit, kept on every engine.
    pub const WINDOW: usize = 10_000;
    pub const VALUES_PER_FACET: usize = 1_000;

    /// The first `limit` matches, oldest first.
    pub fn oldest(kind: Kind, query: Query, limit: usize) -> Self {
        let order = field::CREATED_AT.ascending();
        Self { kind, query, order, after: None, skip: 0, limit, facets: Vec::new() }
    }
}

/// A field's commonest values among all matches, with their counts. Equal counts go by value.
pub type Facet = Vec<(String, usize)>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hits {
    /// Every match of the query, exactly, whatever `after`, `skip` and `limit` are.
    pub total: usize,
    pub positions: Vec<Position>,
    /// One for each that was asked for.
    pub facets: Vec<Facet>,
}

#[async_trait]
pub trait Engine: Send + Sync {
    /// Begins, in the background, what the first call would otherwise wait for.
    fn warm_up(&self) {}

    /// Stores documents, and returns once they are durable and a search finds them.
    /// A document never replaces one of a higher version.
    async fn write(&self, documents: Vec<Document>) -> Result<(), Failure>;

    /// [`Self::write`], when no request is waiting for it. An engine may take longer, if that spares it work.
    async fn write_in_background(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.write(documents).await
    }

    /// Takes documents out, whatever their versions. Only the repair has cause to.
    async fn remove(&self, records: &[Address]) -> Result<(), Failure>;

    /// Finds the active documents for which [`Query::matches`] is true.
    async fn search(&self, search: Search) -> Result<Hits, Failure>;

    /// Counts the same documents, in no order. `None` if there would be more cells than the limit.
    async fn tally(&self, aggregation: Aggregation) -> Result<Option<Vec<Cell>>, Failure>;

    /// The version of each of the records' documents that exists.
    async fn versions(&self, records: &[Address]) -> Result<HashMap<Address, u64>, Failure>;

    /// How many documents there are, those of deleted records included. It is also the health check.
    async fn count(&self) -> Result<u64, Failure>;
}

impl dyn Engine {
    /// The id of every match.
    pub async fn all(&self, kind: Kind, query: Query) -> Result<Vec<Uuid>, Failure> {
        let (mut search, mut ids) = (Search::oldest(kind, query, Search::WINDOW), Vec::new());
        loop {
            let mut found = self.search(search.clone()).await?.positions;
            ids.extend(found.iter().map(|position| position.id));
            if found.len() < search.limit {
                return Ok(ids);
            }
            search.after = found.pop();
        }
    }
}

/// Stands in for an index that cannot be opened, so that what needs no index still works.
pub struct NoEngine;

impl NoEngine {
    fn unavailable<T>() -> Result<T, Failure> {
        Err(Failure::unavailable("the index is missing or damaged; run `auteurlabb reindex`"))
    }
}

#[async_trait]
impl Engine for NoEngine {
    async fn write(&self, _: Vec<Document>) -> Result<(), Failure> {
        Self::unavailable()
    }

    async fn remove(&self, _: &[Address]) -> Result<(), Failure> {
        Self::unavailable()
    }

    async fn search(&self, _: Search) -> Result<Hits, Failure> {
        Self::unavailable()
    }

    async fn tally(&self, _: Aggregation) -> Result<Option<Vec<Cell>>, Failure> {
        Self::unavailable()
    }

    async fn versions(&self, _: &[Address]) -> Result<HashMap<Address, u64>, Failure> {
        Self::unavailable()
    }

    async fn count(&self) -> Result<u64, Failure> {
        Self::unavailable()
    }
}
