//! Why a page or a form did not work, and how to say it.

use std::fmt;

use http::StatusCode;
use serde::Deserialize;
use uuid::Uuid;

use crate::ui::{capitalised, in_words};

pub type Outcome<T> = Result<T, Problem>;

#[derive(Clone, Debug)]
pub struct Problem {
    pub status: StatusCode,
    /// The error's stable code, such as `RecordNotFound`. It is empty for most of the site's own errors.
    pub code: String,
    /// The input field that is at fault, if there is one.
    field: Option<String>,
    /// What went wrong, without the field's name.
    cause: String,
    existing_id: Option<Uuid>,
}

/// The body of an error from the API.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ApiError {
    message: String,
    detail: String,
    field: Option<String>,
    existing_id: Option<Uuid>,
}

const NO_LOGIN: &str = "No login found";

impl Problem {
    pub fn new(status: StatusCode, cause: impl Into<String>) -> Self {
        Self { status, code: String::new(), field: None, cause: cause.into(), existing_id: None }
    }

    pub fn of_answer(status: StatusCode, body: &[u8]) -> Self {
        Self::of_error(status, serde_json::from_slice(body).unwrap_or_default())
    }

    /// `detail` repeats the field and the existing record's id, as in `cast[2]: is wrong (id …)`. Only the
    /// cause between them is shown.
    fn of_error(status: StatusCode, error: ApiError) -> Self {
        let ApiError { message, detail, field, existing_id } = error;
        let cause = existing_id.and_then(|id| detail.strip_suffix(&format!(" (id {id})"))).unwrap_or(&detail);
        let after_field = field.as_deref().and_then(|field| cause.strip_prefix(field)?.split_once(": "));
        let cause = after_field.map_or(cause, |(_, cause)| cause).to_owned();
        Self { status, code: message, field, cause, existing_id }
    }

    pub fn no_login() -> Self {
        Self { code: NO_LOGIN.to_owned(), ..Self::new(StatusCode::UNAUTHORIZED, "log in first") }
    }

    pub fn not_found() -> Self {
        Self::new(StatusCode::NOT_FOUND, "there is no such page")
    }

    pub fn forbidden(cause: &str) -> Self {
        Self::new(StatusCode::FORBIDDEN, cause)
    }

    pub fn not_for_this_role() -> Self {
        Self::forbidden("Your role does not have this page.")
    }

    pub fn invalid(field: &str, cause: impl fmt::Display) -> Self {
        Self { field: Some(field.to_owned()), ..Self::new(StatusCode::BAD_REQUEST, cause.to_string()) }
    }

    pub fn nobody_chosen(picker: &str) -> Self {
        Self::invalid(picker, "find someone, and choose them")
    }

    pub fn conflict(code: &str, field: &str, cause: &str) -> Self {
        Self { status: StatusCode::CONFLICT, code: code.to_owned(), ..Self::invalid(field, cause) }
    }

    /// A conversation stores a tool's error only as the text `code: detail`, so here the field and the id
    /// have to be found in that text.
    pub fn of_tool(error: &str) -> Self {
        let (code, detail) = split_label(error).unwrap_or(("", error));
        let field = split_label(detail).and_then(|(field, _)| field.split('[').next()).map(str::to_owned);
        let id = detail.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (id "));
        let existing_id = id.and_then(|(_, id)| Uuid::try_parse(id).ok());
        let error = ApiError { message: code.to_owned(), detail: detail.to_owned(), field, existing_id };
        Self::of_error(StatusCode::BAD_REQUEST, error)
    }

    pub fn unknown_form() -> Self {
        Self::new(StatusCode::BAD_REQUEST, "This page has no such form. Try again from here.")
    }

    /// An internal error. Its cause is logged, and is not shown to the visitor.
    pub fn fault(cause: impl fmt::Display) -> Self {
        tracing::error!(%cause, "request failed");
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "")
    }

    #[must_use]
    pub fn with_code(self, code: &str) -> Self {
        Self { code: code.to_owned(), ..self }
    }

    pub fn needs_login(&self) -> bool {
        self.code == NO_LOGIN
    }

    pub fn is_not_found(&self) -> bool {
        self.status == StatusCode::NOT_FOUND
    }

    pub fn field(&self) -> Option<&str> {
        self.field.as_deref()
    }

