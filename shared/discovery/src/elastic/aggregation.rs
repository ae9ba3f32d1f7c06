//! A body's `aggs`. The index counts records by their values, and all arithmetic is done here.

use std::collections::BTreeMap;

use api::{Result, ScopedSearch, Wanted};
use model::{entity::Project, kinds::Stored, refusal::Refusal, value::Timestamp};
use schemars::JsonSchema;
use search::Grouping;
use serde::Serialize;
use strum::VariantNames;

use super::{
    buckets::{Bucket, Metrics, OWN_MEMBERS},
    histogram::Histogram,
    metric::{Function, Measure, Metric},
    node::{Node, Options, Parsed},
    terms::Terms,
};
use crate::index::Index;

const MAX_AGGREGATIONS: usize = 20;
const MAX_NAME_CHARS: usize = 64;
/// This limit and `MAX_CELLS` are for a whole request. Each metric in a bucket counts as one more bucket.
const MAX_BUCKETS: usize = 10_000;
const MAX_CELLS: usize = 100_000;
const SUB_AGGREGATIONS: [&str; 2] = ["aggs", "aggregations"];

enum Shape {
    /// A single metric, with no buckets.
    Metric,
    Terms(Terms),
    Histogram(Histogram),
}

pub struct NamedAggregation {
    name: String,
    shape: Shape,
    metrics: Metrics,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "ElasticAggregation")]
pub enum Aggregated {
    Metric(Measure),
    Terms {
        /// Always 0: the counts are exact.
        doc_count_error_upper_bound: usize,
        sum_other_doc_count: usize,
        buckets: Vec<Bucket>,
    },
    Histogram {
        buckets: Vec<Bucket>,
    },
}

pub fn read(index: &Index, now: Timestamp, body: &Options) -> Parsed<Vec<NamedAggregation>> {
    let (mut aggregations, mut count) = (Vec::new(), 0);
    for named in body.either("aggs", "aggregations")?.map_or(Ok(Vec::new()), Node::members)? {
        let (node, inside) = parts_of(&named)?;
        count += 1 + inside.len();
        if count > MAX_AGGREGATIONS {
            return Err(
                named.refuse(format!("must not take the request past {MAX_AGGREGATIONS} aggregations"))
            );
        }
        let metrics =
            || inside.iter().map(|own| metric_in_bucket(index, own)).collect::<Parsed<_>>().map(Metrics::new);
        let (shape, metrics) = match node.name {
            "terms" => {
                let metrics = metrics()?;
                (Shape::Terms(Terms::read(index, &node, &metrics)?), metrics)
            }
            "date_histogram" => (Shape::Histogram(Histogram::read(index, now, &node)?), metrics()?),
            _ => (Shape::Metric, Metrics::new(vec![metric(index, &named, &["terms", "date_histogram"])?])),
        };
        aggregations.push(NamedAggregation { name: named.name.to_owned(), shape, metrics });
    }
    Ok(aggregations)
}

/// Its type, and the aggregations inside it.
fn parts_of<'a>(named: &Node<'a>) -> Parsed<(Node<'a>, Vec<Node<'a>>)> {
    if named.name.chars().count() > MAX_NAME_CHARS {
        return Err(named.refuse(format!("its name must be at most {MAX_NAME_CHARS} characters")));
    }
    let (inside, own): (Vec<_>, _) =
        named.members()?.into_iter().partition(|member| SUB_AGGREGATIONS.contains(&member.name));
    let inside =
        if inside.is_empty() { inside } else { named.only_one(inside, "set of aggregations")?.members()? };
    Ok((named.only_one(own, "aggregation type")?, inside))
}

/// `other_types` are what else could have stood in its place.
fn metric(index: &Index, named: &Node, other_types: &[&str]) -> Parsed<Metric> {
    let (node, inside) = parts_of(named)?;
    let function =
        node.name.parse().map_err(|_| node.unsupported(&[other_types, Function::VARIANTS].concat()))?;
    match inside.first() {
        Some(inner) => Err(inner.refuse("is not supported: a metric has no aggregations inside it")),
        None => Metric::read(index, named.name, function, &node),
    }
}

fn metric_in_bucket(index: &Index, named: &Node) -> Parsed<Metric> {
    if OWN_MEMBERS.contains(&named.name) {
        return Err(named.refuse("is a member of every bucket; choose another name"));
    }
    metric(index, named, &[])
}

pub async fn run<T: Stored>(
    scoped_search: &ScopedSearch<'_>,
    wanted: &Wanted,
    aggregations: &[NamedAggregation],
) -> Result<BTreeMap<String, Aggregated>> {
    let (mut answers, mut cells_left, mut buckets_left) = (BTreeMap::new(), MAX_CELLS, MAX_BUCKETS);
    for NamedAggregation { name, shape, metrics } in aggregations {
        let too_many = |what: String| Refusal {
            detail: format!("aggs.{name}: takes the request past {what}; narrow the query, or ask for less"),
            ..Refusal::invalid("aggs", "")
        };
        let grouping = match shape {
            Shape::Metric => None,
            Shape::Terms(terms) => Some(terms.grouping()),
            Shape::Histogram(histogram) => Some(histogram.grouping()),
        };
        let is_by_currency = grouping.is_some_and(|grouping| grouping.field() == Project::CURRENCY);
        if let Some(metric) =
            metrics.all.iter().find(|metric| metric.needs_one_currency()).filter(|_| !is_by_currency)
        {
            must_have_one_currency::<T>(scoped_search, wanted, name, metric).await?;
        }
        let cells = scoped_search
            .aggregate::<T>(wanted.clone(), grouping, metrics.fields.clone(), cells_left)
            .await?;
        let cells = cells.ok_or_else(|| too_many(format!("{MAX_CELLS} different values")))?;
        cells_left -= cells.len();

        let each_bucket = 1 + metrics.all.len();
        let answer = match shape {
            Shape::Metric => {
                let measures = metrics.measures(&cells)?.into_iter();
                answers.extend(measures.map(|(name, measure)| (name, Aggregated::Metric(measure))));
                continue;
            }
            Shape::Terms(terms) => {
                let (buckets, sum_other_doc_count) = terms.buckets(cells, metrics)?;
                Aggregated::Terms { doc_count_error_upper_bound: 0, sum_other_doc_count, buckets }
            }
            Shape::Histogram(histogram) => Aggregated::Histogram {
                buckets: histogram.buckets(cells, metrics, buckets_left / each_bucket)?,
            },
        };
        if let Aggregated::Terms { buckets, .. } | Aggregated::Histogram { buckets } = &answer {
            let left = buckets_left.checked_sub(buckets.len() * each_bucket);
            buckets_left = left.ok_or_else(|| too_many(format!("{MAX_BUCKETS} buckets")))?;
        }
        answers.insert(name.clone(), answer);
    }
    Ok(answers)
}

/// Amounts in different currencies are never added or compared. Every kind that has amounts has the same field for theirs.
async fn must_have_one_currency<T: Stored>(
    scoped_search: &ScopedSearch<'_>,
    wanted: &Wanted,
    name: &str,
    metric: &Metric,
) -> Result<()> {
    let by_currency = Some(Grouping::Value(Project::CURRENCY));
    if scoped_search.aggregate::<T>(wanted.clone(), by_currency, Vec::new(), 1).await?.is_some() {
        return Ok(());
    }
    let detail = format!(
        "aggs.{name}: the matches have {} in several currencies; filter on one currency, or put this inside terms on currency",
        metric.column.name
    );
    Err(Refusal { detail, ..Refusal::invalid("aggs", "") }.into())
}
