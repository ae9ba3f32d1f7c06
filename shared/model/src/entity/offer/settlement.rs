//! What becomes of an accepted offer. Its `status` stays `accepted` throughout.

use serde::{Deserialize, Serialize};

use super::{Offer, OfferStatus, Party};
use crate::{
    entity::{Content, choice},
    refusal::Refusal,
    value::{Money, Note, Timestamp},
};

choice!(Outcome { Funded, Cancelled });
choice!(
    /// With `unsettled`, an admin takes back an outcome that was recorded by mistake.
    SettlementChoice { Funded, Cancelled, Unsettled }
);

impl SettlementChoice {
    pub fn outcome(self) -> Option<Outcome> {
        match self {
            Self::Funded => Some(Outcome::Funded),
            Self::Cancelled => Some(Outcome::Cancelled),
            Self::Unsettled => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settlement {
    pub outcome: Option<Outcome>,
    pub by: Party,
    pub at: Timestamp,
    pub note: Option<Note>,
}

impl Offer {
    pub fn outcome(&self) -> Option<Outcome> {
        self.settlements.last()?.outcome
    }

    pub fn counts_as_raised(&self) -> bool {
        self.status == OfferStatus::Accepted && self.outcome() != Some(Outcome::Cancelled)
    }

    /// Its part of its project's `fundingRaised`.
    pub fn raised(&self) -> Money {
        if self.counts_as_raised() { self.offer_amount } else { Money::ZERO }
    }

    /// Its part of its project's `fundingReceived`.
    pub fn received(&self) -> Money {
        if self.outcome() == Some(Outcome::Funded) { self.offer_amount } else { Money::ZERO }
    }

    pub fn settled(&self, settlement: Settlement) -> Result<Self, Refusal> {
        let Settlement { outcome, by, ref note, .. } = settlement;
        if self.status != OfferStatus::Accepted {
            let detail =
                format!("outcome: only an accepted offer is settled, and this one is {}", self.status);
            return Err(Refusal::illegal_change(detail));
        }
        let obstacle = match self.outcome() {
            Some(own) if Some(own) == outcome => Some(format!("the offer is already {own}")),
            Some(own) if by != Party::Admin => {
                Some(format!("the offer is {own}, and only an admin corrects that"))
            }
            None if outcome.is_none() => Some("the offer has no outcome to take back".to_owned()),
            _ => None,
        };
        if let Some(obstacle) = obstacle {
            return Err(Refusal::illegal_change(format!("outcome: {obstacle}")));
        }
        if note.is_none() && (by == Party::Admin || outcome != Some(Outcome::Funded)) {
            return Err(Refusal::required("note"));
        }
        let mut next = self.clone();
        next.settlements.push(settlement);
        next.within(Content::MAX_BYTES)
    }
}