    /// Moves a refusal of this code to a field, for an API that names none.
    #[must_use]
    pub fn at_field(self, code: &str, field: &str) -> Self {
        if self.code != code {
            return self;
        }
        Self { field: Some(field.to_owned()), ..self }
    }

    /// Moves a refusal such as `guardrails: timeout must be…` to the member that it names.
    #[must_use]
    pub fn at_member_of(self, object: &str) -> Self {
        match self.cause.split_once(' ') {
            Some((member, cause)) if self.field() == Some(object) => {
                Self { field: Some(member.to_owned()), cause: cause.to_owned(), ..self }
            }
            _ => self,
        }
    }

    /// The id of the record that exists already, if the request was refused as a duplicate.
    pub fn existing_id(&self) -> Option<Uuid> {
        self.existing_id
    }

    /// The cause as a sentence, in which the field at fault is called `label`.
    pub fn about(&self, label: &str) -> String {
        let cause = self.cause.trim_end_matches('.');
        let lacks_subject = ["is ", "must ", "has ", "belongs ", "cannot ", "was ", "needs "]
            .iter()
            .any(|verb| cause.starts_with(verb));
        if lacks_subject { format!("{label} {cause}.") } else { format!("{}.", capitalised(cause)) }
    }
}

/// Splits `label: rest`, if the label is one word.
fn split_label(text: &str) -> Option<(&str, &str)> {
    text.split_once(": ").filter(|(label, _)| !label.contains(' '))
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let said = match (self.code.as_str(), self.cause.as_str()) {
            ("StaleRecordVersion", _) => "This changed while you had it open. Check it, and send it again.",
            ("RecordNotFound", _) => "That is no longer there, or no longer yours to see.",
            ("" | "DependencyUnavailable", _) if self.status == StatusCode::SERVICE_UNAVAILABLE => {
                "A service that this needs is not answering. Try again in a moment."
            }
            _ if self.status == StatusCode::INTERNAL_SERVER_ERROR => {
                "The fault is ours, and has been logged."
            }
            (_, "") => "That did not work. Try again in a moment.",
            _ => {
                let label = self.field().filter(|field| !field.ends_with("Id") && !field.ends_with("Ids"));
                return f.write_str(&self.about(&label.map_or("That".to_owned(), in_words)));
            }
        };
        f.write_str(said)
    }
}

impl From<api::Error> for Problem {
    fn from(error: api::Error) -> Self {
        let is_outage = matches!(error, api::Error::Unavailable { .. });
        let fault = Self::fault(error);
        if is_outage { Self { status: StatusCode::SERVICE_UNAVAILABLE, ..fault } } else { fault }
    }
}

impl From<askama::Error> for Problem {
    fn from(error: askama::Error) -> Self {
        Self::fault(error)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn refused(error: Value) -> Problem {
        Problem::of_answer(StatusCode::BAD_REQUEST, error.to_string().as_bytes())
    }

    #[test]
    fn the_field_and_the_existing_id_come_from_their_members_and_not_from_the_detail() {
        let id = Uuid::from_u128(1);
        let detail = format!("userId: is already suspended (id {id})");

        let problem = refused(json!({ "detail": detail, "field": "userId", "existingId": id }));
        assert_eq!((problem.field(), problem.existing_id()), (Some("userId"), Some(id)));
        assert_eq!(problem.about("This"), "This is already suspended.");

        let problem = refused(json!({ "detail": detail }));
        assert_eq!((problem.field(), problem.existing_id()), (None, None));
    }

    #[test]
    fn the_cause_is_shown_without_the_field_or_its_index() {
        let problem = refused(json!({ "detail": "mediaUrls[1]: must be a link", "field": "mediaUrls" }));
        assert_eq!(problem.about("Media links"), "Media links must be a link.");

        let problem = refused(json!({ "detail": "guardrails: timeout must be more", "field": "guardrails" }));
        assert_eq!(problem.at_member_of("guardrails").to_string(), "Timeout must be more.");
    }

    #[test]
    fn a_tools_error_is_shown_without_its_code_or_an_id() {
        let error = format!("DuplicateTitle: title: is taken (id {})", Uuid::from_u128(1));
        assert_eq!(Problem::of_tool(&error).to_string(), "Title is taken.");
    }
}
