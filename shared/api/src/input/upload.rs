use bytes::Bytes;
use model::{entity::AvatarFile, refusal::Refusal, value::FileName};
use schemars::{Schema, SchemaGenerator, json_schema};

use super::{
    Input,
    multipart::{self, FORM_BYTES},
};
use crate::Context;

const FIELD: &str = "file";

/// The one file of a multipart form.
pub struct Upload {
    pub name: FileName,
    pub bytes: Bytes,
}

impl Upload {
    pub const MAX_FORM_BYTES: usize = AvatarFile::MAX_BYTES + FORM_BYTES;
}

impl Input for Upload {
    const CONTENT_TYPE: &'static str = "multipart/form-data";
    const MAX_BYTES: usize = Self::MAX_FORM_BYTES;

    fn read(cx: &Context) -> Result<Self, Refusal> {
        let (_, mut files) = multipart::parts(cx.request(), |field| field == FIELD)?;
        match (files.pop(), files.is_empty()) {
            (Some(file), true) => Ok(Self { name: FileName::new(&file.name), bytes: file.bytes }),
            (Some(_), false) => Err(Refusal::invalid(FIELD, "must be one file")),
            (None, _) => Err(Refusal::required(FIELD)),
        }
    }

    fn schema(_: &mut SchemaGenerator) -> Schema {
        let file = json_schema!({ "type": "string", "format": "binary", "description": "PNG, JPEG, WebP or GIF, up to 5 MB." });
        json_schema!({ "type": "object", "properties": { FIELD: file }, "required": [FIELD] })
    }
}
