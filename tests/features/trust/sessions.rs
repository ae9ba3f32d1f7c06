use std::time::Duration;

use super::{INES, subjects};
use crate::harness::*;

const FIREFOX: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

async fn sessions(member: &Client) -> Vec<Value> {
    member.get(SESSIONS).await.ok()["sessions"].as_array().unwrap().clone()
}

#[tokio::test]
async fn a_member_sees_their_sessions_and_ends_one_or_all_the_others() {
    let app = TestApp::start().await;
    let here = app.visitor().register(INES).await;
    let laptop = app.visitor().with_header("user-agent", FIREFOX).log_in(INES, PASSWORD).await;
    let (phone, key) = (app.visitor().log_in(INES, PASSWORD).await, here.with_api_key().await);

    let listed = sessions(&here).await;

    assert_eq!(
        (column(&listed, "current"), &listed[2]["device"]),
        (json!([true, false, false]), &json!("Firefox on Linux"))
    );
    here.delete(&at("/auth-api/deleteusersession", &listed[2])).await.ok();
    assert!(!laptop.is_logged_in().await && phone.is_logged_in().await);
    assert_eq!(key.delete("/auth-api/deleteallsessions").await.status, 403);
    assert_eq!(here.delete("/auth-api/deleteallsessions").await.ok()["count"], 1);
    assert!(!phone.is_logged_in().await && key.is_logged_in().await);
    assert_eq!(sessions(&here).await.len(), 1);
}

#[tokio::test]
async fn the_last_use_is_written_once_in_ten_minutes() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let last_use = async |minutes: u64| {
        app.advance_clock(Duration::from_secs(60 * minutes));
        sessions(&member).await[0].text("lastUsedAt").to_owned()
    };

    let [first, soon, later, soon_after] =
        [last_use(0).await, last_use(9).await, last_use(2).await, last_use(9).await];

    assert!(first == soon && soon < later && later == soon_after, "{first} {soon} {later} {soon_after}");
}

#[tokio::test]
async fn a_change_of_password_ends_the_push_devices_and_each_change_is_emailed() {
    let app = TestApp::start().await;
    let member = app.verified_user(INES).await;
    member.add_device("phone", "a token").await.ok();
    let devices = async || member.get(SESSIONS).await.ok()["pushDevices"].as_array().unwrap().len();
    assert_eq!(devices().await, 1);

    member.with_api_key().await;
    member.set_profile(json!({ "email2FAEnabled": true, "password": PASSWORD })).await.ok();
    member
        .patch(OWN_PASSWORD, json!({ "oldPassword": PASSWORD, "newPassword": "a new password" }))
        .await
        .ok();

    assert_eq!(devices().await, 0);
    let mut subjects = subjects(&app, INES).await;
    subjects.sort();
    assert_eq!(
        subjects,
        [
            "An API key has been made for your account",
            "Your mobile number has been changed",
            "Your password has been changed",
            "Your second factor has been changed"
        ]
    );
    member.add_device("phone", "a token").await.ok();
    assert_eq!(devices().await, 1);
}

#[tokio::test]
async fn an_address_is_not_flooded_with_such_emails() {
    let app = TestApp::start().await;
    let member = app.visitor().register(INES).await;

    for _ in 0..22 {
        member.with_api_key().await;
    }

    assert_eq!(subjects(&app, INES).await.len(), 20);
    member.patch(OWN_PASSWORD, json!({ "oldPassword": PASSWORD, "newPassword": PASSWORD })).await.ok();
    assert_eq!(subjects(&app, INES).await[20], "Your password has been changed");
}
