//! A handler's input: the path's parameters over the body's fields, or the query's for a GET.

mod body;
mod lenient;
mod multipart;
mod parts;
mod upload;

pub use body::{TOO_DEEP, is_too_deep};
use http::{Method, header};
pub use lenient::read as read_fields;
use model::refusal::Refusal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub use multipart::{FormFile, Multipart};
pub(crate) use parts::IN_QUERY;
pub use parts::{Both, InUrl, Split, Wrapped, Wrapper};
pub use upload::Upload;

use crate::{Context, MAX_BODY_BYTES, declare::USER_ID, reply::JSON};

pub trait Input: Sized + Send + 'static {
    const CONTENT_TYPE: &'static str = JSON;
    const MAX_BYTES: usize = MAX_BODY_BYTES;
    /// What the refusal of a larger body ends with.
    const IF_TOO_LARGE: &'static str = "";

    fn read(cx: &Context) -> Result<Self, Refusal>;

    /// An object schema of its fields.
    fn schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "object" })
    }
}

impl<T: DeserializeOwned + JsonSchema + Send + 'static> Input for T {
    fn read(cx: &Context) -> Result<Self, Refusal> {
        match cx.call.request.method {
            Method::GET | Method::DELETE => with_path(cx, cx.query()),
            _ => with_path(cx, body_fields(cx)?),
        }
    }

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        T::json_schema(generator)
    }
}

impl Context {
    /// For a route whose parameters are not all known in advance. A repeated one is an array.
    pub fn query(&self) -> Map<String, Value> {
        body::fields_of(self.call.query.clone())
    }
}

pub(crate) fn body_fields(cx: &Context) -> Result<Map<String, Value>, Refusal> {
    body::read(&cx.call.request.body, cx.call.request.header(header::CONTENT_TYPE))
}

fn with_path<T: DeserializeOwned>(cx: &Context, mut fields: Map<String, Value>) -> Result<T, Refusal> {
    fields.extend(cx.call.path_parameters.iter().map(|(name, value)| (name.clone(), value.as_str().into())));
    let names_a_user = fields.get(USER_ID).is_some_and(|id| !lenient::is_unset(id));
    if let Some(caller) = cx.viewer().filter(|_| cx.api().defaults_to_caller && !names_a_user) {
        fields.insert(USER_ID.to_owned(), caller.id.to_string().into());
    }
    lenient::read(fields)
}

/// The input of a route that takes none. Whatever is sent is not read.
pub struct NoInput;

impl Input for NoInput {
    fn read(_: &Context) -> Result<Self, Refusal> {
        Ok(Self)
    }
}
