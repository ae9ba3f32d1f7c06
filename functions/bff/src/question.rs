//! The search that a list or a count asks for: `q` and the filters.

use std::borrow::Cow;

use api::{Context, Wanted};
use discovery::{
    condition,
    index::Index,
    question::{conditions_in, ranked},
};
use model::{query::Query, refusal::Refusal};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde_json::{Map, Value};

/// The body of a POST.
#[derive(Deserialize)]
pub struct Filters(Map<String, Value>);

impl JsonSchema for Filters {
    fn schema_name() -> Cow<'static, str> {
        "Filters".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "object", "properties": { "filters": {
            "type": ["object", "string", "null"],
            "description": "`{field: {operator, value | values}}`, where a bare value means `eq`. In a URL, as JSON text. \
                The fields may also stand in its place.",
            "examples": [{ "genre": "Drama", "budget": { "operator": "range", "values": [0, 500_000] } }],
            "x-typical": true,
        } } })
    }
}

impl Filters {
    /// Merges the body's filters with those in the URL. A field may be named only once.
    fn conditions(self, index: &Index, mut query: Map<String, Value>) -> Result<Map<String, Value>, Refusal> {
        let Self(mut body) = self;
        if let Some(name) = ["q", "page", "limit", "sortBy", "sortOrder", "cursor"]
            .iter()
            .find(|&&name| body.contains_key(name))
        {
            return Err(Refusal::invalid(name, "must be in the URL; the body has only filters"));
        } else if let Some(name) =
            query.keys().find(|name| name.strip_suffix("_op").is_some_and(|name| index.knows(name)))
        {
            return Err(Refusal::invalid(name, "is not read here; send {operator, value} in filters"));
        } else if query.get("filters").is_some_and(|filters| !filters.is_string()) {
            return Err(Refusal::invalid("filters", "must be JSON text in a URL, with no names in brackets"));
        }
        let [in_query, in_body] = [&mut query, &mut body]
            .map(|fields| conditions_in("filters", fields.remove("filters").unwrap_or_default()));
        // A query string also has the paging, and whatever a browser adds.
        query.retain(|name, _| index.knows(name));
        query.values_mut().filter(|value| *value == "null").for_each(|value| *value = Value::Null);

        let mut conditions = Map::new();
        for (name, condition) in [in_query?, query, in_body?, body].into_iter().flatten() {
            if conditions.insert(name.clone(), condition).is_some() {
                return Err(Refusal::invalid("filters", format!("{name:.64} is named twice")));
            }
        }
        Ok(conditions)
    }
}

pub fn wanted(cx: &Context, index: &Index, q: Option<&str>, filters: Filters) -> Result<Wanted, Refusal> {
    let filters = condition::read(index, &filters.conditions(index, cx.query())?)?;
    let alternatives = q.map(|q| ranked(index, "q", q.trim())).transpose()?.unwrap_or_default();
    Ok(Wanted { filters: Query::All(vec![index.part(), filters]), alternatives })
}
