//! Runs a parsed search, and answers in Elasticsearch's shape.

use std::{collections::BTreeMap, time::Instant};

use api::{Context, Result, Wanted, Window};
use futures_util::future::BoxFuture;
use model::{
    kinds::{ForKind, Stored},
    query::{Order, field},
    value::Id,
};
use schemars::JsonSchema;
use serde::Serialize;

use super::{
    aggregation::{self, Aggregated, NamedAggregation},
    mapping::full_name,
};
use crate::{index::Index, row::Row};

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ElasticHit")]
pub struct Hit {
    #[serde(rename = "_id")]
    id: Id<()>,
    #[serde(rename = "_index")]
    #[schemars(example = &"auteurlabb_filmproject")]
    index: String,
    /// Null unless the hits are in the order of their scores.
    #[serde(rename = "_score")]
    score: Option<i64>,
    #[serde(rename = "_source")]
    source: Row,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ElasticHits")]
pub struct Hits {
    #[schemars(example = 1)]
    pub total: usize,
    pub hits: Vec<Hit>,
    pub aggregations: BTreeMap<String, Aggregated>,
    /// Milliseconds.
    pub took: u64,
    #[serde(skip)]
    pub next_cursor: Option<String>,
}

pub struct SearchRequest<'a> {
    pub cx: &'a Context,
    pub index: &'a Index,
    pub wanted: Wanted,
    /// `None` if only the total and the aggregations are wanted.
    pub rows: Option<(Order, Window)>,
    pub aggregations: Vec<NamedAggregation>,
}

impl SearchRequest<'_> {
    pub async fn execute(self) -> Result<Hits> {
        self.index.kind.run(self).await
    }
}

impl<'a> ForKind for SearchRequest<'a> {
    type Output = BoxFuture<'a, Result<Hits>>;

    fn run<T: Stored>(self) -> Self::Output {
        Box::pin(async move {
            let started = Instant::now();
            let scoped_search = self.cx.scoped_search().await?;
            let aggregations =
                aggregation::run::<T>(&scoped_search, &self.wanted, &self.aggregations).await?;
            let (total, hits, next_cursor) = match self.rows {
                None => (scoped_search.count::<T>(self.wanted).await?, Vec::new(), None),
                Some((order, window)) => {
                    let page = scoped_search.page::<T>(self.wanted, order, window, &[]).await?;
                    let hits = page.rows.iter().zip(&page.positions).map(|(row, position)| {
                        Ok(Hit {
                            id: Id::from_uuid(position.id),
                            index: full_name(&self.index.name),
                            score: (order.field == field::RELEVANCE).then(|| position.value.as_number()),
                            source: Row::of(row)?,
                        })
                    });
                    (page.paging.total_row_count, hits.collect::<Result<_>>()?, page.paging.next_cursor)
                }
            };
            let took = started.elapsed().as_millis().try_into().unwrap_or(u64::MAX);
            Ok(Hits { total, hits, aggregations, took, next_cursor })
        })
    }
}
