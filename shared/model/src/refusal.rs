//! Why the platform says no.

use std::{fmt::Display, time::Duration};

use uuid::Uuid;

use crate::kind::Kind;

const ID_LABEL: &str = " (id ";

/// The kinds of "no". Each has one HTTP status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Invalid,
    NotLoggedIn,
    Forbidden,
    NotFound,
    Conflict,
    /// It is permanently unavailable.
    Gone,
    TooLarge,
    /// It may be tried again after this long.
    TooFast(Duration),
    /// Something that the request needs is off or down, and the caller may be told what.
    Unavailable,
}

/// A request that the caller must change. Both texts are shown to them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{detail}")]
pub struct Refusal {
    pub ground: Ground,
    /// A stable name for programs to match on.
    pub code: String,
    /// The cause, in a sentence for people.
    pub detail: String,
}

impl Refusal {
    pub fn new(ground: Ground, code: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { ground, code: code.into(), detail: detail.into() }
    }

    pub fn invalid(field: &str, cause: impl Display) -> Self {
        Self::new(Ground::Invalid, format!("errMsg_{field}isNotValid"), format!("{field}: {cause}"))
    }

    pub fn required(field: &str) -> Self {
        Self::new(Ground::Invalid, format!("errMsg_{field}isRequired"), format!("{field}: is required"))
    }

    pub fn no_login() -> Self {
        Self::new(
            Ground::NotLoggedIn,
            "No login found",
            "the access token is missing, expired or ended; log in",
        )
    }

    pub fn forbidden(detail: impl Into<String>) -> Self {
        Self::new(Ground::Forbidden, "NotAllowed", detail)
    }

    /// The same answer for what does not exist and for what the caller may not see.
    pub fn not_found(kind: impl Display) -> Self {
        Self::new(Ground::NotFound, "RecordNotFound", format!("no {kind} with this id was found"))
    }

    pub fn conflict(code: &str, detail: impl Into<String>) -> Self {
        Self::new(Ground::Conflict, code, detail)
    }

    pub fn id_in_use(kind: Kind) -> Self {
        Self::conflict("IdAlreadyInUse", format!("{kind}Id: is already in use"))
    }

    pub fn illegal_change(detail: impl Into<String>) -> Self {
        Self::conflict("IllegalStateChange", detail)
    }

    pub(crate) fn record_too_large(detail: &str) -> Self {
        Self::new(Ground::TooLarge, "RecordTooLarge", detail)
    }

    /// Names the record that a duplicate ran into. Use it only if the caller may know that id.
    #[must_use]
    pub fn with_existing_id(self, id: Uuid) -> Self {
        Self { detail: format!("{}{ID_LABEL}{id})", self.detail), ..self }
    }

    /// The input field at fault, without any array index. A detail names it as in `cast[2]: must not be blank`.
    pub fn field(&self) -> Option<&str> {
        let (path, _) = self.detail.split_once(": ").filter(|(path, _)| !path.contains(' '))?;
        path.split('[').next().filter(|field| !field.is_empty())
    }

    /// What [`Self::with_existing_id`] named.
    pub fn existing_id(&self) -> Option<Uuid> {
        let (_, id) = self.detail.strip_suffix(')')?.rsplit_once(ID_LABEL)?;
        // Other refusals can quote what the caller sent.
        id.parse().ok().filter(|_| self.ground == Ground::Conflict)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_its_field_only_if_one_is_at_fault() {
        assert_eq!(Refusal::required("title").field(), Some("title"));
        assert_eq!(Refusal::invalid("cast[2]", "must be one of: a, b").field(), Some("cast"));
        assert_eq!(Refusal::id_in_use(Kind::FilmProject).field(), Some("filmProjectId"));
        assert_eq!(Refusal::forbidden("your role is user, and this needs one of: admin").field(), None);
        assert_eq!(Refusal::not_found(Kind::User).field(), None);
    }

    #[test]
    fn only_a_conflict_has_an_existing_id() {
        let (id, duplicate) = (Uuid::from_u128(7), Refusal::conflict("DuplicateTitle", "title: is taken"));

        assert_eq!(duplicate.existing_id(), None);
        assert_eq!(duplicate.with_existing_id(id).existing_id(), Some(id));
        assert_eq!(Refusal::invalid("sort", format!("has no field x (id {id})")).existing_id(), None);
    }
}
