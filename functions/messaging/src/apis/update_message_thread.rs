use api::{Action, Api, Context, Error, Result};
use model::{
    entity::{People, Project, RelatedProject, Subject, Thread, ThreadStatus, User},
    policy::{self, Member},
    record::{Record, UniqueKey},
    refusal::Refusal,
    related::Related,
    value::{Id, List, ListEdit, Name, Patch},
    view::{Shown, ThreadView},
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::people;

pub fn api() -> Api {
    Api::new(Action::Update, "updateMessageThread", "/v1/messagethreads/{messageThreadId}", handle)
        .summary("Rename or archive a thread, change who is in a group, or leave it. An admin also flags.")
        .event("messagethread-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    message_thread_id: Id<Thread>,
    record_version: Option<u64>,
    #[serde(default)]
    #[schemars(example = &"Locations for the second act", extend("x-typical" = true))]
    subject: Patch<Option<Name>>,
    /// It applies to everyone in the thread.
    thread_status: Option<ThreadStatus>,
    /// Archives it for you alone, until the next message.
    #[schemars(example = false)]
    archived_by_me: Option<bool>,
    #[serde(default)]
    participant_ids: Patch<List<Id<User>>>,
    #[serde(default, rename = "participantIds_append")]
    participant_ids_append: List<Id<User>>,
    /// Send your own id to leave a group.
    #[serde(default, rename = "participantIds_remove")]
    participant_ids_remove: List<Id<User>>,
    #[serde(default)]
    related_project_id: Patch<Option<Id<Project>>>,
    /// It never changes.
    is_group: Option<bool>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ThreadView> {
    let thread = cx.find_alone(input.message_thread_id).await?;
    thread.expect_version(input.record_version)?;
    let edited = edit(&cx, caller, &thread, input).await?;

    let is_leaving = policy::message::is_leaving(caller, &thread, &edited.people());
    match save(&cx, caller, &thread, edited.clone()).await {
        Err(Error::Refused(refusal)) if is_leaving && refusal.code == UniqueKey::DUPLICATE_THREAD => {
            save(&cx, caller, &thread, Thread { is_twin: true, ..edited }).await
        }
        outcome => outcome,
    }
}

async fn edit(cx: &Context, caller: Member, thread: &Record<Thread>, input: Input) -> Result<Thread> {
    if input.is_group.is_some_and(|is_group| is_group != thread.is_group) {
        return Err(Refusal::illegal_change("isGroup: never changes; start another thread").into());
    }
    let thread_status = input.thread_status.unwrap_or(thread.thread_status);
    policy::message::may_set_status(caller, thread, thread_status)?;
    let mut edited = Thread { thread_status, ..thread.data.clone() };
    if let Some(has_archived) = input.archived_by_me {
        if has_archived {
            policy::message::may_archive(caller, thread)?;
        }
        edited = edited.archived_by(caller.id, has_archived);
    }

    let subject = input.subject.applied_to(&thread.subject_text());
    if subject != thread.subject_text() {
        edited = edited.with_subject(subject.map(|text| Subject { text, written_by: caller.id }))?;
    }

    let project = input.related_project_id.applied_to(&thread.project_id());
    if project != thread.project_id() {
        policy::message::may_change_project(caller, thread)?;
        edited.project = match project {
            Some(id) => Some(RelatedProject::from(&cx.find(id).await?.record)),
            None => None,
        };
        edited.is_twin = edited.is_separate;
    }

    let edit = ListEdit {
        set: input.participant_ids,
        append: input.participant_ids_append,
        remove: input.participant_ids_remove,
    };
    let listed =
        edit.apply("participantIds", &Vec::from_iter(thread.people()).try_into().map_err(Error::internal)?)?;
    let people = People::from_iter(listed.iter().copied());
    if people == thread.people() {
        return Ok(edited);
    }
    policy::message::may_change_people(caller, thread, &people)?;
    if policy::message::is_leaving(caller, thread, &people) {
        return Ok(edited.left_by(caller.id));
    }
    let edited = edited.with_people(&listed)?;
    people::newcomers(cx, caller, &edited, &people - &thread.people()).await?;
    Ok(edited)
}

async fn save(cx: &Context, caller: Member, thread: &Record<Thread>, edited: Thread) -> Result<ThreadView> {
    let mut change = cx.change(caller);
    let is_seen_by_both = (&edited.subject, edited.project, edited.thread_status)
        != (&thread.subject, thread.project, thread.thread_status);
    let checks = if is_seen_by_both { people::unless_blocked(caller, thread) } else { Vec::new() };
    let thread = change.update(thread, edited);
    cx.commit_with(change, &checks).await?;
    Ok(Thread::view(&thread, Some(caller), &Related::default()))
}
