//! A page as it is stored. It has no mark, so it is never served as it is.

/// A stored page is not as we wrote it.
#[derive(Debug, thiserror::Error)]
#[error("a stored page is damaged")]
pub struct Damaged;

const FORMAT: &[u8; 4] = b"pg01";

pub struct Page {
    /// Its width and height in the PDF, so that a marked copy prints at the same size.
    pub(crate) points: (f32, f32),
    pub text: String,
    pub(crate) jpeg: Vec<u8>,
}

impl Page {
    /// Far more than a page of [`crate::render`] takes.
    pub const MAX_BYTES: usize = 8 * 1024 * 1024;

    /// The format's name, the width, the height and the text's length, each in four bytes, then the text and the JPEG.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (width, height) = self.points;
        let head =
            [*FORMAT, width.to_be_bytes(), height.to_be_bytes(), (self.text.len() as u32).to_be_bytes()];
        [head.as_flattened(), self.text.as_bytes(), &self.jpeg].concat()
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Damaged> {
        let (&[format, width, height, text_length, ..], _) = bytes.as_chunks::<4>() else {
            return Err(Damaged);
        };
        let rest = bytes[16..].split_at_checked(u32::from_be_bytes(text_length) as usize);
        let (text, jpeg) = rest.filter(|_| format == *FORMAT).ok_or(Damaged)?;
        let points = (f32::from_be_bytes(width), f32::from_be_bytes(height));
        Ok(Self { points, text: String::from_utf8_lossy(text).into_owned(), jpeg: jpeg.to_vec() })
    }
}
