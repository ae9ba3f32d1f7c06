use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{ProjectUpdate, UpdateAudience},
    policy::{self, Member},
    value::{Id, MessageText, Name, Patch},
    view::ProjectUpdateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "updateProjectUpdate", "/v1/projectupdates/{projectUpdateId}", handle)
        .summary("Change the words or the audience of an update that you posted.")
        .event("projectupdate-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_update_id: Id<ProjectUpdate>,
    record_version: Option<u64>,
    #[serde(default)]
    #[schemars(example = &"Picture lock", extend("x-typical" = true))]
    title: Patch<Name>,
    #[serde(default)]
    body: Patch<MessageText>,
    #[serde(default)]
    audience: Patch<UpdateAudience>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ProjectUpdateView> {
    let Found { record: update, related } = cx.find(input.project_update_id).await?;
    policy::project_update::may_reword(caller, &update, &related)?;
    update.expect_version(input.record_version)?;

    let edited = ProjectUpdate {
        title: input.title.applied_to(&update.title),
        body: input.body.applied_to(&update.body),
        audience: input.audience.applied_to(&update.audience),
        ..update.data
    };
    let mut change = cx.change(caller);
    let update = change.update(&update, edited);
    cx.commit(change).await?;
    Ok(cx.view(&update, &related))
}
