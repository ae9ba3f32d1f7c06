use schemars::JsonSchema;
use serde::Serialize;

use super::Deal;
use crate::{
    entity::{Bookmark, Grant, GrantStatus, Offer, OfferStatus, Project, Side, User, choice},
    policy::{Acquaintance, Member, ProjectAccess, ProjectAction, ProjectReference, ProjectState},
    query::{Field, Value},
    record::Record,
    related::Related,
    value::{Currency, Id, Money, Note, Timestamp},
    view::{Person, ProjectNaming},
};

choice!(
    /// A deal is `closed` once its request, its access or its offer has ended with nothing since.
    DealStage { Bookmarked, Asked, Reading, Offered, Countered, Accepted, Funded, Closed }
);

/// One investor's dealings with one film.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "Deal")]
pub struct DealRow {
    pub project_id: Id<Project>,
    #[serde(flatten)]
    pub project: ProjectNaming,
    /// The side that you are on. An editor is on the owner's.
    pub side: Side,
    #[serde(rename = "side_idx")]
    side_idx: u8,
    pub investor_user_id: Id<User>,
    pub investor_user: Option<Person>,
    pub stage: DealStage,
    #[serde(rename = "stage_idx")]
    stage_idx: u8,
    /// That of the amounts. Null until there is an offer.
    pub currency: Option<Currency>,
    /// `pendingAmount` and `acceptedAmount` together. Null if no offer stands.
    pub amount: Option<Money>,
    pub pending_amount: Money,
    /// Of the offers that are accepted and not cancelled, with those that are funded.
    pub accepted_amount: Money,
    pub funded_amount: Money,
    pub last_activity_at: Timestamp,
    /// Who is to answer a request or a proposal, or to record that the money has arrived.
    pub waiting_for: Option<Side>,
    #[serde(rename = "waitingFor_idx")]
    waiting_for_idx: Option<u8>,
    pub is_my_move: bool,
    /// The offer that decides the stage.
    pub investment_offer_id: Option<Id<Offer>>,
    pub access_grant_id: Option<Id<Grant>>,
    pub access_status: Option<GrantStatus>,
    #[serde(rename = "accessStatus_idx")]
    access_status_idx: Option<u8>,
    /// An owner never learns of a bookmark.
    pub project_bookmark_id: Option<Id<Bookmark>>,
    /// Null if the investor has opened no document.
    pub reading: Option<ReadingSummary>,
    /// Only you see it.
    pub note: Option<Note>,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub struct ReadingSummary {
    /// Each version of a document counts.
    pub documents_opened: usize,
    pub pages_read: usize,
    pub total_seconds: u64,
    pub last_read_at: Timestamp,
}

impl DealRow {
    pub const PROJECT_ID: Field = Field::keyword("projectId");
    pub const INVESTOR_USER_ID: Field = Field::keyword("investorUserId");
    pub const SIDE: Field = Field::keyword("side");
    pub const STAGE: Field = Field::keyword("stage");
    pub const CURRENCY: Field = Field::keyword("currency");
    pub const IS_MY_MOVE: Field = Field::keyword("isMyMove");
    pub const ACCEPTED_AMOUNT: Field = Field::number("acceptedAmount");

    /// What filters are matched against.
    pub fn values(&self) -> Vec<(Field, Value)> {
        let keywords = [
            (Self::PROJECT_ID, self.project_id.to_string()),
            (Self::INVESTOR_USER_ID, self.investor_user_id.to_string()),
            (Self::SIDE, self.side.to_string()),
            (Self::STAGE, self.stage.to_string()),
            (Self::IS_MY_MOVE, self.is_my_move.to_string()),
        ];
        (keywords.into_iter().chain(self.currency.map(|own| (Self::CURRENCY, own.to_string()))))
            .map(|(field, text)| (field, Value::Keyword(text)))
            .chain([(Self::ACCEPTED_AMOUNT, Value::Number(self.accepted_amount.cents()))])
            .collect()
    }
}

impl Deal<'_> {
    /// `None` if it has no record.
    pub(super) fn row(&self, member: Member, related: &Related) -> Option<DealRow> {
        let side = if member.id == self.investor { Side::Investor } else { Side::Owner };
        let last_activity_at = self.last_activity_at()?;
        let project =
            ProjectReference::to(self.project, self.acquaintance(last_activity_at), Some(member), related);
        let offer = self.leading_offer(side);
        let stage = self.stage(offer);
        let waiting_for = self.waiting_for(offer, stage, project.state, related);
        let needed =
            if stage == DealStage::Asked { ProjectAction::ManageAccess } else { ProjectAction::AnswerOffers };
        let may_move =
            side == Side::Investor || ProjectAccess::to(Some(member), self.project, related).allows(needed);

        // The accepted offers add up to no more than their project's `fundingRaised`, so their sum is an amount.
        let sum = |part: fn(&Offer) -> Money| {
            Money::sum(self.offers.iter().map(|own| part(own))).unwrap_or_default()
        };
        let pending_amount =
            sum(|own| if own.status == OfferStatus::Pending { own.offer_amount } else { Money::ZERO });
        let accepted_amount = sum(Offer::raised);
        let access_status = self.grant.as_ref().map(|own| own.status);
        Some(DealRow {
            project_id: self.project.id,
            project: project.into(),
            side,
            side_idx: side as u8,
            investor_user_id: self.investor,
            investor_user: Person::joined(self.investor, Some(member), related),
            stage,
            stage_idx: stage as u8,
            currency: offer.map(|own| own.currency),
            amount: pending_amount.checked_add(accepted_amount).filter(|&own| own > Money::ZERO),
            pending_amount,
            accepted_amount,
            funded_amount: sum(Offer::received),
            last_activity_at,
            waiting_for,
            waiting_for_idx: waiting_for.map(|own| own as u8),
            is_my_move: waiting_for == Some(side) && may_move,
            investment_offer_id: offer.map(|own| own.id),
            access_grant_id: self.grant.as_ref().map(|own| own.id),
            access_status,
            access_status_idx: access_status.map(|own| own as u8),
            project_bookmark_id: self.bookmark.map(|own| own.id),
            reading: self.last_read_at().map(|last_read_at| ReadingSummary {
                documents_opened: self.readings.len(),
                pages_read: self.readings.iter().map(|own| own.seconds_by_page.len()).sum(),
                total_seconds: self.readings.iter().flat_map(|own| own.seconds_by_page.values()).sum(),
                last_read_at,
            }),
            note: None,
        })
    }

