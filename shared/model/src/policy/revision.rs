//! A revision is seen only by those who may edit its project, and by admins, who review it.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible, admins_or,
    project_access::{self, ProjectFields},
};
use crate::{
    entity::{ContentChanges, People, Revision},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    related::Related,
};

impl Visible for Revision {
    fn is_visible(revision: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        ProjectAccess::to(viewer, revision.project(), related).allows(ProjectAction::Edit)
    }
}

impl Scoped for Revision {
    fn scope(viewer: Viewer, given: &AccessScope, _: &Query) -> Query {
        let project = ProjectFields { id: Self::PROJECT_ID, owner: Self::OWNER_USER_ID };
        admins_or(viewer, |me| project_access::managed_by(me, given, project))
    }
}

impl Exposed for Revision {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "proposedByUserId",
                "status",
                "reviewedByUserId",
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

impl Erasable for Revision {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.project_owner_id) || people.contains(&self.proposed_by_user_id);
        deleted_if(is_theirs, || Self { changes: ContentChanges::default(), admin_note: None, ..*self })
    }
}
