//! Who gets a hint when a record changes: those who have a part in it, and only if they may see it now.
//!
//! An admin may read far more than that, but is told only of their own.

use super::{Member, Visible, project_access::managers, sees};
use crate::{
    entity::{Grant, Message, Offer, People, Project, Thread, User},
    realtime::{Hint, Topic},
    record::Record,
    related::Related,
    value::Id,
};

/// A kind of record whose changes reach open sockets.
pub trait Watched: Visible {
    const TOPIC: Topic;

    /// Those who have a part in it.
    fn parties(record: &Record<Self>, related: &Related) -> Vec<Id<User>>;

    fn thread(_: &Record<Self>) -> Option<Id<Thread>> {
        None
    }
}

/// One change of a record, and the record as it is now, which may be later.
pub struct Changed<'a, T> {
    pub record: &'a Record<T>,
    pub related: &'a Related,
    pub version: u64,
    pub is_deletion: bool,
    /// The parties whom the change took out.
    pub removed: People,
}

impl<T: Watched> Changed<'_, T> {
    pub fn audience(&self) -> People {
        T::parties(self.record, self.related).into_iter().chain(self.removed.iter().copied()).collect()
    }

    /// For a member of the [audience](Self::audience).
    pub fn hint_for(&self, member: Member) -> Option<Hint> {
        let Self { record, related, .. } = *self;
        let gone = !sees(Some(member), record, related);
        let has_just_lost_it = self.removed.contains(&member.id)
            || (self.is_deletion && T::is_visible(record, Some(member), related));
        (!gone || has_just_lost_it).then(|| Hint {
            topic: T::TOPIC,
            kind: T::KIND.to_string(),
            id: record.id.uuid(),
            record_version: self.version,
            thread_id: T::thread(record),
            gone,
        })
    }
}

impl Watched for Thread {
    const TOPIC: Topic = Topic::Messages;

    fn parties(thread: &Record<Self>, _: &Related) -> Vec<Id<User>> {
        thread.people().into_iter().collect()
    }

    fn thread(thread: &Record<Self>) -> Option<Id<Thread>> {
        Some(thread.id)
    }
}

impl Watched for Message {
    const TOPIC: Topic = Topic::Messages;

    fn parties(message: &Record<Self>, related: &Related) -> Vec<Id<User>> {
        related.threads.get(&message.thread_id).into_iter().flat_map(|thread| thread.people()).collect()
    }

    fn thread(message: &Record<Self>) -> Option<Id<Thread>> {
        Some(message.thread_id)
    }
}

impl Watched for Grant {
    const TOPIC: Topic = Topic::Access;

    fn parties(grant: &Record<Self>, related: &Related) -> Vec<Id<User>> {
        [managers(grant.project(), related), vec![grant.grantee_user_id]].concat()
    }
}

impl Watched for Offer {
    const TOPIC: Topic = Topic::Offers;

    fn parties(offer: &Record<Self>, related: &Related) -> Vec<Id<User>> {
        [managers(offer.project(), related), vec![offer.investor_user_id]].concat()
    }
}

impl Watched for Project {
    const TOPIC: Topic = Topic::Projects;

    fn parties(project: &Record<Self>, _: &Related) -> Vec<Id<User>> {
        [project.owner_user_id].into_iter().chain(project.editor_ids.iter().copied()).collect()
    }
}
