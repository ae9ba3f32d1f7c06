use api::{
    Anyone, Api, Context, Method, Result,
    reply::{Download, serving},
};
use bytes::Bytes;
use model::{
    entity::AvatarFile,
    record::{Kind, UniqueKey},
    refusal::Refusal,
    value::Id,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

use super::ById;

/// A picture never changes, but it can be deleted, and caches should then let go of it.
const CACHE_CONTROL: &str = "public, max-age=86400, immutable";

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::GET, "downloadAvatar", "/bucket/userAvatars/download/{fileId}", by_id)
            .summary("An avatar's bytes."),
        Api::system(
            Method::GET,
            "downloadAvatarByKey",
            "/bucket/userAvatars/download/key/{accessKey}",
            by_key,
        )
        .summary("The same, by its access key."),
    ]
}

async fn by_id(cx: Context, _: Anyone, input: ById) -> Result<Download> {
    download(&cx, input.file_id).await
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ByKey {
    #[schemars(example = &"q7Rk2ZpX9mVd")]
    access_key: String,
}

async fn by_key(cx: Context, _: Anyone, input: ByKey) -> Result<Download> {
    download(&cx, cx.store().holder(&UniqueKey::AccessKey(input.access_key)).await?.ok_or_else(missing)?)
        .await
}

async fn download(cx: &Context, id: Id<AvatarFile>) -> Result<Download> {
    let file = cx.find_alone(id).await?;
    let serving = serving(&file.file_name, Some(file.mime_type), CACHE_CONTROL);
    let (bucket, object) = (cx.app().bucket()?, Object::Avatar(id));
    let stored = bucket.get(object).await?.filter(|bytes| !bytes.is_empty()).ok_or_else(missing)?;
    // Earlier releases stored a picture as it was sent, and an import brings such pictures too.
    let clean = Bytes::from(picture::without_metadata(file.mime_type, &stored));
    if cx.is_head() || cx.app().settings.max_file_in_answer.is_none_or(|most| clean.len() <= most) {
        return Ok(Download::Here(clean, serving));
    }
    // The bucket itself will serve it, so the bucket must have it clean.
    if clean != stored {
        bucket.put(object, clean).await?;
    }
    Ok(Download::At(bucket.download_url(object, serving, &cx.site().origin).await?))
}

fn missing() -> Refusal {
    Refusal::not_found(Kind::UserAvatarsFile)
}
