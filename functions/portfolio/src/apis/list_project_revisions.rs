use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{Revision, RevisionStatus},
    policy::Member,
    query::Searchable,
};

const FILTERS: &[Filter] =
    &[Filter::id(Revision::PROJECT_ID), Filter::choice::<RevisionStatus>(Revision::STATUS)];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectRevisions", "/v1/projectrevisions", handle)
        .summary("List the revisions of the projects that you may edit, newest first. For an admin, those that are pending are the queue.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Revision>> {
    cx.list(request, Revision::ORDER).await
}
