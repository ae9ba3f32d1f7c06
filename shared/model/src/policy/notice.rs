//! Who is notified of what. A notification is its member's alone, and only admins send one.

use super::project_access;
use crate::{
    entity::{GrantStatus, OfferStatus, TeamStatus, User},
    notice::{NotificationPayload, Topic},
    record::Record,
    related::Related,
    value::Id,
};

/// Whom a change concerns, less whoever made it. `subject` is the person whom it is for, where
/// `about` does not say.
pub fn who_is_told(
    about: &NotificationPayload,
    subject: Option<Id<User>>,
    actor: Option<Id<User>>,
    related: &Related,
) -> Vec<Id<User>> {
    let mut people = match *about {
        NotificationPayload::Access { project, status: GrantStatus::Requested, .. }
        | NotificationPayload::Offer {
            project, status: OfferStatus::Pending | OfferStatus::Withdrawn, ..
        }
        | NotificationPayload::DocumentOpened { project, .. }
        | NotificationPayload::Revision { project, .. }
        | NotificationPayload::Featured { project } => project_access::managers(project, related),
        NotificationPayload::DealStep { project, investor, .. } => {
            [project_access::managers(project, related), vec![investor]].concat()
        }
        NotificationPayload::Team { project, status: TeamStatus::Accepted, .. } => vec![project.owner_id],
        NotificationPayload::Access { grantee: person, .. }
        | NotificationPayload::Team { user: person, .. }
        | NotificationPayload::Offer { investor: person, .. } => vec![person],
        NotificationPayload::Message { thread, sender, .. } => {
            let people = related.threads.get(&thread).into_iter().flat_map(|thread| thread.people());
            people.filter(|&person| person != sender).collect()
        }
        NotificationPayload::Review { .. }
        | NotificationPayload::Suspension { .. }
        | NotificationPayload::Announcement { .. }
        | NotificationPayload::Direct(_)
        | NotificationPayload::AccessEnds { .. }
        | NotificationPayload::NewVersion { .. }
        | NotificationPayload::Finances { .. }
        | NotificationPayload::ProjectWithdrawn { .. }
        | NotificationPayload::Matches { .. }
        | NotificationPayload::Question { .. }
        | NotificationPayload::ReportHandled { .. }
        | NotificationPayload::Moderated(_)
        | NotificationPayload::Security(_)
        | NotificationPayload::Summary { .. } => Vec::from_iter(subject),
    };
    people.retain(|&person| Some(person) != actor);
    people
}

/// An account that is not active hears only of its suspension, its moderation and its security.
pub fn may_be_told(user: &Record<User>, about: &NotificationPayload) -> bool {
    let may_be_about_the_account = match about {
        NotificationPayload::Summary { counts } => counts.contains_key(&Topic::Security),
        _ => matches!(
            about,
            NotificationPayload::Suspension { .. }
                | NotificationPayload::Moderated(_)
                | NotificationPayload::Security(_)
        ),
    };
    user.is_in_good_standing() || (user.is_active && may_be_about_the_account)
}

/// Asked again when a message goes out, which can be much later.
pub fn still_concerns(user: &Record<User>, about: &NotificationPayload, related: &Related) -> bool {
    let is_in =
        |thread| related.threads.get(thread).is_some_and(|thread| thread.participant(user.id).is_some());
    may_be_told(user, about)
        && !matches!(about, NotificationPayload::Message { thread, .. } if !is_in(thread))
}
