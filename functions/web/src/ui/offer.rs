//! Where an offer stands, and its terms and steps in words.

use model::{
    entity::{OfferAction, OfferStatus, Outcome, Party, ProjectStatus, Side, Terms},
    pipeline::DealStage,
    policy::ProjectState,
    value::{Money, Timestamp},
};

use super::{Badge, Labelled, Moment, Tone, counted, grant::ON_HOLD};
use crate::wire::{Offer, OfferStep, Project};

impl Offer {
    pub fn amount(&self) -> String {
        self.money(&self.offer_amount)
    }

    pub fn money(&self, amount: &Money) -> String {
        self.currency.written(*amount)
    }

    pub fn is_countered(&self) -> bool {
        self.history.iter().any(|step| step.action == OfferAction::Countered)
    }

    pub fn counts_as_raised(&self) -> bool {
        self.status == OfferStatus::Accepted && self.outcome != Some(Outcome::Cancelled)
    }

    /// Whether it is pending, or accepted and not cancelled.
    pub fn stands(&self) -> bool {
        self.status == OfferStatus::Pending || self.counts_as_raised()
    }

    pub fn awaits_money(&self) -> bool {
        self.status == OfferStatus::Accepted && self.outcome.is_none()
    }

    pub fn is_for_the_owner(&self) -> bool {
        self.waiting_for == Some(Side::Owner)
    }

    pub fn is_for_the_investor(&self) -> bool {
        self.waiting_for == Some(Side::Investor)
    }

    pub fn has_lapsed(&self, now: Timestamp) -> bool {
        self.status == OfferStatus::Pending && self.terms.as_ref().is_some_and(|terms| terms.have_lapsed(now))
    }

    /// Why it cannot be accepted, for the project's team or an admin.
    pub fn obstacle(&self, film: &Project, now: Timestamp) -> Option<&'static str> {
        if !self.is_on_hold {
            return self
                .has_lapsed(now)
                .then_some("Its last day has passed, so it can only be countered or ended.");
        }
        Some(if film.approval_status != ProjectStatus::Approved {
            "It can be accepted only while the project is approved."
        } else if film.has_active_owner() {
            "It cannot be accepted while the investor's account is not active."
        } else {
            "It is on hold while the owner's account is not active."
        })
    }

    /// When it got its present state.
    pub fn status_since(&self) -> Moment {
        self.history.last().map_or(self.created_at, |step| step.at)
    }
}

impl Labelled for Offer {
    fn badge(&self) -> Badge {
        match self.outcome {
            _ if self.is_on_hold => ON_HOLD,
            Some(Outcome::Funded) => DealStage::Funded.badge(),
            Some(Outcome::Cancelled) => Badge { label: "Cancelled", tone: Tone::Bad },
            None if self.status == OfferStatus::Pending && self.is_countered() => {
                DealStage::Countered.badge()
            }
            None => self.status.badge(),
        }
    }
}

impl OfferStep {
    /// Such as "The owner countered with". The amount follows it.
    pub fn in_words(&self, reader: Option<Side>) -> String {
        let who = match self.by {
            by if Some(by) == reader.map(Party::from) => "You",
            Party::Investor => "The investor",
            Party::Owner => "The owner",
            Party::Admin => "An admin",
        };
        let did = match self.action {
            OfferAction::Offered => "offered",
            OfferAction::Countered => "countered with",
            OfferAction::Accepted => "accepted",
            OfferAction::Rejected => "declined the deal at",
            OfferAction::Withdrawn => "withdrew from the deal at",
            OfferAction::Funded => "recorded the arrival of",
            OfferAction::Cancelled => "cancelled the deal of",
            OfferAction::Unsettled => "reopened the deal of",
        };
        format!("{who} {did}")
    }
}

/// The terms without their conditions, such as "Equity · A share of 5%".
pub fn summary_of(terms: &Terms) -> String {
    let parts = [
        terms.instrument.map(|own| own.label().to_owned()),
        terms.share.map(|own| format!("A share of {own}%")),
        terms.premium.map(|own| format!("A premium of {own}%")),
        terms.valid_until.map(|end| Moment(end).written("Valid until %-d %b %Y, %H:%M UTC")),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" · ")
}

/// Why someone cannot act on the project of a deal, if they cannot.
pub fn why_unavailable(state: &Option<ProjectState>) -> Option<&'static str> {
    Some(match (*state)? {
        ProjectState::Available => return None,
        ProjectState::InReview => "The project is in review.",
        ProjectState::Withdrawn => "The project has been withdrawn or taken down.",
        ProjectState::NoAccess => "You cannot read the project in full at present.",
        ProjectState::Gone => "The project is gone, because its owner's account is not active.",
    })
}

/// A warning for whoever is about to end a project's approval. Empty if no offer is pending.
pub fn warning_about_pending_offers(count: usize) -> String {
    let verb = if count == 1 { "is" } else { "are" };
    match count {
        0 => String::new(),
        _ => format!(
            "{} {verb} waiting for an answer, and cannot be accepted until the project is approved again.",
            counted(count, "offer")
        ),
    }
}
