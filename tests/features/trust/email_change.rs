use super::{BY_APP, INES, change_email, emailed, turn_on_app, undo};
use crate::harness::*;

const NEW: &str = "new@example.com";

async fn register(app: &TestApp, email: &str) -> u16 {
    app.visitor()
        .post(REGISTER, json!({ "email": email, "password": PASSWORD, "fullname": "A" }))
        .await
        .status
}

#[tokio::test]
async fn it_takes_the_password_and_a_code_and_the_old_address_is_held_for_a_week() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    let start = async |by: &Client, password: &str| {
        by.start("email-change", json!({ "email": NEW, "password": password })).await
    };
    start(&member, "a wrong one").await.refused(403, "password: is wrong");
    assert_eq!(start(&member.with_api_key().await, PASSWORD).await.status, 403);
    start(&app.super_admin().await, PASSWORD).await.refused(403, "email: the operator sets");
    let code = app.code(&member, "email-change", json!({ "email": NEW, "password": PASSWORD })).await;
    member
        .complete("email-change", json!({ "email": "other@example.com", "secretCode": code }))
        .await
        .refused(403, "secretCode: is wrong");

    member.complete("email-change", json!({ "email": "New@Example.com", "secretCode": code })).await.ok();

    assert_eq!(app.visitor().try_log_in(NEW, PASSWORD).await.ok()["emailVerified"], true);
    assert_eq!(app.visitor().try_log_in(INES, PASSWORD).await.status, 401);
    assert_eq!(app.visitor().start("password-reset-by-email", json!({ "email": INES })).await.status, 401);
    assert_eq!(register(&app, INES).await, 409);
    let secret = emailed(&app, INES, "secret").await;
    assert!(!Value::from(member.notifications().await).to_string().contains(&secret));
    assert!(!Value::from(app.unseen_events_where(|_| true)).to_string().contains(&secret));
    assert!(!Value::from(app.stored("").await).to_string().contains(&secret));
    app.advance_clock(7 * DAY);
    undo(&app, &secret).await.refused(403, "secret: this link is wrong");
    app.dispatch_after(DAY).await;
    assert_eq!(register(&app, INES).await, 201);
}

#[tokio::test]
async fn the_old_address_takes_the_account_back_from_an_intruder_who_has_moved_it_twice() {
    let app = TestApp::start().await;
    let intruder = app.verified_user(INES).await;
    turn_on_app(&app, &intruder).await;
    change_email(&app, &intruder, NEW).await.ok();
    change_email(&app, &intruder, "third@example.com").await.ok();
    let key = intruder.with_api_key().await;
    let (own, intruders) = (emailed(&app, INES, "secret").await, emailed(&app, NEW, "secret").await);

    assert_eq!(undo(&app, &own).await.ok()["email"], INES);

    assert!(!intruder.is_logged_in().await && !key.is_logged_in().await);
    assert_eq!([undo(&app, &intruders).await.status, undo(&app, &own).await.status], [403, 403]);
    let member = app.visitor().log_in(INES, "a new password").await;
    assert_eq!(member.get(&at(USERS, &member)).await.ok()["mobile"], Value::Null);
    assert_eq!(register(&app, NEW).await, 201);
}

#[tokio::test]
async fn an_undo_does_not_get_past_an_authenticator_that_was_there_a_week_before() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    turn_on_app(&app, &member).await;
    app.advance_clock(7 * DAY);
    let member = app.session_for(&member.id).await;
    change_email(&app, &member, NEW).await.ok();
    let drawn =
        member.post(&format!("{AUTHENTICATOR}/recoverycodes"), json!({ "password": PASSWORD })).await.ok();

    undo(&app, &emailed(&app, INES, "secret").await).await.ok();

    let pending = app.visitor().log_in(INES, "a new password").await;
    pending
        .complete(BY_APP, json!({ "secretCode": drawn["recoveryCodes"][0] }))
        .await
        .refused(403, "secretCode: is wrong");
    assert_eq!(app.admin().await.get(&at(USERS, &member)).await.ok()["mobile"], MOBILE);
}

#[tokio::test]
async fn an_address_that_a_newcomer_mistyped_gets_no_way_into_their_account() {
    let app = TestApp::start().await;

    change_email(&app, &app.visitor().register(INES).await, NEW).await.ok();

    let notice = app.sent_to(INES).await.pop().unwrap();
    assert!(
        notice.contains("now has another") && !notice.contains("secret") && !notice.contains(NEW),
        "{notice}"
    );
    assert_eq!(register(&app, INES).await, 201);
}

#[tokio::test]
async fn three_changes_in_a_week_are_the_most_but_one_can_always_go_back() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    for address in ["a@example.com", "b@example.com", "c@example.com"] {
        change_email(&app, &member, address).await.ok();
    }

    member
        .start("email-change", json!({ "email": NEW, "password": PASSWORD }))
        .await
        .refused(429, "email: has changed 3 times");

    let secret = emailed(&app, "a@example.com", "secret").await;
    change_email(&app, &member, INES).await.ok();
    assert_eq!(undo(&app, &secret).await.status, 403);
}

#[tokio::test(flavor = "multi_thread")]
async fn of_two_members_and_a_newcomer_who_race_for_an_address_one_gets_it() {
    let app = TestApp::start().await;
    let (one, other) = (app.user().await, app.user().await);
    let mut bodies = Vec::new();
    for member in [&one, &other] {
        let code = app.code(member, "email-change", json!({ "email": NEW, "password": PASSWORD })).await;
        bodies.push(json!({ "email": NEW, "secretCode": code }));
    }

    let (first, second, third) = tokio::join!(
        one.complete("email-change", bodies[0].clone()),
        other.complete("email-change", bodies[1].clone()),
        register(&app, NEW)
    );

    let mut statuses = [first.status, second.status, third];
    statuses.sort_unstable();
    assert!(matches!(statuses, [200 | 201, 409, 409]), "{statuses:?}");
}
