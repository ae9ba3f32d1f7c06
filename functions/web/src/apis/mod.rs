//! The calls that the site makes to the public API, in one module for each service or, for a large service,
//! each of its features.
//!
//! A call is a struct that implements [`Endpoint`]. The site links no service, so the compiler cannot compare
//! these structs with the services' own. The test in `contract` compares them with `docs/openapi.json`.

pub mod agent_hub;
pub mod auth;
pub mod bucket;
#[cfg(test)]
mod contract;
pub mod data_room;
pub mod deals;
pub mod indexes;
pub mod listing;
pub mod mcp;
pub mod messaging;
pub mod moderation;
pub mod notification;
pub mod portfolio;
pub mod search;
pub mod security;

use api::Method;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// A request to one route of the API.
///
/// A field that the route's path names, such as `{userId}`, goes into the path. The other fields are the
/// query of a GET or a DELETE, and the JSON body of a POST or a PATCH. A query leaves out fields that are
/// `None` or empty, and a body sends `None` as `null`.
pub trait Endpoint: Serialize + JsonSchema {
    const ROUTE: Route;
    type Answer: DeserializeOwned + JsonSchema;
}

pub struct Route {
    pub method: Method,
    /// The path as the OpenAPI document writes it, with its parameters in braces.
    pub path: &'static str,
    /// Whether the call changes nothing, and so may be sent again if it is throttled.
    pub is_read_only: bool,
    /// The fields that go into the query although the request has a body.
    query: &'static [&'static str],
}

impl Route {
    const fn new(method: Method, path: &'static str, is_read_only: bool) -> Self {
        Self { method, path, is_read_only, query: &[] }
    }

    const fn get(path: &'static str) -> Self {
        Self::new(Method::GET, path, true)
    }

    const fn post(path: &'static str) -> Self {
        Self::new(Method::POST, path, false)
    }

    const fn patch(path: &'static str) -> Self {
        Self::new(Method::PATCH, path, false)
    }

    const fn delete(path: &'static str) -> Self {
        Self::new(Method::DELETE, path, false)
    }

    /// A POST that only reads. The fields named in `query` go into the query.
    const fn search(path: &'static str, query: &'static [&'static str]) -> Self {
        Self { method: Method::POST, path, is_read_only: true, query }
    }

    pub fn has_body(&self) -> bool {
        !matches!(self.method, Method::GET | Method::DELETE)
    }

    pub fn place_of(&self, field: &str) -> Place {
        if self.path.contains(&format!("{{{field}}}")) {
            Place::Path
        } else if self.has_body() && !self.query.contains(&field) {
            Place::Body
        } else {
            Place::Query
        }
    }
}

/// The part of an HTTP request that carries a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Path,
    Query,
    Body,
}

/// An answer of which the site reads nothing.
#[derive(Deserialize, JsonSchema)]
pub struct Ignored {}

/// The `paging` of a business list.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Paging {
    pub total_row_count: usize,
    pub next_cursor: Option<String>,
}

#[derive(Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum SortOrder {
    Asc,
    Desc,
}

/// The names that the modules of calls share.
mod prelude {
    pub use schemars::JsonSchema;
    pub use serde::{Deserialize, Serialize};
    pub use uuid::Uuid;

    pub use super::{Endpoint, Ignored, Paging, Route};
}
