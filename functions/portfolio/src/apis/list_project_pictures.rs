use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{entity::Picture, policy::Viewer};

const FILTERS: &[Filter] = &[Filter::project()];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectPictures", "/v1/projectpictures", handle)
        .summary("List a project's posters and stills that you may see, oldest first.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Viewer, request: ListRequest) -> Result<Page<Picture>> {
    cx.list_of_project::<Picture, _>(request, |picture| picture.created_at).await
}
