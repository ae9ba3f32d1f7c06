//! What is served at the root: the documentation of all services together.
//!
//! It has no rights to data, and imports no service: it embeds their generated description.

use api::{Context, Error, Result, Service, docs};
use serde_json::Value;

struct AllServices;

impl docs::Source for AllServices {
    fn document(_: &Context) -> Result<Value> {
        serde_json::from_str(include_str!("../../../docs/openapi.json")).map_err(Error::internal)
    }
}

pub fn service() -> Service {
    Service {
        name: "",
        binary: "web",
        description: "The documentation of all services.",
        apis: docs::routes::<AllServices>().collect(),
    }
}
