//! A thread and its messages are seen by its present participants, and by admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, Scoped, SearchExposure,
    Viewer, Visible, admins_or, allow_if,
};
use crate::{
    entity::{Message, ModerationStatus, People, Thread, ThreadStatus, User},
    erasure::{Erasable, Remains},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::{Id, Timestamp},
};

impl Visible for Thread {
    fn is_visible(thread: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.is_admin() || thread.participant(member.id).is_some())
    }
}

impl Scoped for Thread {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |me| Query::is(Thread::PARTICIPANT_ID, me))
    }
}

impl Visible for Message {
    fn is_visible(message: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        related.threads.get(&message.thread_id).is_some_and(|thread| super::sees(viewer, thread, related))
    }
}

impl Scoped for Message {
    fn needs_threads(member: Member) -> bool {
        !member.is_admin()
    }

    fn scope(viewer: Viewer, scope: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |_| Query::one_of(Message::THREAD_ID, &scope.threads))
    }
}

impl Exposed for Thread {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        // These depend on who is reading.
        events: Events {
            service: "messagingcenter",
            payload: Payload::WithoutComputed(&["unreadCount", "archivedByMe"]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Thread {
    fn without(&self, people: &People) -> Remains<Self> {
        let subject = self.subject.clone().filter(|subject| !people.contains(&subject.written_by));
        Remains::Redacted(Self { subject, ..self.clone() })
    }
}

impl Exposed for Message {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        // The readers are stored in the thread, so an event of the message could only get them wrong.
        events: Events { service: "messagingcenter", payload: Payload::WithoutComputed(&["readByIds"]) },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Message {
    fn without(&self, people: &People) -> Remains<Self> {
        let content = self.content.clone().filter(|_| !people.contains(&self.sender_id));
        Remains::Redacted(Self { content, ..self.clone() })
    }
}

pub fn sees_content(viewer: Viewer, message: &Message) -> bool {
    message.moderation.status != ModerationStatus::Removed || viewer.is_some_and(Member::is_admin)
}

/// Whether `people` is the thread's own, less the caller.
pub fn is_leaving(caller: Member, thread: &Thread, people: &People) -> bool {
    !people.contains(&caller.id) && thread.people().symmetric_difference(people).eq([&caller.id])
}

pub fn may_change_people(caller: Member, thread: &Record<Thread>, people: &People) -> Result<(), Refusal> {
    allow_if(thread.is_group, || "participantIds: the pair of a private thread never changes")?;
    if caller.is_admin() || is_leaving(caller, thread, people) {
        return Ok(());
    }
    allow_if(
        caller.id == thread.created_by,
        || "participantIds: only a group's creator or an admin changes who is in it; you may leave",
    )?;
    // Otherwise a 409 would reveal whether other people have a thread together.
    allow_if(people.contains(&caller.id), || "participantIds: must keep you in; to leave, change nobody else")
}

pub fn may_change_project(caller: Member, thread: &Record<Thread>) -> Result<(), Refusal> {
    allow_if(
        caller.is_or_administers(thread.created_by),
        || "relatedProjectId: only the thread's creator or an admin changes it",
    )
}

pub fn may_set_status(caller: Member, thread: &Thread, status: ThreadStatus) -> Result<(), Refusal> {
    let moves_flag = (thread.thread_status == ThreadStatus::Flagged) != (status == ThreadStatus::Flagged);
    allow_if(!moves_flag || caller.is_admin(), || "threadStatus: only an admin flags or unflags a thread")
}

pub fn may_send(caller: Member, thread: &Thread) -> Result<(), Refusal> {
    allow_if(thread.participant(caller.id).is_some(), || "threadId: only a participant writes in a thread")
}

pub fn may_archive(caller: Member, thread: &Thread) -> Result<(), Refusal> {
    allow_if(
        thread.participant(caller.id).is_some(),
        || "archivedByMe: only a participant has it in their inbox",
    )
}

pub fn may_mark_read(caller: Member, thread: &Thread, reader: Id<User>) -> Result<(), Refusal> {
    allow_if(
        reader == caller.id && thread.participant(reader).is_some(),
        || "readByIds: a participant adds only their own id",
    )
}

/// Refuses any content for a removed message, even its own. Accepting an unchanged text would confirm a guess at it.
pub fn may_send_content(caller: Member, message: &Message) -> Result<(), Refusal> {
    allow_if(sees_content(Some(caller), message), || "content: a flagged or removed message cannot be edited")
}

/// Judged by what differs, so a form that sends protected fields back unchanged passes.
pub fn may_change_to(
    caller: Member,
    message: &Message,
    edited: &Message,
    now: Timestamp,
) -> Result<(), Refusal> {
    allow_if(
        edited.moderation == message.moderation || caller.is_admin(),
        || "moderationStatus: only an admin sets it, flaggedReason or adminAction",
    )?;
    if edited.content != message.content {
        allow_if(caller.id == message.sender_id, || "content: only its sender edits a message")?;
        allow_if(is_normal(message), || "content: a flagged or removed message cannot be edited")?;
        allow_if(
            now <= message.sent_at.plus(Message::EDITABLE_FOR),
            || "content: a message can be edited for 15 minutes",
        )?;
    }
    Ok(())
}

pub fn may_delete(caller: Member, message: &Message) -> Result<(), Refusal> {
    allow_if(
        caller.is_or_administers(message.sender_id),
        || "only its sender or an admin deletes a message",
    )?;
    allow_if(is_normal(message) || caller.is_admin(), || "only an admin deletes a flagged or removed message")
}

fn is_normal(message: &Message) -> bool {
    message.moderation.status == ModerationStatus::Normal
}
