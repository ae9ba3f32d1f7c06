//! A note on a deal is seen by its author alone. Not even an admin sees another's.

use super::{Audience, Events, Export, Exposed, Exposure, Payload, Scoped, SearchExposure, Viewer, Visible};
use crate::{
    entity::{DealNote, People},
    erasure::{Erasable, Remains, deleted_if},
    record::Record,
    related::Related,
};

impl Visible for DealNote {
    fn is_visible(note: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.id == note.author_user_id)
    }
}

impl Scoped for DealNote {}

impl Exposed for DealNote {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events { service: "projectportfolio", payload: Payload::BARE },
        is_audited: false,
        export: Export::Record,
    };
}

impl Erasable for DealNote {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.author_user_id), || Self { note: None, ..*self })
    }
}
