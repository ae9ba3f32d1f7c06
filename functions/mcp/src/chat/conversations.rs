//! A member's own conversations. They are read from that member's partition, so nobody else can name one.

use std::cmp::Reverse;

use api::{
    Api, Context, Method, NoInput, Result,
    reply::{Json, Status},
};
use model::{
    chat::{Arguments, Conversation, Ending, Segment, Turn},
    policy::Member,
    refusal::Refusal,
    value::{ConversationId, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use store::Transcript;

use super::{confirm, history};

const ONE: &str = "/api/chat/conversations/{conversationId}";

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::GET, "listConversations", "/api/chat/conversations", list)
            .summary("All your conversations, the latest used first."),
        Api::system(Method::GET, "getConversation", ONE, get)
            .summary("A conversation of yours, with its messages."),
        Api::system(Method::DELETE, "deleteConversation", ONE, delete)
            .summary("Delete it for good, with the calls that it proposed.")
            .in_writer_function(),
    ]
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Conversation")]
struct Heading {
    conversation_id: ConversationId,
    /// The start of its first message.
    #[schemars(example = &"Which dramas still need funding?")]
    title: String,
    created_at: Timestamp,
    updated_at: Timestamp,
}

impl From<Conversation> for Heading {
    fn from(Conversation { id, title, created_at, updated_at, .. }: Conversation) -> Self {
        Self { conversation_id: id, title, created_at, updated_at }
    }
}

#[derive(Serialize, JsonSchema)]
struct Conversations {
    status: Status,
    conversations: Vec<Heading>,
    count: usize,
}

async fn list(cx: Context, caller: Member, _: NoInput) -> Result<Json<Conversations>> {
    let mut conversations =
        Vec::from_iter(cx.store().conversations(caller.id).await?.into_iter().map(Heading::from));
    conversations.sort_by_key(|conversation| Reverse(conversation.updated_at));
    Ok(Json(Conversations { status: Status::Ok, count: conversations.len(), conversations }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Named {
    conversation_id: ConversationId,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ConversationHistory")]
struct History {
    status: Status,
    #[serde(flatten)]
    heading: Heading,
    messages: Vec<ChatMessage>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ChatMessage {
    #[schemars(extend("enum" = ["user", "assistant"]))]
    role: &'static str,
    content: String,
    /// The assistant's text and tool calls, in their order. A tool's result is not kept.
    #[schemars(example = [0; 0])]
    segments: Vec<ChatSegment>,
    /// Why the assistant's answer is unfinished.
    #[schemars(example = ())]
    error: Option<String>,
    created_at: Timestamp,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum ChatSegment {
    Text {
        content: String,
    },
    Tool {
        tool: String,
        args: Arguments,
        success: bool,
        error: Option<String>,
        frontend_action: Option<Value>,
    },
}

async fn get(cx: Context, caller: Member, Named { conversation_id: id }: Named) -> Result<Json<History>> {
    let (stored, transcript) =
        tokio::try_join!(cx.store().conversation(caller.id, &id), cx.store().transcript(caller.id, &id))?;
    let heading = stored.value.ok_or_else(|| Refusal::not_found("conversation"))?.into();
    let messages = transcript.turns.iter().flat_map(|turn| messages_of(&cx, turn, &transcript)).collect();
    Ok(Json(History { status: Status::Ok, heading, messages }))
}

fn messages_of(cx: &Context, turn: &Turn, transcript: &Transcript) -> [ChatMessage; 2] {
    let parts = turn.segments.iter().cloned().map(|segment| match segment {
        Segment::Text(content) => ChatSegment::Text { content },
        Segment::Call { tool, args, ending } => {
            let (error, frontend_action) = match ending {
                Ending::Read => (None, None),
                Ending::Failed(error) => (Some(error), None),
                Ending::Shown(action) => (None, Some(action)),
                Ending::Proposed(id) => {
                    (None, transcript.confirmation(id).map(|own| confirm::action(cx, own)))
                }
            };
            ChatSegment::Tool { tool, args, success: error.is_none(), error, frontend_action }
        }
    });
    let created_at = turn.created_at;
    [
        ChatMessage {
            role: "user",
            content: turn.message.clone(),
            segments: Vec::new(),
            error: None,
            created_at,
        },
        ChatMessage {
            role: "assistant",
            content: history::text_of(turn),
            segments: parts.collect(),
            error: turn.error.clone(),
            created_at,
        },
    ]
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "DeletedConversation")]
struct Deleted {
    status: Status,
    #[serde(flatten)]
    heading: Heading,
}

async fn delete(cx: Context, caller: Member, Named { conversation_id: id }: Named) -> Result<Json<Deleted>> {
    let stored = cx.store().conversation(caller.id, &id).await?;
    let heading = stored.value.clone().ok_or_else(|| Refusal::not_found("conversation"))?.into();
    cx.store().delete_conversation(caller.id, &id, &stored).await?;
    Ok(Json(Deleted { status: Status::Ok, heading }))
}
