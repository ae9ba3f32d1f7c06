use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Message, Moderation, ModerationStatus, Thread, User},
    policy::{self, Member},
    query::Direction,
    refusal::Refusal,
    value::{Id, List, MessageText, Note, Patch},
    view::MessageView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::people;

pub fn api() -> Api {
    Api::new(Action::Update, "updateMessage", "/v1/messages/{messageId}", handle)
        .summary("Edit your message within 15 minutes, or mark any as read. An admin also moderates.")
        .event("message-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    message_id: Id<Message>,
    record_version: Option<u64>,
    #[schemars(extend("x-typical" = true))]
    content: Option<MessageText>,
    /// Your own id marks this message and all earlier ones as read.
    #[serde(default)]
    read_by_ids: List<Id<User>>,
    #[serde(default, rename = "readByIds_append")]
    read_by_ids_append: List<Id<User>>,
    /// Always refused: what has been read stays read.
    #[serde(default, rename = "readByIds_remove")]
    read_by_ids_remove: List<Id<User>>,
    moderation_status: Option<ModerationStatus>,
    #[serde(default)]
    flagged_reason: Patch<Option<Note>>,
    #[serde(default)]
    admin_action: Patch<Option<Note>>,
}

impl Input {
    /// Whether it adds the caller to the readers. A reader who is left out is no change, since a
    /// form may be older than their marker.
    fn marks_read(
        &self,
        caller: Member,
        thread: &Thread,
        message: &Message,
    ) -> std::result::Result<bool, Refusal> {
        if !self.read_by_ids_remove.is_empty() {
            return Err(Refusal::forbidden("readByIds_remove: a participant only adds their own id"));
        }
        let sent = self.read_by_ids.iter().chain(&*self.read_by_ids_append).copied();
        let added = Vec::from_iter(
            sent.filter(|&user| !thread.participant(user).is_some_and(|own| own.has_read(message))),
        );
        added.iter().try_for_each(|&reader| policy::message::may_mark_read(caller, thread, reader))?;
        Ok(!added.is_empty())
    }

    fn applied_to(self, message: &Message) -> Message {
        let own = &message.moderation;
        let moderation = Moderation {
            status: self.moderation_status.unwrap_or(own.status),
            flagged_reason: self.flagged_reason.applied_to(&own.flagged_reason),
            admin_action: self.admin_action.applied_to(&own.admin_action),
        };
        let is_new = |text: &MessageText| !message.content.as_ref().is_some_and(|own| own.reads_like(text));
        Message {
            content: self.content.filter(is_new).or_else(|| message.content.clone()),
            moderation,
            ..*message
        }
    }
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<MessageView> {
    let Found { record: message, related } = cx.find(input.message_id).await?;
    let mut thread = related.thread_of(&message)?.clone();
    message.expect_version(input.record_version)?;
    if input.content.is_some() {
        policy::message::may_send_content(caller, &message)?;
    }
    let marks_read = input.marks_read(caller, &thread, &message)?;
    let edited = input.applied_to(&message);
    let mut change = cx.change(caller);
    policy::message::may_change_to(caller, &message, &edited, change.at())?;

    let checks =
        if edited.content == message.content { Vec::new() } else { people::unless_blocked(caller, &thread) };
    let message = change.update(&message, edited);
    if marks_read {
        let after = message.sent_at.next()..=thread.last_message_at;
        let later = cx.store().places(thread.id, after, Direction::Ascending, thread.message_count).await?;
        thread = change.update(&thread, thread.read_by(caller.id, &message, &later));
    }
    cx.commit_with(change, &checks).await?;
    Ok(MessageView::new(&message, Some(&thread), Some(caller)))
}
