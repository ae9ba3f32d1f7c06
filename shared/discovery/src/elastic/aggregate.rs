//! The body of `aggregate`: aggregations with no hits.

use std::collections::BTreeMap;

use api::{Context, Result};
use model::refusal::Refusal;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{
    aggregation::{self, Aggregated},
    hits::{Hits, SearchRequest},
    node::Options,
    query,
};
use crate::index::Index;

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ElasticAggregations")]
pub struct Aggregations {
    #[schemars(example = 1)]
    total: usize,
    #[schemars(example = json!({ "budgets": { "value": 250_000, "value_as_string": "250000" } }))]
    aggregations: BTreeMap<String, Aggregated>,
    /// Milliseconds.
    took: u64,
}

pub async fn aggregate(cx: &Context, index: &Index, body: &Map<String, Value>) -> Result<Aggregations> {
    let now = cx.now();
    let body = Options::of_body(body, &["aggs", "aggregations", "query", "size"])?;
    if let Some(size) = body.get("size").filter(|size| size.number(0..=0).is_err()) {
        return Err(size.refuse("can only be 0, since this route gives no hits").into());
    }
    body.either("aggs", "aggregations")?.ok_or_else(|| Refusal::required("aggs"))?;
    let (wanted, aggregations) =
        (query::read(index, now, body.get("query"), false)?, aggregation::read(index, now, &body)?);
    let Hits { total, aggregations, took, .. } =
        SearchRequest { cx, index, wanted, rows: None, aggregations }.execute().await?;
    Ok(Aggregations { total, aggregations, took })
}
