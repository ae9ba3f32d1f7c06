use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;

use super::*;
use crate::{change::Change, policy::Member, value::Patch};

fn project() -> Record<Project> {
    let project = json!({
        "ownerUserId": Id::<()>::generate(), "isPublic": true, "accessPolicy": "open", "approvalStatus": "approved",
        "approvalRequestId": Id::<()>::generate(), "featured": false, "fundingRaised": 0,
        "content": { "title": "A", "description": "A", "cast": [], "genre": [], "mediaUrls": [], "budget": 0 },
    });
    change(0).create(None, serde_json::from_value(project).unwrap())
}

fn change(millis: i64) -> Change {
    Change::by(Member::PLATFORM, Timestamp::from_millis(millis))
}

fn cents(count: i64) -> Money {
    Money::from_cents(count).unwrap()
}

fn conditions(words: &str) -> Option<Terms> {
    Some(Terms { conditions: Some(words.to_owned().try_into().unwrap()), ..Terms::default() })
}

#[test]
fn erasure_takes_a_sides_conditions_out_wherever_they_are_repeated_and_leaves_the_others() {
    let (project, at) = (project(), Timestamp::from_millis(0));
    let offer = Offer::made(&project, Id::generate(), cents(1), None).unwrap();
    let mut offer = offer.with_terms(conditions("the investor's"), at).unwrap();
    let owners = Patch::Set(conditions("the owner's"));
    for (by, amount, terms) in [
        (Side::Owner, 2, Patch::Keep),
        (Side::Investor, 3, Patch::Keep),
        (Side::Owner, 4, owners),
        (Side::Investor, 5, Patch::Keep),
    ] {
        let proposal = offer.amended(cents(amount), terms, at);
        offer = offer.countered(Counter { by, at, proposal, note: None }, &project).unwrap();
    }
    let left_by = |side| {
        let mut erased = offer.clone();
        erased.erase_words_of(side);
        let stored = serde_json::to_string(&erased).unwrap();
        ["the investor's", "the owner's"].map(|words| stored.matches(words).count())
    };

    assert_eq!(left_by(Side::Investor), [0, 3]);
    assert_eq!(left_by(Side::Owner), [3, 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_history_only_grows_and_a_side_accepts_only_what_the_other_proposed(
        moves in prop::collection::vec((0..12_u8, 1..9_i64), 1..25),
    ) {
        let mut project = project();
        let mut offer = change(0).create(None, Offer::made(&project, Id::generate(), cents(9), None).unwrap());
        for (millis, (choice, amount)) in (1..).zip(moves) {
            let at = Timestamp::from_millis(millis);
            let counter = |by| Counter { by, at, proposal: offer.amended(cents(amount), Patch::Keep, at), note: None };
            let settle = |outcome, by| offer.settled(Settlement { outcome, by, at, note: "Why".to_owned().try_into().ok() });
            let next = match choice {
                0 | 1 => offer.countered(counter(Side::Owner), &project),
                2 | 3 => offer.countered(counter(Side::Investor), &project),
                4 => offer.answered(Answer::Accepted, None, at),
                5 => offer.counter_accepted(at),
                6 if amount == 1 => offer.answered(Answer::Rejected, None, at),
                6 => offer.withdrawn(),
                7 => settle(Some(Outcome::Funded), Party::Owner),
                8 => settle(Some(Outcome::Cancelled), Party::Investor),
                9 => settle(Some(Outcome::Funded), Party::Admin),
                10 => settle(Some(Outcome::Cancelled), Party::Admin),
                _ => settle(None, Party::Admin),
            };
            let Ok(next) = next else { continue };
            project.data = project.recounted(&offer, &next).unwrap();
            let before = offer.history();
            offer = change(millis).update(&offer, next);

            let (step, earlier) = offer.history().split_last().map(|(last, rest)| (last.clone(), rest.to_vec())).unwrap();
            prop_assert_eq!(&earlier, &before);
            if matches!(step.action, OfferAction::Accepted | OfferAction::Countered) {
                prop_assert_ne!(step.by, before.last().unwrap().by);
            }
            if step.action == OfferAction::Accepted {
                prop_assert_eq!(step.offer_amount, before.last().unwrap().offer_amount);
            }
            prop_assert_eq!((project.funding_raised, project.funding_received), (offer.raised(), offer.received()));
        }
    }
}
