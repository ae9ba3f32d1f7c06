use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{ApprovalRequest, ReviewStatus, TargetType},
    policy::Member,
    query::Searchable,
};

const FILTERS: &[Filter] = &[
    Filter::choice::<TargetType>(ApprovalRequest::TARGET_TYPE),
    Filter::id(ApprovalRequest::TARGET_ID),
    Filter::choice::<ReviewStatus>(ApprovalRequest::STATUS),
    Filter::boolean(ApprovalRequest::NEEDS_ANSWER),
];

pub fn api() -> Api {
    Api::new(Action::List, "listApprovalRequests", "/v1/approvalrequests", handle)
        .summary("List your requests, newest first. An admin lists everyone's.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<ApprovalRequest>> {
    cx.list(request, ApprovalRequest::ORDER).await
}
