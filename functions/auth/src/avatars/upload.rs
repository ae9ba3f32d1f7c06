//! Uploading an avatar: in a form, or by a presigned URL if it is too large for Lambda. Both get the same checks.

use api::{Api, Context, Error, Method, Result, Upload, random, reply::Json};
use bytes::Bytes;
use model::{
    entity::AvatarFile,
    policy::Member,
    refusal::{Ground, Refusal},
    value::{FileName, Id, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::{Bucket, Object, TransactItem};

use super::{FileAnswer, answer};

const ACCESS_KEY_LENGTH: usize = 12;

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::POST, "uploadAvatar", "/bucket/userAvatars/upload", upload)
            .summary("Upload a picture. On AWS, one over 4 MB goes by presign and confirm instead."),
        Api::system(Method::POST, "presignAvatar", "/bucket/userAvatars/presign", presign)
            .summary("Get a URL to PUT a picture to. It becomes an avatar once you confirm it."),
        Api::system(Method::POST, "confirmAvatar", "/bucket/userAvatars/confirm", confirm)
            .summary("Check the picture that you have PUT, and keep it."),
    ]
}

async fn upload(cx: Context, caller: Member, Upload { name, bytes }: Upload) -> Result<Json<FileAnswer>> {
    keep(&cx, caller, name, &bytes, &[]).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct PresignInput {
    /// In bytes. The URL takes exactly this many.
    #[schemars(example = 4_800_000)]
    file_size: u64,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct UploadUrl {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    upload_id: Id<()>,
    /// PUT the bytes here, with no token.
    #[schemars(example = &"https://bucket.example.com/incoming/…")]
    url: String,
    expires_at: Timestamp,
}

async fn presign(cx: Context, caller: Member, input: PresignInput) -> Result<Json<UploadUrl>> {
    let size = usize::try_from(input.file_size).unwrap_or(usize::MAX);
    AvatarFile::must_fit("fileSize", size)?;
    let upload = Id::generate();
    let url = cx
        .app()
        .bucket()?
        .upload_url(Object::Incoming { from: caller.id, upload }, size, &cx.site().origin)
        .await?;
    Ok(Json(UploadUrl {
        status: "OK",
        upload_id: upload,
        url,
        expires_at: cx.now().plus(Bucket::URL_LIFETIME),
    }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ConfirmInput {
    upload_id: Id<()>,
    #[schemars(extend("x-typical" = true))]
    file_name: Option<FileName>,
}

async fn confirm(cx: Context, caller: Member, input: ConfirmInput) -> Result<Json<FileAnswer>> {
    let incoming = Object::Incoming { from: caller.id, upload: input.upload_id };
    let missing =
        || Refusal::new(Ground::NotFound, "UploadNotFound", "uploadId: has no file, or is already confirmed");
    let guard = cx.store().upload_guard(caller.id, input.upload_id, cx.now()).await?.ok_or_else(missing)?;
    let bytes = cx.app().bucket()?.get(incoming).await?.ok_or_else(missing)?;
    // The checked bytes are written anew, and not copied: the URL can still replace the incoming ones.
    let outcome = keep(&cx, caller, input.file_name.unwrap_or_default(), &bytes, &[guard]).await;
    if matches!(outcome, Ok(_) | Err(Error::Refused(_))) {
        cx.app().bucket()?.discard(incoming).await;
    }
    outcome
}

async fn keep(
    cx: &Context,
    caller: Member,
    file_name: FileName,
    bytes: &[u8],
    guards: &[TransactItem],
) -> Result<Json<FileAnswer>> {
    AvatarFile::must_fit("file", bytes.len())?;
    let mime_type = picture::type_of(bytes)
        .ok_or_else(|| Refusal::invalid("file", "must be a PNG, JPEG, WebP or GIF image"))?;
    let bytes = Bytes::from(picture::without_metadata(mime_type, bytes));
    let access_key = random::text(ACCESS_KEY_LENGTH, random::LETTERS_AND_DIGITS)?;
    let file = AvatarFile {
        file_name,
        mime_type,
        file_size: bytes.len(),
        access_key,
        owner_id: caller.id,
        user_id: caller.id,
    };

    let mut change = cx.change(caller);
    let file = change.create(None, file);
    cx.app().bucket()?.put(Object::Avatar(file.id), bytes).await?;
    let outcome = cx.commit_with(change, guards).await;
    // After any other failure the record may have been written, so the eraser decides.
    if matches!(outcome, Err(Error::Refused(_) | Error::Contended)) {
        cx.app().bucket()?.discard(Object::Avatar(file.id)).await;
    }
    outcome.map(|()| answer(&file))
}
