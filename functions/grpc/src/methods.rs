//! The methods. `cargo run --bin generate` writes both the `.proto` files and `methods.json`.

use std::{collections::HashMap, sync::LazyLock};

use prost_reflect::{DescriptorPool, MethodDescriptor};
use serde::{Deserialize, Serialize};

/// The compiled `.proto` files, as a `FileDescriptorSet`.
pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/descriptors.binpb"));

/// The API that a method calls. A field goes in the path if that names it, else in the query if that takes it,
/// else in the body.
#[derive(Serialize, Deserialize)]
pub struct Route {
    pub method: String,
    /// The first whose parameters are all given is used.
    pub paths: Vec<String>,
    pub query: Vec<String>,
}

pub struct Method {
    pub descriptor: MethodDescriptor,
    pub route: Route,
}

/// By the path of its call, such as `/auteurlabb.auth.v1.AuthService/GetUser`.
static METHODS: LazyLock<HashMap<String, Method>> = LazyLock::new(|| {
    // The generator has to run while these files are stale. Its test holds them to the declarations.
    let mut routes: HashMap<String, Route> =
        serde_json::from_str(include_str!("../methods.json")).unwrap_or_default();
    let pool = DescriptorPool::decode(DESCRIPTORS).unwrap_or_default();
    let descriptors = pool.services().flat_map(|service| Vec::from_iter(service.methods()));
    let methods = descriptors.filter_map(|descriptor| {
        let path = format!("/{}/{}", descriptor.parent_service().full_name(), descriptor.name());
        routes.remove(&path).map(|route| (path, Method { descriptor, route }))
    });
    methods.collect()
});

pub fn at(path: &str) -> Option<&'static Method> {
    METHODS.get(path)
}

pub fn has_service(full_name: &str) -> bool {
    METHODS.values().any(|method| method.descriptor.parent_service().full_name() == full_name)
}
