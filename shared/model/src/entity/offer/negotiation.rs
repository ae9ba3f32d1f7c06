//! The two sides take turns to propose. Only the side that did not make the latest proposal can accept it.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::{Offer, OfferStatus, must_be_enough};
use crate::{
    entity::{Project, choice, stored_bytes},
    refusal::Refusal,
    value::{Money, Note, Patch, Percent, Timestamp},
};

choice!(Side { Investor, Owner });
choice!(Instrument { Equity, Loan, Grant, Presale });

const MAX_COUNTERS: usize = 30;
/// It leaves room in the record for the notes with which an offer is answered and settled.
const MAX_BYTES_IN_NEGOTIATION: usize = 100 * 1024;

impl Side {
    #[must_use]
    pub fn other(self) -> Self {
        match self {
            Self::Investor => Self::Owner,
            Self::Owner => Self::Investor,
        }
    }
}

/// What the money buys. The platform records it, and gives it no legal meaning.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(
    rename_all = "camelCase",
    expecting = "an object, such as {\"instrument\": \"equity\", \"share\": 5}"
)]
#[schemars(inline)]
pub struct Terms {
    pub instrument: Option<Instrument>,
    /// The investor's share, in percent.
    pub share: Option<Percent<100>>,
    /// What is paid back on top of the amount, in percent of it.
    pub premium: Option<Percent<1_000>>,
    #[schemars(example = &"An executive producer's credit.")]
    pub conditions: Option<Note>,
    /// After this instant the proposal cannot be accepted. A date alone means the end of that day, in UTC.
    #[serde(default, deserialize_with = "instant_or_end_of_day")]
    #[schemars(example = ())]
    pub valid_until: Option<Timestamp>,
}

fn instant_or_end_of_day<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Timestamp>, D::Error> {
    let given = serde_json::Value::deserialize(field)?;
    match given.as_str().and_then(|day| Timestamp::end_of_day(day).ok()) {
        Some(end) => Ok(Some(end)),
        None => Deserialize::deserialize(given).map_err(de::Error::custom),
    }
}

impl Terms {
    /// Refuses terms that have lapsed, and turns empty ones into `None`.
    pub(super) fn checked(terms: Option<Self>, now: Timestamp) -> Result<Option<Self>, Refusal> {
        match terms {
            Some(terms) if terms.have_lapsed(now) => {
                Err(Refusal::invalid("terms.validUntil", "must be in the future"))
            }
            terms => Ok(terms.filter(|terms| *terms != Self::default())),
        }
    }

    pub fn have_lapsed(&self, now: Timestamp) -> bool {
        self.valid_until.is_some_and(|end| end < now)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proposal {
    pub amount: Money,
    pub terms: Option<Terms>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counter {
    pub by: Side,
    pub at: Timestamp,
    pub proposal: Proposal,
    pub note: Option<Note>,
}

impl Offer {
    pub fn proposal(&self) -> Proposal {
        Proposal { amount: self.offer_amount, terms: self.terms.clone() }
    }

    /// Who made the latest proposal.
    pub fn proposer(&self) -> Side {
        self.counters.last().map_or(Side::Investor, |counter| counter.by)
    }

    /// `None` unless it is pending.
    pub fn waiting_for(&self) -> Option<Side> {
        (self.status == OfferStatus::Pending).then(|| self.proposer().other())
    }

    /// A counter's proposal. Terms that are left out stay as they are, apart from a date that has passed.
    pub fn amended(&self, amount: Money, terms: Patch<Option<Terms>>, now: Timestamp) -> Proposal {
        let mut kept = self.terms.clone();
        kept.iter_mut().filter(|own| own.have_lapsed(now)).for_each(|own| own.valid_until = None);
        Proposal { amount, terms: terms.applied_to(&kept) }
    }

    pub fn countered(&self, mut counter: Counter, project: &Project) -> Result<Self, Refusal> {
        self.must_wait_for(counter.by)?;
        project.must_be_open_to_offers()?;
        // The owner may go below their own minimum, and the investor may then follow.
        let minimum = project
            .content
            .minimum_offer
            .filter(|&own| counter.by == Side::Investor && own <= self.offer_amount);
        must_be_enough(counter.proposal.amount, minimum, project)?;
        counter.proposal.terms = Terms::checked(counter.proposal.terms, counter.at)?;
        if counter.proposal == self.proposal() {
            return Err(Refusal::invalid(
                "offerAmount",
                "must differ from the last proposal, or the terms must",
            ));
        }
        if self.counters.len() >= MAX_COUNTERS {
            let detail =
                format!("the offer has had {MAX_COUNTERS} counters; accept it, or end it and start another");
            return Err(Refusal::conflict("TooManyCounters", detail));
        }
        let Proposal { amount, terms } = counter.proposal.clone();
        let opening = self.opening.clone().or_else(|| Some(self.proposal()));
        let mut next = Self { offer_amount: amount, terms, opening, ..self.clone() };
        next.counters.push(counter);
        next.within(MAX_BYTES_IN_NEGOTIATION)
    }

    /// The investor's acceptance of the owner's counter.
    pub fn counter_accepted(&self, at: Timestamp) -> Result<Self, Refusal> {
        Ok(Self { responded_at: Some(at), ..self.accepted_by(Side::Investor, at)? })
    }

    /// Refuses an answer that names another amount than that of the latest proposal.
    pub fn expect_amount(&self, meant: Option<Money>) -> Result<(), Refusal> {
        match meant {
            Some(meant) if meant != self.offer_amount => Err(self.changed_meanwhile()),
            _ => Ok(()),
        }
    }

    pub fn changed_meanwhile(&self) -> Refusal {
        let detail = format!("the proposal is now {} {}; read it again", self.offer_amount, self.currency);
        Refusal::conflict("ProposalChanged", detail)
    }

    pub(super) fn accepted_by(&self, side: Side, at: Timestamp) -> Result<Self, Refusal> {
        self.must_wait_for(side)?;
        if self.terms.as_ref().is_some_and(|terms| terms.have_lapsed(at)) {
            let detail = "the proposal's validUntil has passed, so it can only be countered or ended";
            return Err(Refusal::conflict("OfferExpired", detail));
        }
        self.closed_as(OfferStatus::Accepted)
    }

    fn must_wait_for(&self, side: Side) -> Result<(), Refusal> {
        self.must_be_pending()?;
        if self.proposer() == side {
            let detail = format!("the {side} made the last proposal, so it is the {}'s turn", side.other());
            return Err(Refusal::conflict("NotYourTurn", detail));
        }
        Ok(())
    }

    pub(super) fn within(self, most_bytes: usize) -> Result<Self, Refusal> {
        if stored_bytes(&self) > most_bytes {
            let detail = "the offer's history would be too long; shorten the note or the conditions";
            return Err(Refusal::record_too_large(detail));
        }
        Ok(self)
    }
}
