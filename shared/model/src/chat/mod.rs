//! What a member and the assistant have said to each other. Only that member sees it.
//!
//! A tool's result is not kept, since the member may lose the right to see it.

mod allowance;
mod confirmation;

pub use allowance::{Allowance, DailyUse};
pub use confirmation::{Confirmation, ConfirmationState};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{
    refusal::Refusal,
    value::{ConversationId, Id, Timestamp},
};

/// The arguments of a tool, as a model gave them.
pub type Arguments = Map<String, Value>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Conversation {
    pub id: ConversationId,
    pub title: String,
    pub turns: usize,
    /// The size of its turns and confirmations, as JSON.
    pub bytes: usize,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
}

impl Conversation {
    pub const MAX_PER_MEMBER: usize = 500;
    const MAX_TURNS: usize = 200;
    /// A whole conversation has to fit in one response.
    const MAX_BYTES: usize = 1024 * 1024;

    pub fn begun(id: ConversationId, message: &str, now: Timestamp) -> Self {
        let title = Vec::from_iter(message.split_whitespace()).join(" ").chars().take(80).collect();
        Self { id, title, turns: 0, bytes: 0, created_at: now, updated_at: now }
    }

    /// With one more turn, which is counted as it starts so that many at once cannot pass the limit.
    pub fn continued(&self, now: Timestamp) -> Result<Self, Refusal> {
        if self.turns >= Self::MAX_TURNS || self.bytes >= Self::MAX_BYTES {
            return Err(Refusal::conflict(
                "ConversationFull",
                "conversationId: has reached 200 messages or 1 MB; start a new conversation",
            ));
        }
        Ok(Self { turns: self.turns + 1, updated_at: now, ..self.clone() })
    }

    #[must_use]
    pub fn grown_by(&self, bytes: usize) -> Self {
        Self { bytes: self.bytes + bytes, ..self.clone() }
    }
}

/// One message of the member's, and the assistant's answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Turn {
    pub id: Id<Turn>,
    pub conversation_id: ConversationId,
    pub message: String,
    pub segments: Vec<Segment>,
    /// Why the answer is unfinished.
    pub error: Option<String>,
    pub created_at: Timestamp,
}

impl Turn {
    pub fn say(&mut self, text: &str) {
        match self.segments.last_mut() {
            Some(Segment::Text(so_far)) => so_far.push_str(text),
            _ => self.segments.push(Segment::Text(text.to_owned())),
        }
    }
}

pub fn json_bytes(value: &impl Serialize) -> usize {
    serde_json::to_vec(value).map_or(0, |json| json.len())
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Segment {
    Text(String),
    Call { tool: String, args: Arguments, ending: Ending },
}

/// What came of a call.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    Read,
    Failed(String),
    /// A front-end action.
    Shown(Value),
    Proposed(Id<Confirmation>),
}
