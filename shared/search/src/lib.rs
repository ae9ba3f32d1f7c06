//! Search: the trait that an engine implements, the engine on OpenSearch, and the indexer that
//! feeds either from the table.
//!
//! The index only finds ids. This crate does not decide who sees them.

mod engine;
mod indexer;
mod opensearch;
pub mod trigrams;

pub use engine::{Engine, Failure, Hits, NoEngine, Position, Search};
pub use indexer::{Drift, Error, Indexer};

pub use self::opensearch::{Credentials, OpenSearch, Rebuild};
