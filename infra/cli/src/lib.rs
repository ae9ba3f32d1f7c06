//! AuteurLabb in one process: the same handlers, SDK calls and workers as on AWS, with
//! embedded stand-ins for the gateway, DynamoDB and the search cluster.
//!
//! No Lambda binary links this crate.

mod data_dir;
mod demo;
mod gateway;
mod index;
mod platform;
mod pump;
pub mod serve;
mod table;

use api::Service;
pub use data_dir::DataDir;
pub use gateway::listen;
pub use platform::{Options, Platform};
pub use pump::Pump;

/// The services that have business APIs.
pub fn business_services() -> Vec<Service> {
    vec![auth::service(), portfolio::service(), moderation::service()]
}

/// Everything that answers HTTP.
pub fn services() -> Vec<Service> {
    let mut services = business_services();
    services.push(web::service());
    services
}
