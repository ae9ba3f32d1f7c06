//! The model: what must be so, given what was acknowledged.

use std::collections::BTreeSet;

use super::{
    acts::{Cast, FILMS, INVESTORS, OWNERS, Operation, Outcome, secret_of},
    deals::{Deals, Move, Party, cents},
    listing::Listing,
};
use crate::harness::*;

pub const DISAGREES: &str = "the platform disagrees with the model";

#[derive(Clone, Default)]
pub struct Ledger {
    revoked: [[bool; INVESTORS]; FILMS],
    /// For a grant that ends, how many more pauses between rounds it outlasts.
    rounds_left: [[Option<u32>; INVESTORS]; FILMS],
    /// By film, investor and page: what was served, and what may have been before an unclear answer.
    read: BTreeSet<(usize, usize, usize)>,
    perhaps_read: BTreeSet<(usize, usize, usize)>,
    featurings: [u64; FILMS],
    pub deals: Deals,
    pub listings: [Listing; FILMS],
    /// Each thread's words, and whether its owner wrote them.
    said: [BTreeSet<(String, bool)>; INVESTORS],
}

impl Ledger {
    pub fn has_access(&self, film: usize, investor: usize) -> bool {
        !self.revoked[film][investor]
    }

    pub fn is_featured(&self, film: usize) -> bool {
        self.featurings[film] % 2 == 1
    }

    /// The acts of a round ran at once, so each may have met the state before it or the state after.
    pub async fn judge(&mut self, cast: &Cast, acts: &[Operation], outcomes: &[Outcome]) {
        let (before, played) = (self.clone(), Vec::from_iter(acts.iter().copied().zip(outcomes)));
        for &(act, Outcome { answer, mark, was_unsure, .. }) in &played {
            match act {
                Operation::ToggleAccess { film, investor } => {
                    self.revoked[film][investor] ^= true;
                    self.rounds_left[film][investor] = None;
                }
                Operation::GrantFor { film, investor, rounds } => {
                    self.revoked[film][investor] = false;
                    self.rounds_left[film][investor] = Some(rounds);
                }
                Operation::ReadPage { film, investor, page } if answer.status == 200 => {
                    self.read.insert((film, investor, page));
                }
                Operation::ReadPage { film, investor, page } if *was_unsure => {
                    self.perhaps_read.insert((film, investor, page));
                }
                Operation::ToggleFeatured { film } => self.featurings[film] += 1,
                Operation::Say { thread, by_owner } => {
                    assert!(self.said[thread].insert((mark.clone(), by_owner)))
                }
                _ => {}
            }
        }
        for (film, listing) in self.listings.iter_mut().enumerate() {
            listing.after(film, &played);
        }
        self.deals.after(cast, &played).await;
        for (act, outcome) in played {
            assert!(
                self.allows(cast, &before, act, outcome),
                "{DISAGREES}: {act:?} got {}",
                outcome.answer.text
            );
        }
    }

    /// The clock has moved on by a round, and no job has run.
    pub fn pause(&mut self) {
        for (left, is_revoked) in
            self.rounds_left.as_flattened_mut().iter_mut().zip(self.revoked.as_flattened_mut())
        {
            *is_revoked |= *left == Some(0);
            *left = left.and_then(|rounds| rounds.checked_sub(1));
        }
    }

    fn allows(&self, cast: &Cast, before: &Self, act: Operation, outcome: &Outcome) -> bool {
        let answer = &outcome.answer;
        let access = |film, investor| [before, self].map(|ledger| ledger.has_access(film, investor));
        let access_for =
            |offer: usize| access(self.deals.offers[offer].film, self.deals.offers[offer].investor);
        let shows = |film| answer.text.contains(&secret_of(film));
        match (act, answer.status) {
            (
                Operation::ToggleAccess { .. }
                | Operation::GrantFor { .. }
                | Operation::ToggleEditor { .. }
                | Operation::ToggleFeatured { .. },
                200,
            ) => true,
            (Operation::ReadPage { film, investor, .. }, 200 | 404) => {
                access(film, investor).contains(&(answer.status == 200))
            }
            (Operation::Say { .. } | Operation::PostUpdate { .. }, 201)
            | (Operation::Review { .. }, 200 | 409)
            | (Operation::Move { .. }, 200) => true,
            (Operation::Propose { film }, _) => {
                self.listings[film].allows_proposal(&before.listings[film], outcome)
            }
            (Operation::Offer { film, investor, .. }, 201) => access(film, investor).contains(&true),
            (Operation::TopUp { offer, .. }, 201) => {
                access_for(offer).contains(&true) && self.deals.was_raised(offer)
            }
            (Operation::Offer { .. } | Operation::TopUp { .. } | Operation::Move { .. }, 409) => {
                self.deals.explains_conflict(act)
            }
            (Operation::TopUp { offer, .. }, 404)
            | (
                Operation::Move {
                    offer,
                    how: Move::Accept(Party::Investor, _) | Move::Counter(Party::Investor, _),
                },
                403,
            ) => access_for(offer).contains(&false),
            (Operation::Offer { film, investor, .. } | Operation::Read { film, investor }, 404) => {
                access(film, investor).contains(&false)
            }
            (Operation::Read { film, investor }, 200) => {
                access(film, investor).contains(&true)
                    && shows(film)
                    && self.listings[film].may_show(&before.listings[film], &answer.ok())
            }
            (Operation::List { investor, .. } | Operation::ReadFeed { investor }, 200) => {
                let mut of_rivals = self.deals.offers.iter().filter(|offer| offer.investor != investor);
                (0..FILMS).all(|film| !shows(film) || access(film, investor).contains(&true))
                    && !of_rivals.any(|offer| answer.text.contains(&offer.id))
            }
            (Operation::ReadMatches { investor }, 200) => (0..FILMS).all(|film| {
                !answer.text.contains(cast.films[film].id()) || access(film, investor).contains(&true)
            }),
            (Operation::ReadThread { thread, investor }, 200) if thread != investor => {
                answer.rows().is_empty() && answer.total() == 0
            }
            (Operation::ReadThread { thread, .. }, 200) => {
                (before.said[thread].len()..=self.said[thread].len()).contains(&(answer.total() as usize))
            }
            _ => false,
        }
    }

