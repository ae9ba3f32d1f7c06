//! A public file is anyone's to fetch while its owner is active. A private one is seen by its owner and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, Scoped, SearchExposure,
    Viewer, Visible, admins_or, allow_if,
};
use crate::{
    entity::{BucketFile, People},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::{BucketId, FileName, MediaType, Visibility},
};

impl Visible for BucketFile {
    fn is_visible(file: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| member.is_or_administers(file.owner_id))
            || file.visibility == Visibility::Public && related.is_active_user(file.owner_id)
    }
}

impl Scoped for BucketFile {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |me| Query::is(BucketFile::OWNER_ID, me))
    }
}

impl Exposed for BucketFile {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        // A file's name can give away an unannounced film.
        events: Events {
            service: "bucket",
            payload: Payload::Only(&[
                "id",
                "ownerId",
                "bucketId",
                "fileSize",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
            ]),
        },
        is_audited: true,
        export: Export::RecordAndFiles,
    };
}

impl Erasable for BucketFile {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.owner_id), || Self {
            name: FileName::new("file"),
            media_type: MediaType::default(),
            ..self.clone()
        })
    }
}

pub fn may_upload(caller: Member, bucket: BucketId) -> Result<(), Refusal> {
    allow_if(caller.id == bucket.owner, || "bucketId: must be one of your own two buckets")
}

/// A public file is found only by its link, so even a public bucket is not anyone's to list.
pub fn may_list(caller: Member, bucket: BucketId) -> Result<(), Refusal> {
    allow_if(caller.is_or_administers(bucket.owner), || "bucketId: only its owner or an admin lists a bucket")
}

pub fn may_delete(caller: Member, file: &BucketFile) -> Result<(), Refusal> {
    allow_if(caller.is_or_administers(file.owner_id), || "only its owner or an admin deletes a file")
}
