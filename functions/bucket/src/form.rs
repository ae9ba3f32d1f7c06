//! Uploading small files in one request.

use api::{Api, Context, FormFile, Method, Multipart, Result, Rights, reply::Json};
use model::{
    entity::BucketFile,
    policy::{self, Member},
    refusal::Refusal,
    value::{BucketId, FileName, Id},
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

use crate::{
    answer::{self, Files},
    keep,
};

const FIELD: &str = "files";
/// They are written in one transaction, which holds 100 items.
const MAX_FILES: usize = 20;

pub fn api() -> Api {
    Api::system(Method::POST, "uploadFiles", "/upload", handle)
        .summary("Upload up to 20 files of 4 MB in all. Either all of them are kept, or none.")
        .in_writer_function()
        .needs(Rights::KEEP_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Fields {
    bucket_id: BucketId,
}

async fn handle(cx: Context, caller: Member, form: Multipart<Fields>) -> Result<Json<Files>> {
    let Multipart { fields: Fields { bucket_id }, files } = form;
    policy::bucket_file::may_upload(caller, bucket_id)?;
    if files.len() > MAX_FILES {
        return Err(Refusal::invalid(FIELD, format!("must be at most {MAX_FILES} at a time")).into());
    }
    if let Some(empty) = files.iter().find(|file| file.bytes.is_empty()) {
        let name = FileName::or(&empty.name, "file");
        return Err(Refusal::invalid(FIELD, format!("must not be empty, and {} is", name.as_str())).into());
    }

    let mut staged = Vec::new();
    for FormFile { name, media_type, bytes } in files {
        let (bytes, media_type) = keep::checked(bytes.into(), media_type).await?;
        let file = BucketFile {
            owner_id: caller.id,
            visibility: bucket_id.visibility,
            upload_id: Id::generate(),
            name: FileName::or(&name, "file"),
            media_type,
            size: bytes.len() as u64,
        };
        let id = Id::generate();
        cx.app().bucket()?.put(Object::original_of(id), bytes.into()).await?;
        staged.push((id, file));
    }
    Ok(answer::files(&cx, &keep::commit(&cx, caller, FIELD, &staged).await?))
}
