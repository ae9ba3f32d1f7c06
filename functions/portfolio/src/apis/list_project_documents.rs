use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{
    entity::{DocumentStatus, ProjectDocument},
    policy::Member,
};

const FILTERS: &[Filter] = &[
    Filter::project(),
    Filter::choice::<DocumentStatus>(ProjectDocument::STATUS),
    Filter::boolean(ProjectDocument::IS_CURRENT),
];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectDocuments", "/v1/projectdocuments", handle)
        .summary("List the documents of a project that you may open, in its owner's order. The owner also gets earlier versions.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<ProjectDocument>> {
    cx.list_of_project::<ProjectDocument, _>(request, |document| {
        (document.position, Reverse(document.created_at))
    })
    .await
}
