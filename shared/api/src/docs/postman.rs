//! A Postman 2.1 collection, made from an OpenAPI document.

use serde_json::{Value, json};

use crate::reply::JSON;

/// After a login, the other requests use its token.
const KEEP_TOKEN: [&str; 2] = [
    "const token = pm.response.headers.get('auteurlabb-access-token');",
    "if (token) pm.collectionVariables.set('accessToken', token);",
];

pub(super) fn collection(openapi: &Value, base_url: &str) -> Value {
    let mut requests = Vec::new();
    for (path, methods) in openapi["paths"].as_object().into_iter().flatten() {
        let operations = methods.as_object().into_iter().flatten();
        let worth_calling = operations.filter(|(_, operation)| operation["tags"][0] != "system");
        requests.extend(worth_calling.map(|(method, operation)| request(path, method, operation)));
    }
    json!({
        "info": {
            "name": openapi["info"]["title"],
            "schema": "https://schema.getpostman.com/json/collection/v2.1.0/collection.json",
        },
        "variable": [{ "key": "baseUrl", "value": base_url }, { "key": "accessToken", "value": "" }],
        "auth": { "type": "bearer", "bearer": [{ "key": "token", "value": "{{accessToken}}" }] },
        "event": [{ "listen": "test", "script": { "type": "text/javascript", "exec": KEEP_TOKEN } }],
        "item": requests,
    })
}

fn request(path: &str, method: &str, operation: &Value) -> Value {
    let path = path.replace('{', ":").replace('}', "");
    let parameters = |place: &str| -> Vec<Value> {
        (operation["parameters"].as_array().into_iter().flatten())
            .filter(|parameter| parameter["in"] == place)
            .map(|parameter| {
                let example = &parameter["schema"]["examples"][0];
                json!({
                    "key": parameter["name"],
                    "value": example.get(0).unwrap_or(example).as_str().unwrap_or_default(),
                    "description": parameter["description"].as_str().unwrap_or_default(),
                    "disabled": parameter["required"] != true,
                })
            })
            .collect()
    };
    let mut request = json!({
        "method": method.to_uppercase(),
        "description": operation["summary"],
        "url": {
            "raw": format!("{{{{baseUrl}}}}{path}"),
            "host": ["{{baseUrl}}"],
            "path": path.split('/').skip(1).collect::<Vec<_>>(),
            "variable": parameters("path"),
            "query": parameters("query"),
        },
    });
    if let Some(example) = operation["requestBody"]["content"][JSON].get("example") {
        request["header"] = json!([{ "key": "Content-Type", "value": JSON }]);
        request["body"] = json!({ "mode": "raw", "raw": format!("{example:#}"), "options": { "raw": { "language": "json" } } });
    }
    if let Some(fields) =
        operation["requestBody"]["content"]["multipart/form-data"]["schema"]["properties"].as_object()
    {
        let parts = Vec::from_iter(fields.iter().map(|(name, schema)| form_part(name, schema)));
        request["body"] = json!({ "mode": "formdata", "formdata": parts });
    }
    json!({ "name": operation["operationId"], "request": request })
}

fn form_part(name: &str, schema: &Value) -> Value {
    if schema.get("items").unwrap_or(schema)["format"] == "binary" {
        json!({ "key": name, "type": "file" })
    } else {
        json!({ "key": name, "type": "text", "value": schema["examples"][0].as_str().unwrap_or_default() })
    }
}
