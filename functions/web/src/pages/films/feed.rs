//! The new films of people whom a member follows, and the updates of films that they keep up with.

use crate::pages::prelude::*;

const ROWS: usize = 20;

#[derive(Template)]
#[template(path = "films/feed.html")]
struct Feed<'a> {
    v: &'a Visit,
    items: Vec<FeedItem>,
    pager: Pager,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let fetch = |page_number| v.api.call(listing::ListFeed { page_number, page_row_count: ROWS });
    let (list, pager) = v.paged(ROWS, fetch, |list| list.paging.total_row_count).await?;
    Answer::page("Feed", &Feed { v: &v, items: list.feed, pager })
}
