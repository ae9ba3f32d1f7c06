//! A mandate's fields, as a create and an update both take them.

use model::{
    entity::{Alerts, Criteria, Format, Mandate, Stage},
    refusal::Refusal,
    value::{Country, Currency, List, Money, Name, Patch},
};
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct MandateChanges {
    /// A film fits if it has any one of them. An empty list allows all, here and in the next three.
    #[schemars(example = vec!["Drama"], extend("x-typical" = true))]
    genres: Patch<List<Name>>,
    stages: Patch<List<Stage>>,
    formats: Patch<List<Format>>,
    countries: Patch<List<Country>>,
    /// Only films that raise in it fit. With a ticket and no currency, it is USD.
    currency: Patch<Option<Currency>>,
    /// The least that you would put in. A film fits if it still needs that much.
    min_ticket: Patch<Option<Money>>,
    /// The most that you would put in. A film fits if its minimum offer is no more.
    max_ticket: Patch<Option<Money>>,
    alerts: Patch<Alerts>,
    /// If true, the team of a film that fits can see that you are looking for it.
    #[serde(alias = "discoverable")]
    is_discoverable: Patch<bool>,
}

impl MandateChanges {
    pub fn applied_to(self, mandate: Mandate) -> Result<Mandate, Refusal> {
        let own = &mandate.criteria;
        let criteria = Criteria {
            genres: self.genres.applied_to(&own.genres),
            stages: self.stages.applied_to(&own.stages),
            formats: self.formats.applied_to(&own.formats),
            countries: self.countries.applied_to(&own.countries),
            currency: self.currency.applied_to(&own.currency),
            min_ticket: self.min_ticket.applied_to(&own.min_ticket),
            max_ticket: self.max_ticket.applied_to(&own.max_ticket),
        };
        Ok(Mandate {
            criteria: criteria.checked()?,
            alerts: self.alerts.applied_to(&mandate.alerts),
            is_discoverable: self.is_discoverable.applied_to(&mandate.is_discoverable),
            ..mandate
        })
    }
}
