use api::{Api, Context, Method, PageWanted, Result, Split, Wanted, Window, reply::JsonPage};
use discovery::{
    index::{Index, IndexName},
    question::{SortOrder, order},
    row::Row,
};
use futures_util::future::BoxFuture;
use model::{
    kinds::{ForKind, Stored},
    policy::Viewer,
    query::Order,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    paging::{Listing, buckets},
    question::{self, Filters},
};

pub fn routes() -> [Api; 3] {
    const SUMMARY: &str = "Search an index or a view: a page of what you may see, with facet counts.";
    [
        Api::system(Method::GET, "listIndex", "/{indexName}/list", handle).summary(SUMMARY),
        Api::system(Method::POST, "searchIndex", "/{indexName}/list", handle).summary(SUMMARY),
        Api::system(Method::GET, "listView", "/{indexName}", handle)
            .summary("The same as /{indexName}/list."),
    ]
    .map(Api::searching)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    index_name: IndexName,
    /// Ranked full text. It forgives a typo, accents and a half-typed last word.
    q: Option<String>,
    #[schemars(range(min = 1))]
    page: Option<usize>,
    /// 10 unless you say.
    #[schemars(range(min = 1, max = 100))]
    limit: Option<usize>,
    /// A field that the index's schema calls sortable, or `relevance`.
    sort_by: Option<String>,
    sort_order: Option<SortOrder>,
    /// The previous page's `nextCursor`.
    cursor: Option<String>,
}

async fn handle(cx: Context, viewer: Viewer, input: Split<Input, Filters>) -> Result<JsonPage<Listing<Row>>> {
    let Split { url, body: filters } = input;
    let index = url.index_name.open(viewer)?;
    let page = PageWanted::new(url.page, url.limit)?;
    let list = List {
        wanted: question::wanted(&cx, &index, url.q.as_deref(), filters)?,
        order: order(&index, "sortBy", url.q.is_some(), url.sort_by.as_deref(), url.sort_order)?,
        window: Window::page(page.page, page.limit, url.cursor.as_deref())?,
        cx: &cx,
        index: &index,
        page,
    };
    index.kind.run(list).await.map(JsonPage)
}

struct List<'a> {
    cx: &'a Context,
    index: &'a Index,
    wanted: Wanted,
    order: Order,
    window: Window,
    page: PageWanted,
}

impl<'a> ForKind for List<'a> {
    type Output = BoxFuture<'a, Result<Listing<Row>>>;

    fn run<T: Stored>(self) -> Self::Output {
        Box::pin(async move {
            let (names, facets): (Vec<_>, Vec<_>) =
                self.index.columns().filter_map(|column| Some((column.name, column.facet?))).unzip();
            let found = self
                .cx
                .scoped_search()
                .await?
                .page::<T>(self.wanted, self.order, self.window, &facets)
                .await?;
            let rows = found.rows.iter().map(Row::of).collect::<Result<_>>()?;
            let mut listing = Listing::new(rows, found.paging.total_row_count, self.page)
                .with_next_cursor(found.paging.next_cursor);
            listing.filters = names.into_iter().zip(found.facets.into_iter().map(buckets)).collect();
            Ok(listing)
        })
    }
}
