use api::{Action, Api, Context, Result};
use model::{entity::TeamMember, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getProjectMember", "/v1/projectmembers/{projectMemberId}", handle)
        .summary("Get someone's place in a project's team.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_member_id: Id<TeamMember>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<TeamMember>> {
    cx.show(input.project_member_id).await
}
