//! The model: what must be so, given what was acknowledged.

use std::collections::BTreeSet;

use super::{
    acts::{Cast, FILMS, INVESTORS, OWNERS, Operation, Outcome, secret_of, until_clear},
    listing::Listing,
};
use crate::harness::*;

pub const DISAGREES: &str = "the platform disagrees with the model";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Settlement {
    Accepted,
    Rejected,
    Withdrawn,
}

impl Settlement {
    pub fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Withdrawn => "withdrawn",
        }
    }
}

#[derive(Clone)]
pub struct Offer {
    pub id: String,
    pub film: usize,
    pub investor: usize,
    cents: u64,
    settled: Option<Settlement>,
}

#[derive(Clone, Default)]
pub struct Ledger {
    revoked: [[bool; INVESTORS]; FILMS],
    /// For a grant that ends, how many more pauses between rounds it outlasts.
    rounds_left: [[Option<u32>; INVESTORS]; FILMS],
    /// By film, investor and page: what was served, and what may have been before an unclear answer.
    read: BTreeSet<(usize, usize, usize)>,
    perhaps_read: BTreeSet<(usize, usize, usize)>,
    featurings: [u64; FILMS],
    offers: Vec<Offer>,
    pub listings: [Listing; FILMS],
    /// Each thread's words, and whether its owner wrote them.
    said: [BTreeSet<(String, bool)>; INVESTORS],
}

fn cents(amount: &Value) -> u64 {
    let text = amount.to_string();
    let (dollars, fraction) = text.split_once('.').unwrap_or((&text, ""));
    format!("{dollars}{fraction:0<2}").parse().unwrap()
}

impl Ledger {
    pub fn has_access(&self, film: usize, investor: usize) -> bool {
        !self.revoked[film][investor]
    }

    pub fn is_featured(&self, film: usize) -> bool {
        self.featurings[film] % 2 == 1
    }

    pub fn offer(&self, number: usize) -> &Offer {
        &self.offers[number]
    }

    pub fn offer_count(&self) -> usize {
        self.offers.len()
    }

    pub fn oldest_pending(&self) -> Option<usize> {
        self.offers.iter().position(|offer| offer.settled.is_none())
    }

    fn open_offers(&self, film: usize, investor: usize) -> usize {
        let theirs = self.offers.iter().filter(|offer| (offer.film, offer.investor) == (film, investor));
        theirs.filter(|offer| matches!(offer.settled, None | Some(Settlement::Accepted))).count()
    }

