use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Application, Project, Role, User, choice, is_default};
use crate::{
    record::{Entity, Kind, UniqueKey},
    refusal::Refusal,
    related::References,
    value::{Id, Note, Timestamp},
};

choice!(TargetType { Studio, Investor, Project, Filmmaker });
choice!(ReviewStatus { Pending, Approved, Rejected });
choice!(Decision { Approved, Rejected });

impl TargetType {
    /// The role applied for, unless the target is a project.
    pub fn role(self) -> Option<Role> {
        match self {
            Self::Studio => Some(Role::Studio),
            Self::Investor => Some(Role::Investor),
            Self::Filmmaker => Some(Role::Filmmaker),
            Self::Project => None,
        }
    }
}

/// An application for a role, or a project waiting for review.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ApprovalRequest {
    pub target_type: TargetType,
    /// The applicant, or the project.
    pub target_id: Uuid,
    pub requested_by_user_id: Id<User>,
    pub requested_at: Timestamp,
    pub status: ReviewStatus,
    pub reviewed_by_user_id: Option<Id<User>>,
    pub reviewed_at: Option<Timestamp>,
    pub admin_note: Option<Note>,
    /// Empty for a project.
    #[serde(default, skip_serializing_if = "is_default")]
    pub application: Application,
}

impl ApprovalRequest {
    pub fn opened(target_type: TargetType, target_id: Uuid, by: Id<User>, at: Timestamp) -> Self {
        Self {
            target_type,
            target_id,
            requested_by_user_id: by,
            requested_at: at,
            status: ReviewStatus::Pending,
            reviewed_by_user_id: None,
            reviewed_at: None,
            admin_note: None,
            application: Application::default(),
        }
    }

    pub fn project_id(&self) -> Option<Id<Project>> {
        (self.target_type == TargetType::Project).then(|| Id::from_uuid(self.target_id))
    }

    pub fn must_be_open_application(&self) -> Result<(), Refusal> {
        if self.target_type == TargetType::Project {
            return Err(Refusal::illegal_change(
                "this request is a project's review, which follows the project itself",
            ));
        }
        self.must_be_pending()
    }

    pub fn needs_answer(&self) -> bool {
        self.status == ReviewStatus::Pending && self.application.needs_answer
    }

    pub fn must_be_pending(&self) -> Result<(), Refusal> {
        match self.status {
            ReviewStatus::Pending => Ok(()),
            decided => Err(Refusal::illegal_change(format!("status: the request is already {decided}"))),
        }
    }

    #[must_use]
    pub(crate) fn decided(
        &self,
        decision: Decision,
        note: Option<Note>,
        by: Id<User>,
        at: Timestamp,
    ) -> Self {
        Self {
            status: match decision {
                Decision::Approved => ReviewStatus::Approved,
                Decision::Rejected => ReviewStatus::Rejected,
            },
            reviewed_by_user_id: Some(by),
            reviewed_at: Some(at),
            admin_note: note,
            ..self.clone()
        }
    }
}

impl Entity for ApprovalRequest {
    const KIND: Kind = Kind::ApprovalRequest;

    // A project needs no unique key: it names its one request itself.
    fn unique_keys(&self) -> Vec<UniqueKey> {
        if self.status == ReviewStatus::Pending && self.target_type.role().is_some() {
            vec![UniqueKey::PendingApplication {
                applicant: self.requested_by_user_id,
                role: self.target_type,
            }]
        } else {
            Vec::new()
        }
    }

    fn references(&self, _: Id<Self>) -> References {
        let people = References::default().user(self.requested_by_user_id).user(self.reviewed_by_user_id);
        match self.project_id() {
            Some(project) => people.project(project, self.requested_by_user_id),
            None => people,
        }
    }
}
