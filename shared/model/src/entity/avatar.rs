use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::User;
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::{Ground, Refusal},
    value::{FileName, Id, Link},
};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema, strum::Display, strum::EnumString,
)]
#[schemars(inline)]
pub enum ImageType {
    #[serde(rename = "image/png")]
    #[strum(to_string = "image/png")]
    Png,
    #[serde(rename = "image/jpeg")]
    #[strum(to_string = "image/jpeg")]
    Jpeg,
    #[serde(rename = "image/webp")]
    #[strum(to_string = "image/webp")]
    Webp,
    #[serde(rename = "image/gif")]
    #[strum(to_string = "image/gif")]
    Gif,
}

impl ImageType {
    /// The name, with an ending that fits this type, so that a saved picture is never `portrait.html`.
    pub fn download_name(self, name: &FileName) -> String {
        let endings: &[&str] = match self {
            Self::Png => &[".png"],
            Self::Jpeg => &[".jpg", ".jpeg"],
            Self::Webp => &[".webp"],
            Self::Gif => &[".gif"],
        };
        let name = name.as_str();
        let fits = endings.iter().any(|ending| name.to_lowercase().ends_with(ending));
        format!("{name}{}", if fits { "" } else { endings[0] })
    }
}

/// An uploaded picture. Its bytes are in the bucket, under its id.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AvatarFile {
    pub file_name: FileName,
    pub mime_type: ImageType,
    pub file_size: usize,
    pub access_key: String,
    /// Who uploaded it.
    pub owner_id: Id<User>,
    /// Whose picture it is: the uploader's, unless an admin has given it to someone.
    pub user_id: Id<User>,
}

impl AvatarFile {
    pub const MAX_BYTES: usize = 5 * 1024 * 1024;

    pub fn must_fit(field: &str, bytes: usize) -> Result<(), Refusal> {
        match bytes {
            0 => Err(Refusal::invalid(field, "must not be empty")),
            1..=Self::MAX_BYTES => Ok(()),
            _ => {
                Err(Refusal::new(Ground::TooLarge, "FileTooLarge", format!("{field}: must be at most 5 MB")))
            }
        }
    }

    pub fn download_name(&self) -> String {
        self.mime_type.download_name(&self.file_name)
    }

    /// The id or the access key in a link to one of the bucket's download routes.
    pub fn named_by(link: &Link) -> Option<&str> {
        let (folder, name) =
            link.as_str().split(['?', '#']).next()?.trim_end_matches('/').rsplit_once('/')?;
        folder.to_ascii_lowercase().contains("/bucket/useravatars/download").then_some(name)
    }
}

impl Record<AvatarFile> {
    pub fn is_worn_by(&self, user: &User) -> bool {
        let name = user.avatar.as_ref().and_then(AvatarFile::named_by);
        name.is_some_and(|name| name == self.access_key || name.parse() == Ok(self.id))
    }
}

impl Entity for AvatarFile {
    const KIND: Kind = Kind::UserAvatarsFile;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::AccessKey(self.access_key.clone())]
    }
}
