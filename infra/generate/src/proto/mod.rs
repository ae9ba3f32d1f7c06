//! The `.proto` files, and the table of the route that each gRPC method calls.
//!
//! A field keeps the number that it has in the committed file, and a new one gets the next that is free.

mod message;

use std::{collections::BTreeMap, fmt::Write, path::Path};

use anyhow::{Context, Result};
use api::{Api, Service};
use heck::ToUpperCamelCase;
use message::{Messages, comment};
use serde_json::{Map, Value};

use crate::catalogue::{input_of, operation_at};

/// The members of an answer that say nothing which the method and its status do not.
const LEFT_OUT: [&str; 4] = ["status", "dataName", "filters", "uiPermissions"];

pub fn files(services: &[Service], openapi: &Value, repository: &Path) -> Result<Vec<(String, String)>> {
    let (mut files, mut routes) = (Vec::new(), BTreeMap::new());
    for service in services.iter().filter(|service| service.apis.iter().any(|api| api.grpc_method.is_some()))
    {
        let path = format!("auteurlabb/{0}/v1/{0}.proto", service.name);
        let mut compiler = protox::Compiler::new([repository.join("proto")])?;
        let committed = compiler.open_file(&path).with_context(|| format!("proto/{path}"))?.descriptor_pool();
        let (package, name) = (format!("auteurlabb.{}.v1", service.name), service.name.to_upper_camel_case());
        let (mut messages, mut methods) = (Messages::new(openapi, &package, committed), String::new());
        for api in &service.apis {
            let Some(method) = api.grpc_method else { continue };
            let route = describe(service, api, method, openapi, &mut messages).with_context(|| method)?;
            routes.insert(format!("/{package}.{name}Service/{method}"), route);
            write!(methods, "\n{}", comment(api.summary, "  "))?;
            writeln!(methods, "  rpc {method}({method}Request) returns ({method}Response);")?;
        }
        let text = format!(
            "// Written by `cargo run --bin generate`. A field's number never changes. See docs/grpc.md.\n\n\
            syntax = \"proto3\";\n\npackage {package};\n\n{}\nservice {name}Service {{{methods}}}\n{}",
            messages.imports(),
            messages.text(),
        );
        files.push((format!("proto/{path}"), text));
    }
    files.push(("functions/grpc/methods.json".to_owned(), serde_json::to_string_pretty(&routes)? + "\n"));
    Ok(files)
}

/// Adds the method's request and response to `messages`.
fn describe(
    service: &Service,
    api: &Api,
    method: &str,
    openapi: &Value,
    messages: &mut Messages<'_>,
) -> Result<grpc::Route> {
    let operation = operation_at(openapi, api.method.as_str(), &service.path_of(api));
    let (input, query) = input_of(operation);
    let mut input = input["properties"].as_object().cloned().unwrap_or_default();
    // None of these answers has joins.
    input.shift_remove("getJoins");
    messages.add(&format!("{method}Request"), &input)?;

    let answer =
        &operation["responses"][api.success_status().as_str()]["content"]["application/json"]["schema"];
    // The first of a business API's parts is the envelope.
    let parts = answer["allOf"].as_array().map_or(std::slice::from_ref(answer), |parts| &parts[1..]);
    let mut output = Map::from_iter(parts.iter().flat_map(|part| messages.properties_of(part)));
    output.retain(|name, _| !LEFT_OUT.contains(&name.as_str()));
    messages.add(&format!("{method}Response"), &output)?;

    let query = query.into_iter().filter(|name| input.contains_key(name)).collect();
    Ok(grpc::Route { method: api.method.to_string(), paths: service.paths_of(api).collect(), query })
}
