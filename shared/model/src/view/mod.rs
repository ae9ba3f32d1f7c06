//! Records as clients see and search them. A stored field reaches a client or the index only by being named here.

mod agent;
mod agreement;
mod approval;
mod audit;
mod avatar;
mod block;
mod bucket_file;
mod deal_note;
mod document;
mod exchange_rate;
mod grant;
mod invitation;
mod mandate;
mod message;
mod moderation;
mod offer;
mod picture;
mod project;
mod project_update;
mod revision;
mod social;
mod team_member;
mod user;

pub use agent::{AgentOverrideView, ExecutionView};
pub use agreement::{AcceptanceView, AgreementView};
pub use approval::{ApprovalRequestJoins, ApprovalRequestView};
pub use audit::{AuditJoins, AuditView};
pub use avatar::AvatarFileView;
pub use block::{BlockJoins, BlockView};
pub use bucket_file::BucketFileView;
pub use deal_note::DealNoteView;
pub use document::{DocumentView, ReaderJoins, ReadingView};
pub use exchange_rate::ExchangeRateView;
pub use grant::{GrantJoins, GrantView};
pub use invitation::{InvitationJoins, InvitationView};
pub use mandate::MandateView;
pub use message::{MessageJoins, MessageView, ThreadJoins, ThreadView};
pub use moderation::{ReportJoins, ReportView, SuspensionJoins, SuspensionView};
pub use offer::{OfferJoins, OfferView};
pub use picture::PictureView;
pub use project::{ProjectJoins, ProjectNaming, ProjectView};
pub use project_update::{ProjectUpdateJoins, ProjectUpdateView};
pub use revision::{RevisionJoins, RevisionView};
use schemars::JsonSchema;
use serde::Serialize;
pub use social::{BookmarkJoins, BookmarkView, FollowJoins, FollowView};
pub use team_member::{TeamMemberJoins, TeamMemberView};
pub use user::{Account, BriefUser, Contact, Person, UserView};

use crate::{
    entity::User,
    policy::{Viewer, Visible},
    record::{Kind, Record},
    related::Related,
    value::{Id, Timestamp},
};

/// A view of one kind of record. The kind names the member of the envelope that holds it.
pub trait View: Serialize + JsonSchema + Send + 'static {
    const KIND: Kind;
}

/// A kind of record that is shown with joins.
pub trait Shown: Visible {
    type View: View;
    type Joins: Serialize + JsonSchema + Send + 'static;

    fn view(record: &Record<Self>, viewer: Viewer, related: &Related) -> Self::View;
    fn joins(record: &Record<Self>, viewer: Viewer, related: &Related) -> Self::Joins;
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct NoJoins {}

/// A record with its joins beside its own fields, unless the caller asked for none.
#[derive(Serialize, JsonSchema)]
#[serde(bound = "")]
#[schemars(bound = "T: Shown", rename = "Joined", inline, description = "")]
pub struct Joined<T: Shown> {
    #[serde(flatten)]
    pub view: T::View,
    #[serde(flatten)]
    pub joins: Option<T::Joins>,
}

impl<T: Shown> View for Joined<T> {
    const KIND: Kind = T::KIND;
}

// The fields that every record has. A doc comment here would end up in each view's schema.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct History {
    is_active: bool,
    /// Send it back with an update to be refused if someone else has changed the record since.
    #[schemars(range(min = 1))]
    record_version: u64,
    created_at: Timestamp,
    updated_at: Timestamp,
    /// Who created the record.
    #[serde(rename = "_owner")]
    owner: Id<User>,
}

impl<T> From<&Record<T>> for History {
    fn from(record: &Record<T>) -> Self {
        Self {
            is_active: record.is_active,
            record_version: record.version,
            created_at: record.created_at,
            updated_at: record.updated_at,
            owner: record.created_by,
        }
    }
}
