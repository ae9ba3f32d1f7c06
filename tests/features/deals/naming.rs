use super::{fields, offered};
use crate::harness::*;

async fn naming(reader: &Client, list: &str, record: &Value) -> Value {
    fields(&reader.get(&at(list, record)).await.ok(), ["projectTitle", "projectState"])
}

#[tokio::test]
async fn an_offer_keeps_the_title_that_its_investor_last_could_see() {
    let app = TestApp::start().await;
    let ((owner, investor, film, offer), admin) = (offered(&app).await, app.admin().await);
    assert_eq!(fields(&offer, ["projectTitle", "projectState"]), json!(["Night Tram", "available"]));
    admin.edit(&film, json!({ "title": "Day Tram" })).await.ok();

    owner.edit(&film, json!({ "title": "A secret" })).await.ok();
    assert_eq!(naming(&investor, OFFERS, &offer).await, json!(["Day Tram", "inReview"]));
    assert_eq!(naming(&owner, OFFERS, &offer).await, json!(["A secret", "inReview"]));

    owner.edit(&film, json!({ "approvalStatus": "withdrawn" })).await.ok();
    assert_eq!(naming(&investor, OFFERS, &offer).await, json!(["Day Tram", "withdrawn"]));
    app.notify().await;
    assert_eq!(investor.told().await, ["An offer of yours is on “Day Tram”, which has been withdrawn"]);

    admin.suspend(&owner).await.ok();
    assert_eq!(naming(&investor, OFFERS, &offer).await, json!(["Day Tram", "gone"]));
    for path in [OFFERS, PIPELINE, "/bff-api/investmentOffer/list", "/pipeline", &at("/deals", &offer)] {
        let text = investor.visit(path).await.text;
        assert!(text.contains("Day Tram") && !text.contains("A secret"), "{path}: {text}");
    }
}

#[tokio::test]
async fn a_film_that_is_renamed_after_access_has_ended_keeps_its_old_name_for_the_investor() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    for by_expiry in [false, true] {
        let (investor, film) = (app.investor().await, app.private_project(&owner).await);
        let grant = owner.grant(&film, &investor).await;
        let offer = owner.respond(&investor.offer(&film, 5).await.ok(), "accepted").await.ok();
        let (seen, unseen) = (format!("Seen {by_expiry}"), format!("Unseen {by_expiry}"));
        admin.edit(&film, json!({ "title": seen })).await.ok();

        if by_expiry {
            owner.end_grant_at(&grant, app.now().plus(DAY / 24)).await.ok();
            app.dispatch_after(DAY / 12).await;
        } else {
            owner.move_grant(&grant, "revoked").await.ok();
        }
        admin.edit(&film, json!({ "title": unseen })).await.ok();

        assert_eq!(naming(&investor, OFFERS, &offer).await, json!([seen, "noAccess"]));
        assert_eq!(naming(&investor, GRANTS, &grant).await, json!([seen, "noAccess"]));
        investor.settle(&offer, "cancelled").await.ok();
    }
}

#[tokio::test]
async fn a_request_for_a_private_film_that_was_never_shown_tells_nothing() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let film = app.private_project(&owner).await;
    let request = investor.ask_access(&film).await.ok();
    assert_eq!(fields(&request, ["projectTitle", "projectState"]), json!([null, null]));

    owner.move_grant(&request, "denied").await.ok();
    owner.edit(&film, json!({ "approvalStatus": "withdrawn" })).await.ok();

    assert_eq!(naming(&investor, GRANTS, &request).await, json!([null, null]));
    assert_eq!(
        fields(&investor.list(PIPELINE).await[0], ["projectTitle", "projectState", "stage"]),
        json!([null, null, "closed"])
    );
}

#[tokio::test]
async fn only_investors_whose_offers_stand_hear_of_a_withdrawal_and_each_hears_once() {
    let app = TestApp::start().await;
    let ((owner, backer, film, offer), refused) = (offered(&app).await, app.investor().await);
    backer.top_up(&owner.respond(&offer, "accepted").await.ok(), 5).await.ok();
    owner.respond(&refused.offer(&film, 5).await.ok(), "rejected").await.ok();

    owner.edit(&film, json!({ "approvalStatus": "withdrawn" })).await.ok();

    app.notify().await;
    for (investor, times) in [(backer, 1), (refused, 0)] {
        assert_eq!(investor.told().await.iter().filter(|title| title.contains("withdrawn")).count(), times);
    }
}
