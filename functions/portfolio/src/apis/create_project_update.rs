use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Project, ProjectUpdate, UpdateAudience},
    policy::{Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    value::{Id, MessageText, Name},
    view::ProjectUpdateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectUpdate", "/v1/projectupdates", handle)
        .summary("Post news of a project of yours. It shows on the project's page, and in the feed of those who keep up with it.")
        .event("projectupdate-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_update_id: Option<Id<ProjectUpdate>>,
    project_id: Id<Project>,
    #[schemars(example = &"Picture lock")]
    title: Name,
    #[schemars(example = &"The cut is final, and the mix starts on Monday.")]
    body: MessageText,
    audience: UpdateAudience,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ProjectUpdateView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::Edit)?;
    let guard = cx.store().addition_guard(project.owner_user_id, "updates", cx.now()).await?;
    if cx.store().listed_under::<ProjectUpdate>(project.id).await?.len() >= ProjectUpdate::MAX_IN_PROJECT {
        let cause = format!("projectId: has {} updates; delete some first", ProjectUpdate::MAX_IN_PROJECT);
        return Err(Refusal::conflict("TooManyUpdates", cause).into());
    }

    let update = ProjectUpdate {
        project_id: project.id,
        project_owner_id: project.owner_user_id,
        author_user_id: caller.id,
        title: input.title,
        body: input.body,
        audience: input.audience,
    };
    let mut change = cx.change(caller);
    let update = change.create(input.project_update_id, update);
    cx.commit_with(change, &[guard]).await?;
    Ok(cx.view(&update, &related))
}
