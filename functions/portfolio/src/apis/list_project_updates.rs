use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{
    entity::{ProjectUpdate, UpdateAudience},
    policy::Viewer,
};

const FILTERS: &[Filter] = &[Filter::project(), Filter::choice::<UpdateAudience>(ProjectUpdate::AUDIENCE)];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectUpdates", "/v1/projectupdates", handle)
        .summary("List a project's updates whose audience you are in, newest first.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Viewer, request: ListRequest) -> Result<Page<ProjectUpdate>> {
    cx.list_of_project::<ProjectUpdate, _>(request, |update| Reverse((update.created_at, update.id))).await
}
