use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::Topic;
use crate::{
    entity::{
        ApprovalRequest, AuditEntry, Decision, Grant, GrantStatus, Message, Offer, OfferAction, OfferStatus,
        Party, ProjectDocument, RelatedProject, Report, ReportOutcome, Revision, Suspension,
        SuspensionStatus, TargetType, TeamMember, TeamRole, TeamStatus, Thread, User,
    },
    related::References,
    value::{Email, Id, LongText, Money, Name, Note, Timestamp},
};

/// What has happened. Each state is the one that the change brought, whatever has come since.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum NotificationPayload {
    Review {
        request: Id<ApprovalRequest>,
        target_type: TargetType,
        project: Option<RelatedProject>,
        decision: Decision,
        note: Option<Note>,
    },
    Access {
        grant: Id<Grant>,
        project: RelatedProject,
        grantee: Id<User>,
        status: GrantStatus,
    },
    Offer {
        offer: Id<Offer>,
        project: RelatedProject,
        investor: Id<User>,
        amount: Money,
        status: OfferStatus,
    },
    Featured {
        project: RelatedProject,
    },
    Message {
        message: Id<Message>,
        thread: Id<Thread>,
        sender: Id<User>,
    },
    Suspension {
        suspension: Id<Suspension>,
        status: SuspensionStatus,
        reason: Option<Note>,
    },
    Announcement {
        entry: Id<AuditEntry>,
    },
    Direct(Direct),
    /// How many notifications of each kind a limit on mail has held back. It is sent, and never listed.
    Summary {
        counts: BTreeMap<Topic, usize>,
    },
    /// A grant will end by itself, or has.
    AccessEnds {
        grant: Id<Grant>,
        project: RelatedProject,
        at: Timestamp,
        has_ended: bool,
    },
    DocumentOpened {
        project: RelatedProject,
        document: Id<ProjectDocument>,
        reader: Id<User>,
    },
    NewVersion {
        project: RelatedProject,
        document: Id<ProjectDocument>,
    },
    Revision {
        revision: Id<Revision>,
        project: RelatedProject,
        decision: Decision,
        note: Option<Note>,
    },
    /// The budget, the goal or the finance plan has changed.
    Finances {
        project: RelatedProject,
    },
    Team {
        member: Id<TeamMember>,
        project: RelatedProject,
        user: Id<User>,
        role: TeamRole,
        status: TeamStatus,
    },
    /// A step that does not change an offer's status, or the investor's acceptance of a counter.
    DealStep {
        offer: Id<Offer>,
        project: RelatedProject,
        investor: Id<User>,
        amount: Money,
        action: OfferAction,
        by: Party,
    },
    /// The project of an offer that stands has been withdrawn or taken down.
    ProjectWithdrawn {
        offer: Id<Offer>,
        project: RelatedProject,
    },
    /// Newly listed films that fit a mandate.
    Matches {
        /// The first few.
        projects: Vec<RelatedProject>,
        count: usize,
    },
    /// An admin asks an applicant for more.
    Question {
        request: Id<ApprovalRequest>,
        question: Note,
    },
    /// For the reporter.
    ReportHandled {
        report: Id<Report>,
        outcome: ReportOutcome,
        action: Option<Note>,
    },
    /// For the author. It does not name the report, which would lead to the reporter.
    Moderated(Moderated),
    /// It is emailed, and never listed.
    Security(SecurityEvent),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Moderated {
    pub content: AuthorsContent,
    /// If not, the author is only warned.
    pub is_removed: bool,
    pub is_warned: bool,
    pub reason: Note,
}

/// Enough for its author to know which it was.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum AuthorsContent {
    Message { thread: Id<Thread>, sent_at: Timestamp },
    Project { title: Name },
    ProjectUpdate { title: Name },
    Profile,
}

