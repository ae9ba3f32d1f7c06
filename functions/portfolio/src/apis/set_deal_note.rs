use api::{Action, Api, Context, Result, Rights};
use model::{
    entity::{DealNote, Project, User},
    policy::Member,
    refusal::{Ground, Refusal},
    related::Related,
    value::{Id, Note, Patch},
    view::DealNoteView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::pipeline;

pub fn api() -> Api {
    Api::new(Action::Update, "setDealNote", "/v1/dealnotes/{projectId}", handle)
        .summary("Write or clear your private note on a row of your pipeline. Nobody else sees it.")
        .event("dealnote-set")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_id: Id<Project>,
    /// The row's investor. You, if left out.
    investor_user_id: Option<Id<User>>,
    /// Null clears it.
    #[serde(default)]
    #[schemars(example = &"Call her after the festival.", extend("x-typical" = true))]
    note: Patch<Option<Note>>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<DealNoteView> {
    let (project_id, investor_user_id) = (input.project_id, input.investor_user_id.unwrap_or(caller.id));
    let id = DealNote::id_of(caller.id, project_id, investor_user_id);
    let stored = cx.store().get(id).await?;
    // One's own note can be cleared even after its row has gone.
    if stored.is_none()
        && !pipeline::deals(&cx, caller, Some(project_id))
            .await?
            .iter()
            .any(|row| row.investor_user_id == investor_user_id)
    {
        let detail = "projectId: your pipeline has no row for this project and this investorUserId";
        return Err(Refusal::new(Ground::NotFound, "DealNotFound", detail).into());
    }

    let note = input.note.applied_to(&stored.as_ref().and_then(|own| own.note.clone()));
    let note = DealNote { author_user_id: caller.id, project_id, investor_user_id, note };
    let mut change = cx.change(caller);
    let note = match stored {
        Some(stored) => change.update(&stored, note),
        None => change.create(Some(id), note),
    };
    cx.commit(change).await?;
    Ok(cx.view(&note, &Related::default()))
}
