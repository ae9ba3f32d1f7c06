//! Members see the reports that they filed and their own suspensions. Admins see all, and the audit log.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, Scoped, SearchExposure,
    Viewer, Visible, admins_or,
};
use crate::{
    entity::{AuditEntry, People, Report, Reported, Suspension},
    erasure::{Erasable, Remains, deleted_if},
    query::{Query, field},
    record::Record,
    related::Related,
    value::{Name, Text},
};

impl Visible for Report {
    fn is_visible(report: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.is_or_administers(report.reported_by_user_id))
    }
}

impl Scoped for Report {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |me| Query::is(Report::REPORTED_BY_USER_ID, me))
    }
}

/// Only admins see a report's copy of the content, because it is complete and its reporter may have seen only a teaser.
pub fn sees_evidence(viewer: Viewer) -> bool {
    viewer.is_some_and(Member::is_admin)
}

impl Visible for Suspension {
    fn is_visible(suspension: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.is_or_administers(suspension.user_id))
    }
}

impl Scoped for Suspension {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |me| Query::is(Suspension::USER_ID, me))
    }
}

impl Visible for AuditEntry {
    fn is_visible(_: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(Member::is_admin)
    }
}

impl Scoped for AuditEntry {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |_| Query::nothing())
    }
}

impl Exposed for Report {
    const EXPOSURE: Exposure = Exposure {
        // All but the author, whom a reporter may not be able to see.
        search: SearchExposure {
            public_fields: Some(&[
                field::ID,
                field::CREATED_AT,
                field::UPDATED_AT,
                Self::REPORT_TYPE,
                Self::CONTENT_TYPE,
                Self::CONTENT_ID,
                Self::REPORTED_BY_USER_ID,
                Self::REVIEW_STATUS,
            ]),
            ..SearchExposure::to(Audience::Members)
        },
        events: Events { service: "moderationadmin", payload: Payload::All },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Report {
    fn without(&self, people: &People) -> Remains<Self> {
        let (about, reason) = match people.contains(&self.about.author_id) {
            true => (Reported { evidence: None, profile: None, ..self.about }, None),
            false => (self.about.clone(), self.reason.clone()),
        };
        let report_type = if people.contains(&self.reported_by_user_id) {
            Name::erased()
        } else {
            self.report_type.clone()
        };
        Remains::Redacted(Self { about, reason, report_type, ..self.clone() })
    }
}

impl Exposed for Suspension {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        events: Events { service: "moderationadmin", payload: Payload::All },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Suspension {
    /// Its reason is about the person, and may name them.
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.user_id), || Self { reason: Text::erased(), ..*self })
    }
}

impl Exposed for AuditEntry {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Admins),
        events: Events { service: "moderationadmin", payload: Payload::All },
        // An entry that an admin writes needs no second entry.
        is_audited: false,
        export: Export::Record,
    };
}

impl Erasable for AuditEntry {
    /// An entry never changes. Those that the platform writes hold ids, and nobody's words.
    fn without(&self, _: &People) -> Remains<Self> {
        Remains::Untouched
    }
}
