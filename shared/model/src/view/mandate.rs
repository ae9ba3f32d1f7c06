use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::{Alerts, Criteria, Format, Mandate, Stage, User},
    matching::genre_key,
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{CodeList, Id, Name},
};

/// What an investor is looking for.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Mandate")]
pub struct MandateView {
    id: Id<Mandate>,
    investor_user_id: Id<User>,
    #[schemars(example = &"European documentaries")]
    name: Name,
    #[serde(flatten)]
    criteria: Criteria,
    alerts: Alerts,
    #[serde(rename = "alerts_idx")]
    alerts_idx: u8,
    /// Whether the team of a film that fits can see that you are looking for it.
    is_discoverable: bool,
    #[serde(flatten)]
    history: History,
}

impl View for MandateView {
    const KIND: Kind = Kind::Mandate;
}

impl Shown for Mandate {
    type View = MandateView;
    type Joins = NoJoins;

    fn view(mandate: &Record<Self>, _: Viewer, _: &Related) -> MandateView {
        MandateView {
            id: mandate.id,
            investor_user_id: mandate.investor_user_id,
            name: mandate.name.clone(),
            criteria: mandate.criteria.clone(),
            alerts: mandate.alerts,
            alerts_idx: mandate.alerts as u8,
            is_discoverable: mandate.is_discoverable,
            history: mandate.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for Mandate {}
    columns |mandate, _related| {
        STAGES: choice::<Stage>("stages").list() = mandate.criteria.stages.iter();
        FORMATS: choice::<Format>("formats").list() = mandate.criteria.formats.iter();
        COUNTRIES: code("countries", CodeList::Countries).list() = mandate.criteria.countries.iter();
        CURRENCY: code("currency", CodeList::Currencies) = mandate.criteria.currency;
        MIN_TICKET: money("minTicket") = mandate.criteria.min_ticket;
        MAX_TICKET: money("maxTicket") = mandate.criteria.max_ticket;
        ALERTS: choice::<Alerts>("alerts") = [mandate.alerts];
        IS_DISCOVERABLE: boolean("isDiscoverable") = [mandate.is_discoverable];
    }
    internal {
        GENRE_KEYS: keyword("genreKeys") = mandate.criteria.genres.iter().map(genre_key);
    }
}
