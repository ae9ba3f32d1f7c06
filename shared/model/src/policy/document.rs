//! A document is seen by its audience while it is the current version, and always by the project's owner and editors,
//! and by admins. To anyone else it does not exist. A reading is seen by its reader, the project's owner and editors, and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, allow_if,
    project_access::{ProjectFields, held_or_managed},
};
use crate::{
    entity::{DocumentAudience, People, ProjectDocument, Reading},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    refusal::{Ground, Refusal},
    related::Related,
    value::{FileName, Name},
};

impl Visible for ProjectDocument {
    fn is_visible(document: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        let (Some(member), access) = (viewer, ProjectAccess::to(viewer, document.project(), related)) else {
            return false;
        };
        let is_in_audience = match document.sharing.audience {
            DocumentAudience::Granted => access.is_by_grant(),
            DocumentAudience::Named => {
                access.is_by_grant() && document.sharing.reader_ids.contains(&member.id)
            }
            DocumentAudience::Members => access.allows(ProjectAction::SeeTeaser),
        };
        access.allows(ProjectAction::ManageDocuments) || is_in_audience && document.is_current()
    }
}

impl Scoped for ProjectDocument {}

impl Exposed for ProjectDocument {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "status",
                "audience",
                "pageCount",
                "replacesId",
                "replacedById",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
            ]),
        },
        is_audited: true,
        export: Export::RecordAndFiles,
    };
}

impl Erasable for ProjectDocument {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.project_owner_id), || Self {
            title: Name::erased(),
            file_name: FileName::new("file"),
            ..self.clone()
        })
    }
}

pub fn manages(viewer: Viewer, document: &ProjectDocument, related: &Related) -> bool {
    ProjectAccess::to(viewer, document.project(), related).allows(ProjectAction::ManageDocuments)
}

pub fn may_manage(caller: Member, document: &ProjectDocument, related: &Related) -> Result<(), Refusal> {
    ProjectAccess::to(Some(caller), document.project(), related).require(ProjectAction::ManageDocuments)
}

/// How someone who sees a document opens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// Editors also open it this way. Nothing is recorded, and a download is the original.
    AsOwner,
    /// It is recorded and audited. The owner's terms do not stand in the way of moderation.
    AsAdmin,
    AsReader,
}

impl Opening {
    pub fn of(caller: Member, document: &ProjectDocument, related: &Related) -> Self {
        match ProjectAccess::to(Some(caller), document.project(), related) {
            access if access.is_in_team() => Self::AsOwner,
            access if access.allows(ProjectAction::ManageDocuments) => Self::AsAdmin,
            _ => Self::AsReader,
        }
    }

    /// `owes_acceptance` is whether the project has terms whose current version the caller has not accepted.
    pub fn may_open(self, owes_acceptance: bool) -> Result<(), Refusal> {
        if self == Self::AsReader && owes_acceptance {
            return Err(Refusal::new(
                Ground::Forbidden,
                "AgreementNeeded",
                "accept the project's current terms first",
            ));
        }
        Ok(())
    }

    /// A file without pages can be opened in no other way, and an admin must be able to open any document.
    pub fn may_download(self, document: &ProjectDocument) -> Result<(), Refusal> {
        let is_allowed = match self {
            Self::AsOwner => true,
            Self::AsAdmin => document.sharing.allow_download || !document.has_pages(),
            Self::AsReader => document.sharing.allow_download,
        };
        allow_if(is_allowed, || "the project's owner does not allow this document to be downloaded")
    }

    pub fn may_have_text(self, document: &ProjectDocument) -> Result<(), Refusal> {
        allow_if(
            self != Self::AsReader || document.sharing.allow_text,
            || "the project's owner does not allow this document's text to be read",
        )
    }
}

impl Visible for Reading {
    fn is_visible(reading: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| member.id == reading.reader_user_id)
            || ProjectAccess::to(viewer, reading.project(), related).allows(ProjectAction::ManageDocuments)
    }
}

impl Scoped for Reading {
    fn scope(viewer: Viewer, given: &AccessScope, _: &Query) -> Query {
        let project = ProjectFields { id: Self::PROJECT_ID, owner: Self::OWNER_USER_ID };
        held_or_managed(viewer, given, Self::READER_USER_ID, project)
    }
}

impl Exposed for Reading {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "documentId",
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

impl Erasable for Reading {
    fn without(&self, people: &People) -> Remains<Self> {
        let is_theirs = people.contains(&self.reader_user_id) || people.contains(&self.project_owner_id);
        deleted_if(is_theirs, || Self {
            seconds_by_page: Default::default(),
            last_page: None,
            downloads: 0,
            ..*self
        })
    }
}
