use serde::{Deserialize, Serialize};

use super::{Content, ContentChanges, Decision, Project, RelatedProject, User, choice, stored_bytes};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::{Ground, Refusal},
    related::References,
    value::{Id, Note, Timestamp},
};

choice!(
    /// A revision is `outdated` if its project was changed or taken out of the directory before it was reviewed.
    RevisionStatus { Pending, Approved, Rejected, Outdated }
);

/// A change that is proposed to an approved project. While it is pending, the project's content is still the one that
/// it was proposed to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Revision {
    pub project_id: Id<Project>,
    pub project_owner_id: Id<User>,
    /// Who last changed it.
    pub proposed_by_user_id: Id<User>,
    pub changes: ContentChanges,
    pub status: RevisionStatus,
    pub admin_note: Option<Note>,
    pub reviewed_by_user_id: Option<Id<User>>,
    pub reviewed_at: Option<Timestamp>,
}

impl Revision {
    pub const NOTHING_CHANGED: &str = "NothingChanged";
    /// One outbox item of 400 KB holds the project and the revision, each before and after, and the notes.
    const MAX_BYTES_IN_OUTBOX: usize = 360 * 1024;

    pub fn proposed(project: &Record<Project>, content: &Content, by: Id<User>) -> Result<Self, Refusal> {
        if !project.is_approved() {
            return Err(Refusal::illegal_change(
                "projectId: the project is not approved, so change it directly",
            ));
        }
        content.must_fit()?;
        let changes = ContentChanges::between(&project.content, content);
        if changes == ContentChanges::default() {
            return Err(Refusal::new(
                Ground::Invalid,
                Self::NOTHING_CHANGED,
                "no field differs from the project as it is listed",
            ));
        }
        if 2 * stored_bytes(&changes) + stored_bytes(&project.content) + Content::MAX_BYTES
            > Self::MAX_BYTES_IN_OUTBOX
        {
            let detail = "the revision is too large for this project; propose its long texts one at a time";
            return Err(Refusal::record_too_large(detail));
        }
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_user_id,
            proposed_by_user_id: by,
            changes,
            status: RevisionStatus::Pending,
            admin_note: None,
            reviewed_by_user_id: None,
            reviewed_at: None,
        })
    }

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    /// The project's content with these changes.
    pub fn content(&self, project: &Project) -> Content {
        self.changes.clone().applied_to(&project.content)
    }

    pub fn must_be_pending(&self) -> Result<(), Refusal> {
        match self.status {
            RevisionStatus::Pending => Ok(()),
            closed => Err(Refusal::illegal_change(format!("status: the revision is already {closed}"))),
        }
    }

    pub fn decided(
        &self,
        decision: Decision,
        note: Option<Note>,
        by: Id<User>,
        at: Timestamp,
    ) -> Result<Self, Refusal> {
        self.must_be_pending()?;
        let status = match decision {
            Decision::Approved => RevisionStatus::Approved,
            Decision::Rejected => RevisionStatus::Rejected,
        };
        Ok(Self {
            status,
            admin_note: note,
            reviewed_by_user_id: Some(by),
            reviewed_at: Some(at),
            ..self.clone()
        })
    }

    /// Whether a direct edit of a project ends its open revision. Who may read it, and its being featured, do not matter.
    pub fn is_outdated_by(before: &Project, after: &Project) -> bool {
        before.is_approved() && !(after.is_approved() && before.content.reads_like(&after.content))
    }

    #[must_use]
    pub fn outdated(&self) -> Self {
        Self { status: RevisionStatus::Outdated, ..self.clone() }
    }
}

impl Entity for Revision {
    const KIND: Kind = Kind::ProjectRevision;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        Vec::from_iter(
            (self.status == RevisionStatus::Pending)
                .then_some(UniqueKey::OpenRevision { project: self.project_id }),
        )
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.proposed_by_user_id)
    }
}