    /// The offer that most needs the attention of `side`, or else the latest.
    fn leading_offer(&self, side: Side) -> Option<&Record<Offer>> {
        let urgency = |own: &Offer| {
            (
                own.waiting_for().map(|turn| turn == side),
                own.stands() && own.outcome().is_none(),
                own.stands(),
            )
        };
        self.offers.iter().copied().max_by_key(|own| (urgency(own), own.last_step_at(), own.id))
    }

    fn stage(&self, offer: Option<&Record<Offer>>) -> DealStage {
        let access = self.grant.as_ref().map(|own| (own.status, self.access_changed_at()));
        match offer.filter(|own| own.stands()) {
            Some(own) if own.status == OfferStatus::Pending && own.counters.is_empty() => {
                return DealStage::Offered;
            }
            Some(own) if own.status == OfferStatus::Pending => return DealStage::Countered,
            Some(own) if own.outcome().is_none() => return DealStage::Accepted,
            Some(_) => return DealStage::Funded,
            None if matches!(access, Some((GrantStatus::Requested, _))) => return DealStage::Asked,
            None => {}
        }
        // What the investor has done since the last ending counts, and what they did before it does not.
        let (granted_at, access_ended_at) = match access {
            Some((GrantStatus::Granted, at)) => (at, None),
            Some((_, at)) => (None, at),
            None => (None, None),
        };
        let ended_at = offer.map(Record::last_step_at).max(access_ended_at);
        if granted_at.max(self.last_read_at()) > ended_at {
            DealStage::Reading
        } else if self.bookmark.map(|own| own.created_at) > ended_at {
            DealStage::Bookmarked
        } else {
            DealStage::Closed
        }
    }

    /// `None` also while the side whose turn it is cannot go ahead.
    fn waiting_for(
        &self,
        offer: Option<&Record<Offer>>,
        stage: DealStage,
        state: Option<ProjectState>,
        related: &Related,
    ) -> Option<Side> {
        match stage {
            _ if state == Some(ProjectState::Gone) => None,
            DealStage::Accepted => Some(Side::Owner),
            DealStage::Asked => related.is_active_user(self.investor).then_some(Side::Owner),
            DealStage::Offered | DealStage::Countered => {
                let turn = offer.filter(|own| !own.is_on_hold(related))?.waiting_for();
                turn.filter(|&side| side == Side::Owner || state != Some(ProjectState::NoAccess))
            }
            DealStage::Bookmarked | DealStage::Reading | DealStage::Funded | DealStage::Closed => None,
        }
    }

    fn acquaintance(&self, last_activity_at: Timestamp) -> Acquaintance<'_> {
        let since = self.readings.iter().map(|own| own.created_at).min().unwrap_or(last_activity_at);
        let by_reading =
            Acquaintance { since, seen_title: None, was_shown: !self.readings.is_empty(), has_stake: false };
        (self.offers.iter().map(|&own| own.into()))
            .chain(self.grant.as_ref().map(Acquaintance::from))
            .chain(self.bookmark.map(Acquaintance::from))
            .fold(by_reading, Acquaintance::with)
    }

    fn last_read_at(&self) -> Option<Timestamp> {
        self.readings.iter().map(|own| own.last_read_at).max()
    }

    fn access_changed_at(&self) -> Option<Timestamp> {
        let grant = self.grant.as_ref()?;
        Some(grant.expires_at.filter(|_| grant.status == GrantStatus::Revoked).unwrap_or(grant.updated_at))
    }

    fn last_activity_at(&self) -> Option<Timestamp> {
        let offered_at = self.offers.iter().map(|own| own.last_step_at()).max();
        offered_at
            .max(self.access_changed_at())
            .max(self.last_read_at())
            .max(self.bookmark.map(|own| own.created_at))
    }
}
