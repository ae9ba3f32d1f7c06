use api::{
    Api, Context, Method, Result,
    reply::{Json, Status},
};
use discovery::{
    column::{Column, Holds},
    condition::Operator,
    index::Named,
};
use model::policy::Viewer;
use schemars::JsonSchema;
use serde::Serialize;

pub fn api() -> Api {
    Api::system(Method::GET, "indexSchema", "/{indexName}/schema", handle)
        .summary("The fields by which you can filter and sort an index, and their operators.")
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct IndexSchema {
    status: Status,
    #[schemars(example = &"filmProject")]
    index_name: String,
    fields: Vec<IndexField>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct IndexField {
    #[schemars(example = &"title")]
    name: &'static str,
    #[serde(rename = "type")]
    #[schemars(extend("enum" = ["text", "longText", "id", "boolean", "enum", "money", "integer", "date", "code"]))]
    holds: &'static str,
    is_array: bool,
    /// Those of an enum.
    #[schemars(example = [0; 0])]
    values: &'static [&'static str],
    #[schemars(example = ["eq", "match"])]
    operators: Vec<String>,
    sortable: bool,
    facet: bool,
    /// Whether `q` looks in it.
    searchable: bool,
}

impl From<Column> for IndexField {
    fn from(column: Column) -> Self {
        let (holds, values) = match column.holds {
            Holds::Id => ("id", &[][..]),
            Holds::Code(_) => ("code", &[][..]),
            Holds::Boolean => ("boolean", &[][..]),
            Holds::Choice(values) => ("enum", values),
            Holds::Money => ("money", &[][..]),
            Holds::Count => ("integer", &[][..]),
            Holds::Date => ("date", &[][..]),
            Holds::Text => ("text", &[][..]),
            Holds::Prose => ("longText", &[][..]),
        };
        Self {
            name: column.name,
            holds,
            is_array: column.is_list,
            values,
            operators: Operator::all_for(column.holds).collect(),
            sortable: column.is_sortable(),
            facet: column.facet.is_some(),
            searchable: column.weight.is_some(),
        }
    }
}

async fn handle(_: Context, viewer: Viewer, input: Named) -> Result<Json<IndexSchema>> {
    let index = input.index_name.open(viewer)?;
    let fields = index.columns().map(IndexField::from).collect();
    Ok(Json(IndexSchema { status: Status::Ok, index_name: index.name, fields }))
}
