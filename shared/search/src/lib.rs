//! Search: the trait that an engine implements, and the indexer that feeds it from the table.
//!
//! The index only finds ids. This crate does not decide who sees them, and knows nothing of HTTP.

mod engine;
mod indexer;

pub use engine::{Engine, Hits, NoEngine, Position, Search, Unavailable};
pub use indexer::{Error, Indexer};
