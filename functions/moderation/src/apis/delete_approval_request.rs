use api::{Action, Api, Context, Result};
use model::{
    entity::ApprovalRequest,
    policy::{self, Member},
    value::Id,
    view::ApprovalRequestView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteApprovalRequest", "/v1/approvalrequests/{approvalRequestId}", handle)
        .summary("Withdraw your pending application for a role. You can apply again.")
        .event("approvalrequest-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    approval_request_id: Id<ApprovalRequest>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ApprovalRequestView> {
    let request = cx.find(input.approval_request_id).await?.record;
    policy::approval::may_amend(caller, &request)?;

    let mut change = cx.change(caller);
    let request = change.delete(&request);
    cx.commit(change).await?;
    Ok(ApprovalRequestView::from(&request))
}
