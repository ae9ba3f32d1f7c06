use serde::{Deserialize, Serialize};

use super::{Content, Project, RelatedProject, User, choice};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::References,
    storage::{FilePart, StoredFile},
    value::Id,
};

choice!(PictureKind { Poster, Still });

impl PictureKind {
    /// The width and height, in pixels, of the large copy. The small one is half of each.
    pub fn size(self) -> (u32, u32) {
        match self {
            Self::Poster => (800, 1_200),
            Self::Still => (1_600, 900),
        }
    }
}

/// A poster or a still. It never changes, and only those who may edit the project see it until the project's content names it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    pub project_id: Id<Project>,
    pub project_owner_id: Id<User>,
    pub kind: PictureKind,
    pub upload_id: Id<()>,
    pub large_bytes: u64,
    pub small_bytes: u64,
}

impl Picture {
    pub const MAX_IN_PROJECT: usize = 30;

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn file(&self, is_small: bool) -> FilePart {
        match is_small {
            true => FilePart { number: 1, size: self.small_bytes },
            false => FilePart { number: FilePart::ORIGINAL, size: self.large_bytes },
        }
    }

    /// Refuses content that names a picture which is not among `found`, or is another project's, or is of the other kind.
    pub fn must_be_own(
        found: &[Record<Self>],
        project: Id<Project>,
        content: &Content,
    ) -> Result<(), Refusal> {
        let is_own = |id, kind| {
            found
                .iter()
                .any(|own| own.id == id && own.is_active && own.project_id == project && own.kind == kind)
        };
        if content.poster_id.is_some_and(|id| !is_own(id, PictureKind::Poster)) {
            Err(Refusal::invalid("posterId", "must be the id of a poster that was added to this project"))
        } else if !content.still_ids.iter().all(|&id| is_own(id, PictureKind::Still)) {
            Err(Refusal::invalid("stillIds", "must be the ids of stills that were added to this project"))
        } else {
            Ok(())
        }
    }
}

impl Entity for Picture {
    const KIND: Kind = Kind::ProjectPicture;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let file =
            StoredFile { upload: self.upload_id, size: self.large_bytes + self.small_bytes, bucket: None };
        vec![UniqueKey::Storage { owner: self.project_owner_id, file }]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }

    fn files(&self) -> Vec<FilePart> {
        vec![self.file(false), self.file(true)]
    }
}
