//! An offer, from the first proposal to the arrival of the money.

mod history;
mod negotiation;
mod settlement;
#[cfg(test)]
mod tests;

pub use history::{OfferAction, OfferStep, Party};
pub use negotiation::{Counter, Instrument, Proposal, Side, Terms};
use serde::{Deserialize, Serialize};
pub use settlement::{Outcome, Settlement, SettlementChoice};

use super::{Project, RelatedProject, SeenTitle, User, choice, is_default};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::{References, Related},
    value::{Currency, Id, MessageText, Money, Note, Timestamp},
};

choice!(OfferStatus { Pending, Accepted, Rejected, Withdrawn });
choice!(Answer { Accepted, Rejected });

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Offer {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub investor_user_id: Id<User>,
    /// This and `terms` are the latest proposal.
    pub offer_amount: Money,
    /// Copied from the project, where it cannot change once there is an offer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub currency: Currency,
    pub message: Option<MessageText>,
    pub status: OfferStatus,
    pub responded_at: Option<Timestamp>,
    pub response_note: Option<Note>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub terms: Option<Terms>,
    /// The investor's first proposal, once a counter has taken its place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub opening: Option<Proposal>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub counters: Vec<Counter>,
    /// Whether an admin accepted or rejected it in the owner's place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_answered_by_admin: bool,
    /// The last one is in force. There are several only if an admin has made a correction.
    #[serde(default, skip_serializing_if = "is_default")]
    pub settlements: Vec<Settlement>,
    /// The accepted offer to which this one adds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub top_up_of: Option<Id<Offer>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub seen_title: Option<SeenTitle>,
}

impl Offer {
    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn made(
        project: &Record<Project>,
        investor: Id<User>,
        amount: Money,
        message: Option<MessageText>,
    ) -> Result<Self, Refusal> {
        must_be_enough(amount, None, project)?;
        project.must_be_open_to_offers()?;
        if project.is_closed_to_offers {
            return Err(Refusal::conflict("ClosedToOffers", "projectId: the project takes no new offers"));
        }
        must_be_enough(amount, project.content.minimum_offer, project)?;
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_user_id,
            investor_user_id: investor,
            offer_amount: amount,
            currency: project.content.currency,
            message,
            status: OfferStatus::Pending,
            responded_at: None,
            response_note: None,
            terms: None,
            opening: None,
            counters: Vec::new(),
            is_answered_by_admin: false,
            settlements: Vec::new(),
            top_up_of: None,
            seen_title: None,
        })
    }

    pub fn with_terms(self, terms: Option<Terms>, now: Timestamp) -> Result<Self, Refusal> {
        Ok(Self { terms: Terms::checked(terms, now)?, ..self })
    }

    pub fn adding_to(self, earlier: &Record<Self>) -> Result<Self, Refusal> {
        if (earlier.project_id, earlier.investor_user_id) != (self.project_id, self.investor_user_id) {
            return Err(Refusal::invalid("topUpOf", "must be an offer of yours on the same project"));
        }
        if !earlier.counts_as_raised() {
            return Err(Refusal::illegal_change(
                "topUpOf: must be an offer that is accepted and not cancelled",
            ));
        }
        Ok(Self { top_up_of: Some(earlier.id), ..self })
    }

    /// Records the title that the investor can see at `now`.
    #[must_use]
    pub fn titled(self, project: &Project, now: Timestamp) -> Self {
        Self { seen_title: Some(SeenTitle::of(project, now)), ..self }
    }

    /// The owner's answer. They may reject it at any time, but accept only what the investor has proposed.
    pub fn answered(&self, answer: Answer, note: Option<Note>, at: Timestamp) -> Result<Self, Refusal> {
        let answered = match answer {
            Answer::Accepted => self.accepted_by(Side::Owner, at)?,
            Answer::Rejected => self.closed_as(OfferStatus::Rejected)?,
        };
        Ok(Self { responded_at: Some(at), response_note: note, ..answered })
    }

    /// Whether it is pending, or accepted and not cancelled.
    pub fn stands(&self) -> bool {
        self.status == OfferStatus::Pending || self.counts_as_raised()
    }

    /// Whether it is pending, but its project's owner cannot accept it at present. `related` holds its references.
    pub fn is_on_hold(&self, related: &Related) -> bool {
        let can_go_ahead =
            related.projects.get(&self.project_id).is_some_and(|project| project.is_approved())
                && related.is_active_user(self.project_owner_id)
                && related.is_active_user(self.investor_user_id);
        self.status == OfferStatus::Pending && !can_go_ahead
    }

    /// How much more than the project still needs it would bring. `None` unless it is pending and too much.
    pub fn excess_over_gap(&self, project: &Project) -> Option<Money> {
        let excess = self.offer_amount.saturating_sub(project.funding_gap());
        (self.status == OfferStatus::Pending && excess > Money::ZERO).then_some(excess)
    }

    pub fn withdrawn(&self) -> Result<Self, Refusal> {
        self.closed_as(OfferStatus::Withdrawn)
    }

    fn closed_as(&self, status: OfferStatus) -> Result<Self, Refusal> {
        self.must_be_pending()?;
        Ok(Self { status, ..self.clone() })
    }

    fn must_be_pending(&self) -> Result<(), Refusal> {
        match self.status {
            OfferStatus::Pending => Ok(()),
            closed => Err(Refusal::illegal_change(format!("status: the offer is already {closed}"))),
        }
    }
}

fn must_be_enough(amount: Money, minimum: Option<Money>, project: &Project) -> Result<(), Refusal> {
    let cause = match minimum.filter(|&minimum| amount < minimum) {
        Some(minimum) => {
            format!("must be at least the project's minimum offer of {minimum} {}", project.content.currency)
        }
        None if amount == Money::ZERO => "must be more than 0".to_owned(),
        None => return Ok(()),
    };
    Err(Refusal::invalid("offerAmount", cause))
}

impl Entity for Offer {
    const KIND: Kind = Kind::InvestmentOffer;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let (investor, project) = (self.investor_user_id, self.project_id);
        match self.top_up_of {
            None if self.stands() => vec![UniqueKey::OpenOffer { investor, project }],
            Some(_) if self.status == OfferStatus::Pending => {
                vec![UniqueKey::PendingTopUp { investor, project }]
            }
            _ => Vec::new(),
        }
    }

    /// A top-up can outlast the offer that it adds to, so it cannot be found through that one's key.
    fn listed_for(&self) -> Option<Id<User>> {
        (self.top_up_of.is_some() && self.stands()).then_some(self.investor_user_id)
    }

    fn needs_format_3(&self) -> bool {
        !self.counters.is_empty() || !self.settlements.is_empty()
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.investor_user_id)
    }
}
