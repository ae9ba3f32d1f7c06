//! A project is seen in full, as a teaser, or not at all.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, allow_if, project_access,
};
#[allow(deprecated)]
pub use crate::deprecated::may_edit;
use crate::{
    entity::{Content, LastSeen, People, Project, ProjectStatus, Role, User},
    erasure::{Erasable, Remains},
    query::{Field, Query},
    record::Record,
    refusal::Refusal,
    related::Related,
    value::{Id, Name, Text},
};

pub const CREATORS: &[Role] = &[Role::Filmmaker, Role::Studio, Role::Admin, Role::SuperAdmin];

/// The searchable fields that a teaser leaves out.
const WITHHELD: &[Field] = &[Project::DESCRIPTION, Project::CAST];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    None,
    Teaser,
    Full,
}

/// How much of a project the viewer is shown.
pub fn access(viewer: Viewer, project: &Record<Project>, related: &Related) -> Access {
    match ProjectAccess::of(viewer, project, related) {
        access if access.allows(ProjectAction::Read) => Access::Full,
        access if access.allows(ProjectAction::SeeTeaser) => Access::Teaser,
        _ => Access::None,
    }
}

impl Visible for Project {
    fn is_visible(project: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        ProjectAccess::of(viewer, project, related).allows(ProjectAction::SeeTeaser)
    }
}

impl Scoped for Project {
    fn scope(viewer: Viewer, given: &AccessScope, wanted: &Query) -> Query {
        // If a teaser could match on a withheld field, the match would reveal what that field says.
        let needs_all = WITHHELD.iter().any(|&field| wanted.mentions(field));
        project_access::scope(
            viewer,
            given,
            if needs_all { ProjectAction::Read } else { ProjectAction::SeeTeaser },
        )
    }
}

impl Exposed for Project {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure {
            list: Audience::Anyone,
            withheld_fields: WITHHELD,
            ..SearchExposure::to(Audience::Members)
        },
        events: Events {
            service: "projectportfolio",
            payload: Payload::WithoutComputed(&["budgetUsd", "fundingRaisedUsd", "usdRateDate", "canEdit"]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Project {
    fn without(&self, people: &People) -> Remains<Self> {
        if !people.contains(&self.owner_user_id) {
            let editor_ids = self.editor_ids.difference(people).copied().collect();
            return if self.editor_ids.is_disjoint(people) {
                Remains::Untouched
            } else {
                Remains::Redacted(Self { editor_ids, ..self.clone() })
            };
        }
        let Content { budget, funding_goal, currency, .. } = self.content;
        Remains::Deleted(Self {
            content: Content {
                funding_goal,
                currency,
                ..Content::new(Name::erased(), Text::erased(), budget)
            },
            approval_status: ProjectStatus::Withdrawn,
            editor_ids: People::new(),
            last_seen: LastSeen::default(),
            ..*self
        })
    }
}

/// The studio of a new project: a studio's own id, or the one that an admin names.
pub fn studio_for(caller: Member, named: Option<Id<User>>) -> Result<Option<Id<User>>, Refusal> {
    if caller.is_admin() {
        return Ok(named);
    }
    let own = (caller.role == Role::Studio).then_some(caller.id);
    allow_if(named.is_none() || named == own, || "studioId: only an admin names another studio")?;
    Ok(own)
}

/// Whether the caller decides `featured` and `publishedAt`.
pub fn may_promote(caller: Member) -> bool {
    caller.is_admin()
}

/// Whether the caller's change of content needs no review. An admin's needs none, unless the project is their own.
pub fn is_own_reviewer(caller: Member, project: &Project) -> bool {
    project_access::acts_as_admin(caller, project.owner_user_id)
}

/// An editor may not take a project out of the directory, by withdrawing it or by sending it back to review.
pub fn may_edit_to(access: ProjectAccess, project: &Project, edited: &Project) -> Result<(), Refusal> {
    let listing =
        |own: &Project| (own.is_public, own.access_policy, own.approval_status, own.is_closed_to_offers);
    if listing(project) != listing(edited) {
        access.require(ProjectAction::Publish)?;
    }
    allow_if(
        access.allows(ProjectAction::Publish)
            || !project.is_approved()
            || project.content.reads_like(&edited.content),
        || "an editor changes an approved project by proposing a revision",
    )
}

/// Judged by what differs, so a form that sends protected fields back unchanged passes.
pub fn may_change_to(caller: Member, project: &Project, edited: &Project) -> Result<(), Refusal> {
    let decides = edited.is_decided() && edited.approval_status != project.approval_status;
    allow_if(
        !decides || caller.is_admin(),
        || "approvalStatus: only an admin approves or rejects a project",
    )?;
    allow_if(
        edited.featured == project.featured || may_promote(caller),
        || "featured: only an admin changes it",
    )?;
    allow_if(
        edited.published_at == project.published_at || may_promote(caller),
        || "publishedAt: only an admin changes it",
    )
}
