//! Puts the files of an export together again from their pieces.

use anyhow::{Result, bail, ensure};
use store::Object;

use super::export_item::Chunk;

/// Follows the pieces, and refuses any that would leave a gap in a file.
#[derive(Default)]
pub struct Sequence {
    /// The file that has begun and not ended, its size, and how much of it has come.
    open: Option<(Object, u64, u64)>,
}

impl Sequence {
    /// The piece's bytes, and its file if that ends with it.
    pub fn take(&mut self, chunk: &Chunk) -> Result<(Vec<u8>, Option<Object>)> {
        let (object, bytes) = (chunk.object()?, chunk.bytes()?);
        let expected = self.open.unwrap_or((object, chunk.size, 0));
        ensure!(expected == (object, chunk.size, chunk.offset), "a piece of {} is missing", expected.0);
        let end = chunk.offset + bytes.len() as u64;
        ensure!(end <= chunk.size, "{object} is longer than its size");
        self.open = (end < chunk.size).then_some((object, chunk.size, end));
        Ok((bytes, self.open.is_none().then_some(object)))
    }

    pub fn finish(self) -> Result<()> {
        match self.open {
            Some((object, ..)) => bail!("the end of {object} is missing"),
            None => Ok(()),
        }
    }
}
