//! What a release has promised: its API keeps working, and its data opens. The files here were written by that
//! release, and never change.

mod data;
mod description;
mod e5569e6;
mod grpc;

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/released");
