//! Uploading a file that does not fit through Lambda: ask for a URL, PUT the bytes there, and confirm.

use api::{Api, Context, Error, Method, Result, Rights, reply::Json};
use model::{
    entity::BucketFile,
    policy::{self, Member},
    refusal::{Ground, Refusal},
    storage::{self, PendingUpload},
    value::{BucketId, FileName, Id, MediaType, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{Bucket, Object};
use tokio::sync::Semaphore;

use crate::{
    answer::{self, Files},
    keep::{self, Staged},
};

/// A picture is cleaned in memory, so a server that takes many requests at once cleans one at a time.
static CLEANING: Semaphore = Semaphore::const_new(1);

pub fn presign() -> Api {
    Api::system(Method::POST, "presignFile", "/presign", begin)
        .summary("Get a URL to PUT a file of up to 100 MB to. The file is kept once you confirm it.")
        .in_writer_function()
        .needs(Rights::KEEP_FILES)
}

pub fn confirm() -> Api {
    Api::system(Method::POST, "confirmFile", "/confirm", finish)
        .summary("Check the file that you have PUT, and keep it. Confirming again gives the same file.")
        .in_writer_function()
        .needs(Rights::KEEP_FILES | Rights::LARGE_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct PresignInput {
    bucket_id: BucketId,
    #[schemars(example = &"Lookbook.pdf")]
    file_name: String,
    /// In bytes. The URL takes exactly this many.
    #[schemars(example = 48_000_000)]
    file_size: u64,
    #[schemars(extend("x-typical" = true))]
    mime_type: Option<MediaType>,
    /// That of an earlier try that was not confirmed, so that the file takes its room in the quota only once.
    upload_id: Option<Id<()>>,
}

#[derive(Serialize, JsonSchema)]
struct Presigned {
    #[schemars(extend("const" = true))]
    success: bool,
    data: PresignedUpload,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct PresignedUpload {
    upload_id: Id<()>,
    /// PUT the bytes here, with no token.
    #[schemars(example = &"https://bucket.example.com/incoming/…")]
    upload_url: String,
    /// The PUT must begin before this. The upload can be confirmed for an hour.
    expires_at: Timestamp,
}

async fn begin(cx: Context, caller: Member, input: PresignInput) -> Result<Json<Presigned>> {
    policy::bucket_file::may_upload(caller, input.bucket_id)?;
    storage::must_fit("fileSize", input.file_size)?;
    let now = cx.now();
    let mut storage = cx.store().storage(caller.id, now).await?;
    let is_earlier_try =
        |upload: &mut PendingUpload| Some(upload.id) == input.upload_id && upload.size == input.file_size;
    let earlier = storage.usage.pending.extract_if(.., is_earlier_try).next();
    storage.usage.must_have_room(cx.app().storage_quota(), "fileSize", &[input.file_size])?;
    let upload = PendingUpload {
        id: earlier.map_or_else(Id::generate, |upload| upload.id),
        visibility: input.bucket_id.visibility,
        name: FileName::or(&input.file_name, "file"),
        media_type: input.mime_type.unwrap_or_default(),
        size: input.file_size,
        expires_at: now.plus(PendingUpload::LIFETIME),
    };
    let (upload_id, size) = (upload.id, usize::try_from(upload.size).map_err(Error::internal)?);
    storage.usage.begin(upload, now)?;
    cx.store().transact(&[storage.guard()?]).await?;

    let incoming = Object::Incoming { from: caller.id, upload: upload_id };
    let upload_url = cx.app().bucket()?.upload_url(incoming, size, &cx.site().origin).await?;
    let data = PresignedUpload { upload_id, upload_url, expires_at: now.plus(Bucket::URL_LIFETIME) };
    Ok(Json(Presigned { success: true, data }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ConfirmInput {
    upload_id: Id<()>,
}

async fn finish(
    cx: Context,
    caller: Member,
    ConfirmInput { upload_id }: ConfirmInput,
) -> Result<Json<Files>> {
    let storage = cx.store().storage(caller.id, cx.now()).await?;
    if let Some((_, id)) =
        storage.records().find(|(file, _)| file.upload == upload_id && file.bucket.is_some())
    {
        return Ok(answer::files(&cx, &[cx.referenced(Id::from_uuid(id)).await?]));
    }
    let upload =
        storage.usage.pending.into_iter().find(|upload| upload.id == upload_id).ok_or_else(|| {
            Refusal::new(
                Ground::NotFound,
                "UploadNotFound",
                "uploadId: is not an upload that you began in the last hour",
            )
        })?;

    let (bucket, incoming) = (cx.app().bucket()?, Object::Incoming { from: caller.id, upload: upload_id });
    let Some(staged) = stage(bucket, caller, incoming, upload).await? else {
        // Another request may just have confirmed it.
        let storage = cx.store().storage(caller.id, cx.now()).await?;
        return Err(match storage.usage.pending.iter().any(|upload| upload.id == upload_id) {
            true => Refusal::conflict(
                "UploadIncomplete",
                "uploadId: its bytes have not all arrived; PUT them first",
            )
            .into(),
            false => Error::Contended,
        });
    };
    let files = match keep::commit(&cx, caller, "uploadId", &[staged]).await {
        // Running again answers with the file that the other request made.
        Err(Error::Refused(refusal)) if refusal.code == keep::ALREADY_KEPT => return Err(Error::Contended),
        outcome => outcome?,
    };
    bucket.discard(incoming).await;
    Ok(answer::files(&cx, &files))
}

/// Puts the checked bytes in their place. `None` if the bucket does not have as many as were announced.
async fn stage(
    bucket: &Bucket,
    caller: Member,
    incoming: Object,
    upload: PendingUpload,
) -> Result<Option<Staged>> {
    let id = Id::generate();
    let object = Object::original_of(id);
    let Some(mut contents) = bucket.take_in(incoming, object, upload.size).await? else { return Ok(None) };
    let mut bytes = Vec::new();
    contents.read_to(&mut bytes, picture::TELLING_BYTES).await?;
    let (size, media_type) = if picture::may_be_picture(&bytes) {
        let _permit = CLEANING.acquire().await.map_err(Error::internal)?;
        contents.read_to(&mut bytes, usize::MAX).await?;
        let (bytes, media_type) = keep::checked(bytes, upload.media_type).await?;
        let size = bytes.len() as u64;
        bucket.put(object, bytes.into()).await?;
        (size, media_type)
    } else {
        (upload.size, upload.media_type.checked(None))
    };
    let PendingUpload { id: upload_id, visibility, name, .. } = upload;
    Ok(Some((id, BucketFile { owner_id: caller.id, visibility, upload_id, name, media_type, size })))
}
