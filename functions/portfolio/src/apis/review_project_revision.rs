use api::{Action, Api, Context, Found, Result, Rights};
use model::{
    entity::{Decision, Project, Revision},
    policy::{ADMINS, Member},
    value::{Id, Note},
    view::RevisionView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::content;

pub fn api() -> Api {
    Api::new(Action::Update, "reviewProjectRevision", "/v1/reviewprojectrevision/{projectRevisionId}", handle)
        .summary("Approve a revision, which changes its project at once, or reject it.")
        .only(ADMINS)
        .event("projectrevision-reviewed")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_revision_id: Id<Revision>,
    status: Decision,
    /// The project's owner and editors are told this.
    admin_note: Option<Note>,
    /// The version that you read. It is required, so that you cannot approve what you have not seen.
    #[schemars(example = 1)]
    record_version: u64,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<RevisionView> {
    let Found { record: revision, related } = cx.find(input.project_revision_id).await?;
    revision.expect_version(Some(input.record_version))?;

    let (mut change, mut items) = (cx.change(caller), Vec::new());
    let revision =
        change.update(&revision, revision.decided(input.status, input.admin_note, caller.id, cx.now())?);
    if input.status == Decision::Approved {
        let listed = related.project(revision.project_id)?;
        let revised =
            change.update(listed, Project { content: revision.content(listed), ..listed.data.clone() });
        items = content::replace(&cx, &mut change, listed, &revised).await?;
    }
    cx.commit_with(change, &items).await?;
    Ok(cx.view(&revision, &related))
}
