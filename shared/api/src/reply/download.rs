//! Files that users uploaded. None of them can run as a page or a script of our site.

use bytes::Bytes;
use futures_util::{StreamExt, stream};
use http::{StatusCode, header};
use model::{
    entity::ImageType,
    value::{FileName, MediaType},
};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use schemars::{Schema, SchemaGenerator, json_schema};
use store::{Contents, Object, Serving};

use super::Reply;
use crate::{Body, Context, Error, Response, Result};

const ESCAPED_IN_NAME: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');

/// The headers for a file. `picture` is its type if its bytes have been checked to be one.
///
/// Any other file goes out as unknown bytes, whatever type it was sent with. As an attachment alone, a script
/// could still be loaded by one of our pages.
pub fn serving(name: &FileName, picture: Option<ImageType>, cache_control: &'static str) -> Serving {
    let (content_type, disposition, name) = match picture {
        Some(image_type) => (image_type.to_string(), "inline", image_type.download_name(name)),
        None => (MediaType::UNKNOWN.to_owned(), "attachment", name.as_str().to_owned()),
    };
    let mut content_disposition = disposition.to_owned();
    if picture.is_none() {
        // For clients such as curl, which do not read the encoded name.
        let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !" .-_()".contains(c), "_");
        content_disposition += &format!("; filename=\"{plain}\"");
    }
    content_disposition += &format!("; filename*=UTF-8''{}", utf8_percent_encode(&name, ESCAPED_IN_NAME));
    Serving { content_type, content_disposition, cache_control }
}

/// A picture that a user uploaded.
pub enum Download {
    Here(Bytes, Serving),
    /// A short-lived URL, for a file that does not fit in an answer.
    At(String),
}

impl Reply for Download {
    const CONTENT_TYPE: &'static str = "image/*";

    fn schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "On AWS, a file over 4 MB is behind a 307 redirect." })
    }

    fn respond(self, _: &Context) -> Result<Response> {
        match self {
            Self::At(url) => http::Response::builder()
                .status(StatusCode::TEMPORARY_REDIRECT)
                .header(header::LOCATION, url)
                .body(Default::default()),
            Self::Here(bytes, serving) => headers(serving).body(bytes.into()),
        }
        .map_err(Error::internal)
    }
}

fn headers(serving: Serving) -> http::response::Builder {
    http::Response::builder()
        .header(header::CONTENT_TYPE, serving.content_type)
        .header(header::CONTENT_DISPOSITION, serving.content_disposition)
        .header(header::CACHE_CONTROL, serving.cache_control)
        .header(header::CONTENT_SECURITY_POLICY, "default-src 'none'; sandbox")
}

/// A file of any type and size, from the file store.
pub struct StoredDownload(Response);

impl Context {
    /// Serves an object that its record says has `size` bytes. The caller must have been allowed to see it.
    pub async fn download(&self, object: Object, size: u64, serving: Serving) -> Result<StoredDownload> {
        let (bucket, most) = (self.app().bucket()?, self.app().settings.max_file_in_answer);
        if !self.is_head() && most.is_some_and(|most| size > most as u64) {
            let url = bucket.download_url(object, serving, &self.site().origin).await?;
            return Download::At(url).respond(self).map(StoredDownload);
        }
        let contents = bucket.open(object).await?.filter(|contents| contents.size == size);
        let mut contents =
            contents.ok_or_else(|| Error::internal(format!("{object} is missing or cut short")))?;
        let body = match most {
            _ if self.is_head() => Body::Live(stream::empty().boxed()),
            // Lambda would send a stream that broke off as if it were the whole file.
            Some(_) => {
                let mut bytes = Vec::new();
                contents.read_to(&mut bytes, usize::MAX).await?;
                bytes.into()
            }
            None => Body::Live(stream::unfold(contents, next_piece).boxed()),
        };
        headers(serving)
            .header(header::CONTENT_LENGTH, size)
            .body(body)
            .map(StoredDownload)
            .map_err(Error::internal)
    }
}

/// If the object breaks off, the client can tell from `Content-Length`.
async fn next_piece(mut contents: Contents) -> Option<(Bytes, Contents)> {
    let piece =
        contents.next().await.inspect_err(|error| tracing::error!(cause = %error, "a download failed"));
    Some((piece.ok()??, contents))
}

impl Reply for StoredDownload {
    const CONTENT_TYPE: &'static str = "*/*";

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        Download::schema(generator)
    }

    fn respond(self, _: &Context) -> Result<Response> {
        Ok(self.0)
    }
}

/// A file that the platform makes for one caller, such as a receipt or a marked copy.
pub struct Attachment {
    pub name: FileName,
    pub content_type: &'static str,
    pub body: Body,
}

impl Reply for Attachment {
    const CONTENT_TYPE: &'static str = "*/*";

    fn schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({})
    }

    fn respond(self, _: &Context) -> Result<Response> {
        let serving =
            Serving { content_type: self.content_type.to_owned(), ..serving(&self.name, None, "no-store") };
        headers(serving).body(self.body).map_err(Error::internal)
    }
}

impl StoredDownload {
    /// For a route that serves a stored file to some callers, and one that it makes to others.
    pub fn made(attachment: Attachment, cx: &Context) -> Result<Self> {
        attachment.respond(cx).map(Self)
    }
}
