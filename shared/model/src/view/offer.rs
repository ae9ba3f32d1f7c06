use schemars::JsonSchema;
use serde::Serialize;

use super::{BriefUser, History, ProjectNaming, ProjectView, Shown, View};
use crate::{
    entity::{Offer, OfferStatus, OfferStep, Outcome, Project, Side, Terms, User},
    policy::{self, ProjectReference, Viewer},
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{CodeList, Currency, Id, MessageText, Money, Note, Text, Timestamp},
};

/// An investor's offer on a project.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "InvestmentOffer")]
pub struct OfferView {
    id: Id<Offer>,
    project_id: Id<Project>,
    investor_user_id: Id<User>,
    /// That of the latest proposal, whichever side made it.
    offer_amount: Money,
    currency: Currency,
    message: Option<MessageText>,
    status: OfferStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    responded_at: Option<Timestamp>,
    response_note: Option<Note>,
    terms: Option<Terms>,
    /// Whose turn it is. Null unless it is pending.
    waiting_for: Option<Side>,
    #[serde(rename = "waitingFor_idx")]
    waiting_for_idx: Option<u8>,
    /// What has become of an accepted offer. Its `status` stays `accepted`.
    outcome: Option<Outcome>,
    #[serde(rename = "outcome_idx")]
    outcome_idx: Option<u8>,
    top_up_of: Option<Id<Offer>>,
    /// Every step, oldest first.
    #[serde(rename = "history")]
    steps: Vec<OfferStep>,
    #[serde(flatten)]
    project: ProjectNaming,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<Offer>> for OfferView {
    fn from(offer: &Record<Offer>) -> Self {
        Self {
            id: offer.id,
            project_id: offer.project_id,
            investor_user_id: offer.investor_user_id,
            offer_amount: offer.offer_amount,
            currency: offer.currency,
            message: offer.message.clone(),
            status: offer.status,
            status_idx: offer.status as u8,
            responded_at: offer.responded_at,
            response_note: offer.response_note.clone(),
            terms: offer.terms.clone(),
            waiting_for: offer.waiting_for(),
            waiting_for_idx: offer.waiting_for().map(|side| side as u8),
            outcome: offer.outcome(),
            outcome_idx: offer.outcome().map(|outcome| outcome as u8),
            top_up_of: offer.top_up_of,
            steps: offer.history(),
            project: ProjectReference::default().into(),
            history: offer.into(),
        }
    }
}

impl View for OfferView {
    const KIND: Kind = Kind::InvestmentOffer;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OfferJoins {
    /// Null while the caller may not see the project.
    project: Option<ProjectView>,
    investor_user: Option<BriefUser>,
    /// True while a pending offer's project is not approved, or its owner or its investor is not active.
    #[schemars(example = false)]
    is_on_hold: bool,
    /// By how much a pending offer is more than its project still needs. Null if it is not, or if `project` is null.
    #[schemars(example = ())]
    exceeds_gap_by: Option<Money>,
}

impl Shown for Offer {
    type View = OfferView;
    type Joins = OfferJoins;

    fn view(offer: &Record<Self>, viewer: Viewer, related: &Related) -> OfferView {
        OfferView {
            project: ProjectReference::to(offer.project(), offer.into(), viewer, related).into(),
            ..offer.into()
        }
    }

    fn joins(offer: &Record<Self>, viewer: Viewer, related: &Related) -> OfferJoins {
        let seen =
            related.projects.get(&offer.project_id).filter(|project| policy::sees(viewer, project, related));
        OfferJoins {
            exceeds_gap_by: seen.and_then(|project| offer.excess_over_gap(project)),
            project: ProjectView::joined(offer.project_id, viewer, related),
            investor_user: BriefUser::joined(offer.investor_user_id, viewer, related),
            is_on_hold: offer.is_on_hold(related),
        }
    }
}

searchable! {
    impl Searchable for Offer {}
    columns |offer, _related| {
        MESSAGE: prose("message", 1) = offer.message.iter().map(Text::as_str);
        PROJECT_ID: id("projectId") = [offer.project_id];
        INVESTOR_USER_ID: id("investorUserId") = [offer.investor_user_id];
        OFFER_AMOUNT: money("offerAmount") = [offer.offer_amount];
        CURRENCY: code("currency", CodeList::Currencies) = [offer.currency];
        STATUS: choice::<OfferStatus>("status") = [offer.status];
        WAITING_FOR: choice::<Side>("waitingFor") = offer.waiting_for();
        OUTCOME: choice::<Outcome>("outcome") = offer.outcome();
    }
    internal {
        OWNER_USER_ID: keyword("ownerUserId") = [offer.project_owner_id];
    }
}
