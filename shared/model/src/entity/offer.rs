use serde::{Deserialize, Serialize};

use super::{Project, RelatedProject, User, choice, is_default};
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
    pub offer_amount: Money,
    /// Copied from the project, where it cannot change once there is an offer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub currency: Currency,
    pub message: Option<MessageText>,
    pub status: OfferStatus,
    pub responded_at: Option<Timestamp>,
    pub response_note: Option<Note>,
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
        if amount == Money::ZERO {
            return Err(Refusal::invalid("offerAmount", "must be more than 0"));
        }
        project.must_be_open_to_offers()?;
        let currency = project.content.currency;
        if let Some(minimum) = project.content.minimum_offer.filter(|&minimum| amount < minimum) {
            let cause = format!("must be at least the project's minimum offer of {minimum} {currency}");
            return Err(Refusal::invalid("offerAmount", cause));
        }
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_user_id,
            investor_user_id: investor,
            offer_amount: amount,
            currency,
            message,
            status: OfferStatus::Pending,
            responded_at: None,
            response_note: None,
        })
    }

    pub fn answered(&self, answer: Answer, note: Option<Note>, at: Timestamp) -> Result<Self, Refusal> {
        let status = match answer {
            Answer::Accepted => OfferStatus::Accepted,
            Answer::Rejected => OfferStatus::Rejected,
        };
        Ok(Self { responded_at: Some(at), response_note: note, ..self.closed_as(status)? })
    }

    /// Whether it is pending, but its project's owner cannot accept it at present. `related` holds its references.
    pub fn is_on_hold(&self, related: &Related) -> bool {
        let can_go_ahead =
            related.projects.get(&self.project_id).is_some_and(|project| project.is_approved())
                && related.is_active_user(self.project_owner_id)
                && related.is_active_user(self.investor_user_id);
        self.status == OfferStatus::Pending && !can_go_ahead
    }

    pub fn withdrawn(&self) -> Result<Self, Refusal> {
        self.closed_as(OfferStatus::Withdrawn)
    }

    fn closed_as(&self, status: OfferStatus) -> Result<Self, Refusal> {
        match self.status {
            OfferStatus::Pending => Ok(Self { status, ..self.clone() }),
            closed => Err(Refusal::illegal_change(format!("status: the offer is already {closed}"))),
        }
    }
}

impl Entity for Offer {
    const KIND: Kind = Kind::InvestmentOffer;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        match self.status {
            OfferStatus::Pending | OfferStatus::Accepted => {
                vec![UniqueKey::OpenOffer { investor: self.investor_user_id, project: self.project_id }]
            }
            OfferStatus::Rejected | OfferStatus::Withdrawn => Vec::new(),
        }
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.investor_user_id)
    }
}
