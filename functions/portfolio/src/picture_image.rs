//! The bytes of a project's posters and stills.

use api::{
    Api, Context, Found, Method, Result, Rights,
    reply::{StoredDownload, serving},
};
use model::{
    entity::{ImageType, Picture},
    policy::{self, Viewer},
    record::Record,
    value::{FileName, Id},
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

pub fn route() -> Api {
    Api::system(Method::GET, "getProjectPictureImage", "/v1/projectpictures/{projectPictureId}/image", handle)
        .summary("A poster or a still, as a JPEG. A poster is for whoever sees its project, and a still needs full access.")
        .in_function("pictures")
        .needs(Rights::READ_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_picture_id: Id<Picture>,
    /// True for a copy of half the width and height.
    small: Option<bool>,
}

async fn handle(cx: Context, _: Viewer, input: Input) -> Result<StoredDownload> {
    let Found { record: picture, related } = cx.find(input.project_picture_id).await?;
    // A picture never changes, but caches should soon let go of one whose project has become private.
    let cache_control =
        if policy::sees(None, &picture, &related) { "public, max-age=300" } else { "no-store" };
    let serving = serving(&FileName::new(&picture.kind.to_string()), Some(ImageType::Jpeg), cache_control);
    let is_small = input.small.unwrap_or_default();
    cx.download(object(&picture, is_small), picture.file(is_small).size, serving).await
}

/// Where the bucket keeps a picture's large or small copy.
pub fn object(picture: &Record<Picture>, is_small: bool) -> Object {
    Object::File { record: picture.id.into(), part: picture.file(is_small).number }
}
