use api::{Action, Api, Context, Result};
use model::{
    entity::{Message, Thread, User},
    policy::{self, Member},
    value::{Id, List, MessageText},
    view::MessageView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::people;

pub fn api() -> Api {
    Api::new(Action::Create, "createMessage", "/v1/messages", handle)
        .summary("Send a message in a thread that you are in.")
        .event("message-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    message_id: Option<Id<Message>>,
    thread_id: Id<Thread>,
    content: MessageText,
    /// With your own id, the thread is marked as read up to this message. Other ids are ignored.
    #[serde(default)]
    read_by_ids: List<Id<User>>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<MessageView> {
    let thread = cx.find_alone(input.thread_id).await?;
    policy::message::may_send(caller, &thread)?;

    let mut change = cx.change(caller);
    let message = change.create(input.message_id, thread.next_message(caller.id, input.content, change.at()));
    let mut next = thread.with_message(&message);
    if input.read_by_ids.contains(&caller.id) {
        next = next.read_by(caller.id, &message, &[]);
    }
    let thread = change.update(&thread, next);
    cx.commit_with(change, &people::unless_blocked(caller, &thread)).await?;
    Ok(MessageView::new(&message, Some(&thread), Some(caller)))
}
