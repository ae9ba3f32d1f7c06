use api::{
    Api, Context, Method, PageWanted, Result,
    reply::{JsonPage, Status},
};
use model::{
    entity::User,
    notice::{Group, Notification, NotificationPayload},
    policy::Member,
    query::Direction,
    value::{Id, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::{
    entries::Entries,
    wording::{Sources, Wording},
};

/// Only this many of the latest notifications are grouped, since every request must read them all.
const GROUPED: usize = 1_000;

pub fn api() -> Api {
    Api::system(Method::GET, "listNotifications", "/notifications", handle)
        .summary("Your notifications, newest first.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    #[schemars(range(min = 1))]
    page: Option<usize>,
    #[schemars(range(min = 1, max = 100))]
    limit: Option<usize>,
    sort_by: Option<SortBy>,
    /// Folds the notifications about one matter, such as one investor's offers on a project, into the latest of them.
    grouped: Option<bool>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
enum SortBy {
    #[serde(rename = "createdAt:desc", alias = "createdAt")]
    Newest,
    #[serde(rename = "createdAt:asc")]
    Oldest,
}

#[derive(Serialize, JsonSchema)]
struct Notifications {
    status: Status,
    meta: Meta,
    data: Vec<NotificationView>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
struct Meta {
    page: usize,
    limit: usize,
    total_items: usize,
    total_pages: usize,
    has_next_page: bool,
    has_prev_page: bool,
    unseen: usize,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Notification")]
pub struct NotificationView {
    id: Id<Notification>,
    user_id: Id<User>,
    #[schemars(example = &"Ines Valdoria asks for access to “The Salt Orchard”")]
    title: String,
    body: String,
    is_seen: bool,
    /// How many notifications this entry stands for. It is 1 unless the list is `grouped`.
    #[schemars(example = 1)]
    count: usize,
    /// Their ids, newest first.
    ids: Vec<Id<Notification>>,
    /// Its `kind` and `template`, the front end's `path` for it, and the ids that it is about. For one that an admin sent, theirs.
    metadata: Map<String, Value>,
    created_at: Timestamp,
    updated_at: Timestamp,
}

impl NotificationView {
    pub fn new(group: Group, reader: Member, sources: &Sources) -> Self {
        let Notification { id, about, is_seen, created_at, updated_at } = group.latest;
        let Wording { template, title, body, quote, link, .. } = sources.wording(reader, &about);
        let metadata = match about {
            NotificationPayload::Direct(direct) => direct.metadata,
            _ => {
                let general = json!({ "kind": about.topic(), "template": template, "path": link.map(|(_, path)| path) });
                [general, ids(&about)].iter().filter_map(Value::as_object).flat_map(Map::clone).collect()
            }
        };
        let body = quote.iter().fold(body, |body, note| format!("{body}\n\n{note}"));
        let (count, ids) = (group.ids.len(), group.ids);
        Self { id, user_id: reader.id, title, body, is_seen, count, ids, metadata, created_at, updated_at }
    }
}

fn ids(about: &NotificationPayload) -> Value {
    match about {
        NotificationPayload::Review { request, project, decision, .. } => {
            json!({ "approvalRequestId": request, "projectId": project.map(|project| project.id), "status": decision })
        }
        NotificationPayload::Access { grant, project, status, .. } => {
            json!({ "accessGrantId": grant, "projectId": project.id, "status": status })
        }
        NotificationPayload::Offer { offer, project, status, .. } => {
            json!({ "investmentOfferId": offer, "projectId": project.id, "status": status })
        }
        NotificationPayload::DealStep { offer, project, action, .. } => {
            json!({ "investmentOfferId": offer, "projectId": project.id, "action": action })
        }
        NotificationPayload::ProjectWithdrawn { offer, project } => {
            json!({ "investmentOfferId": offer, "projectId": project.id })
        }
        NotificationPayload::Matches { projects, .. } => {
            json!({ "projectIds": Vec::from_iter(projects.iter().map(|project| project.id)) })
        }
        NotificationPayload::AccessEnds { grant, project, at, .. } => {
            json!({ "accessGrantId": grant, "projectId": project.id, "expiresAt": at })
        }
        NotificationPayload::DocumentOpened { project, document, .. }
        | NotificationPayload::NewVersion { project, document } => {
            json!({ "projectDocumentId": document, "projectId": project.id })
        }
        NotificationPayload::Revision { revision, project, decision, .. } => {
            json!({ "projectRevisionId": revision, "projectId": project.id, "status": decision })
        }
        NotificationPayload::Question { request, .. } => json!({ "approvalRequestId": request }),
        NotificationPayload::ReportHandled { report, outcome, .. } => {
            json!({ "reportLogId": report, "status": outcome })
        }
        NotificationPayload::Team { member, project, status, .. } => {
            json!({ "projectMemberId": member, "projectId": project.id, "status": status })
        }
        NotificationPayload::Featured { project } | NotificationPayload::Finances { project } => {
            json!({ "projectId": project.id })
        }
        NotificationPayload::Message { message, thread, .. } => {
            json!({ "messageId": message, "threadId": thread })
        }
        NotificationPayload::Suspension { suspension, status, .. } => {
            json!({ "suspensionRecordId": suspension, "status": status })
        }
        NotificationPayload::Announcement { entry } => json!({ "auditLogId": entry }),
        NotificationPayload::Moderated(_)
        | NotificationPayload::Security(_)
        | NotificationPayload::Direct(_)
        | NotificationPayload::Summary { .. } => Value::Null,
    }
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<JsonPage<Notifications>> {
    let page = PageWanted::new(input.page, input.limit)?;
    let direction = if matches!(input.sort_by, Some(SortBy::Oldest)) {
        Direction::Ascending
    } else {
        Direction::Descending
    };
    let inbox = cx.store().inbox(caller.id).await?.value;
    let to_group = if input.grouped == Some(true) { GROUPED } else { 0 };
    let entries = Entries::read(cx.store(), caller.id, inbox.total, to_group).await?;
    let total = entries.total();
    let found = entries.page(page, direction).await?;
    let sources =
        Sources::load(cx.app(), caller.id, Vec::from_iter(found.iter().map(|own| &own.latest.about))).await?;
    let meta = Meta {
        page: page.page,
        limit: page.limit,
        total_items: total,
        total_pages: page.count_of(total),
        has_next_page: page.next(total).is_some(),
        has_prev_page: page.previous().is_some(),
        unseen: inbox.unseen,
    };
    let data = found.into_iter().map(|own| NotificationView::new(own, caller, &sources)).collect();
    Ok(JsonPage(Notifications { status: Status::Ok, meta, data }))
}
