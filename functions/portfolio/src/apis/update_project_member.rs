use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{TeamMember, TeamStatus},
    policy::{self, Member},
    refusal::Refusal,
    value::Id,
    view::TeamMemberView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "updateProjectMember", "/v1/projectmembers/{projectMemberId}", handle)
        .summary("Accept your invitation to a project's team.")
        .event("projectmember-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_member_id: Id<TeamMember>,
    record_version: Option<u64>,
    #[schemars(example = &"accepted")]
    status: TeamStatus,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<TeamMemberView> {
    let Found { record: member, related } = cx.find(input.project_member_id).await?;
    policy::team::may_accept(caller, &member)?;
    member.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let member = match (member.status, input.status) {
        (TeamStatus::Invited, TeamStatus::Accepted) => {
            TeamMember::accept(&mut change, &member, related.project(member.project_id)?)
        }
        (TeamStatus::Accepted, TeamStatus::Invited) => {
            return Err(Refusal::illegal_change(
                "status: you have accepted; to leave the team, delete your place in it",
            )
            .into());
        }
        _ => member,
    };
    cx.commit(change).await?;
    Ok(cx.view(&member, &related))
}
