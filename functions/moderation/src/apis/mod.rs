//! One business API to a file.

mod create_approval_request;
mod get_approval_request;
mod list_approval_requests;
mod review_approval_request;

pub fn all() -> Vec<api::Api> {
    vec![
        create_approval_request::api(),
        review_approval_request::api(),
        get_approval_request::api(),
        list_approval_requests::api(),
    ]
}
