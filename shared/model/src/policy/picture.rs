//! A project's poster is part of its teaser, and its stills need full access. A picture that its content does not
//! name has not been reviewed, so only those who may edit the project see it.

use super::{
    Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible, allow_if,
};
use crate::{
    entity::{BucketFile, People, Picture},
    erasure::{Erasable, Remains, deleted_if},
    record::Record,
    refusal::Refusal,
    related::Related,
};

impl Visible for Picture {
    fn is_visible(picture: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        let needed = match related.projects.get(&picture.project_id).map(|project| &project.content) {
            Some(content) if content.poster_id == Some(picture.id) => ProjectAction::SeeTeaser,
            Some(content) if content.still_ids.contains(&picture.id) => ProjectAction::Read,
            _ => ProjectAction::Edit,
        };
        ProjectAccess::to(viewer, picture.project(), related).allows(needed)
    }
}

impl Scoped for Picture {}

impl Exposed for Picture {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events { service: "projectportfolio", payload: Payload::All },
        is_audited: true,
        export: Export::RecordAndFiles,
    };
}

impl Erasable for Picture {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.project_owner_id), || self.clone())
    }
}

/// Seeing a file is not enough, or an admin could publish a member's private one.
pub fn may_make_from(caller: Member, file: &BucketFile) -> Result<(), Refusal> {
    allow_if(caller.id == file.owner_id, || "fileId: must be a file that you uploaded")
}
