//! The outbox item: all that the events of an operation are made from, stored with the operation.
//!
//! Its writes are records only. Passwords and sessions are not records, so no write carries them.

use std::time::Duration;

use model::{
    change::Change,
    entity::User,
    record::{Address, Kind},
    value::{Id, Timestamp},
};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use crate::{Key, Operation, Result, Store, item::Item};

/// How long work that no worker finishes is kept, for an operator to replay.
pub(crate) const LIFETIME: Duration = Duration::from_secs(2 * 24 * 60 * 60);

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OutboxEntry {
    pub id: Uuid,
    pub at: Timestamp,
    pub request_id: String,
    pub actor_user_id: Option<Id<User>>,
    pub route: Option<RouteEvent>,
    pub subject: Subject,
    pub writes: Vec<Transition>,
}

/// The event of the API that was called.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RouteEvent {
    pub topic: String,
    pub method: String,
    pub action: String,
    pub status_code: u16,
}

impl RouteEvent {
    /// For an event that a worker publishes, in the envelope of a create.
    pub fn created(topic: String) -> Self {
        Self { topic, method: "POST".to_owned(), action: "create".to_owned(), status_code: 201 }
    }
}

/// What the route event is about.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Subject {
    /// One of the entry's writes.
    Written(Address),
    /// Data that is no record's change, such as what a read answered with.
    Read { name: String, data: Value },
}

/// A record, as stored, before and after.
#[derive(Debug, Serialize, Deserialize)]
pub struct Transition {
    pub kind: Kind,
    pub id: Uuid,
    /// `None` if it was created. After an erasure, the same as `after`.
    pub before: Option<Value>,
    pub after: Value,
}

impl OutboxEntry {
    pub(crate) fn of(id: Uuid, change: &Change, operation: &Operation, subject: Address) -> Result<Self> {
        let writes = change.writes().iter().map(|write| {
            let Address { kind, id } = write.after.address();
            let before = if change.is_erasure() { Some(&write.after) } else { write.before.as_ref() };
            let before = before.map(|record| record.to_json()).transpose()?;
            Ok(Transition { kind, id, before, after: write.after.to_json()? })
        });
        Ok(Self {
            id,
            at: change.at(),
            request_id: operation.request_id.clone(),
            actor_user_id: Some(change.actor_id()),
            // None if the operation wrote no record of its own kind: marking a message read writes only its thread.
            route: operation.route.clone().filter(|_| subject.kind == operation.subject),
            subject: Subject::Written(subject),
            writes: writes.collect::<Result<_>>()?,
        })
    }

    pub(crate) fn item(&self) -> Result<Item> {
        Ok(Item::new(&Key::outbox(self.id), self)?.expiring(self.at.plus(LIFETIME)).in_backlog())
    }
}

impl Store {
    /// For an event that goes with no change: that of a read.
    pub async fn add_to_outbox(&self, entry: &OutboxEntry) -> Result<()> {
        self.put(entry.item()?).await
    }

    /// Those of the entries that have not been relayed yet, oldest first.
    pub async fn outbox_entries(&self, keys: &[Key]) -> Result<Vec<OutboxEntry>> {
        let items = self.items(keys.to_vec()).await?;
        let mut entries: Vec<OutboxEntry> = items.iter().map(Item::body).collect::<Result<_>>()?;
        entries.sort_by_key(|entry| entry.id);
        Ok(entries)
    }
}
