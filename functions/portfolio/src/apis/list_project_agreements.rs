use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{entity::Agreement, policy::Member};

const FILTERS: &[Filter] = &[Filter::project(), Filter::boolean(Agreement::IS_CURRENT)];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectAgreements", "/v1/projectagreements", handle)
        .summary("List a project's current confidentiality terms. Its owner also gets earlier versions, newest first.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Agreement>> {
    cx.list_of_project::<Agreement, _>(request, |agreement| Reverse(agreement.number)).await
}
