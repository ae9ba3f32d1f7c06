//! One business act: the records that are written together or not at all.

use crate::{
    entity::{ApprovalRequest, AuditEntry, Bookmark, Follow, Grant, Offer, Project, User},
    policy::Member,
    record::{Address, Claim, Entity, Kind, Record},
    value::{Id, Timestamp},
};

/// A record of any kind, as the store needs it.
pub trait AnyRecord: Send + Sync {
    fn address(&self) -> Address;
    fn version(&self) -> u64;
    fn claims(&self) -> Vec<Claim>;
    fn to_json(&self) -> serde_json::Result<serde_json::Value>;
}

impl<T: Entity> AnyRecord for Record<T> {
    fn address(&self) -> Address {
        self.id.into()
    }

    fn version(&self) -> u64 {
        self.version
    }

    fn claims(&self) -> Vec<Claim> {
        if self.is_active { self.data.claims() } else { Vec::new() }
    }

    fn to_json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }
}

/// Reads a stored record whose kind is known only when the program runs.
pub fn any_record(kind: Kind, stored: serde_json::Value) -> serde_json::Result<Box<dyn AnyRecord>> {
    fn read<T: Entity>(stored: serde_json::Value) -> serde_json::Result<Box<dyn AnyRecord>> {
        Ok(Box::new(serde_json::from_value::<Record<T>>(stored)?))
    }

    match kind {
        Kind::User => read::<User>(stored),
        Kind::FilmProject => read::<Project>(stored),
        Kind::AccessGrant => read::<Grant>(stored),
        Kind::InvestmentOffer => read::<Offer>(stored),
        Kind::ProjectBookmark => read::<Bookmark>(stored),
        Kind::UserFollow => read::<Follow>(stored),
        Kind::ApprovalRequest => read::<ApprovalRequest>(stored),
        Kind::AuditLog => read::<AuditEntry>(stored),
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
    premises: Vec<(Address, u64)>,
}

impl Change {
    pub fn by(actor: Member, at: Timestamp) -> Self {
        Self { actor, at, writes: Vec::new(), premises: Vec::new() }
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
    pub fn premises(&self) -> &[(Address, u64)] {
        &self.premises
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

    /// Replaces a record's data. Data that is the same is no change, and writes nothing.
    pub fn update<T: Entity>(&mut self, record: &Record<T>, data: T) -> Record<T> {
        if data == record.data { record.clone() } else { self.replace(record, data, true) }
    }

    /// Raises a record's version, so that whoever read it earlier must read it again.
    pub fn touch<T: Entity>(&mut self, record: &Record<T>) -> Record<T> {
        self.replace(record, record.data.clone(), true)
    }

    pub fn delete<T: Entity>(&mut self, record: &Record<T>) -> Record<T> {
        self.replace(record, record.data.clone(), false)
    }

    /// Makes the change depend on a record that it only read.
    pub fn relies_on<T: Entity>(&mut self, record: &Record<T>) {
        self.premises.push((record.address(), record.version));
    }

    fn replace<T: Entity>(&mut self, record: &Record<T>, data: T, is_active: bool) -> Record<T> {
        let after = Record { version: record.version + 1, is_active, updated_at: self.at, data, ..*record };
        self.writes.push(Write { before: Some(Box::new(record.clone())), after: Box::new(after.clone()) });
        after
    }
}
