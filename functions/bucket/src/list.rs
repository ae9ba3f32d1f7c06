use api::{Api, Context, Method, PageWanted, Result, reply::Json};
use model::{
    policy::{self, Member},
    storage::StoredFile,
    value::{BucketId, Id},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::answer::{self, Files};

pub fn api() -> Api {
    Api::system(Method::GET, "listFiles", "/list", handle)
        .summary("List your files, newest first, and learn how much of your storage they take.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    /// Both of your own if left out. An admin may name anyone's.
    bucket_id: Option<BucketId>,
    /// From 1.
    page: Option<usize>,
    /// 10 if left out, and at most 100.
    limit: Option<usize>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct BucketPage {
    #[serde(flatten)]
    files: Files,
    /// How many files there are on all pages.
    #[schemars(example = 1)]
    total: usize,
    /// What all of the member's files take, in either bucket or elsewhere.
    #[schemars(example = 482_133)]
    used_bytes: u64,
    #[schemars(example = 1_073_741_824)]
    quota_bytes: u64,
}

async fn handle(
    cx: Context,
    caller: Member,
    Input { bucket_id, page, limit }: Input,
) -> Result<Json<BucketPage>> {
    bucket_id.map(|bucket| policy::bucket_file::may_list(caller, bucket)).transpose()?;
    let wanted = PageWanted::new(page, limit)?;
    let storage = cx.store().storage(bucket_id.map_or(caller.id, |bucket| bucket.owner), cx.now()).await?;

    let is_listed = |file: StoredFile| {
        file.bucket.is_some_and(|own| bucket_id.is_none_or(|bucket| bucket.visibility == own))
    };
    let listed = storage.records().rev().filter(|&(file, _)| is_listed(file));
    let ids = Vec::from_iter(listed.map(|(_, id)| Id::from_uuid(id)));
    let on_page = Vec::from_iter(ids.iter().copied().skip(wanted.skip()).take(wanted.limit));
    let mut files = cx.store().get_many(&on_page).await?;
    files.retain(|file| file.is_active);
    Ok(Json(BucketPage {
        files: answer::files(&cx, &files).0,
        total: ids.len(),
        used_bytes: storage.usage.stored_bytes(),
        quota_bytes: cx.app().storage_quota().0,
    }))
}
