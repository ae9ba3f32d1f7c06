//! A row's request, as a gRPC call.

use tonic::Code;

use super::through_tools::arguments;
use crate::harness::*;

/// The method that makes this request, its fields, and the status of the API's success.
pub fn as_call(request: &str, body: &str) -> Option<(&'static str, Value, u16)> {
    local::business_services().iter().find_map(|service| {
        service.apis.iter().find_map(|api| {
            let method = api.grpc_method?;
            let fields = service
                .paths_of(api)
                .find_map(|path| arguments(api.method.as_str(), &path, request, body))?;
            Some((method, fields, api.success_status().as_u16()))
        })
    })
}

/// Its outcome, in the shape of the REST answer that the table's verdicts are written for.
pub async fn call(client: &Client, request: &str, body: &str) -> Answer {
    let (method, mut fields, success) = as_call(request, body).unwrap();
    let input = grpc_methods().find(|own| own.name() == method).unwrap().input();
    for (name, value) in fields.as_object_mut().unwrap() {
        if input.get_field_by_json_name(name).is_some_and(|field| field.is_list()) && !value.is_array() {
            *value = json!([value]);
        }
    }
    let (status, json) = match client.grpc(method, fields).await {
        Ok(answer) => (success, merged(json!({ "dataName": "users", "users": [] }), answer)),
        Err(status) => {
            let code = match status.code() {
                Code::InvalidArgument => 400,
                Code::Unauthenticated => 401,
                Code::PermissionDenied => 403,
                Code::NotFound => 404,
                Code::AlreadyExists | Code::FailedPrecondition => 409,
                _ => 500,
            };
            (code, json!(status.message()))
        }
    };
    Answer { status, headers: Default::default(), text: json.to_string(), json, bytes: Default::default() }
}
