use api::{Action, Api, Both, Context, Found, Result, Rights};
use model::{entity::Revision, policy::Member, value::Id, view::RevisionView};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::content::{self, ContentEdit};

pub fn api() -> Api {
    Api::new(Action::Update, "updateProjectRevision", "/v1/projectrevisions/{projectRevisionId}", handle)
        .summary("Amend a pending revision. A field that you leave out stays as it is proposed, and one that you set back to the listed value leaves the revision.")
        .event("projectrevision-updated")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_revision_id: Id<Revision>,
    record_version: Option<u64>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, edit): Both<Input, ContentEdit>,
) -> Result<RevisionView> {
    let Found { record: revision, related } = cx.find(input.project_revision_id).await?;
    revision.expect_version(input.record_version)?;
    revision.must_be_pending()?;
    let project = related.project(revision.project_id)?;
    let content = content::edited(&revision.content(project), edit)?;
    let amended = Revision::proposed(project, &content, caller.id)?;
    if amended.changes == revision.changes {
        return Ok(cx.view(&revision, &related));
    }

    let mut change = cx.change(caller);
    let revision = change.update(&revision, amended);
    let guards = content::propose(&cx, &mut change, project, &content).await?;
    cx.commit_with(change, &guards).await?;
    Ok(cx.view(&revision, &related))
}
