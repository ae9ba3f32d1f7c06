//! What is left of a record once a person is erased. Each kind implements [`Erasable`] beside its policy.
//!
//! All that they wrote goes. What others wrote stays, and so do the facts that others rely on:
//! the amount of an accepted offer, a message's place in a thread, an admin's actions.

use serde::Deserialize;
use serde_json::Value;

use crate::{
    change::Change,
    entity::{People, Standing, User},
    kinds::{ForKind, Stored},
    record::{Entity, Kind, Record},
    value::{Email, Id, Name},
};

pub enum Remains<T> {
    Untouched,
    /// It stays in use, less the person's words.
    Redacted(T),
    /// It is deleted, and only this is kept of it.
    Deleted(T),
}

pub trait Erasable: Entity {
    /// What remains of this record when `people` are erased.
    fn without(&self, people: &People) -> Remains<Self>;
}

/// Adds to `change` whatever is still to be done to the record.
pub fn remove_traces<T: Erasable>(change: &mut Change, record: &Record<T>, people: &People) {
    match record.without(people) {
        Remains::Deleted(data) if record.is_active => drop(change.delete_as(record, data)),
        Remains::Deleted(data) | Remains::Redacted(data) => drop(change.update(record, data)),
        Remains::Untouched => {}
    }
}

/// The people whose erasure would change a stored record.
///
/// It tries the record's own [`Erasable::without`] on each id in the record, so the two cannot disagree.
pub fn people_traced_in(kind: Kind, stored: &Value) -> serde_json::Result<People> {
    kind.run(PeopleTracedIn(stored))
}

struct PeopleTracedIn<'a>(&'a Value);

impl ForKind for PeopleTracedIn<'_> {
    type Output = serde_json::Result<People>;

    fn run<T: Stored>(self) -> Self::Output {
        let (record, mut people) = (Record::<T>::deserialize(self.0)?, People::new());
        collect_ids(&self.0["data"], &mut people);
        people.retain(|&person| match record.without(&People::from([person])) {
            Remains::Deleted(_) if record.is_active => true,
            Remains::Deleted(data) | Remains::Redacted(data) => data != record.data,
            Remains::Untouched => false,
        });
        Ok(people)
    }
}

fn collect_ids(value: &Value, ids: &mut People) {
    let id = |text: &str| uuid::Uuid::try_parse(text).ok().map(Id::from_uuid);
    match value {
        Value::String(text) => ids.extend(id(text)),
        Value::Array(values) => values.iter().for_each(|value| collect_ids(value, ids)),
        Value::Object(fields) => {
            for (name, value) in fields {
                ids.extend(id(name));
                collect_ids(value, ids);
            }
        }
        Value::Null | Value::Bool(_) | Value::Number(_) => {}
    }
}

/// Blanks and deletes the account itself. Call it once [`remove_traces`] has been applied to the person's records.
pub fn erase_account(change: &mut Change, user: &Record<User>) {
    let nobody = User::registered(Email::erased(), Name::erased(), None);
    let epochs = user.locked_out();
    change.delete_as(
        user,
        User {
            standing: Standing::Erased,
            session_epoch: epochs.session_epoch,
            key_epoch: epochs.key_epoch,
            ..nobody
        },
    );
}

pub(crate) fn deleted_if<T>(is_theirs: bool, data: impl FnOnce() -> T) -> Remains<T> {
    if is_theirs { Remains::Deleted(data()) } else { Remains::Untouched }
}
