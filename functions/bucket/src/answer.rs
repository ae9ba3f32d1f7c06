//! What the routes take and answer with. The bucket has a shape of its own in place of the usual envelope.

use api::{Context, reply::Json};
use model::{entity::BucketFile, record::Record, value::Id, view::BucketFileView};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::PREFIX;

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ById {
    pub file_id: Id<BucketFile>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LinkedFile {
    /// The same as `id`.
    file_id: Id<BucketFile>,
    #[serde(flatten)]
    file: BucketFileView,
    /// It lasts as long as the file. A private file's needs its owner's or an admin's login.
    #[schemars(example = &"https://example.com/bucket/download/019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3")]
    download_url: String,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "BucketFiles")]
pub struct Files {
    #[schemars(extend("const" = true))]
    success: bool,
    data: Vec<LinkedFile>,
}

pub fn files(cx: &Context, files: &[Record<BucketFile>]) -> Json<Files> {
    let site = cx.site();
    let linked = |file: &Record<BucketFile>| LinkedFile {
        file_id: file.id,
        file: file.into(),
        download_url: format!("{}{}{PREFIX}/download/{}", site.origin, site.base_path, file.id),
    };
    Json(Files { success: true, data: files.iter().map(linked).collect() })
}
