use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::{BucketFile, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{BucketId, FileName, Id, MediaType},
};

/// A file in a member's bucket, without its bytes.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "BucketFile")]
pub struct BucketFileView {
    id: Id<BucketFile>,
    owner_id: Id<User>,
    bucket_id: BucketId,
    original_name: FileName,
    /// A picture's type is read from its bytes. Any other is what the uploader said.
    mime_type: MediaType,
    /// In bytes, as it is stored. A picture is smaller than it was sent, by the metadata that it has lost.
    #[schemars(example = 482_133)]
    file_size: u64,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<BucketFile>> for BucketFileView {
    fn from(file: &Record<BucketFile>) -> Self {
        Self {
            id: file.id,
            owner_id: file.owner_id,
            bucket_id: file.bucket_id(),
            original_name: file.name.clone(),
            mime_type: file.media_type.clone(),
            file_size: file.size,
            history: file.into(),
        }
    }
}

impl View for BucketFileView {
    const KIND: Kind = Kind::BucketFile;
}

impl Shown for BucketFile {
    type View = BucketFileView;
    type Joins = NoJoins;

    fn view(file: &Record<Self>, _: Viewer, _: &Related) -> BucketFileView {
        file.into()
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for BucketFile {}
    columns |file, _related| {
        OWNER_ID: id("ownerId") = [file.owner_id];
    }
}
