use api::{Action, Api, Context, Found, Result};
use model::{
    entity::TeamMember,
    policy::{self, Member},
    value::Id,
    view::TeamMemberView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectMember", "/v1/projectmembers/{projectMemberId}", handle)
        .summary("Decline an invitation or leave a project's team, or as its owner remove someone. It holds from their next request.")
        .event("projectmember-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_member_id: Id<TeamMember>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<TeamMemberView> {
    let Found { record: member, related } = cx.find(input.project_member_id).await?;
    policy::team::may_remove(caller, &member, &related)?;

    let mut change = cx.change(caller);
    let member = TeamMember::remove(&mut change, &member, related.project(member.project_id)?);
    cx.commit(change).await?;
    Ok(cx.view(&member, &related))
}
