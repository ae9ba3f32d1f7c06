//! The OpenAPI 3.1 document, from the declarations and the handlers' own types.

use http::Method;
use schemars::{SchemaGenerator, generate::SchemaSettings};
use serde_json::{Map, Value, json};

use super::example::{self, Fields};
use crate::{
    Action, Api, LoginNeed, Rights, Service, TOKEN_NAME, VERSION, idempotency,
    input::IN_QUERY,
    list,
    reply::JSON,
    reply::failure::{ErrorEnvelope, NoLogin},
};

const INTRODUCTION: &str = "Filmmakers and studios show projects, investors ask for access and make offers, \
    and admins vet both.\n\nTo try an API, call `POST /auth-api/login`: the browser keeps its cookie. \
    Other clients send the `accessToken`, or an API key, as a bearer token.\n\nA filter that is repeated matches any of its values, \
    and the value `null` matches an unset field.";

pub fn document<'a>(services: impl IntoIterator<Item = &'a Service>) -> Value {
    let settings = SchemaSettings::draft2020_12()
        .with(|settings| settings.definitions_path = "/components/schemas".into());
    let mut outputs = settings.for_serialize().into_generator();
    let (mut paths, mut tags) = (json!({}), Vec::new());
    for service in services {
        tags.push(json!({ "name": service.name, "description": service.description }));
        for api in &service.apis {
            let (method, whole) = (api.method.as_str().to_lowercase(), operation(service, api, &mut outputs));
            for (path, operation) in service.paths_of(api).zip([whole.clone(), for_the_caller(whole)]) {
                paths[path][&method] = operation;
            }
        }
    }
    tags.push(json!({ "name": "system", "description": "Health checks and these documents." }));
    json!({
        "openapi": "3.1.0",
        "info": { "title": "AuteurLabb", "version": VERSION, "description": INTRODUCTION },
        "servers": [{ "url": "/" }],
        "tags": tags,
        "paths": paths,
        "components": {
            "schemas": outputs.take_definitions(true),
            "securitySchemes": {
                "bearer": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" },
                "cookie": { "type": "apiKey", "in": "cookie", "name": TOKEN_NAME },
            },
        },
    })
}

/// A system route that takes no login and needs no more than these rights is tagged `system`, as the health routes are.
const ROUTINE_RIGHTS: Rights = Rights::READ_TABLE.union(Rights::CHECK_SEARCH);

fn operation(service: &Service, api: &Api, outputs: &mut SchemaGenerator) -> Value {
    let (parameters, body) = input(api);
    let is_routine =
        api.action.is_none() && api.login == LoginNeed::Ignored && ROUTINE_RIGHTS.contains(api.rights);
    let mut operation = json!({
        // System routes repeat in every service, and an id must be unique.
        "operationId": if api.action.is_some() { api.name.to_owned() } else { format!("{}.{}", service.name, api.name) },
        "tags": [if is_routine { "system" } else { service.name }],
        "summary": api.summary,
        "security": match api.login {
            LoginNeed::Ignored => json!([]),
            LoginNeed::Optional => json!([{}, { "bearer": [] }, { "cookie": [] }]),
            LoginNeed::Required => json!([{ "bearer": [] }, { "cookie": [] }]),
        },
        "parameters": parameters,
        "responses": responses(api, outputs),
    });
    if let Some(roles) = api.roles {
        let roles: Vec<String> = roles.iter().map(|role| format!("`{role}`")).collect();
        operation["description"] = format!("For the roles {}.", roles.join(", ")).into();
    }
    if let Some(body) = body {
        operation["requestBody"] = body;
    }
    operation
}

/// The same operation on the path that has no user's id.
fn for_the_caller(mut operation: Value) -> Value {
    operation["operationId"] =
        format!("{}.caller", operation["operationId"].as_str().unwrap_or_default()).into();
    if let Some(parameters) = operation["parameters"].as_array_mut() {
        parameters.retain(|parameter| parameter["in"] != "path");
    }
    operation
}

