//! The ways in which a kind of record leaves the platform, apart from its own business APIs.
//!
//! Nothing here has a default, so a new kind does not compile until someone has decided each of them.

use crate::{query::Field, record::Entity};

pub trait Exposed: Entity {
    const EXPOSURE: Exposure;
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Exposure {
    pub search: SearchExposure,
    pub events: Events,
    /// Whether an admin's change to such a record goes in the audit log.
    pub is_audited: bool,
    pub export: Export,
}

/// What the BFF and the Elasticsearch routes offer. Each row must still pass [`super::sees`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SearchExposure {
    /// Who may list, count and aggregate.
    pub list: Audience,
    /// Who may get one record by its id.
    pub get: Audience,
    /// The only fields that someone who is not an admin may filter, sort or count by. `None` allows all columns.
    pub public_fields: Option<&'static [Field]>,
    /// The fields that some callers do not get, although they see the record.
    pub withheld_fields: &'static [Field],
}

impl SearchExposure {
    /// Lists and gets, by every column.
    pub const fn to(audience: Audience) -> Self {
        Self { list: audience, get: audience, public_fields: None, withheld_fields: &[] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Audience {
    /// Visitors too.
    Anyone,
    Members,
    Admins,
    /// The routes answer as if the kind had no index.
    Nobody,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Events {
    /// The service's name in the topic, as in `auteurlabb-<service>-service-dbevent-...`.
    pub service: &'static str,
    pub payload: Payload,
}

/// Which fields of the record's view, as an admin sees it, its events carry. Events are archived for 30 days.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Payload {
    All,
    /// All but these fields, which cannot be worked out from the record alone. The event of a read repeats its
    /// response and so has them, which means that this keeps nothing private.
    WithoutComputed(&'static [&'static str]),
    /// No event has any other field of the record. Each event still says who made the request.
    Only(&'static [&'static str]),
}

impl Payload {
    /// For a kind that is private to one member. An event says only which record changed.
    pub(super) const BARE: Self = Self::Only(&["id", "isActive", "recordVersion", "createdAt", "updatedAt"]);

    pub fn carries(self, field: &str) -> bool {
        match self {
            Self::All => true,
            Self::WithoutComputed(fields) => !fields.contains(&field),
            Self::Only(fields) => fields.contains(&field),
        }
    }
}

/// What `auteurlabb export` writes for one record. An export is a backup, so it always has the record itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Record,
    /// The record, and then its picture from the bucket.
    RecordAndAvatar,
    /// The record, and then each of its [`Entity::files`].
    RecordAndFiles,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_payload_carries_what_it_declares() {
        let carried = |payload: Payload| ["id", "text"].map(|field| payload.carries(field));

        assert_eq!(carried(Payload::All), [true, true]);
        assert_eq!(carried(Payload::WithoutComputed(&["id"])), [false, true]);
        assert_eq!(carried(Payload::Only(&["id"])), [true, false]);
    }
}
