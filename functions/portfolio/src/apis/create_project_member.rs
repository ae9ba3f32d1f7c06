use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Project, TeamMember, TeamRole, User},
    policy::{self, Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    related::References,
    value::{Id, Name},
    view::TeamMemberView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectMember", "/v1/projectmembers", handle)
        .summary("Invite a member to the team of a project of yours. Nothing changes until they accept.")
        .event("projectmember-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_member_id: Option<Id<TeamMember>>,
    project_id: Id<Project>,
    user_id: Id<User>,
    role: TeamRole,
    /// What they are on the film. An editor is shown on the film's page only with a credit.
    #[schemars(example = &"Co-producer")]
    credit: Option<Name>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<TeamMemberView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::ManageTeam)?;
    if !cx.related(References::default().user(input.user_id)).await?.is_active_user(input.user_id) {
        return Err(Refusal::invalid("userId", "must be the id of an active member").into());
    }
    let guard = cx.store().addition_guard(project.owner_user_id, "team", cx.now()).await?;
    if cx.store().listed_under::<TeamMember>(project.id).await?.len() >= TeamMember::MAX_IN_PROJECT {
        let cause =
            format!("projectId: has {} people in its team; remove some first", TeamMember::MAX_IN_PROJECT);
        return Err(Refusal::conflict("TeamTooLarge", cause).into());
    }

    let mut change = cx.change(caller);
    let member = change.create(
        input.project_member_id,
        TeamMember::invited(&project, input.user_id, input.role, input.credit)?,
    );
    let mut guards = TransactItem::unless_blocked(
        caller.id,
        policy::block::guards_invitation(caller, project.owner_user_id, input.user_id),
    );
    guards.push(guard);
    cx.commit_with(change, &guards).await?;
    Ok(cx.view(&member, &related))
}
