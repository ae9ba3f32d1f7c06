use api::{Action, Api, Context, Result};
use model::{
    entity::{ApprovalRequest, Remarker},
    policy::{self, Member},
    value::{Id, Note},
    view::ApprovalRequestView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "questionApprovalRequest",
        "/v1/questionapprovalrequest/{approvalRequestId}",
        handle,
    )
    .summary("Ask an applicant for more. They are told, and their application stays pending.")
    .only(policy::ADMINS)
    .event("approvalrequest-questioned")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    approval_request_id: Id<ApprovalRequest>,
    record_version: Option<u64>,
    #[schemars(example = &"Which films have you backed?")]
    question: Note,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ApprovalRequestView> {
    let request = cx.find_alone(input.approval_request_id).await?;
    request.must_be_open_application()?;
    request.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let application =
        request.application.clone().with_remark(Remarker::Admin, input.question, change.at()).checked()?;
    let request = change.update(&request, ApprovalRequest { application, ..request.data.clone() });
    cx.commit(change).await?;
    Ok(ApprovalRequestView::from(&request))
}
