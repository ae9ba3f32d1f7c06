use super::{fields, offered};
use crate::harness::*;

#[tokio::test]
async fn the_owner_records_the_money_and_only_an_admin_takes_that_back() {
    let app = TestApp::start().await;
    let ((owner, investor, film, offer), admin) = (offered(&app).await, app.admin().await);
    owner.settle(&offer, "funded").await.refused(409, "outcome: only an accepted offer");
    owner.respond(&offer, "accepted").await.ok();

    let funded = owner.patch(&at(SETTLE, &offer), json!({ "outcome": "funded" })).await.ok();

    assert_eq!(fields(&funded, ["status", "outcome"]), json!(["accepted", "funded"]));
    assert_eq!(investor.sums_of(&film).await, json!([50_000, 50_000]));
    owner.settle(&offer, "funded").await.refused(409, "outcome: the offer is already funded");
    investor
        .settle(&offer, "cancelled")
        .await
        .refused(409, "outcome: the offer is funded, and only an admin");
    admin.patch(&at(SETTLE, &offer), json!({ "outcome": "unsettled" })).await.refused(400, "note");

    assert_eq!(admin.settle(&offer, "unsettled").await.ok()["outcome"], Value::Null);
    assert_eq!(owner.sums_of(&film).await, json!([50_000, 0]));
    assert_eq!(admin.list(&format!("{AUDIT}?targetId={}", offer.id())).await.len(), 1);
    app.notify().await;
    for (member, was_told_of_the_money) in [(&investor, true), (&owner, false)] {
        let told = member.told().await;
        assert!(told.contains(&"An admin has reopened a deal on “Night Tram”".to_owned()), "{told:?}");
        assert_eq!(told.iter().any(|title| title.contains("the money has arrived")), was_told_of_the_money);
    }
}

#[tokio::test]
async fn a_cancellation_takes_the_amount_out_and_lets_the_investor_offer_again() {
    let app = TestApp::start().await;
    let ((owner, investor, film, offer), admin) = (offered(&app).await, app.admin().await);
    owner.respond(&offer, "accepted").await.ok();
    let news = owner.post_update(&film, "For backers", "investors").await;
    investor.patch(&at(SETTLE, &offer), json!({ "outcome": "cancelled" })).await.refused(400, "note");

    investor.settle(&offer, "cancelled").await.ok();

    assert_eq!(owner.sums_of(&film).await, json!([0, 0]));
    assert_eq!(investor.get(&at(UPDATES, &news)).await.status, 404);
    assert_eq!(owner.list(&format!("{OFFERS}?outcome=cancelled")).await.len(), 1);
    let second = investor.offer(&film, 20).await.ok();
    admin.settle(&offer, "funded").await.refused(409, "outcome: the investor has made another offer");
    investor.withdraw(&second).await.ok();
    admin.settle(&offer, "funded").await.ok();
    assert_eq!(owner.sums_of(&film).await, json!([50_000, 50_000]));
}

#[tokio::test]
async fn a_top_up_outlasts_its_first_offer_and_money_can_arrive_for_a_withdrawn_film() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    owner.respond(&offer, "accepted").await.ok();
    let top_up = owner.respond(&investor.top_up(&offer, 7).await.ok(), "accepted").await.ok();
    owner.post_update(&film, "For backers", "investors").await;

    owner.settle(&offer, "cancelled").await.ok();

    assert_eq!(investor.list(FEED).await[0]["projectUpdate"]["title"], "For backers");
    owner.edit(&film, json!({ "approvalStatus": "withdrawn" })).await.ok();
    owner.settle(&top_up, "funded").await.ok();
    assert_eq!(owner.sums_of(&film).await, json!([7, 7]));
}
