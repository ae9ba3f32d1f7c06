//! The tools: one for each business API, the caller's account and files, a project search, and the front-end actions.

use anyhow::{Context, Result};
use api::{Action, Api, Service};
use serde_json::{Map, Value, json};
use tools::{Effect, Route, Tool, front_end, object};

use crate::portable;

/// What a result keeps of the envelope. The rest would cost a model tokens, or name the session.
const OF_THE_ENVELOPE: [&str; 4] = ["status", "statusCode", "dataName", "rowCount"];
/// A result goes to somebody's model provider, so it holds no credential. The last two are always empty
/// in a business list; in a search, `filters` holds the facet counts.
const LEFT_OUT: [&str; 6] =
    ["accessToken", "userBucketToken", "sessionId", "apiKeyId", "uiPermissions", "filters"];

pub fn of(services: &[Service], openapi: &Value) -> Result<Vec<Tool>> {
    let mut tools = vec![current_user(openapi)?, project_search(openapi)?];
    for service in services {
        for api in service.apis.iter().filter(|api| api.action.is_some()) {
            tools.push(
                business_tool(service, api, openapi).with_context(|| format!("the tool {}", api.name))?,
            );
        }
    }
    tools.extend(file_tools(openapi)?);
    tools.extend(front_end::declared());
    for tool in &mut tools {
        portable::input(&mut tool.input_schema);
        portable::output(&mut tool.output_schema);
    }
    Ok(tools)
}

fn business_tool(service: &Service, api: &Api, openapi: &Value) -> Result<Tool> {
    let (path, method) = (service.path_of(api), api.method.as_str());
    let operation = operation_at(openapi, method, &path);
    let (name, _) =
        tools::SERVICES.iter().find(|(_, prefix)| *prefix == service.prefix()).context("its service")?;
    // The last event of its stream is what getUser answers.
    let answering = if api.name == "streamTest" {
        operation_at(openapi, "GET", "/auth-api/v1/users/{userId}")
    } else {
        operation
    };
    let parts = &answer_of(answering, openapi)?["allOf"];
    let data_name = parts[1]["properties"]["dataName"]["const"].as_str().context("its envelope")?;
    let mut members = properties_of(&parts[0]);
    members.retain(|name, _| OF_THE_ENVELOPE.contains(&name.as_str()));
    members.extend([&parts[1], &parts[2]].into_iter().flat_map(properties_of));

    let (mut input_schema, query) = input_of(operation);
    if api.action == Some(Action::Create)
        && let Some(own_id) = input_schema["properties"].get_mut(format!("{data_name}Id"))
    {
        own_id["description"] = "Leave it out, and the server makes one.".into();
    }
    let advice = match api.action {
        Some(Action::List) => " Filters must all match, and a filter's values are alternatives.",
        Some(Action::Update) => " Send only what changes.",
        _ => "",
    };
    Ok(Tool {
        name: api.name.to_owned(),
        service: (*name).to_owned(),
        description: format!("{}{advice} Answers with `{data_name}`.", api.summary),
        roles: api.roles.map(<[_]>::to_vec),
        effect: match api.action {
            Some(Action::Get | Action::List) => Effect::Reads,
            _ if api.is_destructive => Effect::Changes,
            _ => Effect::Adds,
        },
        route: Some(Route { method: method.to_owned(), path, query }),
        input_schema,
        output_schema: output_of(members, data_name),
    })
}

fn current_user(openapi: &Value) -> Result<Tool> {
    let path = "/auth-api/currentuser";
    Ok(Tool {
        name: "currentuser".to_owned(),
        service: "auth".to_owned(),
        description: "Who you are acting as: their `userId`, name and role. Other tools want that id."
            .to_owned(),
        roles: None,
        effect: Effect::Reads,
        route: Some(Route { method: "GET".to_owned(), path: path.to_owned(), query: Vec::new() }),
        input_schema: object(Map::new(), Vec::new()),
        output_schema: output_of(
            properties_of(&answer_of(operation_at(openapi, "GET", path), openapi)?),
            "userId",
        ),
    })
}

/// A tool cannot carry a file's bytes, so there is none that uploads.
fn file_tools(openapi: &Value) -> Result<Vec<Tool>> {
    let tools = [
        ("listFiles", "GET", "/bucket/list", Effect::Reads),
        ("deleteFile", "DELETE", "/bucket/delete/{fileId}", Effect::Changes),
    ];
    let tool = |(name, method, path, effect): (&str, &str, &str, Effect)| {
        let operation = operation_at(openapi, method, path);
        let (input_schema, query) = input_of(operation);
        Ok(Tool {
            name: name.to_owned(),
            service: "auth".to_owned(),
            description: format!(
                "{} Answers with `data`.",
                operation["summary"].as_str().context(path.to_owned())?
            ),
            roles: None,
            effect,
            route: Some(Route { method: method.to_owned(), path: path.to_owned(), query }),
            input_schema,
            output_schema: output_of(properties_of(&answer_of(operation, openapi)?), "data"),
        })
    };
    tools.into_iter().map(tool).collect()
}

