//! A block is seen by its maker alone. It stops what the other person starts, but no deal that stands, and no official act
//! of an admin.

use super::{
    Audience, Events, Export, Exposed, Exposure, Member, Payload, Scoped, SearchExposure, Viewer, Visible,
    project_access::acts_as_admin,
};
use crate::{
    entity::{Block, Grant, GrantStatus, OfferStatus, People, Thread, User},
    erasure::{Erasable, Remains, deleted_if},
    notice::NotificationPayload,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Id,
};

impl Visible for Block {
    fn is_visible(block: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.id == block.blocker_user_id)
    }
}

impl Scoped for Block {}

impl Exposed for Block {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events { service: "projectportfolio", payload: Payload::BARE },
        is_audited: false,
        export: Export::Record,
    };
}

impl Erasable for Block {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.blocker_user_id) || people.contains(&self.blocked_user_id), || {
            self.clone()
        })
    }
}

/// The answer to a blocked request. It is the same for every action, and names neither the block nor its maker.
pub fn refusal() -> Refusal {
    Refusal::forbidden("this is not available to you")
}

/// Whose block keeps the caller from writing in a thread. In a group of three or more, a block only silences the notifications.
pub fn guards_thread(caller: Member, thread: &Thread) -> Option<Id<User>> {
    let is_in_private_thread = thread.participants.len() == 2 && thread.participant(caller.id).is_some();
    thread.people().into_iter().find(|&other| is_in_private_thread && other != caller.id)
}

/// Whether a block keeps the caller from adding its maker to a thread. An admin who is not in it acts officially.
pub fn guards_joining(caller: Member, thread: &Thread) -> bool {
    !caller.is_admin() || thread.participant(caller.id).is_some()
}

/// Whose block keeps the caller from bringing a grant to this state. `from` is `None` for a new one.
pub fn guards_grant(caller: Member, from: Option<GrantStatus>, grant: &Grant) -> Option<Id<User>> {
    let is_unasked = !matches!(from, Some(GrantStatus::Requested | GrantStatus::Granted));
    match grant.status {
        GrantStatus::Requested if caller.id == grant.grantee_user_id => Some(grant.project_owner_id),
        GrantStatus::Granted if is_unasked && !acts_as_admin(caller, grant.project_owner_id) => {
            Some(grant.grantee_user_id)
        }
        _ => None,
    }
}

/// Whose block keeps the caller from inviting `invitee` to a project of `owner`.
pub fn guards_invitation(caller: Member, owner: Id<User>, invitee: Id<User>) -> Option<Id<User>> {
    (!acts_as_admin(caller, owner)).then_some(invitee)
}

/// Whether someone who has blocked `actor` is spared this notification.
pub fn silences(about: &NotificationPayload, actor: Member) -> bool {
    match *about {
        NotificationPayload::Message { .. }
        | NotificationPayload::Matches { .. }
        | NotificationPayload::Offer { status: OfferStatus::Pending, .. } => true,
        NotificationPayload::Access { project, .. }
        | NotificationPayload::Team { project, .. }
        | NotificationPayload::DocumentOpened { project, .. }
        | NotificationPayload::NewVersion { project, .. } => !acts_as_admin(actor, project.owner_id),
        NotificationPayload::Offer { .. }
        | NotificationPayload::DealStep { .. }
        | NotificationPayload::Finances { .. }
        | NotificationPayload::ProjectWithdrawn { .. }
        | NotificationPayload::AccessEnds { .. }
        | NotificationPayload::Review { .. }
        | NotificationPayload::Question { .. }
        | NotificationPayload::Revision { .. }
        | NotificationPayload::Featured { .. }
        | NotificationPayload::ReportHandled { .. }
        | NotificationPayload::Moderated(_)
        | NotificationPayload::Suspension { .. }
        | NotificationPayload::Security(_)
        | NotificationPayload::Announcement { .. }
        | NotificationPayload::Direct(_)
        | NotificationPayload::Summary { .. } => false,
    }
}
