//! One record with all else that its page shows. Each part is what a business API would give the caller.

mod message_thread;
mod project_details;
mod user_profile;

use api::{Api, Context, Page, Result, ScopedSearch, Window};
use discovery::{catalogue, row::Row};
use model::{
    kinds::Stored,
    policy::{self, Member},
    query::Query,
    record::{Record, UniqueKey},
    related::Related,
    value::Id,
    view::Joined,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

const ROWS: usize = 10;

pub fn routes() -> [Api; 3] {
    [project_details::api(), user_profile::api(), message_thread::api()].map(Api::searching)
}

/// For a view's name that is spelled with a prefix, and so comes by the route of any index.
pub async fn by_name(cx: Context, caller: Member, name: &str, id: Id<()>) -> Result<Option<Row>> {
    let row = match name {
        "projectDetailsView" => Row::of_view(project_details::handle(cx, caller, Input::of(id)).await?),
        "userProfileView" => Row::of_view(user_profile::handle(cx, caller, Input::of(id)).await?),
        "messageThreadView" => Row::of_view(message_thread::handle(cx, caller, Input::of(id)).await?),
        _ => return Ok(None),
    };
    row.map(Some)
}

#[derive(Deserialize, JsonSchema)]
#[serde(bound = "")]
#[schemars(bound = "T: Stored")]
pub struct Input<T> {
    id: Id<T>,
}

impl<T> Input<T> {
    fn of(id: Id<()>) -> Self {
        Self { id: Id::from_uuid(id.uuid()) }
    }
}

/// The start of a list.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase", bound = "")]
#[schemars(bound = "T: Stored", rename = "Excerpt", inline)]
struct Excerpt<T: Stored> {
    total: usize,
    items: Vec<Joined<T>>,
    /// The business list takes it as `cursor`.
    #[schemars(example = ())]
    next_cursor: Option<String>,
}

impl<T: Stored> From<Page<T>> for Excerpt<T> {
    fn from(Page { rows, paging, .. }: Page<T>) -> Self {
        Self { total: paging.total_row_count, items: rows, next_cursor: paging.next_cursor }
    }
}

async fn excerpt<T: Stored>(scoped_search: &ScopedSearch<'_>, wanted: Query) -> Result<Excerpt<T>> {
    Ok(scoped_search
        .page(wanted.into(), catalogue::order_of(T::KIND), Window::first(ROWS), &[])
        .await?
        .into())
}

/// The caller's own record that holds a unique key, such as their bookmark of a project.
async fn own<T: Stored>(cx: &Context, caller: Member, unique_key: UniqueKey) -> Result<Option<Record<T>>> {
    let record = cx.store().get_by::<T>(&unique_key).await?;
    Ok(record.filter(|record| policy::sees(Some(caller), record, &Related::default())))
}
