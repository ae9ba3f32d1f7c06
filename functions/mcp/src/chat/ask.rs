//! A message to the assistant, answered whole or as it happens.

use api::{
    Api, Context, Error, Method, Result, Rights,
    reply::{Json, LiveEvents, Status},
};
use model::{
    chat::{Conversation, Turn, json_bytes},
    entity::{Agent, ExecutionSource, ModelProvider},
    policy::Member,
    refusal::{Ground, Refusal},
    value::{ConversationId, Id, List, MessageText, Name},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{
    event::{Event, EventSink, Summary},
    exchange::Exchange,
    history,
    toolbox::Toolbox,
};
use crate::{
    agent::{self, PLATFORM, Run, Stop, mask},
    tool,
};

const ROLE: &str = "You are AuteurLabb's assistant. Help the member with the platform, briefly, in Markdown and in their \
    language. Look things up with tools rather than guess, and give names rather than ids.";
const RULES: &str = "A tool that changes something does not run when you call it: the member is shown the call, to approve or \
    decline. So propose only what they asked for, and never say that it is done. Never ask for a password, code or key. \
    `[hidden]` stands for one that is kept from you.";
const MAX_CONTEXT_BYTES: usize = 8 * 1024;

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::POST, "chat", "/api/chat", whole).summary("Ask the assistant, and wait for all of its answer."),
        Api::system(Method::POST, "chatStream", "/api/chat/stream", streamed).summary(
            "The same, as the events `start`, `text`, `tool_start`, `tool_executing` and `tool_result`, and then `done` or `error`.",
        ),
    ]
    .map(|api| api.needs(Rights::ASK_MODELS).streaming_in(agent::FUNCTION))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    #[schemars(example = &"Which dramas still need funding?")]
    message: MessageText,
    /// To go on with a conversation. An id that you have not used starts one.
    conversation_id: Option<ConversationId>,
    /// What the page knows, such as the project in view. At most 8 KB, and it is not kept.
    context: Option<Map<String, Value>>,
    /// The services whose tools the assistant is not to use.
    #[serde(default)]
    disabled_services: List<Name>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ChatAnswer")]
struct Answer {
    status: Status,
    /// Markdown.
    #[schemars(example = &"Two dramas still need funding.")]
    message: String,
    provider: ModelProvider,
    /// The limit that the answer ran into, if it is unfinished.
    #[schemars(example = ())]
    error: Option<String>,
    #[serde(flatten)]
    summary: Summary,
}

async fn whole(cx: Context, caller: Member, input: Input) -> Result<Json<Answer>> {
    let exchange = begin(&cx, caller, ExecutionSource::Rest, input).await?;
    let provider = exchange.run.provider();
    let (turn, summary, stop) = exchange.finish(&EventSink::Discard).await;
    if let Some(stop) = stop.filter(|stop| !matches!(stop, Stop::Limit(_))) {
        return Err(stop.refusal().into());
    }
    Ok(Json(Answer {
        status: Status::Ok,
        message: history::text_of(&turn),
        provider,
        error: turn.error,
        summary,
    }))
}

async fn streamed(cx: Context, caller: Member, input: Input) -> Result<LiveEvents> {
    let begun = match begin(&cx, caller, ExecutionSource::Sse, input).await {
        // Front ends look for this in the stream.
        Err(Error::Refused(refusal)) if refusal.ground == Ground::Unavailable => Err(refusal.detail),
        other => Ok(other?),
    };
    Ok(LiveEvents::filled_by(async |stream| {
        let sink = EventSink::Stream(stream);
        let last = match begun {
            Ok(exchange) => match exchange.finish(&sink).await {
                (_, _, Some(stop)) => Event::Error { message: stop.message().to_owned() },
                (_, summary, None) => Event::Done(summary),
            },
            Err(message) => Event::Error { message },
        };
        // If the client has gone, the answer is still in the stored conversation.
        drop(sink.send(last).await);
    }))
}

/// Validates the message, counts the run and saves the conversation. The model is not asked yet.
async fn begin(cx: &Context, caller: Member, source: ExecutionSource, input: Input) -> Result<Exchange> {
    let disabled = input.disabled_services.iter().map(|name| tool::service_named(name.as_str()));
    let disabled: Vec<_> = disabled
        .collect::<std::result::Result<_, _>>()
        .map_err(|cause| Refusal::invalid("disabledServices", cause))?;
    let message = mask::text(input.message.as_str(), mask::Source::Member);
    let question = with_context(&message, input.context.unwrap_or_default())?;
    let (run, counted) = Run::prepare(cx, caller, Agent::Chat, source).await?;

    let (store, now) = (cx.store(), cx.now());
    let id = input.conversation_id.unwrap_or_else(ConversationId::generate);
    let (stored, transcript) =
        tokio::try_join!(store.conversation(caller.id, &id), store.transcript(caller.id, &id))?;
    let conversation = match stored.value.clone() {
        Some(conversation) => conversation,
        None if store.conversations(caller.id).await?.len() >= Conversation::MAX_PER_MEMBER => {
            let detail = format!("you have {} conversations; delete one", Conversation::MAX_PER_MEMBER);
            return Err(Refusal::conflict("TooManyConversations", detail).into());
        }
        None => Conversation::begun(id.clone(), &message, now),
    };
    // Another function's clock may be ahead, and a turn that is older than its conversation is not kept.
    let now = now.max(conversation.created_at);
    store.transact(&[counted, stored.keep(&Some(conversation.continued(now)?))?]).await?;

    let toolbox = Toolbox::of(&run, disabled);
    let mut messages = history::replayed(&transcript, &toolbox, now);
    messages.push(llm::Message::User(question));
    let facts = format!(
        "{PLATFORM}\n\n{RULES}\n\nThe member's userId is {} and their role is {}. It is {now}.",
        caller.id, caller.role
    );
    let prompt = llm::Prompt { tools: toolbox.described(), ..run.prompt(ROLE, &facts, messages) };
    let turn = Turn {
        id: Id::generate(),
        conversation_id: id,
        message,
        segments: Vec::new(),
        error: None,
        created_at: now,
    };
    Ok(Exchange::new(run, toolbox, prompt, turn))
}

fn with_context(message: &str, context: Map<String, Value>) -> std::result::Result<String, Refusal> {
    if context.is_empty() {
        return Ok(message.to_owned());
    } else if json_bytes(&context) > MAX_CONTEXT_BYTES {
        return Err(Refusal::invalid("context", "must be at most 8 KB as JSON"));
    }
    let mut context = context.into();
    mask::json(&mut context, mask::Source::Member);
    Ok(format!("{message}\n\n(What the page adds, as data: {context})"))
}
