//! The records that one request writes, together or not at all.

pub use crate::deprecated::any_record;
use crate::{
    entity::User,
    notice::Task,
    policy::Member,
    record::{Address, Entity, Record, UniqueKey},
    value::{Id, Timestamp},
};

/// A record of any kind, as the store needs it.
pub trait AnyRecord: Send + Sync {
    fn address(&self) -> Address;
    fn version(&self) -> u64;
    fn is_active(&self) -> bool;
    fn to_json(&self) -> serde_json::Result<serde_json::Value>;
    #[deprecated = "call `unique_keys`"]
    fn claims(&self) -> Vec<UniqueKey>;

    #[allow(deprecated, reason = "implementations of earlier releases provide only `claims`")]
    fn unique_keys(&self) -> Vec<UniqueKey> {
        self.claims()
    }

    fn tasks(&self) -> Vec<Task> {
        Vec::new()
    }

    fn needs_format_3(&self) -> bool {
        false
    }
}

impl<T: Entity> AnyRecord for Record<T> {
    fn address(&self) -> Address {
        self.id.into()
    }

    fn version(&self) -> u64 {
        self.version
    }

    fn is_active(&self) -> bool {
        self.is_active
    }

    #[allow(
        deprecated,
        reason = "an entity of an earlier release overrides `claims`, which defaults to `unique_keys`"
    )]
    fn claims(&self) -> Vec<UniqueKey> {
        let listing =
            self.data.listed_under().map(|project| UniqueKey::Listing { project, record: self.address() });
        let own_listing =
            self.data.listed_for().map(|user| UniqueKey::MemberListing { user, record: self.address() });
        if self.is_active {
            self.data.claims().into_iter().chain(listing).chain(own_listing).collect()
        } else {
            Vec::new()
        }
    }

    fn tasks(&self) -> Vec<Task> {
        if self.is_active { T::tasks(self) } else { Vec::new() }
    }

    fn needs_format_3(&self) -> bool {
        self.data.needs_format_3()
    }

    fn to_json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }
}

pub struct Write {
    /// The record as it was read, or `None` for a new one.
    pub before: Option<Box<dyn AnyRecord>>,
    pub after: Box<dyn AnyRecord>,
}

/// Collects writes. Each method returns the record as it will be once the change is committed.
#[must_use = "a change does nothing until it is committed"]
pub struct Change {
    actor: Member,
    at: Timestamp,
    writes: Vec<Write>,
    condition_checks: Vec<(Address, u64)>,
    is_erasure: bool,
}

impl Change {
    pub fn by(actor: Member, at: Timestamp) -> Self {
        Self { actor, at, writes: Vec::new(), condition_checks: Vec::new(), is_erasure: false }
    }

    /// A change whose events must not repeat what it takes out of the records.
    pub fn erasing(actor: Member, at: Timestamp) -> Self {
        Self { is_erasure: true, ..Self::by(actor, at) }
    }

    pub fn is_erasure(&self) -> bool {
        self.is_erasure
    }

    pub fn actor(&self) -> Member {
        self.actor
    }

    pub fn actor_id(&self) -> Id<User> {
        self.actor.id
    }

    pub fn at(&self) -> Timestamp {
        self.at
    }

    pub fn writes(&self) -> &[Write] {
        &self.writes
    }

    /// The records that are not written but must still be at these versions.
    pub fn condition_checks(&self) -> &[(Address, u64)] {
        &self.condition_checks
    }

    /// Adds a record, under the caller's id if they brought one.
    pub fn create<T: Entity>(&mut self, id: Option<Id<T>>, data: T) -> Record<T> {
        let record = Record {
            id: id.unwrap_or_else(Id::generate),
            version: 1,
            is_active: true,
            created_by: self.actor.id,
            created_at: self.at,
            updated_at: self.at,
            data,
        };
        self.writes.push(Write { before: None, after: Box::new(record.clone()) });
        record
    }

    /// Replaces a record's data. Data that is the same is no change, and a deleted record stays deleted.
    pub fn update<T: Entity>(&mut self, record: &Record<T>, data: T) -> Record<T> {
        if data == record.data { record.clone() } else { self.replace(record, data, record.is_active) }
    }

    /// Raises a record's version, so that whoever read it earlier must read it again.
    pub fn touch<T: Entity>(&mut self, record: &Record<T>) -> Record<T> {
        self.replace(record, record.data.clone(), record.is_active)
    }

    pub fn delete<T: Entity>(&mut self, record: &Record<T>) -> Record<T> {
        self.delete_as(record, record.data.clone())
    }

    /// Deletes a record, and leaves `data` in it.
    pub fn delete_as<T: Entity>(&mut self, record: &Record<T>, data: T) -> Record<T> {
        self.replace(record, data, false)
    }

    /// Makes the change depend on a record that it only read.
    pub fn relies_on<T: Entity>(&mut self, record: &Record<T>) {
        self.condition_checks.push((record.address(), record.version));
    }

    fn replace<T: Entity>(&mut self, record: &Record<T>, data: T, is_active: bool) -> Record<T> {
        let after = Record { version: record.version + 1, is_active, updated_at: self.at, data, ..*record };
        self.writes.push(Write { before: Some(Box::new(record.clone())), after: Box::new(after.clone()) });
        after
    }
}
