use std::time::Duration;

use model::entity::{Offer, Role};

use super::{fields, offered};
use crate::harness::*;

#[tokio::test]
async fn a_deal_goes_through_its_stages_on_both_sides() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let film = app.restricted_project(&owner).await;
    let script = app.document(&owner, &film, pdf(2), json!({})).await;
    let both = async || {
        app.advance_clock(Duration::from_secs(1));
        let mut rows = Vec::new();
        for member in [&investor, &owner] {
            rows.extend(
                member.list(PIPELINE).await.iter().map(|row| fields(row, ["stage", "amount", "isMyMove"])),
            );
        }
        Value::from(rows)
    };

    investor.bookmark(&film).await.ok();
    assert_eq!(both().await, json!([["bookmarked", null, false]]));
    let request = investor.ask_access(&film).await.ok();
    assert_eq!(both().await, json!([["asked", null, false], ["asked", null, true]]));
    owner.move_grant(&request, "granted").await.ok();
    assert_eq!(investor.open_page(&script, 2).await.status, 200);
    assert_eq!(both().await, json!([["reading", null, false], ["reading", null, false]]));
    let row = owner.list(PIPELINE).await.remove(0);
    assert_eq!((&row["reading"]["pagesRead"], &row["projectBookmarkId"]), (&json!(1), &Value::Null));
    let offer = investor.offer(&film, 50).await.ok();
    assert_eq!(both().await, json!([["offered", 50, false], ["offered", 50, true]]));
    owner.counter(&offer, 80).await.ok();
    assert_eq!(both().await, json!([["countered", 80, true], ["countered", 80, false]]));
    investor.accept_counter(&offer).await.ok();
    assert_eq!(both().await, json!([["accepted", 80, false], ["accepted", 80, true]]));
    owner.settle(&offer, "funded").await.ok();
    assert_eq!(both().await, json!([["funded", 80, false], ["funded", 80, false]]));
    let top_up = investor.top_up(&offer, 20).await.ok();
    assert_eq!(both().await, json!([["offered", 100, false], ["offered", 100, true]]));
    investor.settle(&owner.respond(&top_up, "accepted").await.ok(), "cancelled").await.ok();
    assert_eq!(both().await, json!([["funded", 80, false], ["funded", 80, false]]));
}

#[tokio::test]
async fn it_filters_sorts_and_pages_and_totals_each_currency_over_all_pages() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let mut offers = Vec::new();
    for (title, currency, amount) in [("b", "EUR", 30), ("C", "USD", 10), ("Á", "EUR", 20)] {
        let film = app.approved_project(&owner, json!({ "title": title, "currency": currency })).await;
        offers.push(investor.offer(&film, amount).await.ok());
        app.advance_clock(Duration::from_secs(1));
    }
    owner.counter(&offers[1], 11).await.ok();
    app.advance_clock(Duration::from_secs(1));
    owner.respond(&offers[0], "accepted").await.ok();

    for (query, expected) in [
        ("", json!(["C", "b", "Á"])),
        ("sortBy=lastActivityAt", json!(["b", "C", "Á"])),
        ("sortBy=projectTitle", json!(["Á", "b", "C"])),
        ("sortBy=amount&currency=eur&sortOrder=asc", json!(["Á", "b"])),
        ("stage=offered&stage=accepted&isMyMove=false&sortBy=stage", json!(["Á", "b"])),
        ("acceptedAmount=$gt-0", json!(["b"])),
        ("side=owner", json!([])),
    ] {
        assert_eq!(
            column(&investor.list(&format!("{PIPELINE}?{query}")).await, "projectTitle"),
            expected,
            "{query}"
        );
    }
    let page = investor.page(&format!("{PIPELINE}?pageRowCount=2&pageNumber=2")).await;
    assert_eq!((page.rows().len(), page.total()), (1, 3));
    let totals = page.json["totals"].as_array().unwrap().iter();
    let totals = Value::from_iter(
        totals.map(|own| fields(own, ["currency", "deals", "pendingAmount", "acceptedAmount"])),
    );
    assert_eq!(totals, json!([["EUR", 2, 20, 30], ["USD", 1, 11, 0]]));
    investor.get(&format!("{PIPELINE}?sortBy=luck")).await.refused(400, "sortBy");
}

