use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::User;
use crate::{
    record::{Entity, Kind},
    value::{Id, Timestamp},
};

/// One act of an admin. It is written with the act, and never changes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    /// The name of the API that was called.
    pub action_type: String,
    pub actor_user_id: Id<User>,
    pub target_type: String,
    pub target_id: Uuid,
    /// JSON: each record written, and which of its fields changed.
    pub details: Option<String>,
    pub action_at: Timestamp,
}

impl Entity for AuditEntry {
    const KIND: Kind = Kind::AuditLog;
}
