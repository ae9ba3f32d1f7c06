//! One line of an export.

use anyhow::{Context, Result, ensure};
use base64::{Engine, engine::general_purpose::STANDARD};
use bytes::Bytes;
use model::{entity::AvatarFile, value::Id};
use serde::{Deserialize, Serialize};
use store::{ExportItem, Object};

#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Item {
    /// The bytes of the avatar whose record is the line before.
    Avatar(Picture),
    /// A piece of one of the files of the last record. A file's pieces follow each other, in order.
    Chunk(Chunk),
    #[serde(untagged)]
    Table(ExportItem),
}

#[derive(Serialize, Deserialize)]
pub struct Picture {
    pub id: Id<AvatarFile>,
    base64: String,
}

impl Picture {
    pub fn new(id: Id<AvatarFile>, bytes: &[u8]) -> Self {
        Self { id, base64: STANDARD.encode(bytes) }
    }

    pub fn bytes(&self) -> Result<Bytes> {
        let bytes = STANDARD.decode(&self.base64).context("its picture is not base64")?;
        ensure!(bytes.len() <= AvatarFile::MAX_BYTES, "its picture is over 5 MB");
        Ok(bytes.into())
    }
}

#[derive(Serialize, Deserialize)]
pub struct Chunk {
    key: String,
    /// Of the whole file.
    pub size: u64,
    pub offset: u64,
    base64: String,
}

impl Chunk {
    /// An export or an import holds no more of a file than this at a time.
    pub const BYTES: usize = 1024 * 1024;

    pub fn new(object: Object, size: u64, offset: u64, bytes: &[u8]) -> Self {
        Self { key: object.to_string(), size, offset, base64: STANDARD.encode(bytes) }
    }

    pub fn object(&self) -> Result<Object> {
        let file = Object::parse(&self.key).filter(|object| matches!(object, Object::File { .. }));
        file.context("its key is not that of a file")
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        STANDARD.decode(&self.base64).context("its piece of a file is not base64")
    }
}
