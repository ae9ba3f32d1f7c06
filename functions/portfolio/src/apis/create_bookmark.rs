use api::{Action, Api, Context, Result};
use model::{
    entity::{Bookmark, Project},
    policy::Member,
    value::Id,
    view::BookmarkView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createBookmark", "/v1/bookmark", handle)
        .summary("Bookmark a project that you can see.")
        .event("bookmark-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_bookmark_id: Option<Id<Bookmark>>,
    project_id: Id<Project>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<BookmarkView> {
    let project = cx.find(input.project_id).await?.record;

    let mut change = cx.change(caller);
    let bookmark = change.create(input.project_bookmark_id, Bookmark::of(&project, caller.id));
    cx.commit(change).await?;
    Ok(BookmarkView::from(&bookmark))
}
