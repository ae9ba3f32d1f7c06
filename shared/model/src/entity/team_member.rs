use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, User, choice};
use crate::{
    change::Change,
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::References,
    value::{Id, Name},
};

choice!(
    /// An `editor` reads everything and manages the listing, its documents and access. A `credited` member gains no access.
    TeamRole { Editor, Credited }
);
choice!(TeamStatus { Invited, Accepted });

/// Someone's place in a project's team. It counts only once they have accepted it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TeamMember {
    pub project_id: Id<Project>,
    pub project_owner_id: Id<User>,
    /// As it was at the invitation. The invitee may not be able to see the project.
    pub project_title: Name,
    pub user_id: Id<User>,
    pub role: TeamRole,
    /// Such as "Co-producer".
    pub credit: Option<Name>,
    pub status: TeamStatus,
}

impl TeamMember {
    pub const MAX_IN_PROJECT: usize = 50;

    pub fn invited(
        project: &Record<Project>,
        user_id: Id<User>,
        role: TeamRole,
        credit: Option<Name>,
    ) -> Result<Self, Refusal> {
        if user_id == project.owner_user_id {
            return Err(Refusal::invalid("userId", "must not be the project's owner"));
        }
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_user_id,
            project_title: project.content.title.clone(),
            user_id,
            role,
            credit,
            status: TeamStatus::Invited,
        })
    }

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    fn is_editor(&self) -> bool {
        self.role == TeamRole::Editor && self.status == TeamStatus::Accepted
    }

    /// Whether the film's page names them. An editor is named only with a credit, which they accepted too.
    pub fn is_credited(&self) -> bool {
        self.status == TeamStatus::Accepted && (self.role == TeamRole::Credited || self.credit.is_some())
    }

    /// An editor is added to the project's own record in the same change, so that the two never disagree.
    pub fn accept(change: &mut Change, member: &Record<Self>, project: &Record<Project>) -> Record<Self> {
        let accepted = change.update(member, Self { status: TeamStatus::Accepted, ..member.data.clone() });
        let mut editor_ids = project.editor_ids.clone();
        editor_ids.extend(accepted.is_editor().then_some(member.user_id));
        change.update(project, Project { editor_ids, ..project.data.clone() });
        accepted
    }

    pub fn remove(change: &mut Change, member: &Record<Self>, project: &Record<Project>) -> Record<Self> {
        let mut editor_ids = project.editor_ids.clone();
        editor_ids.remove(&member.user_id);
        let removed = change.delete(member);
        change.update(project, Project { editor_ids, ..project.data.clone() });
        removed
    }
}

impl Entity for TeamMember {
    const KIND: Kind = Kind::ProjectMember;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let editor =
            self.is_editor().then_some(UniqueKey::Editor { user: self.user_id, project: self.project() });
        [UniqueKey::TeamMember { user: self.user_id, project: self.project_id }]
            .into_iter()
            .chain(editor)
            .collect()
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.user_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }
}