    /// Once the faults have stopped and the workers have caught up.
    pub async fn audit(&self, app: &TestApp, cast: &Cast) {
        let everything = async |list: String| cast.admin.get(&format!("{list}&pageNumber=0")).await.rows();
        for (number, film) in cast.films.iter().enumerate() {
            self.listings[number].audit(cast, film).await;
            let listed = everything(format!("{OFFERS}?projectId={}", film.id())).await;
            let listed = listed.iter().map(|own| (own.id().to_owned(), cents(&own["offerAmount"])));
            assert_eq!(BTreeSet::from_iter(listed), self.deals.on(number).collect(), "{DISAGREES}: offers");

            let stored = cast.admin.read(film).await.ok();
            let deals =
                cast.owners[number % OWNERS].get(&format!("{PIPELINE}?projectId={}", film.id())).await;
            for (total, sum) in [("acceptedAmount", "fundingRaised"), ("fundedAmount", "fundingReceived")] {
                let total = deals.json["totals"].get(0).map_or(0, |own| cents(&own[total]));
                assert_eq!(total, cents(&stored[sum]), "{DISAGREES}: the pipeline");
            }

            let entries =
                everything(format!("{AUDIT}?actorUserId={}&targetId={}", cast.admin.id, film.id())).await;
            let found = (entries.len() as u64, stored["featured"] == true);
            assert_eq!(
                found,
                (self.featurings[number], self.is_featured(number)),
                "{DISAGREES}: an admin's acts"
            );
            for (place, investor) in cast.investors.iter().enumerate() {
                assert_eq!(
                    investor.read(film).await.status == 200,
                    self.has_access(number, place),
                    "{DISAGREES}: access"
                );
            }
        }
        for (thread, said) in cast.threads.iter().zip(&self.said) {
            let mut stored = everything(format!("{MESSAGES}?threadId={}", thread.id())).await;
            stored.sort_by(|a, b| a.text("content").cmp(b.text("content")));
            let expected = Value::from_iter(said.iter().map(|(words, _)| words.as_str()));
            assert_eq!(column(&stored, "content"), expected, "{DISAGREES}: messages");
        }
        self.audit_readings(cast).await;
        self.audit_matches(cast).await;
        self.audit_notifications(cast).await;
        let drift = app.platform.app.indexer().drift(drop).await.unwrap();
        assert_eq!((drift.missing, drift.stale, drift.orphaned), (0, 0, 0), "{DISAGREES}: the index");
    }

    async fn audit_readings(&self, cast: &Cast) {
        let mut recorded = BTreeSet::new();
        for (number, film) in cast.films.iter().enumerate() {
            for reading in cast.owners[number % OWNERS].list_in(READINGS, film).await {
                let investor =
                    cast.investors.iter().position(|own| reading["readerUserId"] == own.id).unwrap();
                let pages = reading["pages"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|own| own["page"].as_u64().unwrap() as usize);
                recorded.extend(pages.map(|page| (number, investor, page)));
            }
        }
        let is_right =
            self.read.is_subset(&recorded) && recorded.is_subset(&(&self.read | &self.perhaps_read));
        assert!(is_right && !recorded.is_empty(), "{DISAGREES}: readings");
    }

    async fn audit_matches(&self, cast: &Cast) {
        for investor in 0..INVESTORS {
            let found = cast.matches_of(investor).await.rows();
            let open =
                (0..FILMS).filter(|&film| self.has_access(film, investor)).map(|film| cast.films[film].id());
            assert_eq!(
                BTreeSet::from_iter(found.iter().map(Row::id)),
                BTreeSet::from_iter(open),
                "{DISAGREES}: matches"
            );
        }
    }

    async fn audit_notifications(&self, cast: &Cast) {
        let (mut owners, mut investors) = ([[0; 2]; OWNERS], [[0; 2]; INVESTORS]);
        for (thread, said) in self.said.iter().enumerate() {
            let by_owner = said.iter().filter(|(_, by_owner)| *by_owner).count();
            investors[thread][0] += by_owner;
            owners[thread % OWNERS][0] += said.len() - by_owner;
        }
        for offer in &self.deals.offers {
            owners[offer.film % OWNERS][1] += Deals::told(offer, Party::Owner);
            investors[offer.investor][1] += Deals::told(offer, Party::Investor);
        }
        for (member, expected) in cast.owners.iter().zip(owners).chain(cast.investors.iter().zip(investors)) {
            let all = member.notifications().await;
            let told = ["messages", "offers"]
                .map(|kind| all.iter().filter(|own| own["metadata"]["kind"] == kind).count());
            assert_eq!(told, expected, "{DISAGREES}: notifications");
        }
    }
}
