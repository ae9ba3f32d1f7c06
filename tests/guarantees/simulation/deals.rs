//! The model of offers: their counters, top-ups and settlements, and the sums that follow from them.
//!
//! The acts of a round race, so the model cannot tell their order. It takes that from the offer's history, and checks
//! that each new step was sent by someone, that the rules allow it, and that no acknowledged step is missing.

use fastrand::Rng;

use super::{
    acts::{Cast, OWNERS, Operation, Outcome, until_clear},
    ledger::DISAGREES,
};
use crate::harness::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Party {
    Investor,
    Owner,
    Admin,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    /// Of the amount that they saw before the round.
    Accept(Party, u64),
    Counter(Party, u64),
    Reject,
    Withdraw,
    Settle(Party, Standing),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    WaitingFor(Party),
    Ended,
    Accepted,
    Funded,
    Cancelled,
}

#[derive(Clone, Copy, Debug)]
struct State {
    standing: Standing,
    cents: u64,
}

#[derive(Clone)]
pub struct Offer {
    pub id: String,
    pub film: usize,
    pub investor: usize,
    is_top_up: bool,
    moves: Vec<Move>,
    /// The states that the offer had during the last round. The last is its present one.
    states: Vec<State>,
}

#[derive(Clone, Default)]
pub struct Deals {
    pub offers: Vec<Offer>,
}

pub fn cents(amount: &Value) -> u64 {
    let text = amount.to_string();
    let (dollars, fraction) = text.split_once('.').unwrap_or((&text, ""));
    format!("{dollars}{fraction:0<2}").parse().unwrap()
}

pub fn dollars(cents: u64) -> String {
    format!("{}.{:02}", cents / 100, cents % 100)
}

impl Standing {
    fn is_raised(self) -> bool {
        matches!(self, Self::Accepted | Self::Funded)
    }

    fn is_pending(self) -> bool {
        matches!(self, Self::WaitingFor(_))
    }

    fn as_outcome(self) -> &'static str {
        match self {
            Self::Funded => "funded",
            Self::Cancelled => "cancelled",
            _ => "unsettled",
        }
    }
}

impl State {
    /// The rules. `None` if they do not allow the move.
    fn after(self, act: Move) -> Option<Self> {
        use Standing::{Accepted, Cancelled, Ended, Funded, WaitingFor};

        let standing = match (self.standing, act) {
            (WaitingFor(turn), Move::Counter(by, cents)) if by == turn => {
                let other = if by == Party::Owner { Party::Investor } else { Party::Owner };
                return Some(Self { standing: WaitingFor(other), cents });
            }
            (WaitingFor(turn), Move::Accept(by, seen)) if by == turn && seen == self.cents => Accepted,
            (WaitingFor(_), Move::Reject | Move::Withdraw) => Ended,
            (Accepted, Move::Settle(Party::Owner, Funded)) => Funded,
            (Accepted, Move::Settle(_, Cancelled)) => Cancelled,
            (from @ (Accepted | Funded | Cancelled), Move::Settle(Party::Admin, to)) if from != to => to,
            _ => return None,
        };
        Some(Self { standing, ..self })
    }
}

impl Move {
    fn by(self) -> Party {
        match self {
            Self::Accept(by, _) | Self::Counter(by, _) | Self::Settle(by, _) => by,
            Self::Reject => Party::Owner,
            Self::Withdraw => Party::Investor,
        }
    }

    fn of_step(step: &Value) -> Self {
        let by = match step.text("by") {
            "investor" => Party::Investor,
            "owner" => Party::Owner,
            _ => Party::Admin,
        };
        match step.text("action") {
            "accepted" => Self::Accept(by, cents(&step["offerAmount"])),
            "countered" => Self::Counter(by, cents(&step["offerAmount"])),
            "rejected" => Self::Reject,
            "withdrawn" => Self::Withdraw,
            "funded" => Self::Settle(by, Standing::Funded),
            "cancelled" => Self::Settle(by, Standing::Cancelled),
            _ => Self::Settle(by, Standing::Accepted),
        }
    }

