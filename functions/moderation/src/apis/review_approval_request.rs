use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{ApprovalRequest, Decision},
    policy::{self, Member},
    review,
    value::{Id, Note},
    view::ApprovalRequestView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "reviewApprovalRequest", "/v1/reviewapprovalrequest/{approvalRequestId}", handle)
        .summary("Approve or reject a pending request, and with it the applicant or the project.")
        .only(policy::ADMINS)
        .event("approvalrequest-reviewed")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    approval_request_id: Id<ApprovalRequest>,
    /// Send it to be sure that the project has not been edited since you read the request.
    record_version: Option<u64>,
    status: Decision,
    #[schemars(extend("x-typical" = true))]
    admin_note: Option<Note>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ApprovalRequestView> {
    let Found { record: request, related } = cx.find(input.approval_request_id).await?;
    request.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let request = review::decide(&mut change, request, &related, input.status, input.admin_note)?;
    cx.commit(change).await?;
    Ok(ApprovalRequestView::from(&request))
}
