//! The body of Elasticsearch's `_search`.

use api::{Context, Result, Window};
use model::query::{Order, Query, field};
use search::Search;
use serde_json::{Map, Value};

use super::{
    aggregation,
    hits::{Hits, SearchRequest},
    node::{Node, Options, Parsed},
    query,
};
use crate::{
    index::Index,
    question::{self, SortOrder},
};

const DEFAULT_SIZE: usize = 10;
const MAX_SIZE: usize = 100;

/// It searches within the caller's scope, so it is safe for any caller and any route.
pub async fn raw_search(cx: &Context, index: &Index, body: &Map<String, Value>) -> Result<Hits> {
    let known = ["query", "size", "from", "sort", "aggs", "aggregations", "track_total_hits", "_source"];
    let (body, now) = (Options::of_body(body, &known)?, cx.now());
    body.must_be_true("track_total_hits", "totals are always exact")?;
    body.must_be_true("_source", "a hit always has its whole row")?;
    let size = body.read("size", |size| size.number(0..=MAX_SIZE))?.unwrap_or(DEFAULT_SIZE);
    let from = body.read("from", |from| from.number(0..=Search::WINDOW - size))?.unwrap_or(0);
    let sort = body.read("sort", |sort| order(index, sort))?.flatten();

    let ranks = size > 0 && sort.is_none_or(|order| order.field == field::RELEVANCE);
    let wanted = query::read(index, now, body.get("query"), ranks)?;
    let usual = || question::order(index, "sort", wanted.alternatives.iter().any(Query::ranks), None, None);
    let order = sort.map_or_else(usual, Ok)?;
    let rows = (size > 0).then(|| (order, Window::skipping(from, size)));
    SearchRequest { cx, index, wanted, rows, aggregations: aggregation::read(index, now, &body)? }
        .execute()
        .await
}

pub fn direction(node: &Node) -> Parsed<SortOrder> {
    Ok(if node.choice(&["asc", "desc"])? == "asc" { SortOrder::Asc } else { SortOrder::Desc })
}

/// `"field"`, `{field: "desc"}` or `{field: {order: "desc"}}`, alone or as a list of one.
fn order(index: &Index, sort: &Node) -> Parsed<Option<Order>> {
    let keys = sort.items()?;
    if keys.is_empty() {
        return Ok(None);
    }
    let key = sort.only_one(keys, "sort key")?;
    let (name, direction) = if key.value.is_object() {
        let field = key.only_member("sort key")?;
        (field.name.to_owned(), Some(direction(&field.value_with_options("order", &[])?.0)?))
    } else {
        (key.text()?, None)
    };
    let name = match name.as_str() {
        "_score" => "_score",
        name => key.column(index, name)?.name,
    };
    question::order(index, "sort", true, Some(name), direction).map(Some)
}
