//! Deals through an export, an import and erasure.

use super::{fields, offered};
use crate::harness::*;

/// A funded offer with a counter, a pending top-up, a note of each side, and a mandate.
async fn deal(app: &TestApp) -> (Client, Client, Value, Value) {
    let (owner, investor, film, offer) = offered(app).await;
    for (member, name, amount) in [(&owner, "Owner", 80_000), (&investor, "Investor", 70_000)] {
        let counter = json!({ "offerAmount": amount, "note": format!("{name}'s counter"), "terms": { "conditions": format!("{name}'s terms") } });
        member.patch(&at(COUNTER, &offer), counter).await.ok();
        member
            .patch(
                &at(DEAL_NOTES, &film),
                json!({ "investorUserId": investor.id, "note": format!("{name}'s note") }),
            )
            .await
            .ok();
    }
    owner.respond(&offer, "accepted").await.ok();
    owner.patch(&at(SETTLE, &offer), json!({ "outcome": "funded", "note": "Owner's thanks" })).await.ok();
    investor.top_up(&offer, 5).await.ok();
    investor.mandate(json!({ "name": "Investor's mandate", "genres": "Investor's genre" })).await.ok();
    (owner, investor, film, offer)
}

#[tokio::test]
async fn an_import_brings_back_the_deal_and_its_rules() {
    let app = TestApp::start().await;
    let (_, investor, film, offer) = deal(&app).await;
    let (row, history) =
        (investor.list(PIPELINE).await, investor.get(&at(OFFERS, &offer)).await.ok()["history"].take());
    let address = investor.address().await;

    let (_folder, server) = app.export_and_import().await;

    let investor = server.visitor.log_in(&address, PASSWORD).await;
    assert_eq!(
        (investor.list(PIPELINE).await, investor.get(&at(OFFERS, &offer)).await.ok()["history"].take()),
        (row, history)
    );
    assert_eq!(
        (investor.sums_of(&film).await, investor.list(MANDATES).await.len()),
        (json!([70_000, 70_000]), 1)
    );
    investor.top_up(&offer, 5).await.refused(409, "topUpOf: you already have a pending top-up");
}

#[tokio::test]
async fn erasure_takes_each_sides_words_and_keeps_the_figures() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = deal(&app).await;

    assert!(!app.archive_and_erase(&investor).await.contains("Investor's"));
    let session = app.session_for(&owner.id).await;
    assert_eq!(session.sums_of(&film).await, json!([70_000, 70_000]));
    assert_eq!(
        fields(&session.get(&at(OFFERS, &offer)).await.ok()["history"][1], ["offerAmount", "note"]),
        json!([80_000, "Owner's counter"])
    );

    let left = app.archive_and_erase(&owner).await;
    assert!(!left.contains("Owner's") && !left.contains("Night Tram"));
}
