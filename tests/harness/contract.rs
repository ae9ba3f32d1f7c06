//! Holds every answer that any test gets to the published OpenAPI document.

use std::{collections::HashMap, sync::LazyLock};

use boon::{Compiler, SchemaIndex, Schemas};
use serde_json::Value;

use super::Answer;

struct Contract {
    schemas: Schemas,
    error: SchemaIndex,
    /// Method, path, status, and the schema of that answer if it is JSON. The first that matches counts.
    answers: Vec<(String, String, u16, Option<SchemaIndex>)>,
}

static CONTRACT: LazyLock<Contract> = LazyLock::new(|| {
    let document: Value = serde_json::from_str(include_str!("../../docs/openapi.json")).unwrap();
    let (mut compiler, mut schemas, mut answers) = (Compiler::new(), Schemas::new(), Vec::new());
    compiler.enable_format_assertions();
    compiler.add_resource("urn:openapi", document.clone()).unwrap();
    let mut compile =
        |pointer: &str| compiler.compile(&format!("urn:openapi#{pointer}"), &mut schemas).unwrap();

    for (path, methods) in document["paths"].as_object().unwrap() {
        for (method, operation) in methods.as_object().unwrap() {
            for (status, response) in operation["responses"].as_object().unwrap() {
                if let Ok(code) = status.parse() {
                    let escaped = path.replace('/', "~1").replace('{', "%7B").replace('}', "%7D");
                    let pointer = format!(
                        "/paths/{escaped}/{method}/responses/{status}/content/application~1json/schema"
                    );
                    answers.push((
                        method.to_uppercase(),
                        path.clone(),
                        code,
                        response["content"].get("application/json").map(|_| compile(&pointer)),
                    ));
                }
            }
        }
    }
    let error = compile("/components/schemas/Error");
    Contract { schemas, error, answers }
});

fn is_instance(pattern: &str, path: &str) -> bool {
    let parts = |path: &str| {
        path.split('/').filter(|part| !part.is_empty()).map(str::to_lowercase).collect::<Vec<_>>()
    };
    let (pattern, path) = (parts(pattern), parts(path.split('?').next().unwrap()));
    pattern.len() == path.len()
        && pattern.iter().zip(&path).all(|(own, given)| own == given || own.starts_with('{'))
}

pub fn check_json(method: &str, path: &str, status: u16, body: &Value) {
    let declared = (CONTRACT.answers.iter())
        .find(|(own, pattern, code, _)| own == method && *code == status && is_instance(pattern, path))
        .map(|&(.., schema)| schema);
    // It is declared as a file.
    if matches!(declared, Some(None)) {
        return;
    }
    let Some(schema) = declared.flatten().or((status >= 400).then_some(CONTRACT.error)) else {
        assert!(!path.contains("/v1/") || method == "OPTIONS", "{method} {path} has no {status} in OpenAPI");
        return;
    };
    if let Err(error) = CONTRACT.schemas.validate(body, schema) {
        panic!("{method} {path} answered outside its schema: {error:#}\n{body}");
    }
}

pub fn check(method: &str, path: &str, answer: &Answer) {
    // A long page takes seconds to check, and has the shape of a short one.
    let is_long = answer.json["rowCount"].as_u64().unwrap_or(0) > 50;
    // The bucket answers as S3 does, and a stream's events are checked by its own test.
    let is_page = answer.header("x-frame-options").is_some();
    let has_type = |start| answer.header("content-type").is_some_and(|own| own.starts_with(start));
    let is_json = !is_page
        && !has_type("application/grpc")
        && !has_type("text/csv")
        && !path.starts_with("/auteurlabb-local")
        && answer.header("content-type") != Some("text/event-stream");
    // MCP has errors of its own.
    if is_json && !is_long && answer.json.get("jsonrpc").is_none() {
        check_json(method, path, answer.status, &answer.json);
    }
    assert!(!answer.text.contains("$argon2"), "{method} {path} gave a hash away");
}

pub fn check_tool_result(name: &str, result: &Value) {
    static TOOLS: LazyLock<(Schemas, HashMap<&str, SchemaIndex>)> = LazyLock::new(|| {
        let (mut compiler, mut schemas, mut indexes) = (Compiler::new(), Schemas::new(), HashMap::new());
        for tool in tools::all() {
            let url = format!("urn:tool:{}", tool.name);
            compiler.add_resource(&url, tool.output_schema.clone().into()).unwrap();
            indexes.insert(tool.name.as_str(), compiler.compile(&url, &mut schemas).unwrap());
        }
        (schemas, indexes)
    });
    if let Err(error) = TOOLS.0.validate(result, TOOLS.1[name]) {
        panic!("{name} answered outside its output schema: {error:#}\n{result}");
    }
}

/// How many business APIs the services declare.
pub fn business_api_count() -> usize {
    let services = local::business_services();
    services.iter().flat_map(|service| &service.apis).filter(|api| api.action.is_some()).count()
}

/// Whether commit e5569e6 had this business API. A test that lists APIs by hand lists those, and
/// `access::every_write` covers the newer ones.
pub fn is_original_api(name: &str) -> bool {
    include_str!("../released/e5569e6/tools.jsonl").contains(&format!(r#"{{"name":"{name}","#))
}
