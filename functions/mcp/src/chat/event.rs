//! The events of a chat's stream.

use api::reply::EventSender;
use model::{chat::Arguments, entity::ModelProvider, value::ConversationId};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{agent::Stop, tool::Report};

#[derive(Serialize, strum::IntoStaticStr)]
#[serde(untagged, rename_all_fields = "camelCase")]
#[strum(serialize_all = "snake_case")]
pub enum Event {
    Start { conversation_id: ConversationId, provider: ModelProvider, alias_map_summary: NoAliases },
    Text { content: String },
    ToolStart { tool: String },
    ToolExecuting { tool: String, args: Arguments },
    ToolResult(ToolCall),
    Error { message: String },
    Done(Summary),
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct ToolCall {
    #[schemars(example = &"listFilmProjects")]
    pub tool: String,
    /// Null if there is no such tool.
    pub result: Option<Report>,
    pub success: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(example = ())]
    pub error: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    pub conversation_id: ConversationId,
    pub tool_calls: Vec<ToolCall>,
    /// In milliseconds.
    pub processing_time: u64,
    /// Whether the model stopped at its length limit.
    #[schemars(example = false)]
    pub truncated: bool,
    pub alias_map_summary: NoAliases,
}

/// The model is given ids as they are.
#[derive(Default, Serialize, JsonSchema)]
#[schemars(inline)]
pub struct NoAliases {
    #[schemars(example = false)]
    enabled: bool,
    count: u8,
    #[schemars(example = [0; 0])]
    samples: Vec<String>,
}

/// Where a chat's events go.
pub enum EventSink {
    /// The client waits for the whole answer, so events are dropped.
    Discard,
    Stream(EventSender),
}

impl EventSink {
    pub async fn send(&self, event: Event) -> Result<(), Stop> {
        match self {
            Self::Stream(stream) if !stream.send((&event).into(), &event).await => Err(Stop::Abandoned),
            _ => Ok(()),
        }
    }

    /// Resolves once the client has disconnected.
    pub async fn abandoned(&self) {
        match self {
            Self::Discard => std::future::pending().await,
            Self::Stream(stream) => stream.abandoned().await,
        }
    }
}
