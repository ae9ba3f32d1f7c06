//! What describes an uploaded file: its name, its type, and the bucket that it is in.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{Id, Invalid, Name, parsed_from_string, text::on_one_line};
use crate::entity::{ImageType, User, choice};

const LONGEST_ENDING_BYTES: usize = 16;

/// What an uploaded file was called. Any text will do: what a name may not hold is dropped.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct FileName(String);

impl FileName {
    /// A name that is blank becomes `avatar`. [`Self::or`] takes another default.
    pub fn new(sent: &str) -> Self {
        Self::or(sent, "avatar")
    }

    pub fn or(sent: &str, if_blank: &str) -> Self {
        // Some clients send the whole path.
        let last = sent.rsplit(['/', '\\']).next().unwrap_or_default();
        let whole = on_one_line(&last.replace(char::is_control, ""));
        // The ending says which program opens the file, so it is the rest that is shortened.
        let dot = whole.rfind('.').filter(|dot| whole.len() - dot <= LONGEST_ENDING_BYTES);
        let (stem, ending) = whole.split_at(dot.unwrap_or(whole.len()));
        let name = String::from_iter(stem.chars().take(Name::MAX_CHARS - ending.chars().count())) + ending;
        Self(if name.trim().is_empty() { if_blank } else { name.trim() }.to_owned())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Default for FileName {
    fn default() -> Self {
        Self::new("")
    }
}

impl FromStr for FileName {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Ok(Self::new(text))
    }
}

parsed_from_string!(FileName, { "type": "string", "examples": ["portrait.jpg"] });

/// A type such as `application/pdf`, in lower case and without parameters. Any other text stands for unknown bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct MediaType(String);

impl MediaType {
    pub const UNKNOWN: &str = "application/octet-stream";

    pub fn new(sent: &str) -> Self {
        let essence = sent.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        let is_name = |part: &str| {
            (1..=127).contains(&part.len())
                && part.bytes().all(|b| b.is_ascii_alphanumeric() || b"+-._".contains(&b))
        };
        let is_type =
            essence.split_once('/').is_some_and(|(kind, subtype)| is_name(kind) && is_name(subtype));
        if is_type { Self(essence) } else { Self::default() }
    }

    /// The type of a file whose bytes are a picture of the type `found`, or are none. Only the bytes make a picture.
    #[must_use]
    pub fn checked(self, found: Option<ImageType>) -> Self {
        match found {
            Some(image_type) => Self(image_type.to_string()),
            None if self.image_type().is_some() => Self::default(),
            None => self,
        }
    }

    pub fn image_type(&self) -> Option<ImageType> {
        self.0.parse().ok()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Default for MediaType {
    fn default() -> Self {
        Self(Self::UNKNOWN.to_owned())
    }
}

impl FromStr for MediaType {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        Ok(Self::new(text))
    }
}

parsed_from_string!(MediaType, { "type": "string", "examples": ["application/pdf"] });

choice!(
    #[derive(strum::EnumString)]
    Visibility { Public, Private }
);

/// One of the two buckets that each member has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct BucketId {
    pub owner: Id<User>,
    pub visibility: Visibility,
}

impl BucketId {
    const ENDING: &str = "-user-bucket";
}

impl fmt::Display for BucketId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}{}", self.owner, self.visibility, Self::ENDING)
    }
}

impl From<BucketId> for String {
    fn from(id: BucketId) -> Self {
        id.to_string()
    }
}

impl FromStr for BucketId {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim().to_ascii_lowercase();
        let read = || {
            let (owner, visibility) = text.strip_suffix(Self::ENDING)?.rsplit_once('-')?;
            Some(Self { owner: owner.parse().ok()?, visibility: visibility.parse().ok()? })
        };
        read().ok_or(Invalid::BucketId)
    }
}

parsed_from_string!(BucketId, {
    "type": "string",
    "description": "A member's id, and then `-public-user-bucket` or `-private-user-bucket`.",
    "examples": ["019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3-private-user-bucket"],
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_media_type_is_plain_and_is_a_pictures_only_if_the_bytes_are() {
        for (sent, found, kept) in [
            (" Text/CSV; charset=utf-8", None, "text/csv"),
            ("text/html\r\nSet-Cookie: a", None, MediaType::UNKNOWN),
            ("", None, MediaType::UNKNOWN),
            ("image/png", None, MediaType::UNKNOWN),
            ("text/html", Some(ImageType::Gif), "image/gif"),
        ] {
            assert_eq!(MediaType::new(sent).checked(found).as_str(), kept);
        }
    }

    #[test]
    fn a_bucket_id_is_read_in_any_case() {
        let id = BucketId { owner: Id::generate(), visibility: Visibility::Private };

        assert_eq!(format!(" {id}\n").to_uppercase().parse(), Ok(id));
        assert_eq!(format!("{}-secret-user-bucket", id.owner).parse::<BucketId>(), Err(Invalid::BucketId));
    }

    #[test]
    fn any_file_name_becomes_a_plain_one() {
        for (sent, kept) in [
            ("C:\\fakepath\\Ame\u{301}lie.png", "Amélie.png"),
            ("../../etc/passwd", "passwd"),
            ("a\r\nb\u{202e}gnp.exe", "abgnp.exe"),
            (" ", "avatar"),
            (&format!("{}.pdf", "x".repeat(300)), &format!("{}.pdf", "x".repeat(251))),
            (&"映".repeat(300), &"映".repeat(255)),
        ] {
            assert_eq!(FileName::new(sent).as_str(), kept);
        }
    }
}