    pub async fn send(self, cast: &Cast, offer: &Offer) -> Answer {
        let member = match self.by() {
            Party::Investor => &cast.investors[offer.investor],
            Party::Owner => &cast.owners[offer.film % OWNERS],
            Party::Admin => &cast.admin,
        };
        let record = json!({ "id": offer.id });
        match self {
            Self::Accept(by, seen) => {
                let route = if by == Party::Owner { RESPOND } else { ACCEPT_COUNTER };
                member
                    .patch(&at(route, &record), json!({ "status": "accepted", "offerAmount": dollars(seen) }))
                    .await
            }
            Self::Counter(_, cents) => member.counter(&record, dollars(cents)).await,
            Self::Reject => member.respond(&record, "rejected").await,
            Self::Withdraw => member.withdraw(&record).await,
            Self::Settle(_, to) => member.settle(&record, to.as_outcome()).await,
        }
    }
}

impl Offer {
    fn state(&self) -> State {
        *self.states.last().unwrap()
    }

    /// Whether an offer in this state keeps its investor from making another of its sort on the film.
    fn is_in_the_way(&self, state: State) -> bool {
        state.standing.is_pending() || (state.standing.is_raised() && !self.is_top_up)
    }

    /// Takes in the steps of a round.
    async fn catch_up(&mut self, cast: &Cast, rivals: Vec<(Move, &Outcome)>) {
        let path = at(OFFERS, &self.id.as_str());
        let stored = until_clear(async || cast.admin.get(&path).await).await.0.ok();
        let history = Vec::from_iter(stored["history"].as_array().unwrap()[1..].iter().map(Move::of_step));
        let new = history
            .strip_prefix(&self.moves[..])
            .unwrap_or_else(|| panic!("{DISAGREES}: a history changed: {stored}"));
        for &step in new {
            self.states.push(
                self.state()
                    .after(step)
                    .unwrap_or_else(|| panic!("{DISAGREES}: {step:?} broke a rule: {stored}")),
            );
        }
        for act in new.iter().chain(rivals.iter().map(|(act, _)| act)) {
            let sent = || rivals.iter().filter(|(own, _)| own == act).map(|(_, outcome)| outcome);
            let (made, heard) = (
                new.iter().filter(|own| *own == act).count(),
                sent().filter(|own| own.answer.status == 200).count(),
            );
            // One that got no clear answer may have been made, and made again when it was repeated.
            let is_right = made == heard || (made > heard && sent().any(|own| own.was_unsure));
            assert!(is_right, "{DISAGREES}: {act:?} was acknowledged {heard} times: {stored}");
        }
        assert_eq!(cents(&stored["offerAmount"]), self.state().cents, "{DISAGREES}: an amount");
        self.moves = history;
    }
}

impl Deals {
    /// Mostly a move that is open to someone, on one of so few offers that moves race.
    pub fn choose(&self, dice: &mut Rng) -> Option<Operation> {
        let is_open = |&number: &usize| {
            let standing = self.offers[number].state().standing;
            standing.is_pending() || standing == Standing::Accepted
        };
        let open = (0..self.offers.len()).filter(is_open).take(3);
        let offer = dice.choice(Vec::from_iter(open.chain(dice.clone().choice(0..self.offers.len()))))?;
        let (state, cents) = (self.offers[offer].state(), dice.u64(1..1_000_000_000));
        if state.standing.is_raised() && dice.u8(..4) == 0 {
            return Some(Operation::TopUp { offer, cents });
        }
        let side = dice.choice([Party::Investor, Party::Owner])?;
        let moves = [
            Move::Accept(Party::Investor, state.cents),
            Move::Accept(Party::Owner, state.cents),
            Move::Counter(Party::Investor, cents),
            Move::Counter(Party::Owner, cents),
            dice.choice([Move::Reject, Move::Withdraw])?,
            Move::Settle(Party::Owner, Standing::Funded),
            Move::Settle(side, Standing::Cancelled),
            Move::Settle(
                Party::Admin,
                dice.choice([Standing::Accepted, Standing::Funded, Standing::Cancelled])?,
            ),
        ];
        let allowed = Vec::from_iter(moves.into_iter().filter(|&act| state.after(act).is_some()));
        let how = if dice.u8(..5) == 0 { None } else { dice.choice(allowed) }.or(dice.choice(moves))?;
        Some(Operation::Move { offer, how })
    }

