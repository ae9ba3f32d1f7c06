use serde::{Deserialize, Serialize};

use super::{Column, Field, Order, Query, field};
use crate::{
    record::{Address, Entity, Record},
    related::{References, Related},
    value::Timestamp,
};

/// Raise it when a release indexes more of a record, or folds text differently. Older documents are then stale, and the repair renews them.
const GENERATION: u64 = 3;
const GENERATION_SHIFT: u32 = 40;
/// A project can trade one rate for another with a lower version, so its own version must outweigh any rate's.
const RECORD_SHIFT: u32 = 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Value {
    Keyword(String),
    Number(i64),
    /// As it was written. An engine folds it.
    Text(String),
}

/// What the index knows of one record.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Document {
    pub address: Address,
    /// Rises whenever anything that the document is made from changes.
    pub version: u64,
    /// A deleted record leaves an empty document behind, so a late update cannot revive it.
    pub is_active: bool,
    pub values: Vec<(Field, Value)>,
}

/// What a kind of record puts in the index. The `searchable!` macro implements it.
pub trait Searchable: Entity {
    /// The fields that callers can filter on, apart from those that every record has.
    const COLUMNS: &'static [Column] = &[];
    /// The fields that are indexed but are not columns.
    const INTERNAL_FIELDS: &'static [Field] = &[];
    /// The order of its list, unless the caller asks for another.
    const ORDER: Order = field::CREATED_AT.descending();
    /// A second name under which its rows show `createdAt`.
    const CREATED_AT_ALIAS: Option<&'static str> = None;

    /// The users and rates whose state is copied into the document.
    fn sources(&self) -> References {
        References::default()
    }

    /// A query that finds the records as they count at `now`, although the index has them as they were written.
    fn query_as_of(query: Query, _now: Timestamp) -> Query {
        query
    }

    fn describe(&self, document: &mut Document, related: &Related);
}

impl Document {
    /// `related` must hold the record's [`Searchable::sources`].
    pub fn of<T: Searchable>(record: &Record<T>, related: &Related) -> Self {
        let References { users, rates, .. } = record.sources();
        let users = users.iter().filter_map(|id| Some(related.users.get(id)?.version));
        let rates = rates.iter().filter_map(|currency| Some(related.rates.get(currency)?.version));
        let source_versions: u64 = users.chain(rates).sum();
        let mut document = Self {
            address: record.id.into(),
            version: (GENERATION << GENERATION_SHIFT) + (record.version << RECORD_SHIFT) + source_versions,
            is_active: record.is_active,
            values: Vec::new(),
        };
        if record.is_active {
            document.add(field::ID, [Value::Keyword(record.id.to_string())]);
            document.add(field::CREATED_AT, [Value::Number(record.created_at.millis())]);
            document.add(field::UPDATED_AT, [Value::Number(record.updated_at.millis())]);
            record.describe(&mut document, related);
        }
        document
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let length = |value: &Value| match value {
            Value::Keyword(text) | Value::Text(text) => text.len(),
            Value::Number(_) => 0,
        };
        size_of::<Self>() + self.values.iter().map(|pair| size_of_val(pair) + length(&pair.1)).sum::<usize>()
    }

    pub fn values_of(&self, field: Field) -> impl Iterator<Item = &Value> {
        self.values.iter().filter(move |(own, _)| *own == field).map(|(_, value)| value)
    }

    pub(super) fn texts_of(&self, field: Field) -> impl Iterator<Item = &str> {
        self.values_of(field).filter_map(|value| match value {
            Value::Text(text) => Some(text.as_str()),
            Value::Keyword(_) | Value::Number(_) => None,
        })
    }

    pub(super) fn add(&mut self, field: Field, values: impl IntoIterator<Item = Value>) {
        self.values.extend(values.into_iter().map(|value| (field, value)));
    }
}
