//! Inputs that are not simply the body's fields.

use http::Method;
use model::refusal::Refusal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{Input, body_fields, lenient, with_path};
use crate::Context;

/// Marks a field of an input's schema that is in the URL whatever the method.
pub(crate) const IN_QUERY: &str = "x-in-query";

/// From the path and the query. The body is not read.
pub struct InUrl<T>(pub T);

impl<T: DeserializeOwned + JsonSchema + Send + 'static> Input for InUrl<T> {
    fn read(cx: &Context) -> Result<Self, Refusal> {
        with_path(cx, cx.query()).map(Self)
    }

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = T::json_schema(generator);
        let fields = schema.get_mut("properties").and_then(Value::as_object_mut);
        fields.into_iter().flat_map(Map::values_mut).for_each(|field| field[IN_QUERY] = true.into());
        schema
    }
}

/// `url` is from the path and the query, and `body` from the body, of which a GET has none.
pub struct Split<U, B> {
    pub url: U,
    pub body: B,
}

impl<U, B> Input for Split<U, B>
where
    U: DeserializeOwned + JsonSchema + Send + 'static,
    B: DeserializeOwned + JsonSchema + Send + 'static,
{
    fn read(cx: &Context) -> Result<Self, Refusal> {
        let body = if cx.call.request.method == Method::GET { Map::new() } else { body_fields(cx)? };
        Ok(Self { url: InUrl::read(cx)?.0, body: lenient::read(body)? })
    }

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        merged([InUrl::<U>::schema(generator), B::json_schema(generator)])
    }
}

/// Two inputs that are read from the same fields. It stands in for `#[serde(flatten)]`.
pub struct Both<A, B>(pub A, pub B);

impl<A: Input, B: Input> Input for Both<A, B> {
    fn read(cx: &Context) -> Result<Self, Refusal> {
        // A bad value is reported before a missing one, as in any other input. Required fields go in the first part.
        let second = B::read(cx)?;
        Ok(Self(A::read(cx)?, second))
    }

    /// A field that both have is described as the first has it.
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        merged([A::schema(generator), B::schema(generator)])
    }
}

fn merged(parts: [Schema; 2]) -> Schema {
    let (parts, mut fields) = (parts.map(Schema::to_value), Map::new());
    for (name, field) in parts.iter().filter_map(|part| part["properties"].as_object().cloned()).flatten() {
        fields.entry(name).or_insert(field);
    }
    let required = parts.iter().filter_map(|part| part["required"].as_array()).flatten();
    json_schema!({ "type": "object", "properties": fields, "required": Vec::from_iter(required) })
}

/// Names the key under which clients may send an input.
pub trait Wrapper {
    const KEY: &'static str;
}

/// The body's fields, sent bare or under [`Wrapper::KEY`].
pub struct Wrapped<T>(pub T);

impl<T: Wrapper + DeserializeOwned + JsonSchema + Send + 'static> Input for Wrapped<T> {
    fn read(cx: &Context) -> Result<Self, Refusal> {
        let mut fields = body_fields(cx)?;
        match fields.remove(T::KEY) {
            Some(Value::Object(inner)) => fields.extend(inner),
            None | Some(Value::Null) => {}
            Some(_) => return Err(Refusal::invalid(T::KEY, "must be an object")),
        }
        with_path(cx, fields).map(Self)
    }

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        T::json_schema(generator)
    }
}
