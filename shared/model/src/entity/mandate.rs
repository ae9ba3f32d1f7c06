use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Format, Stage, User, choice};
use crate::{
    record::{Entity, Kind},
    refusal::Refusal,
    related::References,
    value::{Country, Currency, Id, List, Money, Name},
};

choice!(
    /// When you are told of a newly listed film that fits: `instant`, in a `daily` digest, or not at all.
    Alerts { Instant, Daily, Off }
);

// What a film must be. A list that is empty allows any. A doc comment here would end up in the view's schema.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Criteria {
    pub genres: List<Name>,
    pub stages: List<Stage>,
    pub formats: List<Format>,
    pub countries: List<Country>,
    /// Only films that raise in it fit, and the tickets are in it.
    pub currency: Option<Currency>,
    /// The least that you would put in. A film fits if it still needs that much.
    pub min_ticket: Option<Money>,
    /// The most that you would put in. A film fits if its minimum offer is no more.
    pub max_ticket: Option<Money>,
}

impl Criteria {
    /// A ticket needs a currency, which is US dollars unless another is named.
    pub fn checked(self) -> Result<Self, Refusal> {
        if self.min_ticket.zip(self.max_ticket).is_some_and(|(least, most)| least > most) {
            return Err(Refusal::invalid("maxTicket", "must be at least minTicket"));
        }
        let has_ticket = self.min_ticket.or(self.max_ticket).is_some();
        Ok(Self { currency: self.currency.or(has_ticket.then_some(Currency::USD)), ..self })
    }
}

/// What an investor is looking for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Mandate {
    pub investor_user_id: Id<User>,
    pub name: Name,
    pub criteria: Criteria,
    pub alerts: Alerts,
    pub is_discoverable: bool,
}

impl Mandate {
    pub const MAX_OF_AN_INVESTOR: usize = 20;

    /// One that any film fits, that is private, and that brings alerts at once.
    pub fn new(investor_user_id: Id<User>, name: Name) -> Self {
        Self {
            investor_user_id,
            name,
            criteria: Criteria::default(),
            alerts: Alerts::Instant,
            is_discoverable: false,
        }
    }
}

impl Entity for Mandate {
    const KIND: Kind = Kind::Mandate;

    fn references(&self, _: Id<Self>) -> References {
        References::default().user(self.investor_user_id)
    }

    fn listed_for(&self) -> Option<Id<User>> {
        Some(self.investor_user_id)
    }
}
