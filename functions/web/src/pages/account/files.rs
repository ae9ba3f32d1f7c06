//! A member's own files.

use http::header;
use model::value::{BucketId, Id, Visibility};

use crate::pages::prelude::*;

const PAGE_SIZE: usize = 25;

#[derive(Template)]
#[template(path = "account/files.html")]
struct Files<'a> {
    v: &'a Visit,
    files: bucket::FileList,
    buckets: Vec<Choice>,
    private: BucketId,
    pager: Pager,
}

impl bucket::File {
    fn is_public(&self) -> bool {
        self.bucket_id.visibility == Visibility::Public
    }

    fn path(&self) -> String {
        bucket::DOWNLOAD.replace("{fileId}", &self.file_id.to_string())
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let fetch = |page| v.api.call(bucket::ListFiles { limit: PAGE_SIZE, page });
    let wanted = paging::number(v.query.get("page")).unwrap_or(1);
    let (files, page) = paging::fetch_or_last(wanted, PAGE_SIZE, fetch, |list| list.total).await?;
    let owner = Id::from_uuid(v.me()?.user_id);
    let [private, public] =
        [Visibility::Private, Visibility::Public].map(|visibility| BucketId { owner, visibility });
    let buckets = vec![
        Choice::new(private, "Private").hint("Only you and the admins."),
        Choice::new(public, "Public").hint("Anyone who has its link."),
    ];
    let pager = Pager::numbered(&v, page, files.total, PAGE_SIZE);
    Answer::page("Files", &Files { v: &v, files, buckets, private, pager })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let request = v.request();
    // This is the way in for a browser without scripts.
    if let Some(form_type) =
        request.headers.get(header::CONTENT_TYPE).filter(|own| own.as_bytes().starts_with(b"multipart/"))
    {
        v.api.upload(bucket::UploadFiles {}, form_type.clone(), request.body.clone()).await?;
        return Ok(Answer::redirect("/settings/files").with_notice("Uploaded."));
    }
    match v.action() {
        "delete" => {
            v.api.delete_if_present(bucket::DeleteFile { file_id: v.subject()? }).await?;
            Ok(v.back("The file is deleted."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
