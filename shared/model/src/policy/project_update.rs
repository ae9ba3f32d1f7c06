//! An update is seen by its audience, and always by those who may edit its project.

use super::{
    Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible, allow_if, project_access::is_open_to_grantees,
};
use crate::{
    entity::{People, Project, ProjectUpdate, UpdateAudience},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::{Name, Text},
};

fn is_in_audience(
    viewer: Viewer,
    audience: UpdateAudience,
    project: &Record<Project>,
    related: &Related,
) -> bool {
    let access = ProjectAccess::of(viewer, project, related);
    access.allows(ProjectAction::Edit)
        || match audience {
            UpdateAudience::Everyone => access.allows(ProjectAction::SeeTeaser),
            UpdateAudience::Granted => access.is_by_grant(),
            // Their money is in the film, so they need no grant.
            UpdateAudience::Investors => {
                viewer.is_some()
                    && related.backed.contains(&project.id)
                    && is_open_to_grantees(project, related)
            }
        }
}

impl Visible for ProjectUpdate {
    fn is_visible(update: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        let project = related.projects.get(&update.project_id);
        project.is_some_and(|project| is_in_audience(viewer, update.audience, project, related))
    }
}

impl Scoped for ProjectUpdate {}

/// The updates of the projects in `related` that the member may see, as a query for the index.
pub fn scope_among(member: Member, related: &Related) -> Query {
    let with_audience = |audience| {
        let projects = related
            .projects
            .values()
            .filter(|project| is_in_audience(Some(member), audience, project, related));
        Query::All(vec![
            Query::is(ProjectUpdate::AUDIENCE, audience),
            Query::one_of(ProjectUpdate::PROJECT_ID, projects.map(|project| project.id)),
        ])
    };
    Query::Any(
        [UpdateAudience::Everyone, UpdateAudience::Granted, UpdateAudience::Investors]
            .map(with_audience)
            .into(),
    )
}

impl Exposed for ProjectUpdate {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "authorUserId",
                "audience",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
            ]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for ProjectUpdate {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.project_owner_id) || people.contains(&self.author_user_id);
        deleted_if(is_theirs, || Self { title: Name::erased(), body: Text::erased(), ..*self })
    }
}

/// Nobody puts words under another's name. Whoever may edit the project can delete an update.
pub fn may_reword(caller: Member, update: &ProjectUpdate, related: &Related) -> Result<(), Refusal> {
    ProjectAccess::to(Some(caller), update.project(), related).require(ProjectAction::Edit)?;
    allow_if(caller.id == update.author_user_id, || "only its author changes an update")
}
