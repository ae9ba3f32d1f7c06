//! What someone is told of the project of an offer, a grant or a bookmark, even if they can no longer see it.

use super::{ProjectAccess, ProjectAction, Viewer, project_access::Relation};
use crate::{
    entity::{Bookmark, Grant, Offer, ProjectStatus, RelatedProject, SeenTitle, choice},
    record::Record,
    related::Related,
    value::{Name, Timestamp},
};

choice!(
    /// `withdrawn` is also for a project that an admin has taken down, and `gone` for one whose owner is not active.
    ProjectState { Available, InReview, Withdrawn, NoAccess, Gone }
);

/// Both are `None` for a project that was never shown to the viewer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProjectReference {
    pub title: Option<Name>,
    pub state: Option<ProjectState>,
}

/// What a record shows of its holder's past with a project.
#[derive(Clone, Copy, Debug)]
pub struct Acquaintance<'a> {
    pub since: Timestamp,
    pub seen_title: Option<&'a SeenTitle>,
    /// Whether the project has surely been shown to them.
    pub was_shown: bool,
    /// Whether they have an offer that stands.
    pub has_stake: bool,
}

impl Acquaintance<'_> {
    /// Combines what two records about the same project show.
    #[must_use]
    pub fn with(self, other: Self) -> Self {
        Self {
            since: self.since.min(other.since),
            seen_title: self.seen_title.into_iter().chain(other.seen_title).max_by_key(|own| own.at),
            was_shown: self.was_shown || other.was_shown,
            has_stake: self.has_stake || other.has_stake,
        }
    }
}

impl<'a> From<&'a Record<Offer>> for Acquaintance<'a> {
    fn from(offer: &'a Record<Offer>) -> Self {
        Self {
            since: offer.created_at,
            seen_title: offer.seen_title.as_ref(),
            was_shown: true,
            has_stake: offer.stands(),
        }
    }
}

impl<'a> From<&'a Record<Grant>> for Acquaintance<'a> {
    fn from(grant: &'a Record<Grant>) -> Self {
        let was_shown = grant.date_granted.is_some() || grant.seen_title.is_some();
        Self { since: grant.created_at, seen_title: grant.seen_title.as_ref(), was_shown, has_stake: false }
    }
}

impl From<&Record<Bookmark>> for Acquaintance<'_> {
    fn from(bookmark: &Record<Bookmark>) -> Self {
        Self { since: bookmark.created_at, seen_title: None, was_shown: true, has_stake: false }
    }
}

impl ProjectReference {
    pub fn to(project: RelatedProject, known: Acquaintance<'_>, viewer: Viewer, related: &Related) -> Self {
        let Some(project) = related.projects.get(&project.id) else {
            return Self { title: known.seen_title.map(|own| own.title.clone()), state: None };
        };
        let access = ProjectAccess::of(viewer, project, related);
        let is_gone = !project.is_active || !related.is_active_user(project.owner_user_id);
        let holds_grant = related.granted.contains(&project.id);

        // Nobody but an admin can rename the project of an owner who is not active.
        let is_current = project.is_active
            && access.relation() != Relation::None
            && (!is_gone || known.was_shown || project.is_listed());
        let last_seen = [
            project.last_seen.by_public.as_ref(),
            project.last_seen.by_grantees.as_ref().filter(|_| holds_grant),
        ];
        let earlier = last_seen.into_iter().flatten().filter(|own| own.at >= known.since);
        let title = match is_current {
            true => Some(&project.content.title),
            false => {
                known.seen_title.into_iter().chain(earlier).max_by_key(|own| own.at).map(|own| &own.title)
            }
        };

        // Someone who was turned away from a private project learns nothing of what becomes of it.
        let follows_it = is_current || project.is_public || holds_grant || known.has_stake;
        let state = match project.approval_status {
            _ if is_gone => ProjectState::Gone,
            _ if !follows_it => ProjectState::NoAccess,
            ProjectStatus::Withdrawn | ProjectStatus::Rejected => ProjectState::Withdrawn,
            ProjectStatus::Pending => ProjectState::InReview,
            ProjectStatus::Approved if access.allows(ProjectAction::Read) => ProjectState::Available,
            ProjectStatus::Approved => ProjectState::NoAccess,
        };
        Self { title: title.cloned(), state: (title.is_some() || known.was_shown).then_some(state) }
    }
}
