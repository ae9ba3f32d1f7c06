use serde::{Deserialize, Serialize};

use super::User;
use crate::{
    record::{Entity, Kind, UniqueKey},
    related::References,
    storage::{FilePart, StoredFile},
    value::{BucketId, FileName, Id, MediaType, Visibility},
};

/// A file in one of a member's two buckets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct BucketFile {
    pub owner_id: Id<User>,
    pub visibility: Visibility,
    pub upload_id: Id<()>,
    pub name: FileName,
    /// It is a picture's type only if the bytes were checked. Any other is the uploader's word.
    pub media_type: MediaType,
    pub size: u64,
}

impl BucketFile {
    pub fn bucket_id(&self) -> BucketId {
        BucketId { owner: self.owner_id, visibility: self.visibility }
    }
}

impl Entity for BucketFile {
    const KIND: Kind = Kind::BucketFile;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let file = StoredFile { upload: self.upload_id, size: self.size, bucket: Some(self.visibility) };
        vec![UniqueKey::Storage { owner: self.owner_id, file }]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().user(self.owner_id)
    }

    fn files(&self) -> Vec<FilePart> {
        vec![FilePart { number: FilePart::ORIGINAL, size: self.size }]
    }
}
