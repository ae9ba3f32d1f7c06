//! A member's deals on both sides, with those that wait for them first.

use model::{
    entity::Side,
    pipeline::DealStage,
    policy::ProjectState,
    value::{Currency, Money},
};

use super::offer_forms;
use crate::{
    apis::deals,
    pages::{films::set_grant, prelude::*},
};

const ROWS: usize = 24;
const STAGES: [DealStage; 8] = [
    DealStage::Bookmarked,
    DealStage::Asked,
    DealStage::Reading,
    DealStage::Offered,
    DealStage::Countered,
    DealStage::Accepted,
    DealStage::Funded,
    DealStage::Closed,
];
const ORDERS: [(&str, &str); 5] = [
    ("lastActivityAt", "Latest activity"),
    ("amount", "Largest amount"),
    ("stage", "Stage"),
    ("projectTitle", "Film"),
    ("investor", "Investor"),
];

#[derive(Template)]
#[template(path = "deals/pipeline.html")]
struct Pipeline<'a> {
    v: &'a Visit,
    list: deals::Deals,
    pager: Pager,
    films: Vec<Project>,
    offers: Vec<Offer>,
    grants: Vec<Grant>,
}

impl Pipeline<'_> {
    /// Each heading with its rows. In the usual order, the rows that wait for the member have a heading of their own.
    fn sections(&self) -> Vec<(&'static str, Vec<&Deal>)> {
        let (waiting, rest) = self
            .list
            .deals
            .iter()
            .partition::<Vec<_>, _>(|deal| deal.is_my_move && !self.v.query.has("sortBy"));
        let of_the_rest = if waiting.is_empty() { "Deals" } else { "Other deals" };
        [("Waiting for you", waiting), (of_the_rest, rest)]
            .into_iter()
            .filter(|(_, rows)| !rows.is_empty())
            .collect()
    }

    fn film_of(&self, deal: &Deal) -> Option<&Project> {
        self.films.iter().find(|film| film.id == deal.project_id)
    }

    fn offer_of(&self, deal: &Deal) -> Option<&Offer> {
        self.offers.iter().find(|offer| Some(offer.id) == deal.investment_offer_id)
    }

    fn grant_of(&self, deal: &Deal) -> Option<&Grant> {
        self.grants.iter().find(|grant| Some(grant.id) == deal.access_grant_id)
    }

    fn is_filtered(&self) -> bool {
        ["projectId", "side", "stage"].iter().any(|name| self.v.query.has(name))
    }

    fn csv_link(&self) -> String {
        address::with_query(deals::PIPELINE, &self.v.query.with("page", "").with("format", "csv"))
    }
}

impl Deal {
    pub fn is_mine(&self) -> bool {
        self.side == Side::Investor
    }

    pub fn money(&self, amount: &Money) -> String {
        self.currency.unwrap_or(Currency::USD).written(*amount)
    }

    /// The funded, accepted and pending parts of the deal's amount, if it has more than one of them.
    fn parts(&self) -> Option<String> {
        let parts = [
            (self.funded_amount, "funded"),
            (self.accepted_amount.saturating_sub(self.funded_amount), "accepted"),
            (self.pending_amount, "pending"),
        ];
        let parts = parts.iter().filter(|(amount, _)| *amount > Money::ZERO);
        let parts = Vec::from_iter(parts.map(|(amount, state)| format!("{} {state}", self.money(amount))));
        (parts.len() > 1).then(|| parts.join(", "))
    }

    fn whose_move(&self) -> Option<&'static str> {
        Some(match (self.waiting_for?, self.stage) {
            (_, DealStage::Accepted) if self.is_my_move => "Record the money once it has arrived.",
            (_, DealStage::Accepted) => "The owner records the money once it has arrived.",
            _ if self.is_my_move => "It is your move.",
            (Side::Investor, _) => "It is waiting for the investor.",
            (Side::Owner, _) => "It is waiting for the owner.",
        })
    }

    /// The id that a form about this deal sends. `save_note` parses it.
    pub fn key(&self) -> String {
        format!("{}_{}", self.project_id, self.investor_user_id)
    }
}

impl PipelineTotal {
    pub fn money(&self, sum: &Option<Money>) -> String {
        sum.map_or("Too much to add up".to_owned(), |sum| self.currency.written(sum))
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let [project_id, side, stage, sort_by] =
        ["projectId", "side", "stage", "sortBy"].map(|name| v.query.get(name));
    let wanted =
        deals::ListPipeline { project_id, side, stage, sort_by, page_row_count: ROWS, ..Default::default() };
    let fetch = |page_number| v.api.call(deals::ListPipeline { page_number, ..wanted });
    let (list, pager) = v.paged(ROWS, fetch, |list| list.paging.total_row_count).await?;
    let ids = |of: fn(&Deal) -> Option<Uuid>| Vec::from_iter(list.deals.iter().filter_map(of));
    let ids = [
        ids(|deal| Some(deal.project_id)),
        ids(|deal| deal.investment_offer_id),
        ids(|deal| deal.access_grant_id),
    ];
    let (films, offers, grants) =
        try_join!(v.api.by_ids(&ids[0]), v.api.by_ids(&ids[1]), v.api.by_ids(&ids[2]))?;
    Answer::page("Pipeline", &Pipeline { v: &v, list, pager, films, offers, grants })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (outcome, notice) = match v.action() {
        "unbookmark" => {
            let request = portfolio::DeleteBookmark { project_bookmark_id: v.subject()? };
            (v.api.delete_if_present(request).await, "The bookmark is removed.")
        }
        "cancel" => (set_grant(&v, v.subject()?, GrantStatus::Revoked).await, "Your request is cancelled."),
        "note" => (save_note(&v).await, "Your note is saved."),
        _ => return offer_forms::act(&v).await,
    };
    outcome.map(|()| v.back(notice))
}

async fn save_note(v: &Visit) -> Outcome<()> {
    let key = v
        .posted
        .get("id")
        .split_once('_')
        .and_then(|(film, investor)| film.parse().ok().zip(investor.parse().ok()));
    let (project_id, investor_user_id) = key.ok_or_else(Problem::unknown_form)?;
    v.api.send(deals::SetDealNote { project_id, investor_user_id, note: v.posted.optional("note") }).await
}
