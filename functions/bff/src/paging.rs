//! The shape of the BFF's lists.

use std::collections::BTreeMap;

use api::{PageWanted, reply::Status};
use model::query::fold;
use schemars::JsonSchema;
use serde::Serialize;

const VALUES_PER_FACET: usize = 50;

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "PageOf{T}")]
pub struct Listing<T> {
    status: Status,
    #[schemars(example = 1)]
    total: usize,
    #[schemars(example = 1)]
    total_page: usize,
    #[schemars(example = 1)]
    current_page: usize,
    #[schemars(example = ())]
    next_page: Option<usize>,
    #[schemars(example = ())]
    prev_page: Option<usize>,
    /// Send it back as `cursor` for the next page. It reaches past row 10,000, which `page` does not.
    #[schemars(example = ())]
    next_cursor: Option<String>,
    /// How many items this page has.
    #[schemars(example = 1)]
    page_item: usize,
    items: Vec<T>,
    /// For each facet, its commonest values among all matches.
    #[schemars(example = serde_json::json!({ "genre": [{ "value": "Drama", "count": 1 }] }))]
    pub filters: BTreeMap<&'static str, Vec<Bucket>>,
}

impl<T> Listing<T> {
    pub fn new(items: Vec<T>, total: usize, wanted: PageWanted) -> Self {
        Self {
            status: Status::Ok,
            total,
            total_page: wanted.count_of(total),
            current_page: wanted.page,
            next_page: wanted.next(total),
            prev_page: wanted.previous(),
            next_cursor: None,
            page_item: items.len(),
            items,
            filters: BTreeMap::new(),
        }
    }

    /// The cursor knows whether more follows, even if the caller's `page` has not kept up with it.
    #[must_use]
    pub fn with_next_cursor(self, next_cursor: Option<String>) -> Self {
        Self {
            next_page: next_cursor.as_ref().map(|_| self.current_page.saturating_add(1)),
            next_cursor,
            ..self
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Bucket {
    value: String,
    count: usize,
}

/// `counts` has the commonest first, so values that differ only in case take their commonest spelling.
pub fn buckets(counts: Vec<(String, usize)>) -> Vec<Bucket> {
    let mut merged = BTreeMap::new();
    for (value, count) in counts {
        merged.entry(fold(&value)).or_insert(Bucket { value, count: 0 }).count += count;
    }
    let mut buckets = Vec::from_iter(merged.into_values());
    buckets.sort_by_key(|bucket| std::cmp::Reverse(bucket.count));
    buckets.truncate(VALUES_PER_FACET);
    buckets
}
