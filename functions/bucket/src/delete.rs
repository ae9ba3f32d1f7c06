use api::{Api, Context, Method, Result, Rights, reply::Json};
use model::policy::{self, Member};
use store::Object;

use crate::answer::{self, ById, Files};

pub fn api() -> Api {
    Api::system(Method::DELETE, "deleteFile", "/delete/{fileId}", handle)
        .summary("Delete a file of yours for good. An admin deletes any.")
        .in_writer_function()
        .needs(Rights::DELETE_FILES)
}

async fn handle(cx: Context, caller: Member, input: ById) -> Result<Json<Files>> {
    let file = cx.find(input.file_id).await?.record;
    policy::bucket_file::may_delete(caller, &file)?;

    let mut change = cx.change(caller);
    let file = change.delete(&file);
    cx.commit(change).await?;
    cx.app().bucket()?.discard(Object::original_of(file.id)).await;
    Ok(answer::files(&cx, &[file]))
}
