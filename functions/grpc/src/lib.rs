//! gRPC, for the APIs whose declarations name a method.
//!
//! It is a client of the public API. A message becomes the JSON that the API's handler takes, and is sent with the
//! caller's own token. So this crate has no rights to data, holds no rules, and has no code for any one method.

mod codec;
mod methods;
mod status;
mod transcode;
mod web;

use api::Service;
pub use methods::{DESCRIPTORS, Route, has_service};
pub use transcode::Transcoder;

/// gRPC-Web, at the root, where its clients look for it.
pub fn service() -> Service {
    Service { name: "", binary: "grpc", description: "gRPC-Web.", apis: web::routes() }
}