    /// Takes in a round, and then holds each film's sums to its offers.
    pub async fn after(&mut self, cast: &Cast, played: &[(Operation, &Outcome)]) {
        for (number, offer) in self.offers.iter_mut().enumerate() {
            offer.states = vec![offer.state()];
            let rivals = Vec::from_iter(played.iter().filter_map(|&(act, outcome)| match act {
                Operation::Move { offer, how } if offer == number => Some((how, outcome)),
                _ => None,
            }));
            if !rivals.is_empty() {
                offer.catch_up(cast, rivals).await;
            }
        }
        for &(act, Outcome { answer, .. }) in
            played.iter().filter(|(_, outcome)| outcome.answer.status == 201)
        {
            let (film, investor, cents, is_top_up) = match act {
                Operation::Offer { film, investor, cents } => (film, investor, cents, false),
                Operation::TopUp { offer, cents } => {
                    (self.offers[offer].film, self.offers[offer].investor, cents, true)
                }
                _ => continue,
            };
            let (id, states) = (
                answer.ok().id().to_owned(),
                vec![State { standing: Standing::WaitingFor(Party::Owner), cents }],
            );
            self.offers.push(Offer { id, film, investor, is_top_up, moves: Vec::new(), states });
        }
        for offer in &self.offers {
            let of_its_sort = self.of_a_sort(offer.film, offer.investor, offer.is_top_up);
            assert!(
                of_its_sort.filter(|own| own.is_in_the_way(own.state())).count() <= 1,
                "{DISAGREES}: two open offers"
            );
        }
        for (number, film) in cast.films.iter().enumerate() {
            let sum = |counts: fn(Standing) -> bool| -> u64 {
                let states = self.offers.iter().filter(|own| own.film == number).map(Offer::state);
                states.filter(|own| counts(own.standing)).map(|own| own.cents).sum()
            };
            let stored = until_clear(async || cast.admin.read(film).await).await.0.ok();
            assert_eq!(
                ["fundingRaised", "fundingReceived"].map(|field| cents(&stored[field])),
                [sum(Standing::is_raised), sum(|own| own == Standing::Funded)],
                "{DISAGREES}: money"
            );
        }
    }

    fn of_a_sort(&self, film: usize, investor: usize, is_top_up: bool) -> impl Iterator<Item = &Offer> {
        self.offers
            .iter()
            .filter(move |own| (own.film, own.investor, own.is_top_up) == (film, investor, is_top_up))
    }

    /// Whether the act can have met a state of the last round in which the rules refuse it.
    pub fn explains_conflict(&self, act: Operation) -> bool {
        let was_taken = |film, investor, is_top_up| {
            self.of_a_sort(film, investor, is_top_up)
                .any(|own| own.states.iter().any(|&state| own.is_in_the_way(state)))
        };
        match act {
            Operation::Offer { film, investor, .. } => was_taken(film, investor, false),
            Operation::TopUp { offer, .. } => {
                let Offer { film, investor, ref states, .. } = self.offers[offer];
                was_taken(film, investor, true) || states.iter().any(|own| !own.standing.is_raised())
            }
            Operation::Move { offer, how } => {
                let Offer { film, investor, is_top_up, ref states, .. } = self.offers[offer];
                let revives = !is_top_up && states.iter().any(|own| own.standing == Standing::Cancelled);
                // A rejection that a counter overtakes is refused, since its sender has not seen what it would reject.
                let was_countered = states[1..].iter().any(|own| own.standing.is_pending());
                states.iter().any(|own| own.after(how).is_none())
                    || (how == Move::Reject && was_countered)
                    || (revives && was_taken(film, investor, false))
            }
            _ => false,
        }
    }

    pub fn was_raised(&self, offer: usize) -> bool {
        self.offers[offer].states.iter().any(|own| own.standing.is_raised())
    }

    /// Each offer's id and amount, as a list must show them.
    pub fn on(&self, film: usize) -> impl Iterator<Item = (String, u64)> {
        self.offers.iter().filter(move |own| own.film == film).map(|own| (own.id.clone(), own.state().cents))
    }

    /// How many notifications an offer has brought to one of its sides. Nobody is told of a step of their own.
    pub fn told(offer: &Offer, side: Party) -> usize {
        usize::from(side == Party::Owner) + offer.moves.iter().filter(|act| act.by() != side).count()
    }
}
