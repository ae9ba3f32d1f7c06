use api::{Action, Api, Context, Result};
use model::{entity::ApprovalRequest, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getApprovalRequest", "/v1/approvalrequests/{approvalRequestId}", handle)
        .summary("Read a request of yours. An admin reads any.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    approval_request_id: Id<ApprovalRequest>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<ApprovalRequest>> {
    cx.show(input.approval_request_id).await
}
