use api::{Action, Api, Both, Context, Found, Result};
use model::{
    entity::{Application, ApprovalRequest, Project, TargetType},
    policy::{self, Member, ProjectAccess, ProjectAction},
    review::Submission,
    value::Id,
    view::ApprovalRequestView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::application::ApplicationChanges;

pub fn api() -> Api {
    Api::new(Action::Create, "createApprovalRequest", "/v1/approvalrequests", handle)
        .summary(
            "Apply for a role. For a project of yours, get its open request, resubmitting it if need be.",
        )
        .event("approvalrequest-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    /// For a role only: a project's request gets its id from the server.
    approval_request_id: Option<Id<ApprovalRequest>>,
    #[schemars(example = TargetType::Filmmaker)]
    target_type: TargetType,
    /// Your own user id, or your project's.
    target_id: Id<()>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, changes): Both<Input, ApplicationChanges>,
) -> Result<ApprovalRequestView> {
    let target = input.target_id.uuid();
    let mut change = cx.change(caller);
    let request = if input.target_type == TargetType::Project {
        let (Found { record: project, related }, request) =
            cx.find_with(Id::<Project>::from_uuid(target), |project| project.approval_request_id).await?;
        ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::Submit)?;
        Submission { project, request }.resubmit(&mut change)?.request
    } else {
        policy::approval::may_apply(caller, Id::from_uuid(target))?;
        let application = changes.applied_to(&cx, &Application::default(), caller.id).await?.checked()?;
        let request = ApprovalRequest::opened(input.target_type, target, caller.id, change.at());
        change.create(input.approval_request_id, ApprovalRequest { application, ..request })
    };
    cx.commit(change).await?;
    Ok(ApprovalRequestView::from(&request))
}
