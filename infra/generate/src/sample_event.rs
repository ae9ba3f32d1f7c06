//! The API Gateway event that calls an API with the examples in its OpenAPI operation.

use api::{Api, LoginNeed};
use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

use crate::catalogue::operation_at;

const DOMAIN: &str = "abc123.execute-api.eu-west-1.amazonaws.com";

const ONE_PIXEL: &[u8] =
    b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";

/// A form with each field's example, and a picture for its file.
fn multipart(schema: &Value) -> Vec<u8> {
    let mut form = Vec::new();
    for (name, field) in schema["properties"].as_object().into_iter().flatten() {
        let (file_name, content) = field["examples"][0]
            .as_str()
            .map_or(("; filename=\"pixel.gif\"", ONE_PIXEL), |text| ("", text.as_bytes()));
        form.extend(
            format!("--edge\r\nContent-Disposition: form-data; name=\"{name}\"{file_name}\r\n\r\n").bytes(),
        );
        form.extend([content, b"\r\n"].concat());
    }
    [&form[..], b"--edge--\r\n"].concat()
}

pub fn of(api: &Api, pattern: &str, openapi: &Value) -> Value {
    let operation = operation_at(openapi, api.method.as_str(), pattern);
    let (mut path, mut path_parameters) = (pattern.to_owned(), Value::Null);
    let parameters = |place: &'static str| {
        operation["parameters"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(move |parameter| parameter["in"] == place)
    };
    for parameter in parameters("path") {
        let (name, example) =
            (parameter["name"].as_str().unwrap_or_default(), &parameter["schema"]["examples"][0]);
        let example = example.as_str().map_or_else(|| example.to_string(), str::to_owned);
        path = path.replace(&format!("{{{name}}}"), &example);
        path_parameters[name] = example.into();
    }
    let mut query = Value::Null;
    for parameter in parameters("query").filter(|parameter| parameter["required"] == true) {
        let example = &parameter["schema"]["examples"][0];
        query[parameter["name"].as_str().unwrap_or_default()] =
            if example.is_array() { example.clone() } else { json!([example]) };
    }
    let content = &operation["requestBody"]["content"];
    let mut body = content["application/json"].get("example").map(|example| example.to_string().into_bytes());
    let mut headers = json!({ "Host": DOMAIN });
    if let Some(form) = content.get("multipart/form-data") {
        headers["Content-Type"] = "multipart/form-data; boundary=edge".into();
        body = Some(multipart(&form["schema"]));
    }
    if api.login == LoginNeed::Required {
        headers["Authorization"] = "Bearer ACCESS_TOKEN".into();
    }
    json!({
        "resource": pattern,
        "path": path,
        "httpMethod": api.method.as_str(),
        "headers": headers,
        "pathParameters": path_parameters,
        "multiValueQueryStringParameters": query,
        "requestContext": { "stage": "dev", "path": format!("/dev{path}"), "domainName": DOMAIN, "httpMethod": api.method.as_str() },
        // The stack's binary type is `*/*`, so every body arrives this way.
        "body": body.as_ref().map(|body| STANDARD.encode(body)),
        "isBase64Encoded": body.is_some(),
    })
}
