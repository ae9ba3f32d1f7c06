use futures_util::future::join_all;

use super::fields;
use crate::harness::*;

#[tokio::test]
async fn the_films_that_fit_come_best_first_with_reasons_and_only_if_the_investor_may_see_them() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let wanted = json!({ "genres": ["Sci-Fi", "Drama"], "stages": "production", "currency": "EUR", "minTicket": 500, "maxTicket": 900 });
    let mandate = investor.mandate(wanted).await.ok();
    let film = async |title: &str, fields: Value| {
        let fitting = json!({ "title": title, "genre": ["drama"], "stage": "production", "currency": "EUR" });
        app.approved_project(&owner, merged(fitting, fields)).await
    };
    film(
        "Both",
        json!({ "genre": ["Science fiction", "Drama"], "minimumOffer": 900, "accessPolicy": "restricted" }),
    )
    .await;
    film("One", json!({})).await;
    let private = film("Private", json!({ "isPublic": false })).await;
    film("Dear", json!({ "minimumOffer": 901 })).await;
    film("Nearly made", json!({ "budget": 499 })).await;
    film("Dollars", json!({ "currency": "USD" })).await;
    film("Early", json!({ "stage": "development" })).await;
    owner.edit(&film("Closed", json!({})).await, json!({ "isClosedToOffers": true })).await.ok();

    let found = investor.matches_of(&mandate).await;

    assert_eq!((titles(&found), &found[0]["description"]), (vec!["Both", "One"], &Value::Null));
    let reasons = [
        "Its genre is Drama and Science fiction.",
        "It is in production.",
        "It raises in EUR.",
        "It takes offers from €900.",
        "It still needs €1,000.",
    ];
    assert_eq!(found[0]["reasons"], json!(reasons));
    owner.grant(&private, &investor).await;
    assert!(titles(&investor.matches_of(&mandate).await).contains(&"Private"));
    investor.patch(&at(MANDATES, &mandate), json!({ "stages": [], "minTicket": null })).await.ok();
    assert_eq!(investor.matches_of(&mandate).await.len(), 5);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_mandate_is_checked_and_an_investor_has_at_most_twenty() {
    let app = TestApp::start().await;
    let investor = app.investor().await;
    investor
        .mandate(json!({ "minTicket": 2, "maxTicket": 1 }))
        .await
        .refused(400, "maxTicket: must be at least minTicket");
    investor.mandate(json!({ "countries": ["XX"] })).await.refused(400, "countries");
    let first = investor.mandate(json!({ "maxTicket": "5" })).await.ok();
    assert_eq!(fields(&first, ["currency", "alerts", "isDiscoverable"]), json!(["USD", "instant", false]));
    for _ in 0..17 {
        investor.mandate(json!({})).await.ok();
    }

    let tries = join_all((0..4).map(|_| investor.mandate(json!({})))).await;

    assert_eq!(tries.iter().filter(|answer| answer.status == 201).count(), 2);
    investor.delete(&at(MANDATES, &first)).await.ok();
    assert_eq!(investor.get(MANDATES).await.total(), 19);
}

#[tokio::test]
async fn a_newly_listed_film_is_told_once_at_once_or_in_a_digest() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let [eager, patient, deaf, other] =
        [app.investor().await, app.investor().await, app.investor().await, app.investor().await];
    for (investor, genre, alerts) in [
        (&eager, "Drama", "instant"),
        (&eager, "drama", "daily"),
        (&patient, "Drama", "daily"),
        (&deaf, "Drama", "off"),
        (&other, "Horror", "instant"),
    ] {
        investor.mandate(json!({ "genres": genre, "alerts": alerts })).await.ok();
    }
    let drama = async |title: &str, is_public: bool| {
        let film = app
            .approved_project(&owner, json!({ "title": title, "genre": "Drama", "isPublic": is_public }))
            .await;
        app.notify().await;
        film
    };

    let first = drama("First", true).await;
    owner.edit(&first, json!({ "synopsis": "Again" })).await.ok();
    admin.edit(&first, json!({ "approvalStatus": "approved", "featured": true })).await.ok();
    let (brief, late) = (drama("Brief", true).await, drama("Late", false).await);
    assert_eq!(eager.told().await.len(), 2);
    owner.edit(&late, json!({ "isPublic": true })).await.ok();
    app.notify().await;

    assert_eq!(
        eager.told().await,
        ["First", "Brief", "Late"].map(|title| format!("A new film fits your mandate: “{title}”"))
    );
    assert_eq!(
        app.sent_to(&eager.address().await)
            .await
            .iter()
            .filter(|mail| mail.contains("fits your mandate"))
            .count(),
        3
    );
    assert_eq!(patient.told().await.len(), 0);
    owner.edit(&brief, json!({ "isPublic": false })).await.ok();
    for _ in 0..2 {
        app.dispatch_after(DAY).await;
    }
    let told = async |investor: &Client| app.session_for(&investor.id).await.notifications().await;
    let digests = Value::from_iter(told(&patient).await.iter().map(|own| fields(own, ["title", "body"])));
    assert_eq!(digests, json!([["2 new films fit your mandates", "“First”, “Late”."]]));
    assert_eq!([told(&eager).await.len(), told(&deaf).await.len(), told(&other).await.len()], [3, 0, 0]);
}

#[tokio::test]
async fn a_digest_leaves_out_the_films_of_an_owner_who_has_been_blocked_since() {
    let app = TestApp::start().await;
    let (pest, other, investor) = (app.filmmaker().await, app.filmmaker().await, app.investor().await);
    investor.mandate(json!({ "alerts": "daily" })).await.ok();
    for (owner, title) in [(&pest, "Unwanted"), (&other, "First"), (&other, "Second")] {
        app.approved_project(owner, json!({ "title": title })).await;
        app.notify().await;
    }

    investor.block(&pest).await.ok();
    for _ in 0..2 {
        app.dispatch_after(DAY).await;
    }

    let told = app.session_for(&investor.id).await.notifications().await;
    let digests = Value::from_iter(told.iter().map(|own| fields(own, ["title", "body"])));
    assert_eq!(digests, json!([["2 new films fit your mandates", "“First”, “Second”."]]));
}

#[tokio::test]
async fn an_owner_finds_only_discoverable_mandates_of_active_investors_and_never_their_figures() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let (open, shy, suspended) = (app.investor().await, app.investor().await, app.investor().await);
    for (investor, is_discoverable) in [(&open, true), (&open, true), (&shy, false), (&suspended, true)] {
        investor.mandate(json!({ "name": "Hidden name", "genres": "Drama", "maxTicket": 4_321, "discoverable": is_discoverable })).await.ok();
    }
    admin.suspend(&suspended).await.ok();
    let film = owner.submit(json!({ "genre": "Drama", "isPublic": false })).await;
    let path = format!("{MATCHING_INVESTORS}?projectId={}", film.id());
    assert_eq!(owner.page(&path).await.status, 409);
    admin.edit(&film, json!({ "approvalStatus": "approved" })).await.ok();

    let found = Value::from(owner.list(&path).await);

    assert_eq!(column(found.as_array().unwrap(), "investorUserId"), json!([open.id]));
    assert!(
        !found.to_string().contains("Hidden name") && !found[0]["reasons"].to_string().contains("321"),
        "{found}"
    );
    owner.grant(&film, &open).await;
    assert_eq!(owner.list(&path).await[0]["accessStatus"], "granted");
}
