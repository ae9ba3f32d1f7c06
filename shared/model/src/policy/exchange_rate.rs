//! Members see the table of rates, and admins keep it.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Payload, Scoped, SearchExposure, Viewer,
    Visible,
};
use crate::{
    entity::{ExchangeRate, People},
    erasure::{Erasable, Remains},
    query::Query,
    record::Record,
    related::Related,
};

impl Visible for ExchangeRate {
    fn is_visible(_: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some()
    }
}

impl Scoped for ExchangeRate {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        if viewer.is_some() { Query::is(Self::HAS_RATE, true) } else { Query::nothing() }
    }
}

impl Exposed for ExchangeRate {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events { service: "projectportfolio", payload: Payload::All },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for ExchangeRate {
    fn without(&self, _: &People) -> Remains<Self> {
        Remains::Untouched
    }
}
