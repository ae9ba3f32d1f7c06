use api::{
    Api, Context, Method, Result, Rights,
    reply::{StoredDownload, serving},
};
use model::policy::{self, Viewer};
use store::Object;

use crate::answer::ById;

pub fn api() -> Api {
    Api::system(Method::GET, "downloadFile", "/download/{fileId}", handle)
        .summary("A file's bytes. Anyone gets a public file. A private one is for its owner and admins.")
        .in_function("download")
        .needs(Rights::READ_FILES)
}

async fn handle(cx: Context, _: Viewer, input: ById) -> Result<StoredDownload> {
    let found = cx.find(input.file_id).await?;
    let file = found.record;
    // A file never changes, but caches should soon let go of one that is deleted.
    let is_for_anyone = policy::sees(None, &file, &found.related);
    let cache_control = if is_for_anyone { "public, max-age=300" } else { "no-store" };
    let serving = serving(&file.name, file.media_type.image_type(), cache_control);
    cx.download(Object::original_of(file.id), file.size, serving).await
}
