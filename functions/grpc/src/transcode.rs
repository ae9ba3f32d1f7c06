//! From a gRPC call to a request of the public API, and from its answer to a message.

use std::{sync::Arc, time::SystemTime};

use api::{Error, Request, Response, Site, client::Client};
use http::{HeaderMap, HeaderValue, header};
use model::refusal::Refusal;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use prost_reflect::{DeserializeOptions, DynamicMessage, ReflectMessage, SerializeOptions};
use serde_json::{Map, Value};
use tonic::{Status, body::Body, metadata::MetadataMap, server::Grpc};
use url::form_urlencoded;

use crate::{
    codec::DynamicCodec,
    methods::{self, Method, Route},
    status,
};

const ESCAPED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
pub const REQUEST_ID: &str = "x-request-id";
/// The headers of the API's answer that a caller gets as metadata. A cookie is not among them.
const PASSED_BACK: [&str; 2] = [REQUEST_ID, "idempotent-replayed"];
/// Up to here, a double holds every whole number.
const MAX_EXACT: f64 = 9_007_199_254_740_992.0;

#[derive(Clone)]
pub struct Transcoder {
    pub client: Arc<dyn Client>,
    pub site: Site,
}

impl Transcoder {
    /// Answers one call, in gRPC's own framing.
    pub async fn answer<B>(self, request: http::Request<B>) -> http::Response<Body>
    where
        B: http_body::Body<Error: Into<tower::BoxError> + Send> + Send + 'static,
    {
        let Some(method) = methods::at(request.uri().path()) else {
            return Status::unimplemented("this service has no such method").into_http();
        };
        let call = tower::service_fn(move |message| self.clone().call(method, message));
        Grpc::new(DynamicCodec(method.descriptor.input())).unary(call, request).await
    }

    pub async fn is_healthy(&self) -> bool {
        let request = self.request(http::Method::GET, "/auth-api/health".to_owned());
        self.client.read(request).await.is_ok_and(|answer| answer.status().is_success())
    }

    async fn call(
        self,
        method: &'static Method,
        call: tonic::Request<DynamicMessage>,
    ) -> Result<tonic::Response<DynamicMessage>, Status> {
        let answer = self.send(&method.route, call).await;
        let (head, body) =
            answer.unwrap_or_else(|error| error.into_response(SystemTime::now().into())).into_parts();
        let body = body.whole().await;
        let passed = PASSED_BACK
            .into_iter()
            .filter_map(|name| Some((name.try_into().ok()?, head.headers.get(name)?.clone())));
        let metadata = MetadataMap::from_headers(passed.collect());
        if !head.status.is_success() {
            let mut status = status::of(head.status, &head.headers, &body);
            *status.metadata_mut() = metadata;
            return Err(status);
        }
        // A message leaves out the envelope's own members.
        let options = DeserializeOptions::new().deny_unknown_fields(false);
        let mut json = serde_json::Deserializer::from_slice(&body);
        let message =
            DynamicMessage::deserialize_with_options(method.descriptor.output(), &mut json, &options)
                .map_err(|_| Status::internal("the API's answer does not fit its message"))?;
        Ok(tonic::Response::from_parts(metadata, message, Default::default()))
    }

    async fn send(&self, route: &Route, call: tonic::Request<DynamicMessage>) -> api::Result<Response> {
        let (metadata, _, message) = call.into_parts();
        let (metadata, mut fields) = (metadata.into_headers(), fields_of(&message, route.method == "PATCH")?);
        let mut request =
            self.request(route.method.parse().map_err(Error::internal)?, path(route, &mut fields)?);
        request.query = query(route, &mut fields, &metadata);
        request.headers = headers(&metadata)?;
        request.check_url()?;
        if request.method == http::Method::GET {
            return self.client.read(request).await;
        }
        if !fields.is_empty() {
            request.body = Value::Object(fields).to_string().into();
        }
        self.client.send(request).await
    }

