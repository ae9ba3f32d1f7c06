//! A member's own files.

use super::prelude::*;
use crate::ui::{FileSize, Moment};

/// The routes by which `upload.js` sends a file, with the bytes going straight to S3 in between.
pub const PRESIGN: &str = "/bucket/presign";
pub const CONFIRM: &str = "/bucket/confirm";
pub const DOWNLOAD: &str = "/bucket/download/{fileId}";

#[derive(Serialize, JsonSchema)]
pub struct ListFiles {
    pub page: usize,
    pub limit: usize,
}

impl Endpoint for ListFiles {
    const ROUTE: Route = Route::get("/bucket/list");
    type Answer = FileList;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct FileList {
    pub data: Vec<File>,
    pub total: usize,
    pub used_bytes: FileSize,
    pub quota_bytes: FileSize,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct File {
    pub file_id: Uuid,
    pub bucket_id: model::value::BucketId,
    pub original_name: String,
    pub file_size: FileSize,
    pub created_at: Moment,
}

#[derive(Serialize, JsonSchema)]
pub struct UploadFiles {}

impl Endpoint for UploadFiles {
    const ROUTE: Route = Route::post("/bucket/upload");
    type Answer = Uploaded;
}

#[derive(Deserialize, JsonSchema)]
pub struct Uploaded {
    pub data: Vec<File>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteFile {
    pub file_id: Uuid,
}

impl Endpoint for DeleteFile {
    const ROUTE: Route = Route::delete("/bucket/delete/{fileId}");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<ListFiles>();
    contract.endpoint::<UploadFiles>().filled_from(&["account/files.html", "films/pictures.html"]);
    contract.endpoint::<DeleteFile>();
    contract.browser_route("post", PRESIGN, &["bucketId", "fileName", "fileSize", "mimeType", "uploadId"]);
    contract.browser_route("post", CONFIRM, &["uploadId"]);
    contract.browser_route("get", DOWNLOAD, &[]);
}
