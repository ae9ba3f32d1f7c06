//! The API's failures, as gRPC statuses.

use std::{collections::HashMap, time::Duration};

use http::{HeaderMap, StatusCode, header};
use serde::Deserialize;
use tonic::{Code, Status};
use tonic_types::{ErrorDetails, StatusExt};

const DOMAIN: &str = "auteurlabb";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Failure {
    message: String,
    detail: String,
    field: Option<String>,
    existing_id: Option<String>,
}

/// Its text has the failure's message and detail. So do its details, in the standard types, for programs.
pub fn of(status: StatusCode, headers: &HeaderMap, body: &[u8]) -> Status {
    let Ok(Failure { message, detail, field, existing_id }) = serde_json::from_slice(body) else {
        return Status::new(code(status, ""), format!("the API answered {status}"));
    };
    let facts = [("detail", Some(detail.clone())), ("field", field.clone()), ("existingId", existing_id)];
    let facts =
        HashMap::from_iter(facts.into_iter().filter_map(|(name, text)| Some((name.to_owned(), text?))));
    let mut details = ErrorDetails::with_error_info(&message, DOMAIN, facts);
    if let Some(field) = field.filter(|_| status == StatusCode::BAD_REQUEST) {
        details.add_bad_request_violation(field, &detail);
    }
    if let Some(seconds) = headers.get(header::RETRY_AFTER).and_then(|wait| wait.to_str().ok()?.parse().ok())
    {
        details.set_retry_info(Some(Duration::from_secs(seconds)));
    }
    Status::with_error_details(code(status, &message), format!("{message}: {detail}"), details)
}

fn code(status: StatusCode, message: &str) -> Code {
    match status.as_u16() {
        400 => Code::InvalidArgument,
        401 => Code::Unauthenticated,
        403 => Code::PermissionDenied,
        404 | 410 => Code::NotFound,
        409 if message == "StaleRecordVersion" => Code::Aborted,
        409 if message.starts_with("Duplicate") || message.contains("Already") => Code::AlreadyExists,
        409 => Code::FailedPrecondition,
        413 | 429 => Code::ResourceExhausted,
        502..=504 => Code::Unavailable,
        _ => Code::Internal,
    }
}