#[derive(Clone, Debug, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum SecurityEvent {
    PasswordChanged,
    PasswordSetByAdmin,
    /// For the old address. `undo` is the secret that takes the account back there.
    EmailChanged {
        to: Email,
        undo: Option<String>,
    },
    EmailChangeUndone,
    MobileChanged,
    SecondFactorsChanged,
    RecoveryCodesReplaced,
    RecoveryCodeUsed {
        left: usize,
    },
    ApiKeyMade,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema, strum::Display,
)]
#[serde(rename_all = "UPPERCASE")]
#[strum(serialize_all = "UPPERCASE")]
#[schemars(inline)]
pub enum Template {
    #[default]
    None,
    Welcome,
    Otp,
    ResetPassword,
}

impl Template {
    pub fn carries_a_code(self) -> bool {
        matches!(self, Self::Otp | Self::ResetPassword)
    }
}

/// An admin's own words to one member.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Direct {
    pub template: Template,
    pub title: Name,
    pub body: Option<LongText>,
    pub code: Option<Name>,
    pub metadata: Map<String, Value>,
}

impl NotificationPayload {
    pub fn topic(&self) -> Topic {
        match self {
            Self::Review { .. }
            | Self::Revision { .. }
            | Self::Question { .. }
            | Self::ReportHandled { .. } => Topic::Reviews,
            Self::Access { .. }
            | Self::AccessEnds { .. }
            | Self::DocumentOpened { .. }
            | Self::Team { .. }
            | Self::NewVersion { .. } => Topic::Access,
            Self::Offer { .. }
            | Self::Finances { .. }
            | Self::DealStep { .. }
            | Self::ProjectWithdrawn { .. } => Topic::Offers,
            Self::Matches { .. } => Topic::Matches,
            Self::Featured { .. } => Topic::Featured,
            Self::Message { .. } => Topic::Messages,
            Self::Suspension { .. } | Self::Moderated(_) | Self::Security(_) => Topic::Security,
            Self::Announcement { .. } => Topic::Announcements,
            Self::Direct(direct) if direct.template.carries_a_code() => Topic::Security,
            Self::Direct(_) => Topic::Direct,
            // Its unsubscribe link then turns off the kind that most of it is about.
            Self::Summary { counts } => {
                counts.iter().max_by_key(|(_, count)| **count).map_or(Topic::Direct, |(&topic, _)| topic)
            }
        }
    }

    pub fn document(&self) -> Option<Id<ProjectDocument>> {
        match *self {
            Self::DocumentOpened { document, .. } | Self::NewVersion { document, .. } => Some(document),
            _ => None,
        }
    }

    pub fn offer(&self) -> Option<Id<Offer>> {
        match *self {
            Self::Offer { offer, .. }
            | Self::DealStep { offer, .. }
            | Self::ProjectWithdrawn { offer, .. } => Some(offer),
            _ => None,
        }
    }

    /// The records that its words are taken from, apart from an announcement's entry, a document, an offer and a suspension.
    pub fn references(&self) -> References {
        let of = |project: &RelatedProject| References::default().project(project.id, project.owner_id);
        match self {
            Self::Review { project: Some(project), .. }
            | Self::Featured { project }
            | Self::Finances { project }
            | Self::ProjectWithdrawn { project, .. }
            | Self::Revision { project, .. }
            | Self::AccessEnds { project, .. }
            | Self::NewVersion { project, .. } => of(project),
            Self::Access { project, grantee: person, .. }
            | Self::Offer { project, investor: person, .. }
            | Self::DealStep { project, investor: person, .. }
            | Self::Team { project, user: person, .. }
            | Self::DocumentOpened { project, reader: person, .. } => of(project).user(*person),
            Self::Matches { projects, .. } => projects.iter().map(of).collect(),
            Self::Message { thread, sender, .. } => References::default().thread(*thread).user(*sender),
            Self::Review { .. }
            | Self::Suspension { .. }
            | Self::Announcement { .. }
            | Self::Direct(_)
            | Self::Question { .. }
            | Self::ReportHandled { .. }
            | Self::Moderated(_)
            | Self::Security(_)
            | Self::Summary { .. } => References::default(),
        }
    }
}
