//! What is served at the root: the site, the documentation of all services together and, on AWS, whatever
//! the gateway has no other function for.
//!
//! The site is a client of the public API, with its visitor's own token. It has no rights to data, imports no
//! service, and holds no rules: it only leaves out what the API would refuse.

mod apis;
mod pages;
mod site;
mod ui;
mod wire;

use api::{Context, Error, Method, Result, Service, docs};
pub use pages::{DemoLogin, DemoLogins};
use serde_json::Value;

struct AllServices;

impl docs::Source for AllServices {
    fn document(_: &Context) -> Result<Value> {
        openapi()
    }
}

fn openapi() -> Result<Value> {
    serde_json::from_str(include_str!("../../../docs/openapi.json")).map_err(Error::internal)
}

pub fn service() -> Service {
    let documentation = docs::routes::<AllServices>().filter(|api| api.path != "/");
    let pages = pages::all().into_iter().flat_map(site::Page::routes);
    Service {
        name: "",
        binary: "web",
        description: "The site, and the documentation of all services.",
        apis: documentation
            .chain([site::assets::route()])
            .chain(pages::crawlers::routes())
            .chain(pages)
            .collect(),
    }
}

/// The method and path of every route of the other services.
pub fn routes_of_services() -> Result<Vec<(Method, String)>> {
    let mut routes = Vec::new();
    for (path, operations) in openapi()?["paths"].as_object().into_iter().flatten() {
        for (method, _) in operations.as_object().into_iter().flatten() {
            routes.push((method.to_uppercase().parse().map_err(Error::internal)?, path.clone()));
        }
    }
    Ok(routes)
}
