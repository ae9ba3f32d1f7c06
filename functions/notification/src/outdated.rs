//! Whether a message that could not be sent at once has been overtaken.

use model::{
    entity::{ApprovalRequest, Decision, ModerationStatus, ProjectDocument, ReviewStatus},
    notice::{Delivery, NotificationPayload},
    record::Entity,
    value::{Id, Timestamp},
};
use store::{Result, Store};

const ON_TIME_SECONDS: i64 = 60;

/// Whether it has waited in a queue. A notification's id holds the time of its change.
pub fn is_late(delivery: &Delivery, now: Timestamp) -> bool {
    let changed_at = delivery.notification_id.uuid().get_timestamp().map(|at| at.to_unix().0.cast_signed());
    changed_at.is_some_and(|at| now.seconds() - at > ON_TIME_SECONDS)
}

/// Whether the record has changed again. Without this, "you are suspended" could arrive after "you can log in again".
pub async fn is_outdated(store: &Store, about: &NotificationPayload) -> Result<bool> {
    let holds = match *about {
        NotificationPayload::Review { request, decision, .. } => {
            let status =
                if decision == Decision::Approved { ReviewStatus::Approved } else { ReviewStatus::Rejected };
            holds(store, request, |request| request.status == status).await?
        }
        NotificationPayload::Access { grant, status, .. } => {
            holds(store, grant, |grant| grant.status == status).await?
        }
        NotificationPayload::Offer { offer, status, .. } => {
            holds(store, offer, |offer| offer.status == status).await?
        }
        NotificationPayload::DealStep { offer, amount, action, .. } => {
            let latest = store.get(offer).await?.and_then(|offer| offer.history().pop());
            latest.is_some_and(|step| (step.action, step.offer_amount) == (action, amount))
        }
        NotificationPayload::ProjectWithdrawn { project, .. } => {
            holds(store, project.id, |project| !project.is_shown_to_grantees()).await?
        }
        NotificationPayload::Featured { project } => {
            holds(store, project.id, |project| project.featured).await?
        }
        NotificationPayload::Message { message, .. } => {
            holds(store, message, |message| message.moderation.status != ModerationStatus::Removed).await?
        }
        NotificationPayload::Suspension { suspension, status, .. } => {
            holds(store, suspension, |own| own.status == status).await?
        }
        NotificationPayload::AccessEnds { grant, at, .. } => {
            holds(store, grant, |grant| grant.expires_at == Some(at)).await?
        }
        NotificationPayload::NewVersion { document, .. } => {
            holds(store, document, ProjectDocument::is_current).await?
        }
        NotificationPayload::Team { member, status, .. } => {
            holds(store, member, |own| own.status == status).await?
        }
        NotificationPayload::Question { request, .. } => {
            holds(store, request, ApprovalRequest::needs_answer).await?
        }
        NotificationPayload::ReportHandled { .. }
        | NotificationPayload::Moderated(_)
        | NotificationPayload::Security(_)
        | NotificationPayload::Announcement { .. }
        | NotificationPayload::Revision { .. }
        | NotificationPayload::Finances { .. }
        | NotificationPayload::DocumentOpened { .. }
        | NotificationPayload::Matches { .. }
        | NotificationPayload::Direct(_)
        | NotificationPayload::Summary { .. } => true,
    };
    Ok(!holds)
}

async fn holds<T: Entity>(store: &Store, id: Id<T>, is_true: impl Fn(&T) -> bool) -> Result<bool> {
    Ok(store.get(id).await?.is_some_and(|record| record.is_active && is_true(&record)))
}
