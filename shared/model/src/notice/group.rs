//! Folding a member's notifications that repeat one another.

use std::collections::HashMap;

use uuid::Uuid;

use super::{Notification, NotificationPayload};
use crate::{entity::OfferAction, value::Id};

/// Notifications about the same matter, shown as the latest of them.
pub struct Group {
    /// It counts as seen only if all of the group has been seen.
    pub latest: Notification,
    /// Newest first.
    pub ids: Vec<Id<Notification>>,
}

impl From<Notification> for Group {
    fn from(latest: Notification) -> Self {
        Self { ids: vec![latest.id], latest }
    }
}

impl Group {
    /// The groups are newest first too, each in the place of its latest notification.
    pub fn fold(newest_first: Vec<Notification>) -> Vec<Self> {
        let (mut groups, mut places) = (Vec::<Self>::new(), HashMap::new());
        for notification in newest_first {
            let place = *places.entry(group_key(&notification)).or_insert(groups.len());
            match groups.get_mut(place) {
                Some(group) => {
                    group.latest.is_seen &= notification.is_seen;
                    group.ids.push(notification.id);
                }
                None => groups.push(notification.into()),
            }
        }
        groups
    }
}

/// The record that it is about and, where several people act on that record, the person.
fn group_key(notification: &Notification) -> (Uuid, Option<Uuid>) {
    match notification.about {
        NotificationPayload::Review { request, .. } | NotificationPayload::Question { request, .. } => {
            (request.uuid(), None)
        }
        NotificationPayload::Access { grant, .. } | NotificationPayload::AccessEnds { grant, .. } => {
            (grant.uuid(), None)
        }
        NotificationPayload::DocumentOpened { document, reader, .. } => {
            (document.uuid(), Some(reader.uuid()))
        }
        NotificationPayload::NewVersion { document, .. } => (document.uuid(), None),
        NotificationPayload::ProjectWithdrawn { offer, .. } => (offer.uuid(), None),
        // A cancellation must not be hidden under a later offer.
        NotificationPayload::DealStep { action: OfferAction::Cancelled, .. } => {
            (notification.id.uuid(), None)
        }
        NotificationPayload::Offer { project, investor, .. }
        | NotificationPayload::DealStep { project, investor, .. } => {
            (project.id.uuid(), Some(investor.uuid()))
        }
        NotificationPayload::Revision { revision, .. } => (revision.uuid(), None),
        NotificationPayload::Team { member, .. } => (member.uuid(), None),
        // The second id keeps it apart from the news that the project is featured.
        NotificationPayload::Finances { project } => (project.id.uuid(), Some(project.id.uuid())),
        NotificationPayload::Featured { project } => (project.id.uuid(), None),
        NotificationPayload::Message { thread, sender, .. } => (thread.uuid(), Some(sender.uuid())),
        NotificationPayload::Suspension { .. }
        | NotificationPayload::Announcement { .. }
        | NotificationPayload::Direct(_)
        | NotificationPayload::Matches { .. }
        | NotificationPayload::ReportHandled { .. }
        | NotificationPayload::Moderated(_)
        | NotificationPayload::Security(_)
        | NotificationPayload::Summary { .. } => (notification.id.uuid(), None),
    }
}
