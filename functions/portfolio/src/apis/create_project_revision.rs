use api::{Action, Api, Both, Context, Found, Result, Rights};
use model::{
    entity::{Project, Revision},
    policy::{Member, ProjectAccess, ProjectAction},
    value::Id,
    view::RevisionView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::content::{self, ContentEdit};

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectRevision", "/v1/projectrevisions", handle)
        .summary("Propose a change to an approved project of yours. It stays listed as it is until an admin approves the change. Send only what changes.")
        .event("projectrevision-created")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_revision_id: Option<Id<Revision>>,
    project_id: Id<Project>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, edit): Both<Input, ContentEdit>,
) -> Result<RevisionView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::Edit)?;
    let content = content::edited(&project.content, edit)?;

    let mut change = cx.change(caller);
    let revision =
        change.create(input.project_revision_id, Revision::proposed(&project, &content, caller.id)?);
    let guards = content::propose(&cx, &mut change, &project, &content).await?;
    cx.commit_with(change, &guards).await?;
    Ok(cx.view(&revision, &related))
}
