//! What every stored thing has in common.

use std::{
    borrow::Cow,
    fmt::{self, Debug},
    ops::Deref,
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use uuid::Uuid;

pub use crate::{deprecated::Claim, kind::Kind, unique_key::UniqueKey};
use crate::{
    entity::{Project, User},
    notice::Task,
    refusal::Refusal,
    related::References,
    storage::FilePart,
    value::{Id, Timestamp},
};

/// Names one record of any kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Address {
    pub kind: Kind,
    pub id: Uuid,
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}#{}", self.kind, self.id)
    }
}

impl<T: Entity> From<Id<T>> for Address {
    fn from(id: Id<T>) -> Self {
        Self { kind: T::KIND, id: id.uuid() }
    }
}

/// The business data of one kind of record.
pub trait Entity: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static {
    const KIND: Kind;

    /// What a record in this state holds that no other may. The store takes and releases
    /// unique keys in the same transaction that writes the record.
    fn unique_keys(&self) -> Vec<UniqueKey> {
        Vec::new()
    }

    #[deprecated = "renamed to `unique_keys`"]
    fn claims(&self) -> Vec<UniqueKey> {
        self.unique_keys()
    }

    /// The other records needed to decide who sees this one, and to show it.
    fn references(&self, _: Id<Self>) -> References {
        References::default()
    }

    /// The project under which the table lists this record, so that its list needs no search.
    fn listed_under(&self) -> Option<Id<Project>> {
        None
    }

    /// Likewise, the member under whom the table lists it.
    fn listed_for(&self) -> Option<Id<User>> {
        None
    }

    /// The record as it counts at `now`, if time alone has changed it since it was written.
    fn as_of(&self, _now: Timestamp) -> Option<Self> {
        None
    }

    /// What must be done later for a record in this state. The store queues each task with the write, or the import,
    /// that first brings its id.
    fn tasks(_: &Record<Self>) -> Vec<Task> {
        Vec::new()
    }

    /// Whether a release that reads only item format 2 would do harm by overlooking one of this record's fields.
    fn needs_format_3(&self) -> bool {
        false
    }

    /// What the file store holds for a record in this state, if its kind is exported with its files.
    fn files(&self) -> Vec<FilePart> {
        Vec::new()
    }
}

/// An entity with its identity and history.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", bound = "T: Entity")]
pub struct Record<T> {
    pub id: Id<T>,
    /// Starts at 1 and rises with every write.
    pub version: u64,
    /// False once deleted. The record stays, so that its version never starts over.
    pub is_active: bool,
    pub created_by: Id<User>,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
    pub data: T,
}

impl<T: Entity> Record<T> {
    pub fn references(&self) -> References {
        self.data.references(self.id)
    }

    /// For showing it. A write must start from the record as it is stored.
    pub fn as_of(&self, now: Timestamp) -> Cow<'_, Self> {
        self.data.as_of(now).map_or(Cow::Borrowed(self), |data| Cow::Owned(Self { data, ..*self }))
    }

    /// Refuses an update made from an older copy, if the caller says which copy they saw.
    pub fn expect_version(&self, seen: Option<u64>) -> Result<(), Refusal> {
        match seen {
            Some(seen) if seen != self.version => Err(Refusal::conflict(
                "StaleRecordVersion",
                format!("recordVersion: is {seen}, but the record is now at {}; read it again", self.version),
            )),
            _ => Ok(()),
        }
    }
}

impl<T> Deref for Record<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.data
    }
}
