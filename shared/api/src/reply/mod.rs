//! What a handler may answer with. A plain [`model::view::View`] goes out in the envelope.

mod download;
pub(crate) mod envelope;
pub(crate) mod failure;
mod form;
mod live;
mod stream;

use bytes::Bytes;
pub use download::{Attachment, Download, StoredDownload, serving};
pub use envelope::Extended;
pub use form::{FormField, FormPage};
use http::{HeaderValue, StatusCode, header};
pub use live::{EventSender, LiveEvents};
use model::{record::Kind, refusal::Refusal};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;
pub use stream::EventStream;

use crate::{Context, Error, Request, Response, Result, TOKEN_NAME, identity::SESSION_LIFETIME};

pub(crate) const JSON: &str = "application/json";

pub trait Reply: Send + 'static {
    /// The kind of record that it shows.
    const SUBJECT: Option<Kind> = None;
    const CONTENT_TYPE: &'static str = JSON;
    /// The type of a file that it is instead, if the caller asks for that.
    const FILE_TYPE: Option<&'static str> = None;

    fn schema(generator: &mut SchemaGenerator) -> Schema;
    fn respond(self, cx: &Context) -> Result<Response>;
}

pub(crate) fn json(status: StatusCode, body: &impl Serialize) -> Result<Response> {
    let mut response = Response::new(serde_json::to_vec(body).map_err(Error::internal)?.into());
    *response.status_mut() = status;
    response
        .headers_mut()
        .insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json; charset=utf-8"));
    Ok(response)
}

/// JSON with no envelope.
pub struct Json<T>(pub T);

impl<T: Serialize + JsonSchema + Send + 'static> Reply for Json<T> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        json(cx.api().success_status(), &self.0)
    }
}

/// [`Json`] with as many rows as the parameter `limit` asked for.
pub struct JsonPage<T>(pub T);

impl<T: Serialize + JsonSchema + Send + 'static> Reply for JsonPage<T> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        Json::<T>::schema(generator)
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        must_fit(Json(self.0).respond(cx)?, "limit")
    }
}

/// The answer of a protocol with shapes of its own.
pub struct Verbatim(pub Response);

impl Reply for Verbatim {
    fn schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({})
    }

    fn respond(self, _: &Context) -> Result<Response> {
        Ok(self.0)
    }
}

/// The `status` of an answer that has no envelope.
#[derive(Serialize, JsonSchema)]
#[schemars(inline, description = "")]
pub enum Status {
    #[serde(rename = "OK")]
    Ok,
}

/// Lambda takes 6 MiB for a response, with its headers and with the body as a JSON string.
pub(crate) fn must_fit(page: Response, rows_parameter: &str) -> Result<Response> {
    const MAX_ESCAPED_BODY_BYTES: usize = 6_000_000;

    let body = page.body().as_bytes();
    let escapes = body.iter().filter(|&&byte| byte == b'"' || byte == b'\\').count();
    if body.len() + escapes > MAX_ESCAPED_BODY_BYTES {
        let cause = "the page would be over 6 MB; ask for fewer rows, a page at a time";
        return Err(Refusal::invalid(rows_parameter, cause).into());
    }
    Ok(page)
}

/// A page or an asset of our own, the same for every caller.
pub struct File {
    pub content_type: &'static str,
    pub bytes: Bytes,
}

impl Reply for File {
    const CONTENT_TYPE: &'static str = "*/*";

    fn schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({})
    }

    fn respond(self, _: &Context) -> Result<Response> {
        let policy = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";
        http::Response::builder()
            .header(header::CONTENT_TYPE, self.content_type)
            .header(header::CACHE_CONTROL, "public, max-age=3600")
            .header(header::CONTENT_SECURITY_POLICY, policy)
            .body(self.bytes.into())
            .map_err(Error::internal)
    }
}

/// A reply that also hands the client a token, as a cookie and a header, or takes it back.
pub struct WithToken<R> {
    pub reply: R,
    pub token: Option<String>,
}

impl<R: Reply> Reply for WithToken<R> {
    const SUBJECT: Option<Kind> = R::SUBJECT;

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        R::schema(generator)
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        let request = &cx.call.request;
        let mut response = self.reply.respond(cx)?;
        let headers = response.headers_mut();
        // Otherwise another site's form could log a visitor in to an account of its choosing.
        if !cx.app().settings.origins.is_foreign(request) {
            headers.insert(header::SET_COOKIE, token_cookie(request, self.token.as_deref())?);
        }
        if let Some(token) = &self.token {
            headers.insert(TOKEN_NAME, token.try_into().map_err(Error::internal)?);
        }
        Ok(response)
    }
}

/// The `Set-Cookie` that logs a browser in or, with no token, out.
pub fn token_cookie(request: &Request, token: Option<&str>) -> Result<HeaderValue> {
    let lifetime = if token.is_some() { SESSION_LIFETIME } else { std::time::Duration::ZERO };
    let cookie = request.new_cookie(TOKEN_NAME, token.unwrap_or_default());
    cookie
        .max_age(lifetime.try_into().map_err(Error::internal)?)
        .to_string()
        .try_into()
        .map_err(Error::internal)
}
