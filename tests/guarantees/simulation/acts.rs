//! Who is there, what they may try, and how a careful client sends it.

use std::time::Duration;

use fastrand::Rng;
use futures_util::future::join_all;
use model::value::Timestamp;

use super::{
    deals::{Move, dollars},
    ledger::Ledger,
};
use crate::harness::*;

pub const OWNERS: usize = 3;
pub const FILMS: usize = 4;
pub const INVESTORS: usize = 5;
pub const PAGES: usize = 3;
/// How far the clock moves between rounds.
pub const ROUND: Duration = Duration::from_secs(60);
/// More than a season's offers add up to, since a film that is financed fits no mandate.
const BUDGET: u64 = 5_000_000_000;

/// Owner `n % OWNERS` has film `n`, and a thread with investor `n`. Each film is private, has a script,
/// and is granted to all at first.
pub struct Cast {
    pub admin: Client,
    pub owners: Vec<Client>,
    pub investors: Vec<Client>,
    pub films: Vec<Value>,
    pub scripts: Vec<Value>,
    pub threads: Vec<Value>,
    /// Each investor has one, which every film fits.
    mandates: Vec<Value>,
    /// The one editor of all films, whom their owners remove and add again.
    pub editor: Client,
    /// By film, and then by investor.
    grants: Vec<Vec<Value>>,
}

pub fn secret_of(film: usize) -> String {
    format!("twist{film}ending")
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    ToggleAccess {
        film: usize,
        investor: usize,
    },
    /// Grants access, or keeps it, until the pause after this many further rounds.
    GrantFor {
        film: usize,
        investor: usize,
        rounds: u32,
    },
    ReadPage {
        film: usize,
        investor: usize,
        page: usize,
    },
    ToggleFeatured {
        film: usize,
    },
    Offer {
        film: usize,
        investor: usize,
        cents: u64,
    },
    Move {
        offer: usize,
        how: Move,
    },
    TopUp {
        offer: usize,
        cents: u64,
    },
    Say {
        thread: usize,
        by_owner: bool,
    },
    Read {
        film: usize,
        investor: usize,
    },
    List {
        investor: usize,
        by_search: bool,
    },
    ReadThread {
        thread: usize,
        investor: usize,
    },
    /// The editor proposes the act's mark as the synopsis.
    Propose {
        film: usize,
    },
    /// An admin decides the revision that is open.
    Review {
        film: usize,
        approves: bool,
    },
    ToggleEditor {
        film: usize,
    },
    /// Posts the act's mark for those with access.
    PostUpdate {
        film: usize,
    },
    ReadFeed {
        investor: usize,
    },
    ReadMatches {
        investor: usize,
    },
}

pub struct Outcome {
    pub answer: Answer,
    /// The act's own mark, in its key and its words.
    pub mark: String,
    /// Whether an earlier try got no clear answer, and so may have been done.
    pub was_unsure: bool,
    /// The record that it made.
    pub made: Option<Value>,
}

impl Operation {
    /// The film, and perhaps a grant, its revision or its editor, whose state it sets. A round sets each at most once.
    fn setting(self) -> Option<(usize, Option<usize>)> {
        match self {
            Self::ToggleAccess { film, investor } | Self::GrantFor { film, investor, .. } => {
                Some((film, Some(investor)))
            }
            Self::ToggleFeatured { film } => Some((film, None)),
            Self::Review { film, .. } => Some((film, Some(INVESTORS))),
            Self::ToggleEditor { film } => Some((film, Some(INVESTORS + 1))),
            _ => None,
        }
    }

    pub fn choose(dice: &mut Rng, ledger: &Ledger, count: usize) -> Vec<Self> {
        let mut acts = Vec::new();
        while acts.len() < count {
            let (film, investor, thread) =
                (dice.usize(..FILMS), dice.usize(..INVESTORS), dice.usize(..INVESTORS));
            let act = match dice.u8(..31) {
                0..2 => Self::ToggleAccess { film, investor },
                2 => Self::ToggleFeatured { film },
                3..5 => Self::Offer { film, investor, cents: dice.u64(1..1_000_000_000) },
                5..8 | 25.. if let Some(act) = ledger.deals.choose(dice) => act,
                5..10 => Self::Say { thread, by_owner: dice.bool() },
                10..12 => Self::Read { film, investor },
                12 => Self::List { investor, by_search: dice.bool() },
                13 => Self::GrantFor { film, investor, rounds: dice.u32(..3) },
                14..17 => Self::ReadPage { film, investor, page: dice.usize(1..=PAGES) },
                17 => Self::ToggleEditor { film },
                18..21 if ledger.listings[film].open.is_some() && dice.bool() => {
                    Self::Review { film, approves: dice.bool() }
                }
                18..21 => Self::Propose { film },
                21 => Self::PostUpdate { film },
                22 => Self::ReadFeed { investor },
                23 => Self::ReadMatches { investor },
                _ => Self::ReadThread { thread, investor },
            };
            if act.setting().is_none() || acts.iter().all(|other: &Self| other.setting() != act.setting()) {
                acts.push(act);
            }
        }
        acts
    }
}

