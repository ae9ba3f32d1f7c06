//! The platform's events: their topics and payloads, and how they are put on EventBridge.
//!
//! Events are made from outbox entries. Nothing is published from a request.

mod bus;
mod payload;

pub use bus::{Bus, Failure, MAX_BYTES_PER_CALL, MAX_ENTRIES_PER_CALL, SOURCE};
pub use payload::{Event, events_of};
