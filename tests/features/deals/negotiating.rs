use futures_util::future::join_all;

use super::{fields, offered};
use crate::harness::*;

#[tokio::test]
async fn the_sides_take_turns_and_nobody_accepts_their_own_proposal() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    assert_eq!(offer["waitingFor"], "owner");
    investor.counter(&offer, 1).await.refused(409, "the investor made the last proposal");
    investor.accept_counter(&offer).await.refused(409, "the investor made the last proposal");

    let terms = json!({ "instrument": "equity", "share": "12.5%", "conditions": "A credit." });
    let counter = json!({ "offerAmount": 80_000, "terms": terms, "note": "We need more." });
    let countered = owner.patch(&at(COUNTER, &offer), counter).await.ok();

    assert_eq!(
        fields(&countered, ["status", "waitingFor", "offerAmount"]),
        json!(["pending", "investor", 80_000])
    );
    owner.respond(&offer, "accepted").await.refused(409, "the owner made the last proposal");
    app.admin().await.respond(&offer, "accepted").await.refused(409, "the owner made the last proposal");
    assert_eq!(investor.list(&format!("{OFFERS}?waitingFor=investor")).await.len(), 1);

    assert_eq!(
        investor.counter(&offer, 70_000).await.ok()["terms"]["share"],
        12.5,
        "terms that are left out stay"
    );
    owner.counter(&offer, 70_000).await.refused(400, "offerAmount: must differ");
    owner.counter(&offer, 75_000).await.ok();
    let accepted = investor.accept_counter(&offer).await.ok();

    assert_eq!(fields(&accepted, ["status", "waitingFor", "offerAmount"]), json!(["accepted", null, 75_000]));
    assert_eq!(owner.sums_of(&film).await, json!([75_000, 0]));
    let history = owner.get(&at(OFFERS, &offer)).await.ok()["history"].take();
    assert_eq!((&history, &history[1]), (&accepted["history"], &countered["history"][1]));
    assert_eq!(
        Value::from_iter(
            history.as_array().unwrap().iter().map(|step| fields(step, ["action", "by", "offerAmount"]))
        ),
        json!([
            ["offered", "investor", 50_000],
            ["countered", "owner", 80_000],
            ["countered", "investor", 70_000],
            ["countered", "owner", 75_000],
            ["accepted", "investor", 75_000],
        ])
    );
    app.notify().await;
    let amounts = async |member: &Client| {
        let mut all = member.notifications().await;
        all.retain(|own| own["metadata"]["kind"] == "offers");
        let mut words =
            Vec::from_iter(all.iter().map(|own| format!("{} {}", own.text("title"), own.text("body"))));
        words.sort();
        words
    };
    assert_eq!(
        amounts(&owner).await,
        [
            "Ines Valdoria has accepted the counter-offer on “Night Tram” Amount: $75,000",
            "Ines Valdoria has made a counter-offer on “Night Tram” Amount: $70,000",
            "Ines Valdoria has made an offer on “Night Tram” Amount: $50,000",
        ]
    );
    assert_eq!(amounts(&investor).await.len(), 2);
}

#[tokio::test]
async fn an_answer_to_a_proposal_that_has_been_replaced_is_refused() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    let seen = owner.counter(&offer, 80_000).await.ok();
    investor.counter(&offer, 10).await.ok();

    let stale = json!({ "status": "accepted", "offerAmount": 50_000 });
    owner.patch(&at(RESPOND, &offer), stale).await.refused(409, "the proposal is now 10 USD");
    let unreadable = json!({ "status": "accepted", "offerAmount": "50,000" });
    owner.patch(&at(RESPOND, &offer), unreadable).await.refused(400, "offerAmount");
    owner.counter(&offer, 900_000).await.ok();
    for stale in [json!({ "offerAmount": 80_000 }), json!({ "recordVersion": seen["recordVersion"] })] {
        assert_eq!(investor.patch(&at(ACCEPT_COUNTER, &offer), stale).await.status, 409);
    }
    assert_eq!(owner.sums_of(&film).await, json!([0, 0]));
}

