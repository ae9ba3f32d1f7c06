use api::{Action, Api, Context, Found, Result};
use model::{
    entity::ProjectUpdate,
    policy::{Member, ProjectAccess, ProjectAction},
    value::Id,
    view::ProjectUpdateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectUpdate", "/v1/projectupdates/{projectUpdateId}", handle)
        .summary("Remove an update of a project that you may edit. An admin removes any.")
        .event("projectupdate-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_update_id: Id<ProjectUpdate>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ProjectUpdateView> {
    let Found { record: update, related } = cx.find(input.project_update_id).await?;
    ProjectAccess::to(Some(caller), update.project(), &related).require(ProjectAction::Edit)?;

    let mut change = cx.change(caller);
    let update = change.delete(&update);
    cx.commit(change).await?;
    Ok(cx.view(&update, &related))
}
