use api::{Action, Api, Context, Found, Result};
use futures_util::future::{OptionFuture, join};
use model::{
    entity::{Project, RelatedProject, Subject, Thread, User},
    policy::Member,
    value::{Id, List, Name},
    view::Joined,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::people;

pub fn api() -> Api {
    Api::new(Action::Create, "createMessageThread", "/v1/messagethreads", handle)
        .summary("Start a thread with one person or a group. If it exists, the 409 gives its id.")
        .event("messagethread-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    message_thread_id: Option<Id<Thread>>,
    /// You are added if you are not among them.
    participant_ids: List<Id<User>>,
    /// False if left out.
    #[schemars(example = false)]
    is_group: Option<bool>,
    /// A group needs one.
    #[schemars(example = &"Locations for the second act", extend("x-typical" = true))]
    subject: Option<Name>,
    related_project_id: Option<Id<Project>>,
    /// Makes a new group even if the same people have one already.
    #[schemars(example = false)]
    separate: Option<bool>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<Joined<Thread>> {
    let people = [&input.participant_ids[..], &[caller.id]].concat();
    let subject = input.subject.map(|text| Subject { text, written_by: caller.id });
    let mut change = cx.change(caller);
    let mut thread = Thread::opened(&people, input.is_group.unwrap_or(false), subject, change.at())?;
    if input.separate == Some(true) {
        thread = thread.separate()?;
    }

    let project = OptionFuture::from(input.related_project_id.map(|id| cx.find(id)));
    let (related, project) = join(people::newcomers(&cx, caller, &thread, thread.people()), project).await;
    let mut related = related?;
    if let Some(Found { record: project, related: around }) = project.transpose()? {
        thread.project = Some(RelatedProject::from(&project));
        related.add_project(project, around);
    }

    let thread = change.create(input.message_thread_id, thread);
    cx.commit(change).await?;
    Ok(cx.joined(&thread, &related))
}
