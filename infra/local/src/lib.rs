//! AuteurLabb in one process: the same handlers, SDK calls and workers as on AWS, with embedded stand-ins for the
//! gateway, DynamoDB, S3, EventBridge and the search cluster.
//!
//! No Lambda binary links this crate, and it knows nothing of the `auteurlabb` command's subcommands.

mod broadcaster;
mod connections;
mod gateway;
mod grpc_server;
mod index;
mod notifier;
mod platform;
mod pump;
mod renderer;
mod sockets;
mod supervise;

// These are public only for the command. They are not part of the stable Rust API.
#[doc(hidden)]
pub mod backends;
#[doc(hidden)]
pub mod containers;
#[doc(hidden)]
pub mod data_dir;
#[doc(hidden)]
pub mod demo;
#[doc(hidden)]
pub mod search_index;

use api::Service;
pub use data_dir::DataDir;
pub use gateway::{Gateway, listen};
pub use grpc_server::listen_for_grpc;
pub use notifier::Notifier;
pub use platform::{Options, Platform};
pub use pump::Pump;
pub use renderer::Renderer;
pub use search_index::Cluster;

/// Where Vite serves a front end that is being worked on.
pub const DEVELOPMENT_ORIGIN: &str = "http://localhost:5173";

/// The services that have a prefix of their own.
pub fn business_services() -> Vec<Service> {
    vec![
        auth::service(),
        portfolio::service(),
        messaging::service(),
        moderation::service(),
        agent_hub::service(),
        bff::service(),
        notification::service(),
        mcp::service(),
        realtime::service(),
        bucket::service(),
        documents::service(),
    ]
}

/// Everything that answers HTTP.
pub fn services() -> Vec<Service> {
    let mut services = business_services();
    services.extend([grpc::service(), web::service()]);
    services
}
