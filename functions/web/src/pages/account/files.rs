//! A member's own files.

use model::value::{BucketId, Visibility};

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
    let (files, pager) = v.paged(PAGE_SIZE, fetch, |list| list.total).await?;
    let me = v.me()?;
    let (private, public) = (me.bucket(Visibility::Private), me.bucket(Visibility::Public));
    let buckets = vec![
        Choice::new(private, "Private").hint("Only you and the admins."),
        Choice::new(public, "Public").hint("Anyone who has its link."),
    ];
    Answer::page("Files", &Files { v: &v, files, buckets, private, pager })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    // Only a browser without scripts posts its files to the page.
    if let Some(form_type) = v.multipart_type() {
        v.api.upload(bucket::UploadFiles {}, form_type, v.request().body.clone()).await?;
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
