use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{entity::Acceptance, policy::Member};

const FILTERS: &[Filter] =
    &[Filter::project(), Filter::id(Acceptance::AGREEMENT_ID), Filter::id(Acceptance::READER_USER_ID)];

pub fn api() -> Api {
    Api::new(Action::List, "listAgreementAcceptances", "/v1/agreementacceptances", handle)
        .summary("List who has accepted the terms of your project, or your own acceptances of another's, newest first.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Acceptance>> {
    cx.list_of_project::<Acceptance, _>(request, |acceptance| Reverse(acceptance.created_at)).await
}
