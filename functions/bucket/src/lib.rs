//! The bucket service: the files that members keep, in a public and a private bucket each.
//!
//! A file's record is in the table and its bytes are in S3. The record is written last and deleted first, so
//! nothing is served that has not been checked.

mod answer;
mod archive;
mod delete;
mod download;
mod form;
mod keep;
mod list;
mod presigned;

use api::{Api, Service};

const NAME: &str = "bucket";
/// The specification's front ends expect this, and not the usual `/bucket-api`.
const PREFIX: &str = "/bucket";

pub fn service() -> Service {
    let apis = [
        form::api(),
        presigned::presign(),
        presigned::confirm(),
        download::api(),
        list::api(),
        delete::api(),
    ];
    let apis =
        apis.map(Api::taking_bucket_token).into_iter().chain([archive::api()]).map(|api| api.under(PREFIX));
    Service::new(NAME, NAME, "Members' own files, public and private.", apis.collect())
}
