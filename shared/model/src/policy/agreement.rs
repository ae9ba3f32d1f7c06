//! A project's current terms are seen by any member who sees the project, and earlier ones by its owner, its editors
//! and admins. An acceptance is seen by its signer, the project's owner and editors, and admins.

use super::{
    Audience, Events, Export, Exposed, Exposure, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible,
};
use crate::{
    entity::{Acceptance, Agreement, People},
    erasure::{Erasable, Remains, deleted_if},
    record::Record,
    related::Related,
    value::{Name, Text},
};

impl Visible for Agreement {
    fn is_visible(agreement: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        let access = ProjectAccess::to(viewer, agreement.project(), related);
        access.allows(ProjectAction::ManageDocuments)
            || agreement.is_current && viewer.is_some() && access.allows(ProjectAction::SeeTeaser)
    }
}

impl Scoped for Agreement {}

impl Exposed for Agreement {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "version",
                "isCurrent",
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

impl Erasable for Agreement {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.project_owner_id), || Self { text: Text::erased(), ..*self })
    }
}

impl Visible for Acceptance {
    fn is_visible(acceptance: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| member.id == acceptance.reader_user_id)
            || ProjectAccess::to(viewer, acceptance.project(), related).allows(ProjectAction::ManageDocuments)
    }
}

impl Scoped for Acceptance {}

impl Exposed for Acceptance {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "projectAgreementId",
                "readerUserId",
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

impl Erasable for Acceptance {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.reader_user_id) || people.contains(&self.project_owner_id);
        deleted_if(is_theirs, || Self { signed_name: Name::erased(), ..self.clone() })
    }
}