impl Cast {
    pub async fn gather(app: &TestApp) -> Self {
        let (mut owners, mut investors, mut films, mut threads, mut grants, mut scripts) =
            (vec![], vec![], vec![], vec![], vec![], vec![]);
        for _ in 0..OWNERS {
            owners.push(app.filmmaker().await);
        }
        for number in 0..INVESTORS {
            let investor = app.investor().await;
            threads.push(investor.thread_with(&owners[number % OWNERS]).await);
            investors.push(investor);
        }
        let mandates = join_all(investors.iter().map(async |own| own.mandate(json!({})).await.ok())).await;
        let editor = app.user().await;
        for number in 0..FILMS {
            let (owner, mut own) = (&owners[number % OWNERS], Vec::new());
            let fields = json!({ "isPublic": false, "description": secret_of(number), "budget": BUDGET });
            let film = app.approved_project(owner, fields).await;
            for investor in &investors {
                own.push(owner.grant(&film, investor).await);
            }
            scripts.push(app.document(owner, &film, pdf(PAGES), json!({})).await);
            owner.add_to_team(&film, &editor, "editor").await;
            films.push(film);
            grants.push(own);
        }
        Self {
            admin: app.admin().await,
            owners,
            investors,
            films,
            scripts,
            threads,
            mandates,
            editor,
            grants,
        }
    }

    pub async fn play(&self, act: &Operation, mark: String, ledger: &Ledger, began: Timestamp) -> Outcome {
        let owner = |number: usize| &self.owners[number % OWNERS];
        let keyed = |member: &Client| member.with_header("idempotency-key", &mark);
        let (answer, was_unsure) = until_clear(async || match *act {
            Operation::ToggleAccess { film, investor } => {
                let status = if ledger.has_access(film, investor) { "revoked" } else { "granted" };
                owner(film).move_grant(&self.grants[film][investor], status).await
            }
            Operation::GrantFor { film, investor, rounds } => {
                let until =
                    json!({ "status": "granted", "expiresAt": began.plus(rounds * ROUND + ROUND * 9 / 10) });
                owner(film).patch(&at(GRANTS, &self.grants[film][investor]), until).await
            }
            Operation::ReadPage { film, investor, page } => {
                self.investors[investor].open_page(&self.scripts[film], page).await
            }
            Operation::ToggleFeatured { film } => {
                self.admin.edit(&self.films[film], json!({ "featured": !ledger.is_featured(film) })).await
            }
            Operation::Offer { film, investor, cents } => {
                keyed(&self.investors[investor]).offer(&self.films[film], dollars(cents)).await
            }
            Operation::TopUp { offer, cents } => {
                let offer = &ledger.deals.offers[offer];
                let record = json!({ "id": offer.id, "projectId": self.films[offer.film].id() });
                keyed(&self.investors[offer.investor]).top_up(&record, dollars(cents)).await
            }
            Operation::Move { offer, how } => how.send(self, &ledger.deals.offers[offer]).await,
            Operation::Say { thread, by_owner } => {
                let writer = if by_owner { owner(thread) } else { &self.investors[thread] };
                keyed(writer).say(&self.threads[thread], &mark).await
            }
            Operation::Propose { film } => {
                keyed(&self.editor).revise(&self.films[film], json!({ "synopsis": mark })).await
            }
            Operation::Review { film, approves } => {
                let (revision, _) = ledger.listings[film].open.as_ref().unwrap();
                self.admin.review_revision(revision, if approves { "approved" } else { "rejected" }).await
            }
            Operation::ToggleEditor { film } => self.toggle_editor(film, &keyed(owner(film)), ledger).await,
            Operation::PostUpdate { film } => {
                let (id, body) = (self.films[film].id(), secret_of(film));
                let update = json!({ "projectId": id, "title": mark, "body": body, "audience": "granted" });
                keyed(owner(film)).post(UPDATES, update).await
            }
            Operation::ReadFeed { investor } => self.investors[investor].get(FEED).await,
            Operation::ReadMatches { investor } => self.matches_of(investor).await,
            Operation::Read { film, investor } => self.investors[investor].read(&self.films[film]).await,
            Operation::List { investor, by_search } => {
                self.investors[investor]
                    .get(if by_search { "/bff-api/filmProject/list?q=twist" } else { OFFERS })
                    .await
            }
            Operation::ReadThread { thread, investor } => {
                self.investors[investor]
                    .get(&format!("{MESSAGES}?threadId={}", self.threads[thread].id()))
                    .await
            }
        })
        .await;
        let made = match act {
            _ if answer.status == 201 => Some(answer.ok()),
            // An earlier try made it, and its author has left the team since.
            Operation::Propose { .. } if was_unsure && answer.json["message"] == "AlreadyCreated" => {
                let path = at(REVISIONS, &answer.json.text("existingId"));
                Some(until_clear(async || self.admin.get(&path).await).await.0.ok())
            }
            _ => None,
        };
        Outcome { answer, mark: mark.clone(), was_unsure, made }
    }

    pub async fn matches_of(&self, investor: usize) -> Answer {
        self.investors[investor].get(&format!("{}/matches", at(MANDATES, &self.mandates[investor]))).await
    }

    /// It can be repeated after an unclear answer.
    async fn toggle_editor(&self, film: usize, owner: &Client, ledger: &Ledger) -> Answer {
        if ledger.listings[film].is_editor_removed {
            let invited = owner.invite_to_team(&self.films[film], &self.editor, "editor").await;
            return if invited.status == 201 { self.editor.join_team(&invited.ok()).await } else { invited };
        }
        let team = owner.get(&format!("{TEAM}?projectId={}", self.films[film].id())).await;
        match (team.status == 200).then(|| team.rows().pop()).flatten() {
            Some(place) => owner.delete(&at(TEAM, &place)).await,
            None => team,
        }
    }
}

/// The first answer that is no 503, and whether there was one before it.
pub async fn until_clear(send: impl AsyncFn() -> Answer) -> (Answer, bool) {
    for tries in 0..50 {
        let answer = send().await;
        if answer.status != 503 {
            return (answer, tries > 0);
        }
    }
    panic!("the platform stays down");
}