fn project_search(openapi: &Value) -> Result<Tool> {
    let operation = operation_at(openapi, "POST", "/bff-api/{indexName}/list");
    let (input_schema, query) = input_of(operation);
    let mut arguments = properties_of(&input_schema.into());
    arguments.shift_remove("indexName");
    arguments["sortBy"]["description"] =
        "`relevance`, `publishedAt`, `title`, `budget` or `fundingRaised`.".into();
    arguments["filters"] = project_filters();
    let mut members = properties_of(&answer_of(operation, openapi)?);
    let list = answer_of(operation_at(openapi, "GET", "/projectportfolio-api/v1/filmprojects"), openapi)?;
    members["items"] = list["allOf"][1]["properties"]["filmProjects"].clone();
    Ok(Tool {
        name: "searchProjects".to_owned(),
        service: "projectPortfolio".to_owned(),
        description:
            "Find film projects by words of their title, people, genre or story, the best match first. \
            It forgives typos. Answers with `items`; one whose `hasFullAccess` is false is a teaser."
                .to_owned(),
        roles: None,
        effect: Effect::Reads,
        route: Some(Route {
            method: "POST".to_owned(),
            path: "/bff-api/filmProjectListView/list".to_owned(),
            query,
        }),
        input_schema: object(arguments, Vec::new()),
        output_schema: output_of(members, "items"),
    })
}

pub fn operation_at<'a>(openapi: &'a Value, method: &str, path: &str) -> &'a Value {
    &openapi["paths"][path][method.to_lowercase()]
}

/// The parameters and the body as one object, and the names of those in the query.
pub fn input_of(operation: &Value) -> (Map<String, Value>, Vec<String>) {
    let (mut arguments, mut required, mut query) = (Map::new(), Vec::new(), Vec::new());
    let parameters = operation["parameters"].as_array().into_iter().flatten();
    // A tool cannot answer with a file, so it has no parameter that asks for one.
    for parameter in
        parameters.filter(|parameter| parameter["in"] != "header" && parameter["schema"]["x-file"] != true)
    {
        let (name, mut schema) =
            (parameter["name"].as_str().unwrap_or_default(), parameter["schema"].clone());
        if let Some(description) = parameter.get("description") {
            schema["description"] = description.clone();
        }
        required.extend((parameter["required"] == true).then(|| json!(name)));
        query.extend((parameter["in"] == "query").then(|| name.to_owned()));
        arguments.insert(name.to_owned(), schema);
    }
    let body = &operation["requestBody"]["content"]["application/json"]["schema"];
    required.extend(body["required"].as_array().cloned().unwrap_or_default());
    arguments.extend(properties_of(body));
    if let Some(version) = arguments.get_mut("recordVersion") {
        version["description"] = "As you last read it, to be refused if the record has changed since.".into();
    }
    arguments.values_mut().for_each(|schema| *schema = standalone(schema, operation));
    (object(arguments, required), query)
}

fn output_of(mut members: Map<String, Value>, required: &str) -> Map<String, Value> {
    members.retain(|name, _| !LEFT_OUT.contains(&name.as_str()));
    object(members, vec![required.into()])
}

fn answer_of(operation: &Value, openapi: &Value) -> Result<Value> {
    let (_, success) =
        operation["responses"].as_object().and_then(|all| all.iter().next()).context("its answer")?;
    Ok(standalone(&success["content"]["application/json"]["schema"], openapi))
}

/// With references spelled out, which not every client follows, and without the examples, which a model would copy.
fn standalone(schema: &Value, document: &Value) -> Value {
    match schema {
        Value::Array(items) => items.iter().map(|item| standalone(item, document)).collect(),
        Value::Object(keywords) => {
            let referenced =
                schema["$ref"].as_str().and_then(|path| document.pointer(path.strip_prefix('#')?));
            let referenced = referenced.and_then(|target| standalone(target, document).as_object().cloned());
            let own = keywords.iter().filter(|(name, value)| match name.as_str() {
                "$ref" | "examples" | "x-typical" => false,
                // Validators warn of Rust's number types, which JSON Schema does not know.
                "format" => value.as_str().is_none_or(|format| !format.contains("int") && format != "double"),
                _ => true,
            });
            let own = own.map(|(name, value)| (name.clone(), standalone(value, document)));
            referenced.into_iter().flatten().chain(own).collect()
        }
        plain => plain.clone(),
    }
}

fn properties_of(schema: &Value) -> Map<String, Value> {
    schema["properties"].as_object().cloned().unwrap_or_default()
}

/// Gemini refuses an object that has no properties.
fn project_filters() -> Value {
    let any_of = json!({ "type": "array", "items": { "type": "string" } });
    let range = |of: &str| {
        json!({ "type": "object", "properties": {
            "operator": { "type": "string", "description": "`range`" },
            "values": { "type": "array", "items": { "type": [of, "null"] }, "description": "From and to." },
        } })
    };
    json!({
        "type": "object",
        "description": "By field, such as {\"genre\": [\"Drama\"], \"budget\": {\"operator\": \"range\", \"values\": [0, 500000]}}.",
        "properties": {
            "genre": any_of, "projectType": any_of, "approvalStatus": any_of, "accessPolicy": any_of, "ownerUserId": any_of,
            "budget": range("number"), "fundingGoal": range("number"), "fundingRaised": range("number"),
            "publishedAt": range("string"), "featured": { "type": "boolean" },
        },
    })
}