    /// The acts of a round ran at once, so each may have met the state before it or the state after.
    pub async fn judge(&mut self, cast: &Cast, acts: &[Operation], outcomes: &[Outcome]) {
        let (before, played) = (self.clone(), Vec::from_iter(acts.iter().copied().zip(outcomes)));
        for &(act, Outcome { answer, mark, was_unsure }) in &played {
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
                Operation::Offer { film, investor, cents } if answer.status == 201 => {
                    self.offers.push(Offer {
                        id: answer.ok().id().to_owned(),
                        film,
                        investor,
                        cents,
                        settled: None,
                    });
                }
                _ => {}
            }
        }
        for (film, listing) in self.listings.iter_mut().enumerate() {
            listing.after(film, &played);
        }
        for number in 0..before.offers.len() {
            let rivals = played.iter().filter_map(|&(act, outcome)| match act {
                Operation::Settle { offer, how } if offer == number => Some((how, outcome)),
                _ => None,
            });
            self.offers[number].settle(cast, rivals.collect()).await;
        }
        for (act, Outcome { answer, .. }) in played {
            assert!(self.allows(&before, act, answer), "{DISAGREES}: {act:?} got {}", answer.text);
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

    fn allows(&self, before: &Self, act: Operation, answer: &Answer) -> bool {
        let access = |film, investor| [before, self].map(|ledger| ledger.has_access(film, investor));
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
            | (Operation::Settle { .. } | Operation::Review { .. }, 200 | 409) => true,
            (Operation::Propose { film }, status) => {
                self.listings[film].allows_proposal(&before.listings[film], status)
            }
            (Operation::Offer { film, investor, .. }, 201) => {
                access(film, investor).contains(&true) && self.open_offers(film, investor) == 1
            }
            (Operation::Offer { film, investor, .. }, 409) => {
                before.open_offers(film, investor) + self.open_offers(film, investor) > 0
            }
            (Operation::Offer { film, investor, .. } | Operation::Read { film, investor }, 404) => {
                access(film, investor).contains(&false)
            }
            (Operation::Read { film, investor }, 200) => {
                access(film, investor).contains(&true)
                    && shows(film)
                    && self.listings[film].may_show(&before.listings[film], &answer.ok())
            }
            (Operation::List { investor, .. } | Operation::ReadFeed { investor }, 200) => {
                let mut of_rivals = self.offers.iter().filter(|offer| offer.investor != investor);
                (0..FILMS).all(|film| !shows(film) || access(film, investor).contains(&true))
                    && !of_rivals.any(|offer| answer.text.contains(&offer.id))
            }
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
            let offers = self.offers.iter().filter(|offer| offer.film == number);
            let expected = offers.clone().map(|own| {
                (own.id.clone(), own.cents, own.settled.map_or("pending", Settlement::name).to_owned())
            });
            let listed = everything(format!("{OFFERS}?projectId={}", film.id())).await;
            let listed = listed
                .iter()
                .map(|own| (own.id().to_owned(), cents(&own["offerAmount"]), own.text("status").to_owned()));
            assert_eq!(BTreeSet::from_iter(listed), expected.collect(), "{DISAGREES}: offers");

            let raised: u64 =
                offers.filter(|own| own.settled == Some(Settlement::Accepted)).map(|own| own.cents).sum();
            let stored = cast.admin.read(film).await.ok();
            assert_eq!(cents(&stored["fundingRaised"]), raised, "{DISAGREES}: money");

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

    async fn audit_notifications(&self, cast: &Cast) {
        let (mut owners, mut investors) = ([[0; 2]; OWNERS], [[0; 2]; INVESTORS]);
        for (thread, said) in self.said.iter().enumerate() {
            let by_owner = said.iter().filter(|(_, by_owner)| *by_owner).count();
            investors[thread][0] += by_owner;
            owners[thread % OWNERS][0] += said.len() - by_owner;
        }
        for offer in &self.offers {
            let is_withdrawn = offer.settled == Some(Settlement::Withdrawn);
            owners[offer.film % OWNERS][1] += 1 + usize::from(is_withdrawn);
            investors[offer.investor][1] += usize::from(offer.settled.is_some() && !is_withdrawn);
        }
        for (member, expected) in cast.owners.iter().zip(owners).chain(cast.investors.iter().zip(investors)) {
            let all = member.notifications().await;
            let told = ["messages", "offers"]
                .map(|kind| all.iter().filter(|own| own["metadata"]["kind"] == kind).count());
            assert_eq!(told, expected, "{DISAGREES}: notifications");
        }
    }
}

impl Offer {
    /// Of rival answers to a pending offer exactly one wins, though it may never hear so.
    async fn settle(&mut self, cast: &Cast, rivals: Vec<(Settlement, &Outcome)>) {
        let winners = Vec::from_iter(rivals.iter().filter(|(_, outcome)| outcome.answer.status == 200));
        assert!(
            winners.len() <= usize::from(self.settled.is_none()),
            "{DISAGREES}: an offer was settled twice"
        );
        if let [(how, _)] = winners[..] {
            self.settled = Some(*how);
        } else if self.settled.is_none() && !rivals.is_empty() {
            let path = format!("{BFF}/investmentOffer/{}", self.id);
            let stored = until_clear(async || cast.admin.get(&path).await).await.0.json;
            let unheard = rivals
                .iter()
                .find(|(how, outcome)| outcome.was_unsure && stored["item"]["status"] == how.name());
            self.settled = Some(unheard.unwrap_or_else(|| panic!("{DISAGREES}: nobody settled {stored}")).0);
        }
    }
}
