//! The last steps of an upload, whichever way its bytes came.

use api::{Context, Error, Result, retrying};
use model::{
    entity::BucketFile,
    policy::Member,
    record::Record,
    refusal::Refusal,
    value::{Id, MediaType},
};
use store::Object;

/// A member's uploads all write the same item, so concurrent ones may need many tries.
const TRIES: u32 = 40;
/// The refusal of an upload that another request has confirmed meanwhile.
pub const ALREADY_KEPT: &str = "UploadAlreadyConfirmed";

/// A file whose bytes are in the bucket, and whose record is not written yet.
pub type Staged = (Id<BucketFile>, BucketFile);

/// The bytes as they are to be kept, and their type.
pub async fn checked(bytes: Vec<u8>, sent_as: MediaType) -> Result<(Vec<u8>, MediaType)> {
    let (bytes, found) =
        tokio::task::spawn_blocking(|| picture::cleaned(bytes)).await.map_err(Error::internal)?;
    Ok((bytes, sent_as.checked(found)))
}

/// Writes the records of all the files, or of none. `field` is the input to blame if they do not fit.
pub async fn commit(
    cx: &Context,
    caller: Member,
    field: &str,
    files: &[Staged],
) -> Result<Vec<Record<BucketFile>>> {
    let outcome = retrying(TRIES, || try_commit(cx, caller, field, files)).await;
    // After any other failure the records may have been written, so the eraser decides.
    if matches!(outcome, Err(Error::Refused(_) | Error::Contended)) {
        for (id, _) in files {
            cx.app().bucket()?.discard(Object::original_of(*id)).await;
        }
    }
    outcome
}

async fn try_commit(
    cx: &Context,
    caller: Member,
    field: &str,
    files: &[Staged],
) -> Result<Vec<Record<BucketFile>>> {
    let mut storage = cx.store().storage(caller.id, cx.now()).await?;
    let is_one_of_these = |upload| files.iter().any(|(_, file)| file.upload_id == upload);
    if storage.usage.files.iter().any(|file| is_one_of_these(file.upload)) {
        return Err(Refusal::conflict(ALREADY_KEPT, "uploadId: is already confirmed").into());
    }
    storage.usage.pending.retain(|upload| !is_one_of_these(upload.id));
    let sizes = Vec::from_iter(files.iter().map(|(_, file)| file.size));
    storage.usage.must_have_room(cx.app().storage_quota(), field, &sizes)?;

    let mut change = cx.change(caller);
    let records = files.iter().map(|(id, file)| change.create(Some(*id), file.clone())).collect();
    cx.commit_with(change, &[storage.guard()?]).await?;
    Ok(records)
}
