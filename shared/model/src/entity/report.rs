use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Content, Message, Profile, Project, ProjectUpdate, Thread, User, choice, is_default};
use crate::{
    record::{Entity, Kind, Record},
    refusal::Refusal,
    related::References,
    value::{Id, Link, MessageText, Name, Note, Timestamp},
};

choice!(ContentType { Project, Message, User, ProjectUpdate });
choice!(ReportStatus { Open, Closed, Ignored });
choice!(ReportOutcome { Closed, Ignored });
choice!(
    /// What an admin does on closing a report. `remove` takes down a message, an update, or a user's profile and picture.
    /// `unlist` rejects a project.
    Measure { Remove, Unlist, Warn, Suspend }
);

/// The reported content, as it was when it was reported.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "contentType", rename_all = "camelCase", rename_all_fields = "camelCase")]
#[schemars(rename = "ContentCopy")]
#[allow(clippy::large_enum_variant, reason = "earlier releases made the variants' types public")]
pub enum Evidence {
    Message { thread_id: Id<Thread>, content: Option<MessageText>, sent_at: Timestamp },
    Project(Content),
    User { fullname: Name, avatar: Option<Link> },
    ProjectUpdate { project_id: Id<Project>, title: Name, body: MessageText },
}

/// What a report is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Reported {
    pub content_type: ContentType,
    pub content_id: Uuid,
    pub author_id: Id<User>,
    /// `None` once its author has been erased.
    pub evidence: Option<Evidence>,
    /// With the evidence of a user, their profile.
    #[serde(default, skip_serializing_if = "is_default")]
    pub profile: Option<Profile>,
}

impl Reported {
    fn new<T>(content_type: ContentType, id: Id<T>, author_id: Id<User>, evidence: Evidence) -> Self {
        Self { content_type, content_id: id.uuid(), author_id, evidence: Some(evidence), profile: None }
    }
}

impl From<Record<Project>> for Reported {
    fn from(Record { id, data, .. }: Record<Project>) -> Self {
        Self::new(ContentType::Project, id, data.owner_user_id, Evidence::Project(data.content))
    }
}

impl From<Record<Message>> for Reported {
    fn from(Record { id, data, .. }: Record<Message>) -> Self {
        let Message { thread_id, sender_id, content, sent_at, .. } = data;
        Self::new(ContentType::Message, id, sender_id, Evidence::Message { thread_id, content, sent_at })
    }
}

impl From<Record<ProjectUpdate>> for Reported {
    fn from(Record { id, data, .. }: Record<ProjectUpdate>) -> Self {
        let ProjectUpdate { project_id, author_user_id, title, body, .. } = data;
        Self::new(
            ContentType::ProjectUpdate,
            id,
            author_user_id,
            Evidence::ProjectUpdate { project_id, title, body },
        )
    }
}

impl From<Record<User>> for Reported {
    fn from(Record { id, data, .. }: Record<User>) -> Self {
        let evidence = Evidence::User { fullname: data.fullname, avatar: data.avatar };
        Self { profile: Some(data.profile), ..Self::new(ContentType::User, id, id, evidence) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub about: Reported,
    pub report_type: Name,
    pub reported_by_user_id: Id<User>,
    pub review_status: ReportStatus,
    pub review_action: Option<Note>,
    pub actioned_by_user_id: Option<Id<User>>,
    pub actioned_at: Option<Timestamp>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub measures: Vec<Measure>,
    /// What the author was told of the measures.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<Note>,
}

impl Report {
    pub fn filed(about: Reported, report_type: Name, by: Id<User>) -> Self {
        Self {
            about,
            report_type,
            reported_by_user_id: by,
            review_status: ReportStatus::Open,
            review_action: None,
            actioned_by_user_id: None,
            actioned_at: None,
            measures: Vec::new(),
            reason: None,
        }
    }

    pub fn reviewed(
        &self,
        outcome: ReportOutcome,
        review_action: Option<Note>,
        by: Id<User>,
        at: Timestamp,
    ) -> Result<Self, Refusal> {
        let review_status = match (self.review_status, outcome) {
            (ReportStatus::Open, ReportOutcome::Closed) => ReportStatus::Closed,
            (ReportStatus::Open, ReportOutcome::Ignored) => ReportStatus::Ignored,
            (done, _) => {
                return Err(Refusal::illegal_change(format!("reviewStatus: the report is already {done}")));
            }
        };
        Ok(Self {
            review_status,
            review_action,
            actioned_by_user_id: Some(by),
            actioned_at: Some(at),
            ..self.clone()
        })
    }
}

impl Entity for Report {
    const KIND: Kind = Kind::ReportLog;

    fn references(&self, _: Id<Self>) -> References {
        References::default().user(self.reported_by_user_id).user(self.actioned_by_user_id)
    }
}
