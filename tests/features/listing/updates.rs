//! Updates and the feed.

use crate::harness::*;

fn headlines(feed: &[Value]) -> Vec<&str> {
    feed.iter()
        .map(|item| {
            item["filmProject"]["title"].as_str().unwrap_or_else(|| item["projectUpdate"].text("title"))
        })
        .collect()
}

#[tokio::test]
async fn a_feed_has_the_films_of_the_followed_and_the_updates_that_are_for_its_member() {
    let app = TestApp::start().await;
    let (owner, fan, reader, backer, hopeful) = (
        app.filmmaker().await,
        app.user().await,
        app.investor().await,
        app.investor().await,
        app.investor().await,
    );
    let film = app.approved_project(&owner, json!({ "title": "Salt" })).await;
    app.private_project(&owner).await;
    owner.submit(json!({})).await;
    fan.follow(&owner).await.ok();
    fan.bookmark(&film).await.ok();
    let grant = owner.grant(&film, &reader).await;
    owner.respond(&backer.offer(&film, 5).await.ok(), "accepted").await.ok();
    hopeful.offer(&film, 5).await.ok();
    for audience in ["everyone", "granted", "investors"] {
        owner.post_update(&film, audience, audience).await;
    }

    assert_eq!(headlines(&fan.list(FEED).await), ["everyone", "Salt"]);
    assert_eq!(headlines(&reader.list(FEED).await), ["granted", "everyone"]);
    assert_eq!(headlines(&backer.list(FEED).await), ["investors", "everyone"]);
    assert_eq!(hopeful.page(FEED).await.total(), 0);

    let _paused = app.pause_indexer().await;
    owner.move_grant(&grant, "revoked").await.ok();
    owner.edit(&film, json!({ "isPublic": false })).await.ok();
    assert_eq!([reader.get(FEED).await.total(), fan.get(FEED).await.total()], [0, 0]);
    let left = backer.get(FEED).await.rows();
    assert_eq!((headlines(&left), &left[0]["projectUpdate"]["project"]), (vec!["investors"], &Value::Null));
}

#[tokio::test]
async fn pages_and_cursors_reach_every_item_of_a_feed_once() {
    let app = TestApp::start().await;
    let (owner, fan) = (app.filmmaker().await, app.user().await);
    fan.follow(&owner).await.ok();
    for number in 1..=3 {
        let film = app.approved_project(&owner, json!({ "title": format!("f{number}") })).await;
        fan.bookmark(&film).await.ok();
        owner.post_update(&film, &format!("u{number}"), "everyone").await;
    }

    let first = fan.page(&format!("{FEED}?pageRowCount=4")).await;
    let by_number = fan.list(&format!("{FEED}?pageRowCount=4&pageNumber=2")).await;
    let by_cursor =
        fan.page(&format!("{FEED}?pageRowCount=4&cursor={}", first.json["paging"].text("nextCursor"))).await;

    assert_eq!((headlines(&first.rows()), first.total()), (vec!["u3", "f3", "u2", "f2"], 6));
    assert_eq!([headlines(&by_number), headlines(&by_cursor.rows())], [["u1", "f1"]; 2]);
    assert_eq!(by_cursor.json["paging"]["nextCursor"], Value::Null);
}

#[tokio::test]
async fn an_update_is_reported_and_an_admin_removes_it_from_the_report() {
    let app = TestApp::start().await;
    let (owner, member, admin) = (app.filmmaker().await, app.user().await, app.admin().await);
    let film = app.approved_project(&owner, json!({})).await;
    let update = owner.post_update(&film, "Guaranteed returns", "everyone").await;

    member.fill_in(&format!("/report/projectUpdate/{}", update.id()), &[("reason", "Spam")]).await.led_to();
    owner.patch(&at(UPDATES, &update), json!({ "title": "Nothing to see" })).await.ok();
    admin
        .visit("/admin/reports")
        .await
        .says(&["A project update", "Guaranteed returns", "Remove the update"], &[]);
    let report = admin.list(REPORTS).await.remove(0);
    admin
        .fill_in(
            "/admin/reports",
            &[("do", "close"), ("id", report.id()), ("measures", "remove"), ("reason", "Spam.")],
        )
        .await
        .led_to();

    assert!(owner.list_in(UPDATES, &film).await.is_empty());
}
