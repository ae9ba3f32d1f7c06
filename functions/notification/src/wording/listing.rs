//! The words about revisions, a project's figures, and its team.

use model::{
    entity::{Decision, RelatedProject, TeamRole, TeamStatus, User},
    policy::{ProjectAccess, ProjectAction},
    value::{Id, Note},
};

use super::{Composer, Wording, page_of};

impl Composer<'_> {
    pub(super) fn revision(
        &self,
        project: &RelatedProject,
        decision: Decision,
        note: Option<&Note>,
    ) -> Wording {
        let (verdict, body) = match decision {
            Decision::Approved => ("approved", "They were made to the project at once."),
            Decision::Rejected => ("rejected", "They were not made. You can propose others."),
        };
        let still_edits =
            ProjectAccess::to(Some(self.reader), *project, self.related).allows(ProjectAction::Edit);
        Wording::new(
            "revisionReviewed",
            format!("We have {verdict} the changes to {}", self.film(project)),
            body,
        )
        .quoting(note.filter(|_| still_edits))
        .linking("Open the project", page_of(project))
    }

    /// It gives no figures, since the reader may have lost their access.
    pub(super) fn finances(&self, project: &RelatedProject) -> Wording {
        let title = format!("The figures of {} have changed", self.film(project));
        Wording::new(
            "financesChanged",
            title,
            "Its budget, its goal or its finance plan is not what it was when you made your offer.",
        )
        .linking("Open the project", page_of(project))
    }

    pub(super) fn team(
        &self,
        project: &RelatedProject,
        user: Id<User>,
        role: TeamRole,
        status: TeamStatus,
    ) -> Wording {
        let film = self.film(project);
        let place = match role {
            TeamRole::Editor => {
                "The place is that of an editor, who reads all of the project and manages it."
            }
            TeamRole::Credited => "The place is a credit on the project's page.",
        };
        match status {
            TeamStatus::Invited => Wording::new(
                "teamInvitation",
                format!("{} invites you to the team of {film}", self.person(project.owner_id)),
                place,
            )
            .linking("Answer the invitation", "/my-projects"),
            TeamStatus::Accepted => Wording::new(
                "teamJoined",
                format!("{} has joined the team of {film}", self.person(user)),
                place,
            )
            .linking("See the team", page_of(project) + "/team"),
        }
    }
}
