use api::{
    Api, Context, Method, Result,
    reply::{Json, Status},
};
use model::{
    notice::Notification,
    policy::Member,
    value::{Id, List},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::Signal;

/// A write carries a notification's old and new value, and a transaction holds at most 4 MB.
const PER_TRANSACTION: usize = 20;

pub fn api() -> Api {
    Api::system(Method::POST, "markNotificationsSeen", "/notifications/seen", handle)
        .summary("Mark notifications of yours as seen. Any other id is passed over.")
        .in_writer_function()
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    notification_ids: List<Id<Notification>>,
}

#[derive(Serialize, JsonSchema)]
struct Seen {
    status: Status,
    /// How many are left.
    unseen: usize,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<Json<Seen>> {
    let store = cx.store();
    let mut named = store.notifications_by_id(caller.id, &input.notification_ids).await?;
    named.retain(|stored| !stored.value.is_seen);
    for batch in named.chunks(PER_TRANSACTION) {
        let notification_ids = batch.iter().map(|stored| stored.value.id).collect();
        let seen = Signal { user_id: caller.id, notification_ids, are_seen: true };
        let (inbox, signal) = tokio::try_join!(store.inbox(caller.id), store.signal(seen, cx.now()))?;
        let marks = batch.iter().map(|stored| stored.keep(&stored.value.seen(cx.now())));
        let writes = marks
            .chain([inbox.keep(&inbox.value.with_seen(batch.len()))])
            .chain(signal.map(Ok))
            .collect::<store::Result<Vec<_>>>()?;
        store.transact(&writes).await?;
    }
    Ok(Json(Seen { status: Status::Ok, unseen: store.inbox(caller.id).await?.value.unseen }))
}
