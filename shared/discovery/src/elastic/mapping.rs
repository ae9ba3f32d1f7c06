//! The indexes and their fields, as Elasticsearch would describe them.

use serde_json::{Value, json};

use crate::{
    column::{Column, Holds},
    index::Index,
};

pub fn full_name(index: &str) -> String {
    format!("auteurlabb_{}", index.to_ascii_lowercase())
}

/// Only the fields that the caller may use.
pub fn mapping_of(index: &Index) -> Value {
    let mut mappings = json!({});
    for column in index.columns() {
        *column.name.split('.').fold(&mut mappings, |object, name| &mut object["properties"][name]) =
            type_of(column);
    }
    json!({ full_name(&index.name): { "mappings": mappings } })
}

fn type_of(column: Column) -> Value {
    match column.holds {
        Holds::Code(list) => json!({ "type": "keyword", "meta": { "values": list.description() } }),
        Holds::Id => json!({ "type": "keyword" }),
        Holds::Boolean => json!({ "type": "boolean" }),
        // Elasticsearch's `meta` holds only strings.
        Holds::Choice(values) => json!({ "type": "keyword", "meta": { "values": values.join(",") } }),
        Holds::Money => json!({ "type": "scaled_float", "scaling_factor": 100 }),
        Holds::Count => json!({ "type": "long" }),
        Holds::Date => json!({ "type": "date" }),
        Holds::Text => json!({ "type": "text", "fields": { "keyword": { "type": "keyword" } } }),
        Holds::Prose => json!({ "type": "text" }),
    }
}
