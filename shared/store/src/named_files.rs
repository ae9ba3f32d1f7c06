//! Which objects of the bucket the records name.

use std::collections::HashMap;

use model::{
    kinds::{ForKind, Stored},
    policy::Export,
    record::{Kind, Record},
    value::Id,
};
use serde::Deserialize;
use serde_json::Value;

use crate::{Key, Object, Result, Skipped, Store};

/// An object that the bucket must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NamedFile {
    pub object: Object,
    /// `None` for an avatar. One that an earlier release stored shrinks when it loses its metadata.
    pub size: Option<u64>,
}

impl NamedFile {
    /// The files of a stored record. A deleted one has none.
    pub fn all_of(kind: Kind, record: &Value) -> Result<Vec<Self>> {
        Ok(kind.run(FilesOf(record))?)
    }

    /// Whether an object of this size can be the file. A copy that failed leaves one that is empty or cut short.
    pub fn is_whole_at(self, size: u64) -> bool {
        self.size.map_or(size > 0, |own| own == size)
    }
}

struct FilesOf<'a>(&'a Value);

impl ForKind for FilesOf<'_> {
    type Output = serde_json::Result<Vec<NamedFile>>;

    fn run<T: Stored>(self) -> Self::Output {
        if T::EXPOSURE.export == Export::Record {
            return Ok(Vec::new());
        }
        let record = Record::<T>::deserialize(self.0)?;
        Ok(match T::EXPOSURE.export {
            _ if !record.is_active => Vec::new(),
            Export::RecordAndAvatar => {
                vec![NamedFile { object: Object::Avatar(Id::from_uuid(record.id.uuid())), size: None }]
            }
            _ => (record.files().iter())
                .map(|file| NamedFile {
                    object: Object::File { record: record.id.into(), part: file.number },
                    size: Some(file.size),
                })
                .collect(),
        })
    }
}

/// What the table says of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Named,
    OfDeletedRecord,
    /// Its record is missing, or does not list it.
    Unnamed,
    /// Its record cannot be read, and so may still name it.
    Unknown,
}

impl Store {
    /// One for each of `objects`, whether or not it is set aside.
    pub async fn naming_of(&self, objects: &[Object], skipped: &Skipped) -> Result<Vec<Naming>> {
        let items = self
            .items(Vec::from_iter(objects.iter().filter_map(|own| own.record().map(Key::record))))
            .await?;
        let mut records = HashMap::new();
        for item in items.iter() {
            let readable = skipped.unless_unreadable(item.as_record().transpose())?.flatten();
            let state = readable.map(|(kind, body)| {
                NamedFile::all_of(kind, &body).map(|files| (body["isActive"] == true, files))
            });
            records.insert(item.key().address(), state.transpose()?);
        }
        let naming = |object: &Object| match records.get(&object.record()) {
            Some(None) => Naming::Unknown,
            Some(Some((false, _))) => Naming::OfDeletedRecord,
            Some(Some((_, files))) if files.iter().any(|file| file.object == object.in_use()) => {
                Naming::Named
            }
            _ => Naming::Unnamed,
        };
        Ok(objects.iter().map(naming).collect())
    }
}
