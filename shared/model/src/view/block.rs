use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, Shown, View};
use crate::{
    entity::{Block, User},
    policy::Viewer,
    query::{Document, Searchable},
    record::{Kind, Record},
    related::Related,
    value::Id,
};

/// Your block of another member. Nobody else sees it.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "UserBlock")]
pub struct BlockView {
    id: Id<Block>,
    blocked_user_id: Id<User>,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<Block>> for BlockView {
    fn from(block: &Record<Block>) -> Self {
        Self { id: block.id, blocked_user_id: block.blocked_user_id, history: block.into() }
    }
}

impl View for BlockView {
    const KIND: Kind = Kind::UserBlock;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct BlockJoins {
    blocked_user: Option<Person>,
}

impl Shown for Block {
    type View = BlockView;
    type Joins = BlockJoins;

    fn view(block: &Record<Self>, _: Viewer, _: &Related) -> BlockView {
        block.into()
    }

    fn joins(block: &Record<Self>, viewer: Viewer, related: &Related) -> BlockJoins {
        BlockJoins { blocked_user: Person::joined(block.blocked_user_id, viewer, related) }
    }
}

impl Searchable for Block {
    fn describe(&self, _: &mut Document, _: &Related) {}
}
