//! The key of every object in the bucket. These spellings are stored data.

use std::fmt;

use model::{
    entity::{AvatarFile, User},
    record::{Address, Kind},
    storage::FilePart,
    value::Id,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Object {
    /// It has been checked, and only we can write it.
    Avatar(Id<AvatarFile>),
    /// Sent by presigned URL and not checked yet. Nobody can fetch it.
    Incoming { from: Id<User>, upload: Id<()> },
    /// An avatar that no record named. It is kept for a while, in case the table is what is wrong.
    SetAside(Id<AvatarFile>),
    /// One of the files of any other kind of record, by its number. Only we can write it.
    File { record: Address, part: u32 },
    /// Such a file that no record named.
    FileSetAside { record: Address, part: u32 },
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Avatar(id) => write!(f, "avatars/{id}"),
            Self::Incoming { from, upload } => write!(f, "incoming/{from}/{upload}"),
            Self::SetAside(id) => write!(f, "set-aside/{id}"),
            Self::File { record, part } => write!(f, "files/{}/{}/{part}", record.kind, record.id),
            Self::FileSetAside { record, part } => {
                write!(f, "set-aside/{}/{}/{part}", record.kind, record.id)
            }
        }
    }
}

impl Object {
    /// The file that was uploaded for a record.
    pub fn original_of(record: impl Into<Address>) -> Self {
        Self::File { record: record.into(), part: FilePart::ORIGINAL }
    }

    /// The starts of the keys of a record's objects: of those in use, and of those set aside.
    pub fn prefixes_of(Address { kind, id }: Address) -> [String; 2] {
        match kind {
            Kind::UserAvatarsFile => [format!("avatars/{id}"), format!("set-aside/{id}")],
            _ => [format!("files/{kind}/{id}/"), format!("set-aside/{kind}/{id}/")],
        }
    }

    /// The start of the keys of a member's uploads that have not been checked.
    pub fn prefix_of_uploads(from: Id<User>) -> String {
        format!("incoming/{from}/")
    }

    /// The avatar whose bytes it holds.
    pub fn avatar(self) -> Option<Id<AvatarFile>> {
        match self {
            Self::Avatar(id) | Self::SetAside(id) => Some(id),
            _ => None,
        }
    }

    /// The record whose bytes it holds.
    pub fn record(self) -> Option<Address> {
        match self {
            Self::File { record, .. } | Self::FileSetAside { record, .. } => Some(record),
            _ => self.avatar().map(Address::from),
        }
    }

    /// Where the same bytes are while they are set aside.
    #[must_use]
    pub fn set_aside(self) -> Self {
        match self {
            Self::Avatar(id) => Self::SetAside(id),
            Self::File { record, part } => Self::FileSetAside { record, part },
            other => other,
        }
    }

    /// Where the same bytes are while they are in use.
    #[must_use]
    pub fn in_use(self) -> Self {
        match self {
            Self::SetAside(id) => Self::Avatar(id),
            Self::FileSetAside { record, part } => Self::File { record, part },
            other => other,
        }
    }

    pub fn is_set_aside(self) -> bool {
        self != self.in_use()
    }

    /// `None` for a key that is not ours.
    pub fn parse(key: &str) -> Option<Self> {
        let file = |kind: &str, id: &str, part: &str| {
            let record = Address { kind: kind.parse().ok()?, id: id.parse().ok()? };
            Some(Self::File { record, part: part.parse().ok()? })
        };
        match Vec::from_iter(key.split('/'))[..] {
            ["avatars", id] => id.parse().ok().map(Self::Avatar),
            ["set-aside", id] => id.parse().ok().map(Self::SetAside),
            ["incoming", from, upload] => {
                Some(Self::Incoming { from: from.parse().ok()?, upload: upload.parse().ok()? })
            }
            ["files", kind, id, part] => file(kind, id, part),
            ["set-aside", kind, id, part] => file(kind, id, part).map(Self::set_aside),
            _ => None,
        }
    }
}
