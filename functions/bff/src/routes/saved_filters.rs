use api::{Api, Context, Method, PageWanted, Result, reply::Json};
use discovery::{condition, index::IndexName, question::conditions_in, row::One};
use model::{
    policy::Member,
    refusal::{Ground, Refusal},
    saved_filter::SavedFilter,
    value::{Id, Name},
};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use store::Personal;

use crate::paging::Listing;

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::GET, "listSavedFilters", "/{indexName}/filters", list)
            .summary("Your saved filters for an index, newest first."),
        Api::system(Method::POST, "saveFilter", "/{indexName}/filters", save)
            .summary("Save filters under a name.")
            .creating()
            .in_writer_function(),
        Api::system(Method::DELETE, "deleteSavedFilter", "/{indexName}/filters/{filterId}", delete)
            .summary("Delete a saved filter of yours.")
            .in_writer_function(),
    ]
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ListInput {
    index_name: IndexName,
    #[schemars(range(min = 1))]
    page: Option<usize>,
    #[schemars(range(min = 1, max = 100))]
    limit: Option<usize>,
}

async fn list(cx: Context, caller: Member, input: ListInput) -> Result<Json<Listing<SavedFilter>>> {
    let (index, page) = (input.index_name.open(Some(caller))?, PageWanted::new(input.page, input.limit)?);
    let saved = cx.store().saved_filters(caller.id, &index.name).await?;
    let items = saved.iter().rev().skip(page.skip()).take(page.limit).map(|stored| stored.value.clone());
    Ok(Json(Listing::new(items.collect(), saved.len(), page)))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct SaveInput {
    index_name: IndexName,
    #[schemars(example = &"Dramas", extend("x-typical" = true))]
    filter_name: Option<Name>,
    /// What a list takes as its `filters`.
    #[serde(alias = "filters")]
    #[schemars(with = "Map<String, Value>", example = json!({ "genre": "Drama" }))]
    conditions: Value,
}

impl SaveInput {
    /// Some clients put both the name and the conditions under `filters`.
    fn unwrapped(self) -> std::result::Result<(Name, Map<String, Value>), Refusal> {
        let mut given = conditions_in("conditions", self.conditions)?;
        let inner_name = given.remove("filterName").filter(|name| !name.is_null());
        let name = self.filter_name.map_or_else(
            || inner_name.as_ref().map_or(Some("Saved filter"), Value::as_str).unwrap_or_default().parse(),
            Ok,
        );
        let conditions =
            given.remove("conditions").map_or(Ok(given), |inner| conditions_in("conditions", inner))?;
        Ok((name.map_err(|cause| Refusal::invalid("filterName", cause))?, conditions))
    }
}

async fn save(cx: Context, caller: Member, input: SaveInput) -> Result<Json<One<SavedFilter>>> {
    let index = input.index_name.open(Some(caller))?;
    let (filter_name, conditions) = input.unwrapped()?;
    if json!(conditions).to_string().len() > SavedFilter::MAX_BYTES {
        return Err(
            Refusal::new(Ground::TooLarge, "RecordTooLarge", "conditions: must be at most 8 KB").into()
        );
    }
    condition::read(&index, &conditions)?;
    let guard = cx.store().addition_guard(caller.id, "savedFilter", cx.now()).await?;
    if cx.store().saved_filters(caller.id, &index.name).await?.len() >= SavedFilter::MAX_PER_INDEX {
        let detail =
            format!("you have {} saved filters for this index; delete one", SavedFilter::MAX_PER_INDEX);
        return Err(Refusal::conflict("TooManySavedFilters", detail).into());
    }
    let filter = SavedFilter {
        id: Id::generate(),
        index_name: index.name,
        filter_name,
        conditions,
        created_at: cx.now(),
    };
    cx.store().transact(&[guard, Personal::SavedFilter(filter.clone()).added_for(caller.id)?]).await?;
    Ok(One::found(filter))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct DeleteInput {
    index_name: IndexName,
    filter_id: Id<SavedFilter>,
}

async fn delete(cx: Context, caller: Member, input: DeleteInput) -> Result<Json<One<SavedFilter>>> {
    let index = input.index_name.open(Some(caller))?;
    let saved = cx.store().saved_filters(caller.id, &index.name).await?;
    let filter = saved.into_iter().find(|stored| stored.value.id == input.filter_id);
    let filter = filter.ok_or_else(|| Refusal::not_found("saved filter"))?;
    cx.store().transact(&[filter.clear()]).await?;
    Ok(One::found(filter.value))
}
