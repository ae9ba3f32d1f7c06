//! The audit entry, made from the change itself so that no handler can forget it.

use model::{
    change::{Change, Write},
    entity::AuditEntry,
    policy,
    record::Address,
};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::{Operation, Result};

/// An entry is kept for good, so it gives the values of these fields and only the names of others.
const DECISIONS: &[&str] = &[
    "status",
    "approvalStatus",
    "roleId",
    "standing",
    "featured",
    "isPublic",
    "accessPolicy",
    "reviewStatus",
    "threadStatus",
    "moderationStatus",
    "enabled",
    "measures",
];

#[derive(Serialize)]
struct Effect {
    #[serde(flatten)]
    record: Address,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    deleted: bool,
    changed: Vec<String>,
    set: Map<String, Value>,
}

pub(crate) fn add_entry(change: &mut Change, operation: &Operation, subject: Address) -> Result<()> {
    if !policy::is_audited(change.actor(), operation.subject) {
        return Ok(());
    }
    let effects: Vec<Effect> = change.writes().iter().map(effect).collect::<Result<_>>()?;
    let entry = AuditEntry {
        action_type: operation.name.to_owned(),
        actor_user_id: change.actor_id(),
        target_type: subject.kind.to_string(),
        target_id: subject.id,
        details: Some(serde_json::to_string(&effects)?),
        action_at: change.at(),
    };
    change.create(None, entry);
    Ok(())
}

fn effect(write: &Write) -> Result<Effect> {
    let before = write.before.as_ref().map(|record| record.to_json()).transpose()?.unwrap_or_default();
    let after = write.after.to_json()?;
    let changed: Vec<(&String, &Value)> = after["data"]
        .as_object()
        .into_iter()
        .flatten()
        .filter(|&(name, value)| before["data"][name] != *value)
        .collect();
    Ok(Effect {
        record: write.after.address(),
        deleted: !write.after.is_active() && before["isActive"] != false,
        changed: changed.iter().map(|&(name, _)| name.clone()).collect(),
        set: (changed.iter().filter(|(name, _)| DECISIONS.contains(&name.as_str())))
            .map(|&(name, value)| (name.clone(), value.clone()))
            .collect(),
    })
}
