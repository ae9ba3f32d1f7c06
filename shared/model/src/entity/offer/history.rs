//! An offer's steps in order. They are worked out from the record, so an offer of an earlier release has them too.

use std::iter::once;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Offer, OfferStatus, Outcome, Proposal, Side, Terms};
use crate::{
    entity::choice,
    record::Record,
    value::{Money, Note, Timestamp},
};

choice!(Party { Investor, Owner, Admin });
choice!(OfferAction { Offered, Countered, Accepted, Rejected, Withdrawn, Funded, Cancelled, Unsettled });

impl From<Side> for Party {
    fn from(side: Side) -> Self {
        match side {
            Side::Investor => Self::Investor,
            Side::Owner => Self::Owner,
        }
    }
}

impl From<Option<Outcome>> for OfferAction {
    fn from(outcome: Option<Outcome>) -> Self {
        match outcome {
            Some(Outcome::Funded) => Self::Funded,
            Some(Outcome::Cancelled) => Self::Cancelled,
            None => Self::Unsettled,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OfferStep {
    pub action: OfferAction,
    pub by: Party,
    pub at: Timestamp,
    pub offer_amount: Money,
    /// Null unless the step is a proposal.
    pub terms: Option<Terms>,
    /// That of the first step is the offer's `message`, and is not repeated here.
    pub note: Option<Note>,
}

impl Record<Offer> {
    /// Oldest first. A step never changes, except that erasure takes a person's words out of it.
    pub fn history(&self) -> Vec<OfferStep> {
        let proposed = |action, by: Side, at, Proposal { amount, terms }, note| OfferStep {
            action,
            by: by.into(),
            at,
            offer_amount: amount,
            terms,
            note,
        };
        let step = |action, by, at, note| OfferStep {
            action,
            by,
            at,
            offer_amount: self.offer_amount,
            terms: None,
            note,
        };

        let opening = self.opening.clone().unwrap_or_else(|| self.proposal());
        let counters = self.counters.iter().cloned();
        let answerer = |side: Side| if self.is_answered_by_admin { Party::Admin } else { side.into() };
        let answer = match self.status {
            OfferStatus::Pending => None,
            OfferStatus::Accepted => Some((OfferAction::Accepted, answerer(self.proposer().other()))),
            OfferStatus::Rejected => Some((OfferAction::Rejected, answerer(Side::Owner))),
            OfferStatus::Withdrawn => Some((OfferAction::Withdrawn, Party::Investor)),
        };
        // Nothing but erasure writes a withdrawn offer again.
        let answered_at = self.responded_at.unwrap_or(self.updated_at);

        once(proposed(OfferAction::Offered, Side::Investor, self.created_at, opening, None))
            .chain(
                counters.map(|own| proposed(OfferAction::Countered, own.by, own.at, own.proposal, own.note)),
            )
            .chain(answer.map(|(action, by)| step(action, by, answered_at, self.response_note.clone())))
            .chain(
                self.settlements.iter().map(|own| step(own.outcome.into(), own.by, own.at, own.note.clone())),
            )
            .collect()
    }

    /// When its latest step was taken.
    pub fn last_step_at(&self) -> Timestamp {
        self.history().last().map_or(self.created_at, |step| step.at)
    }
}

impl Offer {
    /// Takes out all that one side wrote, also where the other side's counter repeats it.
    pub(crate) fn erase_words_of(&mut self, side: Side) {
        let opening = match &mut self.opening {
            Some(opening) => vec![(Side::Investor, &mut opening.terms)],
            None => Vec::new(),
        };
        let latest = (self.counters.last().map_or(Side::Investor, |own| own.by), &mut self.terms);
        let proposals =
            opening.into_iter().chain(self.counters.iter_mut().map(|own| (own.by, &mut own.proposal.terms)));
        let mut authors = Vec::<(Note, Side)>::new();
        for (by, terms) in proposals.chain([latest]) {
            let Some(Terms { conditions, .. }) = terms else { continue };
            authors.extend(conditions.clone().map(|words| (words, by)));
            conditions.take_if(|words| {
                authors.iter().find(|(own, _)| own == words).is_some_and(|&(_, by)| by == side)
            });
        }
        self.counters.iter_mut().filter(|own| own.by == side).for_each(|own| own.note = None);
        self.settlements.iter_mut().filter(|own| own.by == side.into()).for_each(|own| own.note = None);
        match side {
            Side::Investor => self.message = None,
            Side::Owner => self.response_note = None,
        }
    }
}
