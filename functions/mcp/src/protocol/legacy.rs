//! MCP's older transport: answers go down one standing stream, and requests come as POSTs beside it.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use api::{
    Api, Context, Method, NoInput, Response, Result, Rights, Split,
    reply::{EventSender, LiveEvents, Verbatim},
};
use http::StatusCode;
use model::{
    entity::User,
    policy::Member,
    refusal::{Ground, Refusal},
    value::Id,
};
use schemars::JsonSchema;
use serde::Deserialize;

use super::Message;

const MAX_PER_MEMBER: usize = 20;

/// The open streams. Only a server that is one process has this.
#[derive(Clone, Default)]
pub struct Connections(Arc<Mutex<Open>>);

type Open = HashMap<Id<()>, (Id<User>, EventSender)>;

impl Connections {
    fn of(cx: &Context) -> std::result::Result<Self, Refusal> {
        cx.app().part::<Self>().cloned().map_err(|_| {
            let detail = format!(
                "this transport needs a standing connection, which functions cannot keep; use Streamable HTTP at {}{}/mcp",
                cx.site().base_path,
                cx.service().prefix()
            );
            Refusal::new(Ground::Gone, "TransportNotAvailable", detail)
        })
    }

    fn open(&self) -> MutexGuard<'_, Open> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::GET, "mcpStream", "/mcp/sse", connect)
            .summary("MCP's older transport, on the local server. On AWS it is a 410: use /mcp."),
        Api::system(Method::POST, "mcpMessage", "/mcp/messages", receive)
            .summary("A message of that transport. It is a 202, and the answer goes down the stream.")
            .rights(Rights::READ_TABLE),
    ]
}

async fn connect(cx: Context, caller: Member, _: NoInput) -> Result<LiveEvents> {
    let connections = Connections::of(&cx)?;
    super::check_origin(&cx)?;
    // The count and the addition are under one lock, so that the cap holds in a race.
    let mut open = connections.open();
    if open.values().filter(|(user, _)| *user == caller.id).count() >= MAX_PER_MEMBER {
        let detail = format!("you have {MAX_PER_MEMBER} streams open; close one");
        return Err(Refusal::conflict("TooManyStreams", detail).into());
    }
    Ok(LiveEvents::filled_by(|stream| {
        let (id, connections) = (Id::from_uuid(uuid::Uuid::new_v4()), connections.clone());
        open.insert(id, (caller.id, stream.clone()));
        async move {
            let endpoint =
                format!("{}{}/mcp/messages?sessionId={id}", cx.site().base_path, cx.service().prefix());
            stream.send_text("endpoint", &endpoint).await;
            stream.abandoned().await;
            connections.open().remove(&id);
        }
    }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct OnStream {
    /// From the stream's `endpoint` event.
    session_id: Id<()>,
}

/// Each message brings its own login, so a stream gives no rights by being open.
async fn receive(cx: Context, caller: Member, input: Split<OnStream, Message>) -> Result<Verbatim> {
    let found = Connections::of(&cx)?.open().get(&input.url.session_id).cloned();
    let (_, stream) =
        found.filter(|(user, _)| *user == caller.id).ok_or_else(|| Refusal::not_found("stream"))?;
    let answer = super::exchange(&cx, caller, input.body).await?.into_body().whole().await;
    if !answer.is_empty() {
        stream.send_text("message", &String::from_utf8_lossy(&answer)).await;
    }
    let mut accepted = Response::default();
    *accepted.status_mut() = StatusCode::ACCEPTED;
    Ok(Verbatim(accepted))
}
