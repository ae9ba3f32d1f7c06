//! Forms with files in them.

use bytes::Bytes;
use futures_util::{FutureExt, stream};
use http::header;
use model::{refusal::Refusal, value::MediaType};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{Input, with_path};
use crate::{Context, Request};

const FILES: &str = "files";
/// Room for the boundaries, the files' names and a form's other fields.
pub(super) const FORM_BYTES: usize = 64 * 1024;

pub struct FormFile {
    /// As it was sent. It may be empty, or a whole path.
    pub name: String,
    pub media_type: MediaType,
    pub bytes: Bytes,
}

/// A form's text fields, and one or more `files`.
pub struct Multipart<T> {
    pub fields: T,
    pub files: Vec<FormFile>,
}

impl<T> Multipart<T> {
    /// As base64, this much still fits in a request to Lambda.
    pub const MAX_FORM_BYTES: usize = 4 * 1024 * 1024 + FORM_BYTES;
}

impl<T: DeserializeOwned + JsonSchema + Send + 'static> Input for Multipart<T> {
    const CONTENT_TYPE: &'static str = "multipart/form-data";
    const MAX_BYTES: usize = Self::MAX_FORM_BYTES;
    const IF_TOO_LARGE: &'static str = "; send a larger file by presigned URL";

    fn read(cx: &Context) -> Result<Self, Refusal> {
        // Clients also write `files[]` and `files[0]`, or `file` for one.
        let is_file = |field: &str| matches!(field.split('[').next(), Some(FILES | "file"));
        let (texts, mut files) = parts(cx.request(), is_file)?;
        // A browser sends this for an input in which nothing was chosen.
        files.retain(|file| !(file.name.is_empty() && file.bytes.is_empty()));
        let fields = with_path(cx, cx.query().into_iter().chain(texts).collect())?;
        if files.is_empty() { Err(Refusal::required(FILES)) } else { Ok(Self { fields, files }) }
    }

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = T::json_schema(generator).to_value();
        schema["properties"][FILES] = json_schema!({
            "type": "array",
            "items": { "type": "string", "format": "binary" },
            "description": "Up to 4 MB in all.",
        })
        .into();
        schema["required"].as_array_mut().into_iter().for_each(|required| required.push(FILES.into()));
        schema.try_into().unwrap_or_default()
    }
}

/// The text fields, and the files in the fields that `is_file` picks.
pub(super) fn parts(
    request: &Request,
    is_file: fn(&str) -> bool,
) -> Result<(Map<String, Value>, Vec<FormFile>), Refusal> {
    let boundary = request.header(header::CONTENT_TYPE).and_then(|text| multer::parse_boundary(text).ok());
    let boundary = boundary.ok_or_else(|| {
        Refusal::invalid(
            "Content-Type",
            "must be multipart/form-data with a boundary; let your client set it",
        )
    })?;
    let read = async {
        let mut form =
            multer::Multipart::new(stream::iter([Ok::<_, multer::Error>(request.body.clone())]), boundary);
        let (mut texts, mut files) = (Map::new(), Vec::new());
        while let Some(field) = form.next_field().await? {
            let name = field.name().unwrap_or_default().to_owned();
            if is_file(&name) {
                files.push(FormFile {
                    name: file_name(&field),
                    media_type: field
                        .content_type()
                        .map(|own| MediaType::new(own.as_ref()))
                        .unwrap_or_default(),
                    bytes: field.bytes().await?,
                });
            } else if field.file_name().is_none() {
                texts.insert(name, field.text().await?.into());
            }
        }
        Ok::<_, multer::Error>((texts, files))
    };
    // The body is all there, so the parser never has to wait.
    read.now_or_never()
        .and_then(Result::ok)
        .ok_or_else(|| Refusal::invalid("body", "is not a whole multipart form"))
}

fn file_name(field: &multer::Field<'_>) -> String {
    // .NET and older Python clients write a name that is not ASCII only in this form.
    let extended = field.headers().get(header::CONTENT_DISPOSITION).and_then(|value| {
        let (_, rest) = value.to_str().ok()?.split_once("filename*=")?;
        crate::request::percent_decoded(rest.split(';').next()?.splitn(3, '\'').nth(2)?.trim())
    });
    // Browsers write a quote this way.
    extended.unwrap_or_else(|| field.file_name().unwrap_or_default().replace("%22", "\""))
}
