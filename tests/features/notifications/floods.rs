//! The limits on mail, and the list with its repeats folded.

use std::time::Duration;

use crate::harness::*;

async fn offer_and_withdraw(investor: &Client, project: &Value, times: usize) {
    for _ in 0..times {
        investor.withdraw(&investor.offer(project, 100).await.ok()).await.ok();
    }
}

/// An owner and their approved project. Whatever was sent about that is a day old.
async fn owner_with_a_film(app: &TestApp, owner: Client) -> (Client, Value) {
    app.super_admin().await.patch(&at(USER_ROLE, &owner), json!({ "roleId": "filmmaker" })).await.ok();
    let project = app.approved_project(&owner, json!({ "title": "Salt" })).await;
    app.notify().await;
    app.advance_clock(24 * HOUR);
    (owner, project)
}

/// What has been sent to a recipient since the last call.
struct Mailbox<'a>(&'a TestApp, String, usize);

impl<'a> Mailbox<'a> {
    async fn of(app: &'a TestApp, recipient: &str) -> Self {
        Self(app, recipient.to_owned(), app.sent_to(recipient).await.len())
    }

    async fn news(&mut self) -> Vec<String> {
        let mut all = self.0.sent_to(&self.1).await;
        let seen = std::mem::replace(&mut self.2, all.len());
        all.split_off(seen)
    }

    async fn news_after(&mut self, wait: Duration) -> Vec<String> {
        self.0.dispatch_after(wait).await;
        self.news().await
    }
}

#[tokio::test]
async fn one_member_causes_five_emails_an_hour_by_any_route_and_one_more_sums_up_the_rest() {
    let app = TestApp::start().await;
    let (owner, project) = owner_with_a_film(&app, app.user().await).await;
    let (pest, other) = (app.investor().await, app.investor().await);
    let mut mailbox = Mailbox::of(&app, &owner.address().await).await;

    offer_and_withdraw(&pest, &project, 10).await;
    assert_eq!(mailbox.news().await.len(), 5);
    pest.ask_access(&project).await.ok();
    pest.say(&pest.thread_with(&owner).await, "Hello").await.ok();
    assert_eq!(mailbox.news().await.len(), 0);
    other.offer(&project, 100).await.ok();
    assert_eq!(mailbox.news().await.len(), 1);

    assert_eq!(mailbox.news_after(59 * MINUTE).await.len(), 0);
    let later = mailbox.news_after(2 * MINUTE).await;
    assert_eq!(later.len(), 1, "{later:#?}");
    for words in ["You have 17 more notifications", "15 about offers", "1 about access", "/notifications"] {
        assert!(later[0].contains(words), "{words}: {}", later[0]);
    }
    assert_eq!(owner.notifications().await.len(), 1 + 22 + 1);

    offer_and_withdraw(&pest, &project, 2).await;
    assert_eq!(mailbox.news().await.len(), 4);
    assert_eq!(mailbox.news_after(2 * HOUR).await.len(), 0);
}

#[tokio::test]
async fn texts_count_with_emails_and_pushes_do_not() {
    let app = TestApp::start().await;
    let (owner, project) = owner_with_a_film(&app, app.verified_user("ines@example.com").await).await;
    owner.patch(PREFERENCES, json!({ "offers": { "sms": true } })).await.ok();
    owner.add_device("phone", "a-token").await.ok();
    let (mut emails, mut texts) =
        (Mailbox::of(&app, "ines@example.com").await, Mailbox::of(&app, MOBILE).await);

    offer_and_withdraw(&app.investor().await, &project, 4).await;

    assert_eq!(emails.news().await.len() + texts.news().await.len(), 5);
    assert_eq!(app.sent_to("a-token").await.len(), 8);
    assert_eq!((emails.news_after(HOUR).await.len(), texts.news().await.len()), (1, 0));
}

#[tokio::test]
async fn an_address_that_is_not_verified_gets_twenty_emails_a_day_and_still_its_codes() {
    let app = TestApp::start().await;
    let (owner, project) = owner_with_a_film(&app, app.user().await).await;
    let address = owner.address().await;
    let mut mailbox = Mailbox::of(&app, &address).await;

    for _ in 0..5 {
        offer_and_withdraw(&app.investor().await, &project, 3).await;
    }

    assert_eq!(mailbox.news().await.len(), 20);
    assert_eq!(mailbox.news_after(2 * HOUR).await.len(), 0, "a summary counts too");
    app.visitor().start("email-verification", json!({ "email": address })).await.ok();
    app.super_admin()
        .await
        .send_to(&owner, json!({ "template": "OTP", "metadata": { "code": 1 } }))
        .await
        .ok();
    assert_eq!(mailbox.news().await.len(), 2);
    let later = mailbox.news_after(23 * HOUR).await;
    assert!(later.len() == 1 && later[0].contains("You have 10 more notifications"), "{later:#?}");
}

#[tokio::test]
async fn what_an_admin_sends_past_the_limit_is_kept_in_the_list() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);

    let mut queued = Vec::new();
    for number in 1..=6 {
        let sent = admin.send_to(&member, json!({ "title": number, "isStored": false })).await.ok();
        queued.push(sent["queued"].as_array().unwrap().len());
    }

    assert_eq!((queued, member.told().await), (vec![1, 1, 1, 1, 1, 0], vec!["6".to_owned()]));
}

#[tokio::test]
async fn the_grouped_list_and_the_site_fold_repeats() {
    let app = TestApp::start().await;
    let (owner, project) = owner_with_a_film(&app, app.user().await).await;
    let (pest, other) = (app.investor().await, app.investor().await);
    offer_and_withdraw(&pest, &project, 2).await;
    other.offer(&project, 100).await.ok();
    offer_and_withdraw(&pest, &project, 1).await;
    app.notify().await;
    let (all, path) = (owner.notifications().await, format!("{NOTIFICATIONS}?grouped=true"));
    let rows = async |query: &str| {
        owner.get(&format!("{path}{query}")).await.ok()["data"].as_array().unwrap().clone()
    };

    let grouped = rows("").await;
    assert_eq!((all.len(), column(&grouped, "count")), (8, json!([6, 1, 1])));
    assert_eq!((grouped[0].id(), grouped[0]["ids"].as_array().unwrap().len()), (all[0].id(), 6));
    assert_eq!(column(&rows("&sortBy=createdAt:asc").await, "count"), json!([1, 1, 6]));
    assert_eq!(rows("&limit=2&page=2").await, grouped[2..]);
    assert_eq!(owner.get(&path).await.ok()["meta"]["totalItems"], 3);

    let page = owner.visit("/notifications").await.text;
    assert_eq!((page.matches("has withdrawn an offer").count(), page.contains("5 earlier")), (1, true));
    assert_eq!(owner.get(NOTIFICATIONS).await.ok()["meta"]["unseen"], 0);
}

#[tokio::test]
async fn an_admins_codes_and_suspensions_count_toward_the_five_too() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);
    let mut mailbox = Mailbox::of(&app, &member.address().await).await;

    for _ in 0..7 {
        admin.send_to(&member, json!({ "template": "OTP", "metadata": { "code": 1 } })).await.ok();
    }
    assert_eq!(mailbox.news().await.len(), 5);
    admin.suspend(&member).await.ok();

    assert_eq!(mailbox.news().await.len(), 0);
    let later = mailbox.news_after(HOUR).await;
    assert!(later.len() == 1 && later[0].contains("You have 3 more notifications"), "{later:#?}");
}
