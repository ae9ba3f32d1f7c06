//! One offer: its history, and the next steps that are the reader's to take.

use model::{
    entity::{self, SettlementChoice, Side},
    policy::ProjectState,
};

use super::offer_forms;
use crate::{apis::deals, pages::prelude::*};

const OTHERS_SHOWN: usize = 20;

#[derive(Template)]
#[template(path = "deals/deal.html")]
struct DealPage<'a> {
    v: &'a Visit,
    offer: &'a Offer,
    /// `None` while the reader may not see the project.
    film: Option<Project>,
    /// `None` for an editor or an admin.
    side: Option<Side>,
    /// The same investor's other offers on the project.
    others: Vec<Offer>,
}

impl DealPage<'_> {
    fn is_investor(&self) -> bool {
        self.side == Some(Side::Investor)
    }

    fn is_available(&self) -> bool {
        self.offer.project_state == Some(ProjectState::Available)
    }

    fn can_counter(&self) -> bool {
        let has_joined_the_team = self.is_investor() && self.film.as_ref().is_some_and(|film| film.can_edit);
        self.side.is_some()
            && !has_joined_the_team
            && self.offer.waiting_for == self.side
            && !self.offer.is_on_hold
            && self.is_available()
    }

    fn can_top_up(&self) -> bool {
        let has_pending_top_up =
            self.others.iter().any(|own| own.top_up_of.is_some() && own.status == OfferStatus::Pending);
        self.is_investor()
            && self.v.can(Permission::MakeOffer)
            && self.offer.counts_as_raised()
            && self.is_available()
            && self.film.as_ref().is_some_and(|film| !film.is_closed_to_offers && !film.can_edit)
            && !has_pending_top_up
    }

    /// The outcomes that an admin can change the offer's to. An admin cannot correct a deal of their own.
    fn corrections(&self) -> Vec<Choice> {
        let all = [
            (SettlementChoice::Funded, "The money has arrived"),
            (SettlementChoice::Cancelled, "The deal is cancelled"),
            (SettlementChoice::Unsettled, "It is accepted, and the money is still to come"),
        ];
        let may_correct =
            self.v.is_admin() && self.side.is_none() && self.offer.status == OfferStatus::Accepted;
        let others =
            all.into_iter().filter(|(choice, _)| may_correct && choice.outcome() != self.offer.outcome);
        others.map(|(choice, label)| Choice::new(choice, label)).collect()
    }

    fn what_is_next(&self) -> Option<&'static str> {
        Some(match (self.offer.waiting_for, self.offer.outcome) {
            _ if self.offer.is_on_hold => return None,
            (Some(_), _) if self.can_counter() => "It is your move.",
            (Some(Side::Investor), _) if self.is_investor() && self.is_available() => {
                "You are in the project's team now, so you can only withdraw it."
            }
            (Some(Side::Investor), _) if self.is_investor() => {
                "You can answer it once you can read the project again."
            }
            (Some(Side::Investor), _) => {
                "It is the investor's turn. They can answer while they have access to the project."
            }
            (Some(Side::Owner), _) => "It is waiting for the owner.",
            (None, None) if !self.offer.awaits_money() => return None,
            (None, None) if self.offer.project_state == Some(ProjectState::Gone) => return None,
            (None, None) if self.side == Some(Side::Owner) => "Record it here once the money has arrived.",
            (None, None) => "The owner records it here once the money has arrived.",
            (None, Some(entity::Outcome::Funded)) => {
                "The money is recorded as received. Only an admin can change that."
            }
            (None, Some(entity::Outcome::Cancelled)) => {
                "It no longer counts toward what the project has raised."
            }
        })
    }
}

async fn offer_of(v: &Visit) -> Outcome<Offer> {
    Ok(v.api.call(deals::GetOffer { investment_offer_id: v.id()? }).await?.investment_offer)
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let offer = offer_of(&v).await?;
    let same_deal = Search::rows(OTHERS_SHOWN)
        .only(OfferField::ProjectId, offer.project_id)
        .only(OfferField::InvestorUserId, offer.investor_user_id)
        .newest_first();
    let project = [offer.project_id];
    let (mut film, Rows { items: mut others, .. }) =
        try_join!(v.api.by_ids::<Project>(&project), v.api.list::<Offer>(same_deal))?;
    others.retain(|other| other.id != offer.id);
    // The search index can lag. The project that is joined to the offer cannot, but it lacks its owner.
    let film = film.pop().or(offer.project.clone());
    let is_owner = film.as_ref().is_some_and(|film| v.is_me(&film.owner_user_id));
    let side = v.is_me(&offer.investor_user_id).then_some(Side::Investor).or(is_owner.then_some(Side::Owner));
    let title = format!("An offer on {}", offer.project_title.as_deref().unwrap_or("a project"));
    Answer::page(&title, &DealPage { v: &v, offer: &offer, film, side, others })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    if v.action() != "top-up" {
        return offer_forms::act(&v).await;
    }
    let offer = offer_of(&v).await?;
    let top_up = offer_forms::make(&v, offer.project_id, Some(offer.id)).await?;
    Ok(Answer::redirect(format!("/deals/{top_up}")).with_notice("Your top-up is with the owner."))
}
