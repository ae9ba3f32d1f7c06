//! The simplified search: the BFF's ranked text and filters, in one body.

use api::{Context, PageWanted, Result, Wanted, Window};
use model::query::Query;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value};

use super::{
    aggregation,
    hits::{Hits, SearchRequest},
    node::{Node, Options},
    raw_search::direction,
};
use crate::{condition, index::Index, question};

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ElasticPage")]
pub struct PageOfHits {
    #[serde(flatten)]
    hits: Hits,
    #[schemars(example = 1)]
    page: usize,
    #[schemars(example = 10)]
    limit: usize,
    #[schemars(example = 1)]
    total_pages: usize,
    /// Send it back as `cursor` for the next page. It reaches past row 10,000, which `page` does not.
    #[schemars(example = ())]
    next_cursor: Option<String>,
}

pub async fn simple_search(cx: &Context, index: &Index, mut body: Map<String, Value>) -> Result<PageOfHits> {
    // A search form sends the fields that were left blank too.
    body.values_mut().filter(|value| is_blank(value)).for_each(|value| *value = Value::Null);
    let known = ["search", "filters", "sort", "page", "limit", "cursor", "aggs", "aggregations"];
    let body = Options::of_body(&body, &known)?;

    let text = body.read("search", Node::text)?;
    let alternatives = text.as_ref().map(|text| question::ranked(index, "search", text)).transpose()?;
    let filters = body.get("filters").map(|filters| filters.value.clone()).unwrap_or_default();
    let filters = condition::read(index, &question::conditions_in("filters", filters)?)?;
    let wanted = Wanted {
        filters: Query::All(vec![index.part(), filters]),
        alternatives: alternatives.unwrap_or_default(),
    };

    let (sort_by, direction) = match body.read("sort", |sort| sort.options(&["field", "order"]))? {
        Some(sort) => (sort.read("field", Node::text)?, sort.read("order", direction)?),
        None => (None, None),
    };
    let sort_by = sort_by.as_deref().filter(|name| !name.is_empty());
    let order = question::order(index, "sort", text.is_some(), sort_by, direction)?;

    let page = PageWanted::new(
        body.read("page", |page| page.number(1..=1_000_000))?,
        body.read("limit", |limit| limit.number(1..=100))?,
    )?;
    let cursor =
        body.read("cursor", |own| own.value.as_str().ok_or_else(|| own.refuse("must be a string")))?;
    let rows = Some((order, Window::page(page.page, page.limit, cursor)?));

    let aggregations = aggregation::read(index, cx.now(), &body)?;
    let mut hits = SearchRequest { cx, index, wanted, rows, aggregations }.execute().await?;
    let (total_pages, next_cursor) = (page.count_of(hits.total), hits.next_cursor.take());
    Ok(PageOfHits { hits, page: page.page, limit: page.limit, total_pages, next_cursor })
}

fn is_blank(value: &Value) -> bool {
    value.as_str().is_some_and(|text| text.trim().is_empty())
}
