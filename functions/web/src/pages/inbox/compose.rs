//! Starting a conversation.

use std::collections::BTreeSet;

use model::value::MessageText;

use super::thread::send;
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "inbox/compose.html")]
struct Compose<'a> {
    v: &'a Visit,
    people: Picker<'a>,
    project: Picker<'a>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (people, project) = try_join!(
        Picker::load(&v, Pick::People, "participantIds", "To"),
        Picker::load(&v, Pick::Project, "relatedProjectId", "About a project (optional)"),
    )?;
    Answer::page("New message", &Compose { v: &v, people, project })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let v = &v;
    let people = &v.posted.all("participantIds");
    if people.is_empty() {
        return Err(Problem::nobody_chosen("participantIds"));
    }
    // Otherwise a message that is refused would leave an empty thread behind.
    let content = v.posted.required("content")?;
    MessageText::try_from(content.to_owned()).map_err(|cause| Problem::invalid("content", cause))?;
    let subject = v.posted.optional("subject");
    let create = |separate| {
        v.create(move |message_thread_id| messaging::CreateThread {
            message_thread_id,
            is_group: people.len() > 1,
            participant_ids: people.clone(),
            subject,
            related_project_id: v.posted.optional("relatedProjectId"),
            separate,
        })
    };
    let first = match create(false).await {
        Ok(thread) => return send(v, thread, content).await,
        Err(problem) => v.api.one::<Thread>(problem.existing_id().ok_or(problem)?).await?,
    };
    match subject.map(str::trim).filter(|&new| first.subject.as_deref() != Some(new)) {
        None => send(v, first.id, content).await,
        // Two people have one conversation, which keeps its subject.
        Some(subject) if !first.is_group => send(v, first.id, &format!("{subject}\n\n{content}")).await,
        Some(subject) => match group_with_subject(v, &first, subject).await? {
            Some(group) => send(v, group, content).await,
            None => send(v, create(true).await?, content).await,
        },
    }
}

/// The group on `subject` that has the same people and project as `first`.
async fn group_with_subject(v: &Visit, first: &Thread, subject: &str) -> Outcome<Option<Uuid>> {
    let mine =
        Search::all().only(ThreadField::ParticipantIds, v.me()?.user_id).only(ThreadField::Subject, subject);
    let people = |thread: &Thread| BTreeSet::from_iter(thread.participant_ids.clone());
    let is_same_group = |other: &Thread| {
        other.is_group
            && people(other) == people(first)
            && other.related_project_id == first.related_project_id
    };
    Ok(v.api.list::<Thread>(mine).await?.items.into_iter().find(is_same_group).map(|group| group.id))
}
