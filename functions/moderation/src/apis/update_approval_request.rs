use api::{Action, Api, Both, Context, Result};
use model::{
    entity::{ApprovalRequest, Remarker},
    policy::{self, Member},
    value::{Id, Note},
    view::ApprovalRequestView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::application::ApplicationChanges;

pub fn api() -> Api {
    Api::new(Action::Update, "updateApprovalRequest", "/v1/approvalrequests/{approvalRequestId}", handle)
        .summary("Amend your pending application for a role, or answer an admin's question about it.")
        .event("approvalrequest-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    approval_request_id: Id<ApprovalRequest>,
    record_version: Option<u64>,
    /// It is added to `remarks`.
    answer: Option<Note>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, changes): Both<Input, ApplicationChanges>,
) -> Result<ApprovalRequestView> {
    let request = cx.find(input.approval_request_id).await?.record;
    policy::approval::may_amend(caller, &request)?;
    request.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let mut application = changes.applied_to(&cx, &request.application, caller.id).await?;
    application.needs_answer &= application == request.application;
    if let Some(answer) = input.answer {
        application = application.with_remark(Remarker::Applicant, answer, change.at());
    }
    let request = change
        .update(&request, ApprovalRequest { application: application.checked()?, ..request.data.clone() });
    cx.commit(change).await?;
    Ok(ApprovalRequestView::from(&request))
}
