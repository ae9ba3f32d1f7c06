//! The outbox item: all that the events of an act are made from, stored with the act.
//!
//! It holds records only. Passwords and sessions are not records, so they cannot reach it.

use std::time::Duration;

use model::{
    change::Change,
    entity::User,
    record::{Address, Kind},
    value::{Id, Timestamp},
};
use serde::Serialize;
use serde_json::Value;
use uuid::Uuid;

use crate::{Act, Key, Result, item::Item};

/// Longer than the stream's 24 hours, so that whatever the stream still names can be read.
pub(crate) const LIFETIME: Duration = Duration::from_secs(2 * 24 * 60 * 60);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    api: &'a str,
    topic: Option<&'a str>,
    request_id: &'a str,
    actor_user_id: Id<User>,
    at: Timestamp,
    subject: Address,
    writes: Vec<Transition>,
}

#[derive(Serialize)]
struct Transition {
    kind: Kind,
    before: Option<Value>,
    after: Value,
}

pub(crate) fn item(act_id: Uuid, change: &Change, act: &Act, subject: Address) -> Result<Item> {
    let writes = change.writes().iter().map(|write| {
        Ok(Transition {
            kind: write.after.address().kind,
            before: write.before.as_ref().map(|record| record.to_json()).transpose()?,
            after: write.after.to_json()?,
        })
    });
    let entry = Entry {
        api: act.name,
        topic: act.topic.as_deref(),
        request_id: &act.request_id,
        actor_user_id: change.actor_id(),
        at: change.at(),
        subject,
        writes: writes.collect::<Result<_>>()?,
    };
    Ok(Item::new(&Key::outbox(act_id), &entry)?.expiring(change.at().plus(LIFETIME)))
}
