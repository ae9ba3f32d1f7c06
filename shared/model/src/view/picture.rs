use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::{Picture, PictureKind, Project},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::Id,
};

/// A poster or a still. Its JPEG is at `/v1/projectpictures/{id}/image`.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectPicture")]
pub struct PictureView {
    id: Id<Picture>,
    project_id: Id<Project>,
    kind: PictureKind,
    #[serde(rename = "kind_idx")]
    kind_idx: u8,
    #[serde(flatten)]
    history: History,
}

impl View for PictureView {
    const KIND: Kind = Kind::ProjectPicture;
}

impl Shown for Picture {
    type View = PictureView;
    type Joins = NoJoins;

    fn view(picture: &Record<Self>, _: Viewer, _: &Related) -> PictureView {
        PictureView {
            id: picture.id,
            project_id: picture.project_id,
            kind: picture.kind,
            kind_idx: picture.kind as u8,
            history: picture.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for Picture {}
    columns |picture, _related| {
        PROJECT_ID: id("projectId") = [picture.project_id];
    }
}
