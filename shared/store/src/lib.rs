//! The DynamoDB table: its keys, consistent reads, and one transaction per business operation. Also
//! the file store on S3.
//!
//! This crate knows nothing of HTTP, and does not decide who may do what.

mod audit;
mod backlog;
mod blocks;
mod bucket;
mod chat;
mod commit;
mod credentials;
mod data_room;
mod deals;
mod deprecated;
mod error;
mod guards;
mod idempotency;
mod indexing;
mod interests;
mod item;
mod key;
mod lookups;
mod migration;
mod named_files;
mod notices;
mod object;
mod outbox;
mod personal;
mod places;
mod read;
mod skipped;
mod sockets;
mod storage;
mod tasks;
mod transact_item;
mod transaction;
mod turns;
mod unknown_fields;
mod versioned;
mod whole_table;

use std::{
    sync::{Arc, LazyLock},
    time::Duration,
};

use aws_sdk_dynamodb::Client;
pub use backlog::{BACKLOG_INDEX, BACKLOG_SHARD};
pub use bucket::{Bucket, Contents, Listed, Serving};
pub use chat::Transcript;
pub use commit::Operation;
pub use credentials::{ApiKey, Authenticator, Credential, PasswordHash, Session};
pub use deprecated::*;
pub use error::{Error, Result};
pub use guards::OpenRevision;
pub use idempotency::{IdempotencyKey, IdempotencyRecord};
pub use indexing::ListContext;
pub use interests::Interests;
pub use item::{EXPIRES_AT, PARTITION_KEY, SORT_KEY};
pub use key::Key;
pub use lookups::{CheckedRecords, ClosedAccount};
pub use named_files::{NamedFile, Naming};
pub use object::Object;
pub use outbox::{OutboxEntry, RouteEvent, Subject, Transition};
pub use personal::Personal;
pub use skipped::Skipped;
pub use sockets::{Signal, Socket, Subscription, Ticket};
pub use storage::Storage;
pub use transact_item::TransactItem;
pub use versioned::{ConditionalWrite, Versioned};
pub use whole_table::{ExportItem, Restorable};

type LazyClient = LazyLock<Client, Box<dyn FnOnce() -> Client + Send>>;

#[derive(Clone)]
pub struct Store {
    client: Arc<LazyClient>,
    table: Arc<str>,
}

impl Store {
    /// `connect` runs on first use, so a function that never reads pays for no client.
    pub fn new(table: &str, connect: impl FnOnce() -> Client + Send + 'static) -> Self {
        Self { client: Arc::new(LazyLock::new(Box::new(connect))), table: table.into() }
    }
}

/// Waits before try number `attempt`: a random time, so that rivals do not collide again.
pub async fn back_off(attempt: u32) {
    let ceiling_ms = (10_u64 << attempt.min(5)).min(300);
    tokio::time::sleep(Duration::from_millis(fastrand::u64(1..=ceiling_ms))).await;
}
