//! Lists. The index finds ids; the table, and the policy again, decide what is shown.

mod declared;
mod feed;
mod filter;
mod mandates;
mod numbered;
mod of_project;
mod paging;
mod scoped_search;
mod thread;
mod track_record;

pub use declared::{Declared, DeclaredOne, DeclaredPage, ExtendedPage};
pub use feed::Feed;
pub use filter::Filter;
use model::{
    kinds::Stored,
    query::{Direction, Order, Query},
    record::Kind,
    refusal::Refusal,
    view::{Joined, Shown},
};
pub use numbered::PageWanted;
pub use paging::{Paging, Window};
pub(crate) use paging::{direction_parameter, parameters as paging_parameters};
use schemars::{JsonSchema, Schema, SchemaGenerator};
pub use scoped_search::{RecordPage, ScopedSearch, Wanted};
use search::{Facet, Position};
use serde::Serialize;

use crate::{
    Context, Response, Result,
    input::Input,
    reply::{Reply, envelope, must_fit},
};

/// The input of a list: its declared filters, and which rows are wanted.
pub struct ListRequest {
    wanted: Query,
    window: Window,
    direction: Option<Direction>,
}

impl Input for ListRequest {
    fn read(cx: &Context) -> std::result::Result<Self, Refusal> {
        let query = &cx.call.query;
        let direction = if cx.api().is_reversible { paging::direction(query)? } else { None };
        Ok(Self {
            wanted: filter::read(cx.api().filters, query, cx.viewer())?,
            window: Window::read(query)?,
            direction,
        })
    }
}

impl ListRequest {
    /// The first `rows` rows.
    pub fn first(wanted: Query, rows: usize) -> Self {
        Self { wanted, window: Window::first(rows), direction: None }
    }

    pub fn window(&self) -> Window {
        self.window.clone()
    }
}

pub struct Page<T: Shown> {
    pub rows: Vec<Joined<T>>,
    /// Where the index has each of the rows. Empty if they came straight from the table.
    pub positions: Vec<Position>,
    pub paging: Paging,
    pub facets: Vec<Facet>,
}

impl Context {
    /// The wanted records that the caller may see.
    pub async fn list<T: Stored>(&self, request: ListRequest, order: Order) -> Result<Page<T>> {
        let ListRequest { wanted, window, direction } = request;
        let order = Order { direction: direction.unwrap_or(order.direction), ..order };
        self.scoped_search().await?.page(wanted.into(), order, window, &[]).await
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ListMembers {
    paging: Paging,
    /// Always empty.
    #[schemars(example = [0; 0])]
    filters: Vec<String>,
    /// Always empty.
    #[schemars(example = [0; 0])]
    ui_permissions: Vec<String>,
}

impl From<Paging> for ListMembers {
    fn from(paging: Paging) -> Self {
        Self { paging, filters: Vec::new(), ui_permissions: Vec::new() }
    }
}

fn data_name(kind: Kind) -> String {
    format!("{kind}s")
}

impl<T: Shown> Reply for Page<T> {
    const SUBJECT: Option<Kind> = Some(T::KIND);

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        envelope::schema::<Vec<Joined<T>>, ListMembers>(generator, &data_name(T::KIND))
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        let members = ListMembers::from(self.paging);
        let response = envelope::respond(cx, &data_name(T::KIND), self.rows.len(), &self.rows, &members)?;
        must_fit(response, "pageRowCount")
    }
}
