use api::{Action, Api, Context, Feed, ListRequest, Result};
use model::policy::Member;

pub fn api() -> Api {
    Api::new(Action::List, "listFeed", "/v1/feed", handle)
        .summary("Your feed, newest first: the projects of people whom you follow, and the updates of projects that you have bookmarked, have access to or have backed.")
}

async fn handle(cx: Context, caller: Member, request: ListRequest) -> Result<Feed> {
    cx.feed(caller, request).await
}