#[tokio::test(flavor = "multi_thread")]
async fn of_an_acceptance_and_a_counter_that_race_one_wins() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    for _ in 0..8 {
        let film = app.approved_project(&owner, json!({})).await;
        let offer = owner.counter(&investor.offer(&film, 500).await.ok(), 800).await.ok();

        let (accept, counter) = tokio::join!(investor.accept_counter(&offer), investor.counter(&offer, 600));

        let expected = if accept.status == 200 { ([200, 409], 800) } else { ([409, 200], 0) };
        assert_eq!(
            ([accept.status, counter.status], owner.sums_of(&film).await),
            (expected.0, json!([expected.1, 0]))
        );
    }
}

#[tokio::test]
async fn a_proposal_cannot_be_accepted_after_its_date_but_can_be_countered() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let film = app.approved_project(&owner, json!({})).await;
    let with = |terms: Value| {
        investor.post(OFFERS, json!({ "projectId": film.id(), "offerAmount": 5, "terms": terms }))
    };
    with(json!({ "validUntil": "2001-01-01T00:00:00Z" }))
        .await
        .refused(400, "terms.validUntil: must be in the future");
    with(json!({ "share": 101 })).await.refused(400, "terms");
    let offer = with(json!({ "instrument": "loan", "validUntil": app.now().plus(DAY / 4) })).await.ok();

    app.advance_clock(DAY / 2);

    owner.respond(&offer, "accepted").await.refused(409, "the proposal's validUntil has passed");
    assert_eq!(
        fields(&owner.counter(&offer, 5).await.ok()["terms"], ["instrument", "validUntil"]),
        json!(["loan", null])
    );
    investor.accept_counter(&offer).await.ok();
}

#[tokio::test(flavor = "multi_thread")]
async fn a_top_up_adds_to_an_accepted_offer_one_at_a_time() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    investor.top_up(&offer, 5).await.refused(409, "topUpOf: must be an offer that is accepted");
    owner.respond(&offer, "accepted").await.ok();
    investor.offer(&film, 5).await.refused(409, "projectId: you already have");
    assert_eq!(app.investor().await.top_up(&offer, 5).await.status, 404);

    let mut tries = join_all((0..4).map(|_| investor.top_up(&offer, 60_000))).await;

    tries.sort_by_key(|answer| answer.status);
    assert_eq!(Vec::from_iter(tries.iter().map(|answer| answer.status)), [201, 409, 409, 409]);
    let top_up = owner.get(&at(OFFERS, &tries[0].ok())).await.ok();
    assert_eq!(fields(&top_up, ["topUpOf", "exceedsGapBy"]), json!([offer.id(), 10_000]));
    owner.respond(&top_up, "accepted").await.ok();
    investor.top_up(&offer, 1).await.ok();
    assert_eq!(owner.sums_of(&film).await, json!([110_000, 0]));
}

#[tokio::test]
async fn a_film_that_is_closed_to_offers_stays_listed_and_finishes_its_deals() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;

    let closed = owner.edit(&film, json!({ "isClosedToOffers": true })).await.ok();

    assert_eq!((closed.text("approvalStatus"), app.visitor().list(PROJECTS).await.len()), ("approved", 1));
    app.investor().await.offer(&film, 5).await.refused(409, "projectId: the project takes no new offers");
    investor.accept_counter(&owner.counter(&offer, 6).await.ok()).await.ok();
    investor.top_up(&offer, 5).await.refused(409, "projectId: the project takes no new offers");
    owner.edit(&film, json!({ "isClosedToOffers": false })).await.ok();
    investor.top_up(&offer, 5).await.ok();
}

#[tokio::test]
async fn a_proposal_that_is_valid_until_a_date_holds_through_that_day() {
    let app = TestApp::start().await;
    let (owner, _, _, offer) = offered(&app).await;
    let today = app.now().date();

    let counter = json!({ "offerAmount": 5, "terms": { "validUntil": today } });

    let countered = owner.patch(&at(COUNTER, &offer), counter).await.ok();
    assert_eq!(countered["terms"]["validUntil"], format!("{today}T23:59:59.999Z"));
}

#[tokio::test]
async fn an_investor_who_has_become_an_editor_can_only_withdraw() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    owner.counter(&offer, 5).await.ok();

    owner.add_to_team(&film, &investor, "editor").await;

    investor.accept_counter(&offer).await.refused(403, "you have joined the project's team");
    investor.counter(&offer, 4).await.refused(403, "you have joined the project's team");
}
