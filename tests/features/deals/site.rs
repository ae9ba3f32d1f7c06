use super::offered;
use crate::harness::*;

#[tokio::test]
async fn a_deals_page_offers_each_reader_only_the_steps_that_are_theirs() {
    let app = TestApp::start().await;
    let ((owner, investor, film, offer), admin, editor) =
        (offered(&app).await, app.admin().await, app.user().await);
    owner.add_to_team(&film, &editor, "editor").await;
    let steps = async || {
        let mut all = Vec::new();
        for reader in [&owner, &investor, &admin, &editor] {
            let page = reader.visit(&at("/deals", &offer)).await;
            page.says(&["It moves no money, and gives no legal text"], &[]);
            let forms =
                page.text.split(r#"name="do" value=""#).skip(1).map(|rest| rest.split('"').next().unwrap());
            all.push(Vec::from_iter(forms).join(" "));
        }
        all
    };

    assert_eq!(steps().await, ["accept reject counter", "withdraw", "accept reject", ""]);
    owner
        .patch(
            &at(COUNTER, &offer),
            json!({ "offerAmount": 6, "terms": { "validUntil": app.now().plus(DAY / 8) } }),
        )
        .await
        .ok();
    assert_eq!(steps().await, ["reject", "accept-counter counter withdraw", "reject", ""]);
    app.advance_clock(DAY / 4);
    assert_eq!(steps().await, ["reject", "counter withdraw", "reject", ""]);
    owner.respond(&investor.counter(&offer, 6).await.ok(), "accepted").await.ok();
    assert_eq!(steps().await, ["funded cancel-deal", "cancel-deal top-up", "correct", ""]);
    owner.settle(&offer, "funded").await.ok();
    assert_eq!(steps().await, ["", "top-up", "correct", ""]);
    admin
        .fill_in(
            &at("/deals", &offer),
            &[("do", "correct"), ("id", offer.id()), ("outcome", "cancelled"), ("note", "A slip")],
        )
        .await
        .led_to();
    assert_eq!(steps().await, ["", "", "correct", ""]);
}

#[tokio::test]
async fn an_owner_is_warned_of_too_much_and_a_stale_page_accepts_nothing() {
    let app = TestApp::start().await;
    let (owner, investor, film, offer) = offered(&app).await;
    let manage = format!("/projects/{}/manage", film.id());
    let version = owner
        .visit(&manage)
        .await
        .says(&["Yes, accept $50,000"], &["more than the project still needs"])
        .hidden("recordVersion");
    investor.counter(&owner.counter(&offer, 80_000).await.ok(), 130_000).await.ok();

    let refused =
        owner.fill_in(&manage, &[("do", "accept"), ("id", offer.id()), ("recordVersion", &version)]).await;

    assert_eq!((refused.status, owner.sums_of(&film).await), (409, json!([0, 0])));
    refused.says(
        &[
            "This changed while you had it open",
            "$30,000 more than the project still needs",
            "Yes, accept $130,000",
        ],
        &[],
    );
}

#[tokio::test]
async fn terms_and_mandates_are_typed_as_people_write_them() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let film = app.approved_project(&owner, json!({ "currency": "EUR", "countries": "GB" })).await;
    let offer = async |share: &str, day: &str| {
        let form = [
            ("do", "offer"),
            ("currency", "EUR"),
            ("offerAmount", "€1,500"),
            ("instrument", "equity"),
            ("share", share),
            ("validUntil", day),
        ];
        investor.fill_in(&at("/projects", &film), &form).await
    };
    assert_eq!(offer("5", "2001-01-01").await.alerts(), ["Last day must not be in the past."]);
    assert!(offer("lots", "").await.alerts()[0].starts_with("Share in % must be a percentage from 0 to 100"));
    offer(" 7.5 %", "2099-01-31").await.led_to();
    owner
        .visit(&format!("/projects/{}/manage", film.id()))
        .await
        .says(&["Equity · A share of 7.5% · Valid until 31 Jan 2099"], &[]);

    let mandate = async |currency: &str| {
        let form = [
            ("do", "mandate"),
            ("name", "<b>Mine"),
            ("countries", "UK, Poland"),
            ("currency", currency),
            ("maxTicket", "25,000"),
        ];
        investor.fill_in("/mandates", &form).await
    };
    assert_eq!(mandate("").await.alerts(), ["Choose the currency that your amounts are in."]);
    investor
        .visit(mandate("EUR").await.led_to())
        .await
        .says(&[film.text("title"), "It is made in United Kingdom.", "Up to €25,000"], &["<b>Mine"]);
}