/// Splits the input's fields into parameters and a request body.
fn input(api: &Api) -> (Vec<Value>, Option<Value>) {
    let mut generator =
        SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true).into_generator();
    let schema = (api.input_schema)(&mut generator).to_value();
    let (mut parameters, mut properties, mut required) = (Vec::new(), Map::new(), Vec::new());
    for (name, field) in schema["properties"].as_object().into_iter().flatten() {
        let mut field = field.clone();
        let is_in_query = field.as_object_mut().and_then(|field| field.shift_remove(IN_QUERY)).is_some();
        let is_required = example::is_required(&schema, name);
        if api.path.contains(&format!("{{{name}}}")) {
            parameters.push(json!({ "name": name, "in": "path", "required": true, "schema": field }));
        } else if api.method == Method::GET || is_in_query {
            parameters.push(json!({ "name": name, "in": "query", "required": is_required, "schema": field }));
        } else {
            required.extend(is_required.then(|| name.clone()));
            properties.insert(name.clone(), field);
        }
    }

    let in_query = |name: &str, description: &str, schema: Value| json!({ "name": name, "in": "query", "description": description, "schema": schema });
    for filter in api.filters {
        for (name, description, schema) in filter.parameters() {
            let mut parameter = in_query(&name, description, schema);
            if filter.is_required() {
                parameter["required"] = true.into();
                if parameter["schema"]["type"] == "array" {
                    parameter["schema"]["examples"] = json!([["ines"]]);
                }
            }
            parameters.push(parameter);
        }
    }
    if api.action == Some(Action::List) {
        let paging =
            list::paging_parameters().into_iter().chain(api.is_reversible.then(list::direction_parameter));
        parameters.extend(paging.map(|(name, description, schema)| in_query(name, description, schema)));
    }
    if matches!(api.action, Some(Action::Get | Action::List)) {
        parameters.push(in_query(
            "getJoins",
            "False leaves the joins out.",
            json!({ "type": "boolean", "default": true }),
        ));
    }

    if api.takes_idempotency_key() {
        parameters.push(json!({
            "name": idempotency::HEADER,
            "in": "header",
            "description": "Send the same request with it again within a day, and nothing more is made.",
            "schema": { "type": "string", "pattern": "^[ -~]*$", "maxLength": idempotency::MAX_KEY_BYTES },
        }));
    }

    let body = (!properties.is_empty()).then(|| {
        let schema = json!({ "type": "object", "properties": properties, "required": required });
        let example = example::of(&schema, &Map::new(), Fields::Typical);
        json!({ "required": !required.is_empty(), "content": { api.input_type: { "schema": schema, "example": example } } })
    });
    (parameters, body)
}

fn responses(api: &Api, outputs: &mut SchemaGenerator) -> Value {
    let mut success = json!({ "schema": (api.output_schema)(outputs) });
    if api.content_type == JSON {
        success["example"] = example::of(&success["schema"], outputs.definitions(), Fields::All);
    }
    if let Some(action) = api.action.filter(|_| api.content_type == JSON) {
        success["example"]["statusCode"] = api.success_status().as_u16().into();
        success["example"]["method"] = api.method.as_str().into();
        success["example"]["action"] = action.as_str().into();
    }
    let mut responses = json!({
        api.success_status().as_str(): { "description": "Done.", "content": { api.content_type: success } },
        "default": {
            "description": "400 bad input, 401 no login, 403 not allowed, 404 missing or not yours to see, \
                409 a duplicate or an illegal change, 413 too large, 429 too fast, 503 a dependency is down.",
            "content": { JSON: { "schema": outputs.subschema_for::<ErrorEnvelope>() } },
        },
    });
    if let Some(file_type) = api.file_type {
        responses[api.success_status().as_str()]["content"][file_type] =
            json!({ "schema": { "type": "string" } });
    }
    if api.no_login_message.is_some() {
        responses["401"] = json!({ "description": "No login.", "content": { JSON: { "schema": outputs.subschema_for::<NoLogin>() } } });
    }
    responses
}
