//! Threads and their messages.

use model::entity::{ModerationStatus, ThreadStatus};

use super::{SortOrder, prelude::*};
use crate::wire::{Message, Thread};

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateThread<'a> {
    pub message_thread_id: Uuid,
    pub participant_ids: Vec<&'a str>,
    pub is_group: bool,
    pub subject: Option<&'a str>,
    pub related_project_id: Option<&'a str>,
    pub separate: bool,
}

impl Endpoint for CreateThread<'_> {
    const ROUTE: Route = Route::post("/messagingcenter-api/v1/messagethreads");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListThreads {
    pub participant_id: Uuid,
    pub in_inbox: bool,
    pub page_row_count: usize,
    pub page_number: usize,
}

impl Endpoint for ListThreads {
    const ROUTE: Route = Route::get("/messagingcenter-api/v1/messagethreads");
    type Answer = ThreadList;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ThreadList {
    pub message_threads: Vec<Thread>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListUnread {
    pub unread: bool,
    pub in_inbox: bool,
    pub get_joins: bool,
    pub page_row_count: usize,
    pub cursor: Option<String>,
}

impl Endpoint for ListUnread {
    const ROUTE: Route = ListThreads::ROUTE;
    type Answer = UnreadList;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UnreadList {
    pub message_threads: Vec<Unread>,
    pub paging: Paging,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Unread {
    pub unread_count: usize,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateThread<'a> {
    pub message_thread_id: Uuid,
    #[serde(flatten)]
    pub change: ThreadChange<'a>,
}

impl Endpoint for UpdateThread<'_> {
    const ROUTE: Route = Route::patch("/messagingcenter-api/v1/messagethreads/{messageThreadId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum ThreadChange<'a> {
    Subject {
        subject: Option<&'a str>,
    },
    Archive {
        archived_by_me: bool,
        /// Only to bring back a thread that was archived for everyone.
        #[serde(skip_serializing_if = "Option::is_none")]
        thread_status: Option<ThreadStatus>,
    },
    AddParticipants {
        #[serde(rename = "participantIds_append")]
        ids: Vec<&'a str>,
    },
    RemoveParticipants {
        #[serde(rename = "participantIds_remove")]
        ids: Vec<Uuid>,
    },
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListMessages {
    pub thread_id: Uuid,
    pub sort_order: SortOrder,
    pub page_row_count: usize,
    pub page_number: usize,
}

impl Endpoint for ListMessages {
    const ROUTE: Route = Route::get("/messagingcenter-api/v1/messages");
    type Answer = MessageList;
}

#[derive(Deserialize, JsonSchema)]
pub struct MessageList {
    pub messages: Vec<Message>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateMessage<'a> {
    pub message_id: Uuid,
    pub thread_id: Uuid,
    pub content: &'a str,
}

impl Endpoint for CreateMessage<'_> {
    const ROUTE: Route = Route::post("/messagingcenter-api/v1/messages");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateMessage<'a> {
    pub message_id: Uuid,
    #[serde(flatten)]
    pub change: MessageChange<'a>,
}

impl Endpoint for UpdateMessage<'_> {
    const ROUTE: Route = Route::patch("/messagingcenter-api/v1/messages/{messageId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum MessageChange<'a> {
    Content {
        content: &'a str,
    },
    Moderation {
        moderation_status: ModerationStatus,
    },
    ReadBy {
        #[serde(rename = "readByIds_append")]
        ids: Vec<Uuid>,
    },
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteMessage {
    pub message_id: Uuid,
}

impl Endpoint for DeleteMessage {
    const ROUTE: Route = Route::delete("/messagingcenter-api/v1/messages/{messageId}");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<CreateThread>().filled_from(&["inbox/compose.html", "inbox/compose.rs"]);
    contract.endpoint::<UpdateThread>().filled_from(&["inbox/thread.html", "inbox/thread.rs"]);
    contract.endpoint::<ListThreads>();
    contract.endpoint::<ListUnread>();
    contract.endpoint::<ListMessages>();
    contract.endpoint::<CreateMessage>().filled_from(&["inbox/compose.html", "inbox/thread.html"]);
    contract.endpoint::<UpdateMessage>().filled_from(&["inbox/messages.html"]);
    contract.endpoint::<DeleteMessage>();
}
