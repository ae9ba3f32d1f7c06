use futures_util::future::join_all;

use super::{BY_APP, INES, next_code, subjects, turn_on_app};
use crate::harness::*;

async fn log_in_with(app: &TestApp, code: impl Into<Value>) -> Answer {
    app.visitor().log_in(INES, PASSWORD).await.complete(BY_APP, json!({ "secretCode": code.into() })).await
}

#[tokio::test]
async fn a_login_needs_the_apps_code_or_a_recovery_code_and_each_counts_once() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    member.post(AUTHENTICATOR, json!({ "password": "a wrong one" })).await.refused(403, "password: is wrong");
    member.post(AUTHENTICATOR, json!({ "password": PASSWORD })).await.ok();
    assert_eq!(app.visitor().try_log_in(INES, PASSWORD).await.ok()["sessionNeedsTotp2FA"], false);

    let (secret, recovery) = turn_on_app(&app, &member).await;

    let pending = app.visitor().log_in(INES, PASSWORD).await;
    assert_eq!(
        (pending.get(THREADS).await.json["errCode"].take(), recovery.len()),
        (json!("TotpTwoFactorNeeded"), 10)
    );
    assert_eq!(
        pending.post(&format!("{AUTHENTICATOR}/disable"), json!({ "password": PASSWORD })).await.status,
        403
    );
    let code = next_code(&app, &secret);
    pending.complete(BY_APP, json!({ "secretCode": code })).await.ok();
    assert_eq!(pending.get(THREADS).await.status, 200);
    log_in_with(&app, code).await.refused(403, "secretCode: is wrong, or has been used");
    log_in_with(&app, recovery[0].as_str().unwrap().replace('-', " ").to_uppercase()).await.ok();
    assert_eq!(log_in_with(&app, recovery[0].clone()).await.status, 403);
    assert_eq!(member.get(AUTHENTICATOR).await.ok()["recoveryCodesLeft"], 9);
    assert!(subjects(&app, INES).await.contains(&"A recovery code has been used to log in".to_owned()));

    member.post(&format!("{AUTHENTICATOR}/recoverycodes"), json!({ "password": PASSWORD })).await.ok();
    assert_eq!(log_in_with(&app, recovery[1].clone()).await.status, 403);
    assert!(!Value::from(app.unseen_events_where(|_| true)).to_string().contains(&secret));
    member.post(&format!("{AUTHENTICATOR}/disable"), json!({ "password": PASSWORD })).await.ok();
    assert_eq!(app.visitor().log_in(INES, PASSWORD).await.get(THREADS).await.status, 200);
}

#[tokio::test(flavor = "multi_thread")]
async fn of_sessions_that_race_with_one_code_one_gets_in() {
    let app = TestApp::start().await;
    let (secret, _) = turn_on_app(&app, &app.verified_user(INES).await).await;
    let mut pending = Vec::new();
    for _ in 0..4 {
        pending.push(app.visitor().log_in(INES, PASSWORD).await);
    }
    let code = json!({ "secretCode": next_code(&app, &secret) });

    let answers = join_all(pending.iter().map(|own| own.complete(BY_APP, code.clone()))).await;

    assert_eq!(answers.iter().filter(|answer| answer.status == 200).count(), 1);
}

#[tokio::test]
async fn only_guesses_with_the_password_reach_the_limit_and_an_admins_reset_is_the_way_back_in() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    let (secret, recovery) = turn_on_app(&app, &member).await;
    for _ in 0..4 {
        app.code(&app.visitor(), "password-reset-by-email", json!({ "email": INES })).await;
        for _ in 0..5 {
            let guess = json!({ "email": INES, "secretCode": "000000", "password": PASSWORD });
            assert_eq!(app.visitor().complete("password-reset-by-email", guess).await.status, 403);
        }
    }
    log_in_with(&app, next_code(&app, &secret)).await.ok();
    let outdated = next_code(&app, &secret);
    app.advance_clock(DAY / 24);
    let pending = app.visitor().log_in(INES, PASSWORD).await;
    for _ in 0..20 {
        assert_eq!(pending.complete(BY_APP, json!({ "secretCode": outdated })).await.status, 403);
    }

    assert_eq!(log_in_with(&app, next_code(&app, &secret)).await.status, 429);
    log_in_with(&app, recovery[0].clone()).await.ok();

    app.advance_clock(DAY);
    log_in_with(&app, next_code(&app, &secret)).await.ok();
    app.admin().await.patch(&at(PASSWORD_BY_ADMIN, &member), json!({ "password": PASSWORD })).await.ok();
    let member = app.visitor().log_in(INES, PASSWORD).await;
    assert_eq!(member.get(AUTHENTICATOR).await.ok()["isEnabled"], false);
    let revival = member
        .post(&format!("{AUTHENTICATOR}/confirm"), json!({ "secretCode": next_code(&app, &secret) }))
        .await;
    revival.refused(403, "secretCode: no authenticator is being set up");
}
