//! Searching, counting and reading the rows of an index.

use std::{collections::HashMap, marker::PhantomData};

use model::value::Timestamp;
use schemars::JsonSchema;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};
use uuid::Uuid;

use super::{
    Client, Fields, Outcome,
    paging::{self, NUMBERED_ROWS},
};
use crate::apis::{
    SortOrder,
    indexes::{CommonField, IndexField, Indexed},
    search::{Aggregate, Bucket, CountRows, GetRow, ListQuery, ListRows, Rows},
};

/// The most rows that one page may have, and the most values that one filter may have.
const MAX_ROWS: usize = 100;

/// A search of the index whose fields are `F`.
pub struct Search<F> {
    query: ListQuery,
    filters: Map<String, Value>,
    pager: &'static str,
    fields: PhantomData<F>,
}

impl<F: IndexField> Search<F> {
    pub fn rows(limit: usize) -> Self {
        let query = ListQuery { limit, ..Default::default() };
        Self { query, filters: Map::new(), pager: "page", fields: PhantomData }
    }

    /// A search for a count, or for a list that fits in one page of 100 rows.
    pub fn all() -> Self {
        Self::rows(MAX_ROWS)
    }

    #[must_use]
    pub fn matching(mut self, words: &str) -> Self {
        self.query.q = words.trim().to_owned();
        self
    }

    /// Filters by a field. A list matches any of its values. An empty string, `None` or an empty list
    /// filters nothing.
    #[must_use]
    pub fn only(self, field: F, value: impl Serialize) -> Self {
        self.filtered(field, value)
    }

    /// Filters by a date, up to and including `end`.
    #[must_use]
    pub fn until(self, field: F, end: Timestamp) -> Self {
        self.filtered(field, json!({ "operator": "range", "values": [null, end] }))
    }

    /// Filters by a list of ids. Unlike in `only`, an empty list matches no row.
    #[must_use]
    pub fn among(self, field: F, ids: &[Uuid]) -> Self {
        self.filtered(field, if ids.is_empty() { &[const { Uuid::nil() }] } else { ids })
    }

    #[must_use]
    pub fn sorted(self, by: F, order: SortOrder) -> Self {
        self.ordered(by, order)
    }

    #[must_use]
    pub fn newest_first(self) -> Self {
        self.ordered(CommonField::CreatedAt, SortOrder::Desc)
    }

    #[must_use]
    pub fn last_updated_first(self) -> Self {
        self.ordered(CommonField::UpdatedAt, SortOrder::Desc)
    }

    /// Sorts by relevance if there are words to match, and otherwise by this field.
    #[must_use]
    pub fn or_sorted(self, by: F, order: SortOrder) -> Self {
        if self.query.q.is_empty() { self.sorted(by, order) } else { self }
    }

    /// Starts at the page number or the cursor that the page's own query has in the parameter `pager`.
    #[must_use]
    pub fn paged(mut self, query: &Fields, pager: &'static str) -> Self {
        let place = query.get(pager);
        match paging::number(place) {
            Some(page) => self.query.page = Some(page.min(NUMBERED_ROWS / self.query.limit)),
            None => self.query.cursor = place.to_owned(),
        }
        Self { pager, ..self }
    }

    fn filtered(mut self, field: impl IndexField, value: impl Serialize) -> Self {
        let value = json!(value);
        if !(value.is_null() || value == "" || value.as_array().is_some_and(Vec::is_empty)) {
            self.filters.insert(field.into().to_owned(), value);
        }
        self
    }

    fn ordered(mut self, by: impl IndexField, order: SortOrder) -> Self {
        (self.query.sort_by, self.query.sort_order) = (Some(by.into()), Some(order));
        self
    }
}

impl Client {
    pub async fn list<T: Indexed>(&self, search: Search<T::Field>) -> Outcome<Rows<T>> {
        let Search { query, filters, pager, .. } = search;
        let limit = query.limit;
        let fetch = |page| {
            let (query, filters) = (ListQuery { page, ..query.clone() }, filters.clone());
            self.call(ListRows { index_name: T::INDEX, query, filters, row: PhantomData })
        };
        let Some(wanted) = query.page else { return Ok(Rows { limit, pager, ..fetch(None).await? }) };
        let (rows, page) =
            paging::fetch_or_last(wanted, limit, |page| fetch(Some(page)), |rows| rows.total).await?;
        Ok(Rows { limit, pager, page: Some(page), ..rows })
    }

    /// The rows with these ids, without those that the visitor may not see.
    pub async fn by_ids<T: Indexed>(&self, ids: &[Uuid]) -> Outcome<Vec<T>> {
        let mut found = Vec::new();
        for ids in ids.chunks(MAX_ROWS) {
            found.extend(self.list::<T>(Search::all().filtered(CommonField::Id, ids)).await?.items);
        }
        Ok(found)
    }

    pub async fn count<T: Indexed>(&self, search: Search<T::Field>) -> Outcome<usize> {
        Ok(self.call(CountRows { index_name: T::INDEX, filters: search.filters }).await?.total)
    }

    pub async fn one<T: Indexed>(&self, id: Uuid) -> Outcome<T> {
        Ok(self.call(GetRow { index_name: T::INDEX, id, row: PhantomData }).await?.item)
    }

    /// How many records were created on each of the last `days` days, today included.
    pub async fn count_by_day<T: Indexed>(&self, days: u32) -> Outcome<Vec<(Timestamp, usize)>> {
        let (field, since) = (<&str>::from(CommonField::CreatedAt), format!("now-{}d/d", days - 1));
        let recent = json!({ "range": { field: { "gte": since } } });
        let by_day = json!({ "date_histogram": {
            "field": field,
            "calendar_interval": "day",
            "extended_bounds": { "min": since, "max": "now/d" },
        } });
        let days = self.buckets::<T, i64>(recent, by_day).await?;
        Ok(days.iter().map(|day| (Timestamp::from_millis(day.key), day.doc_count)).collect())
    }

    /// For each of `ids`, how many records have that id in `field` and have `value` in `filter`.
    pub async fn count_by_id<T: Indexed>(
        &self,
        (field, ids): (T::Field, &[Uuid]),
        (filter, value): (T::Field, impl Serialize),
    ) -> Outcome<HashMap<Uuid, usize>> {
        let (field, filter): (&str, &str) = (field.into(), filter.into());
        let query =
            json!({ "bool": { "filter": [{ "terms": { field: ids } }, { "term": { filter: value } }] } });
        let by_id = json!({ "terms": { "field": field, "size": ids.len() } });
        let buckets = self.buckets::<T, Uuid>(query, by_id).await?;
        Ok(buckets.into_iter().map(|bucket| (bucket.key, bucket.doc_count)).collect())
    }

    async fn buckets<T: Indexed, K: DeserializeOwned + JsonSchema>(
        &self,
        query: Value,
        by: Value,
    ) -> Outcome<Vec<Bucket<K>>> {
        let aggs = json!({ "by": by });
        let answer = self.call(Aggregate { index_name: T::INDEX, query, aggs, key: PhantomData }).await?;
        Ok(answer.aggregations.into_values().flat_map(|own| own.buckets).collect())
    }
}
