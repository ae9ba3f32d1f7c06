//! The records' data and their state changes. Who may make a change is in [`crate::policy`].
//!
//! The order of an enum's variants is public: the API gives each value's position as `<field>_idx`.

mod agent_override;
mod agreement;
mod application;
mod approval;
mod audit;
mod avatar;
mod block;
mod bookmark;
mod bucket_file;
mod content;
mod content_changes;
mod deal_note;
mod document;
mod email_change;
mod exchange_rate;
mod execution;
mod follow;
mod grant;
mod invitation;
mod mandate;
mod message;
mod offer;
mod picture;
mod profile;
mod project;
mod project_update;
mod reading;
mod report;
mod revision;
mod seen_title;
mod suspension;
mod team_member;
mod thread;
mod user;

pub use agent_override::{Agent, AgentOverride, Guardrails, MaxTokens, ModelProvider, ResponseFormat};
pub use agreement::{Acceptance, Agreement};
pub use application::{Application, AttachedFile, Remark, Remarker};
pub use approval::{ApprovalRequest, Decision, ReviewStatus, TargetType};
pub use audit::AuditEntry;
pub use avatar::{AvatarFile, ImageType};
pub use block::Block;
pub use bookmark::Bookmark;
pub use bucket_file::BucketFile;
pub use content::{BudgetBand, Content, FinanceKind, FinanceSource, FinanceStatus, Format, Stage};
pub use content_changes::ContentChanges;
pub use deal_note::DealNote;
pub use document::{DocumentAudience, DocumentFailure, DocumentStatus, ProjectDocument, Sharing};
pub use email_change::FormerEmail;
pub use exchange_rate::ExchangeRate;
pub use execution::{AgentType, Execution, ExecutionSource, ExecutionStatus, Tokens};
pub use follow::Follow;
pub use grant::{Grant, GrantStatus};
pub use invitation::{Invitation, InvitationStatus};
pub use mandate::{Alerts, Criteria, Mandate};
pub use message::{Message, Moderation, ModerationStatus, Place};
pub use offer::{
    Answer, Counter, Instrument, Offer, OfferAction, OfferStatus, OfferStep, Outcome, Party, Proposal,
    Settlement, SettlementChoice, Side, Terms,
};
pub use picture::{Picture, PictureKind};
pub use profile::Profile;
pub use project::{AccessPolicy, Project, ProjectStatus, ProjectType, RelatedProject};
pub use project_update::{ProjectUpdate, UpdateAudience};
pub use reading::{Reading, ReadingStep};
pub use report::{ContentType, Evidence, Measure, Report, ReportOutcome, ReportStatus, Reported};
pub use revision::{Revision, RevisionStatus};
pub use seen_title::{LastSeen, SeenTitle};
pub use suspension::{Suspension, SuspensionStatus};
pub use team_member::{TeamMember, TeamRole, TeamStatus};
pub use thread::{Participant, Subject, Thread, ThreadStatus};
pub use user::{
    AcceptedTerms, Epoch, Factors, KEPT_AFTER_CLOSING, People, Role, SUPER_ADMIN_ID, Standing, User,
};

use crate::{refusal::Refusal, value::Timestamp};

/// For a field that is not stored while it is unset.
pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The length of `data` as JSON. What cannot be serialised is over every limit, but small enough to add up.
fn stored_bytes(data: &impl serde::Serialize) -> usize {
    serde_json::to_vec(data).map_or(usize::MAX / 4, |json| json.len())
}

fn must_be_in_the_future(field: &str, end: Option<Timestamp>, now: Timestamp) -> Result<(), Refusal> {
    match end {
        Some(end) if end <= now => Err(Refusal::invalid(field, "must be in the future")),
        _ => Ok(()),
    }
}

/// Declares an enum whose variants are spelled in camelCase in JSON, filters and the index alike.
macro_rules! choice {
    ($(#[$attribute:meta])* $name:ident { $($variant:ident),+ $(,)? }) => {
        $(#[$attribute])*
        #[derive(
            Clone, Copy, Debug, PartialEq, Eq,
            serde::Serialize, serde::Deserialize, schemars::JsonSchema,
            strum::Display, strum::VariantNames,
        )]
        #[serde(rename_all = "camelCase")]
        #[strum(serialize_all = "camelCase")]
        #[schemars(inline)]
        pub enum $name { $($variant),+ }
    };
}
pub(crate) use choice;
