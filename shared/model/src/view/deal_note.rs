use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::{DealNote, Project, User},
    policy::Viewer,
    query::{Document, Searchable},
    record::{Kind, Record},
    related::Related,
    value::{Id, Note},
};

/// Your private note on a row of your pipeline.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "DealNote")]
pub struct DealNoteView {
    id: Id<DealNote>,
    project_id: Id<Project>,
    investor_user_id: Id<User>,
    note: Option<Note>,
    #[serde(flatten)]
    history: History,
}

impl View for DealNoteView {
    const KIND: Kind = Kind::DealNote;
}

impl Shown for DealNote {
    type View = DealNoteView;
    type Joins = NoJoins;

    fn view(note: &Record<Self>, _: Viewer, _: &Related) -> DealNoteView {
        DealNoteView {
            id: note.id,
            project_id: note.project_id,
            investor_user_id: note.investor_user_id,
            note: note.note.clone(),
            history: note.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

impl Searchable for DealNote {
    fn describe(&self, _: &mut Document, _: &Related) {}
}