#[tokio::test]
async fn a_note_is_its_writers_alone_and_no_text_becomes_a_formula() {
    let app = TestApp::start().await;
    let (owner, investor, film, _) = offered(&app).await;
    investor.set_profile(json!({ "fullname": "=1+1;@Łucja" })).await.ok();
    let write = |member: &Client, note: Value| {
        let (member, body) = (member.clone(), json!({ "investorUserId": investor.id, "note": note }));
        let path = at(DEAL_NOTES, &film);
        async move { member.patch(&path, body).await.ok() }
    };
    app.new_events().await;

    write(&investor, "Too dear".into()).await;
    write(&owner, "-2, \"keen\"\n+3".into()).await;

    assert!(!Value::from(app.new_events().await).to_string().contains("Too dear"));
    assert_eq!(investor.list(PIPELINE).await[0]["note"], "Too dear");
    assert_eq!(app.admin().await.list_in(PIPELINE, &film).await[0]["note"], Value::Null);
    let file = owner.get(&format!("{PIPELINE}?format=csv&pageRowCount=1")).await;
    assert_eq!(file.header("content-type"), Some("text/csv; charset=utf-8"));
    let (headings, row) = file.text.split_once("\r\n").unwrap();
    assert!(headings.starts_with("\u{feff}projectTitle,investor,side,stage,currency,amount,"), "{headings}");
    assert!(row.starts_with("Night Tram,'=1+1;'@Łucja,owner,offered,USD,50000,50000,0,0,owner,"), "{row}");
    assert!(row.contains(",\"'-2, \"\"keen\"\"\n'+3\",") && !row.contains("Too dear"), "{row}");
    write(&investor, Value::Null).await;
    assert_eq!(investor.list(PIPELINE).await[0]["note"], Value::Null);
}

#[tokio::test]
async fn its_round_trips_do_not_grow_with_its_deals() {
    let app = TestApp::start().await;
    let mut trips = Vec::new();
    for deals in [2, 130] {
        let owner = app.filmmaker().await;
        let film = app.seed([project(owner.id.parse().unwrap())]).await.remove(0);
        let investors = app.seed((0..deals).map(|_| user(Role::Investor))).await;
        app.seed(investors.iter().map(|own| Offer::made(&film, own.id, "1".parse().unwrap(), None).unwrap()))
            .await;
        assert_eq!(owner.page(PIPELINE).await.total(), deals);
        let _paused = app.pause_indexer().await;
        trips.push((app.probe.measure(owner.get(PIPELINE)).await.0, app.probe.calls_to_the_index()));
    }
    assert_eq!(trips[0], trips[1]);
}

#[tokio::test]
async fn of_two_pending_offers_each_side_is_led_to_the_one_that_waits_for_it() {
    let app = TestApp::start().await;
    let (owner, investor, film, first) = offered(&app).await;
    owner.respond(&first, "accepted").await.ok();
    let top_up = investor.top_up(&first, 1_000).await.ok();
    investor.settle(&first, "cancelled").await.ok();
    app.advance_clock(Duration::from_secs(1));
    let second = investor.offer(&film, 7_000).await.ok();
    app.advance_clock(Duration::from_secs(1));
    owner.counter(&top_up, 1_500).await.ok();

    for (member, offer) in [(&owner, &second), (&investor, &top_up)] {
        let row = member.list(PIPELINE).await.remove(0);
        assert_eq!(fields(&row, ["investmentOfferId", "isMyMove"]), json!([offer.id(), true]));
    }
}
