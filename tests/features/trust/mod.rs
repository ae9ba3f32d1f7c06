mod applications;
mod authenticator;
mod blocks;
mod email_change;
mod lifetime;
mod network;
mod own_data;
mod profiles;
mod reports;
mod sessions;

use std::time::Duration;

use aws_lc_rs::hmac;
use data_encoding::BASE32_NOPAD;

use crate::harness::*;

const INES: &str = "ines@example.com";
const BY_APP: &str = "totp-2factor-verification";

/// The subjects of the emails to an address that are not codes, oldest first.
async fn subjects(app: &TestApp, address: &str) -> Vec<String> {
    let mails = app.sent_to(address).await;
    let subjects =
        mails.iter().filter_map(|mail| mail.lines().find_map(|line| line.strip_prefix("Subject: ")));
    subjects.filter(|subject| !subject.contains("Your AuteurLabb code")).map(str::to_owned).collect()
}

/// The value of a query parameter in the last email to an address that has it.
async fn emailed(app: &TestApp, address: &str, parameter: &str) -> String {
    let mails = app.sent_to(address).await;
    let rest =
        mails.iter().rev().find_map(|mail| Some(mail.split_once(&format!("{parameter}="))?.1)).unwrap();
    rest.split_whitespace().next().unwrap().to_owned()
}

/// What the app shows half a minute from now. The browser's test checks the same with another implementation.
fn next_code(app: &TestApp, secret: &str) -> String {
    app.advance_clock(Duration::from_secs(30));
    let key =
        hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, &BASE32_NOPAD.decode(secret.as_bytes()).unwrap());
    let tag = hmac::sign(&key, &(app.now().seconds() / 30).to_be_bytes());
    let bytes = &tag.as_ref()[usize::from(tag.as_ref()[19] % 16)..][..4];
    format!("{:06}", u32::from_be_bytes(bytes.try_into().unwrap()) % (1 << 31) % 1_000_000)
}

/// Returns the app's secret, and the recovery codes.
async fn turn_on_app(app: &TestApp, member: &Client) -> (String, Vec<Value>) {
    let secret =
        member.post(AUTHENTICATOR, json!({ "password": PASSWORD })).await.ok().text("secret").to_owned();
    let confirmed = member
        .post(&format!("{AUTHENTICATOR}/confirm"), json!({ "secretCode": next_code(app, &secret) }))
        .await
        .ok();
    (secret, confirmed["recoveryCodes"].as_array().unwrap().clone())
}

async fn change_email(app: &TestApp, member: &Client, to: &str) -> Answer {
    app.pass(member, "email-change", json!({ "email": to, "password": PASSWORD })).await
}

async fn undo(app: &TestApp, secret: &str) -> Answer {
    app.visitor()
        .post(
            &format!("{VERIFICATION}/email-change/undo"),
            json!({ "secret": secret, "password": "a new password" }),
        )
        .await
}