    fn request(&self, method: http::Method, path: String) -> Request {
        let site = self.site.clone();
        Request {
            method,
            path,
            query: String::new(),
            headers: HeaderMap::new(),
            body: Default::default(),
            site,
        }
    }
}

/// The fields that are set, under the API's names. An empty string stays, and the API reads it as "clear this".
fn fields_of(message: &DynamicMessage, is_update: bool) -> Result<Map<String, Value>, Refusal> {
    let options = SerializeOptions::new().stringify_64_bit_integers(false);
    let mut json = message
        .serialize_with_options(serde_json::value::Serializer, &options)
        .map_err(|cause| Refusal::invalid("body", cause))?;
    restore_whole_numbers(&mut json);
    let Value::Object(mut fields) = json else { return Ok(Map::new()) };
    // Protobuf cannot tell an empty list from none, and the API requires some lists that may be empty. In an update,
    // though, an empty one would clear what is stored.
    for list in message.descriptor().fields().filter(|field| field.is_list() && !is_update) {
        fields.entry(list.json_name()).or_insert(Value::Array(Vec::new()));
    }
    Ok(fields)
}

/// A `Struct` has only doubles, so the code 123456 would otherwise be sent to someone as "123456.0".
fn restore_whole_numbers(value: &mut Value) {
    match value {
        Value::Object(members) => members.values_mut().for_each(restore_whole_numbers),
        Value::Array(items) => items.iter_mut().for_each(restore_whole_numbers),
        Value::Number(number) if number.is_f64() => {
            if let Some(whole) = number.as_f64().filter(|own| own.fract() == 0.0 && own.abs() <= MAX_EXACT) {
                *value = (whole as i64).into();
            }
        }
        _ => {}
    }
}

fn path(route: &Route, fields: &mut Map<String, Value>) -> Result<String, Refusal> {
    let mut filled = |pattern: &String| {
        let segments = pattern.split('/').map(|segment| {
            let Some(name) = segment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
                return Ok(segment.to_owned());
            };
            match fields.shift_remove(name).map(text).as_deref().map(str::trim) {
                None | Some("") => Err(Refusal::required(name)),
                // `.` and `..` would lead to another route, however they are encoded.
                Some(id) if id.bytes().all(|byte| byte == b'.') => Ok("-".to_owned()),
                Some(id) => Ok(utf8_percent_encode(id, ESCAPED_IN_PATH).to_string()),
            }
        });
        segments.collect::<Result<Vec<_>, _>>().map(|segments| segments.join("/"))
    };
    let mut outcome = Err(Refusal::not_found("route"));
    for pattern in &route.paths {
        outcome = outcome.or_else(|_| filled(pattern));
    }
    outcome
}

fn query(route: &Route, fields: &mut Map<String, Value>, metadata: &HeaderMap) -> String {
    let mut query = form_urlencoded::Serializer::new(String::new());
    for name in &route.query {
        let values = match fields.shift_remove(name) {
            Some(Value::Array(values)) => values,
            one => Vec::from_iter(one),
        };
        query.extend_pairs(values.into_iter().map(|value| (name, text(value))));
    }
    query
        .extend_pairs(metadata.get(REQUEST_ID).and_then(|id| Some(("requestId", id.to_str().ok()?))))
        .finish()
}

fn headers(metadata: &HeaderMap) -> api::Result<HeaderMap> {
    let mut headers =
        HeaderMap::from_iter([(header::CONTENT_TYPE, HeaderValue::from_static("application/json"))]);
    // The token may come with or without `Bearer`.
    let sent = metadata.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok());
    if let Some(token) = sent.and_then(|text| text.split_whitespace().last()) {
        let mut bearer = HeaderValue::try_from(format!("Bearer {token}")).map_err(Error::internal)?;
        bearer.set_sensitive(true);
        headers.insert(header::AUTHORIZATION, bearer);
    }
    if let Some(key) = metadata.get("idempotency-key") {
        headers.insert("idempotency-key", key.clone());
    }
    Ok(headers)
}

fn text(value: Value) -> String {
    match value {
        Value::String(text) => text,
        other => other.to_string(),
    }
}
