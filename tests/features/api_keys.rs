use crate::harness::*;

const VALIDATE: &str = "/auth-api/validateapikey";

#[tokio::test]
async fn a_key_is_shown_once_acts_as_its_user_and_ends_when_it_is_revoked() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;

    let made = owner.post(NEW_KEY, json!({ "name": "Editor" })).await.ok();

    let secret = made.text("apiKey");
    let key = owner.logged_in(&owner.id, secret);
    assert!(secret.starts_with("sk_mbx_"));
    assert_eq!(key.submit(json!({})).await["ownerUserId"], owner.id);
    for session in
        [key.post(VALIDATE, json!({})).await, app.visitor().post(VALIDATE, json!({ "apiKey": secret })).await]
    {
        let session = session.ok();
        assert_eq!(
            [&session["userId"], &session["apiKeyId"], &session["accessToken"]],
            [&json!(owner.id), &made["id"], &Value::Null]
        );
    }
    let listed =
        json!([{ "id": made["id"], "name": "Editor", "createdAt": made["createdAt"], "expiresAt": null }]);
    assert_eq!(owner.get(KEYS).await.ok()["apiKeys"], listed);
    let everything = json!([app.new_events().await, app.stored_items("").await]).to_string();
    assert!(!everything.contains(&secret[secret.len() - 32..]));

    owner.delete(&at(KEYS, &made)).await.ok();
    assert!(!key.is_logged_in().await);
    assert_eq!(owner.get(KEYS).await.ok()["apiKeys"], json!([]));
}

#[tokio::test]
async fn a_key_that_is_altered_or_past_its_date_is_no_login() {
    let app = TestApp::start().await;
    let (ines, boss) = (app.user().await, app.super_admin().await);
    ines.post(NEW_KEY, json!({ "name": "A", "expiresAt": "2020-01-01" }))
        .await
        .refused(400, "expiresAt: must be in the future");
    let made = ines.post(NEW_KEY, json!({ "name": "A", "expiresAt": app.now().plus(HOUR) })).await.ok();
    let secret = made.text("apiKey");
    let check = async |key: &str| app.visitor().post(VALIDATE, json!({ "apiKey": key })).await.status;

    let as_boss = secret.replace(&ines.id.replace('-', ""), &boss.id.replace('-', ""));
    for forged in [
        &secret[..secret.len() - 1],
        &secret[..71],
        &as_boss,
        &format!("sk_mbx_{}", "映".repeat(40)),
        &ines.token,
    ] {
        assert_eq!(check(forged).await, 401, "{forged}");
    }
    assert_eq!(check(secret).await, 200);
    app.advance_clock(HOUR);
    assert_eq!((check(secret).await, ines.get(KEYS).await.ok()["apiKeys"].clone()), (401, json!([])));
}

#[tokio::test]
async fn a_key_makes_no_key_or_session_and_changes_no_password_or_second_factor() {
    let app = TestApp::start().await;
    let ines = app.verified_user("ines@example.com").await;
    let (key, admins_key) = (ines.with_api_key().await, app.super_admin().await.with_api_key().await);

    for answer in [
        key.post(NEW_KEY, json!({ "name": "Another" })).await,
        key.get("/auth-api/relogin").await,
        key.patch(
            &at(OWN_PASSWORD, &key),
            json!({ "oldPassword": PASSWORD, "newPassword": "a new password" }),
        )
        .await,
        key.set_profile(json!({ "email2FAEnabled": true, "password": PASSWORD })).await,
        key.set_profile(json!({ "mobile": "+12025550143", "password": PASSWORD })).await,
        admins_key.patch(&at(USER_ROLE, &ines), json!({ "roleId": "admin" })).await,
        key.start("email-2factor-verification", json!({})).await,
        admins_key.patch(&at(PASSWORD_BY_ADMIN, &ines), json!({ "password": "a new password" })).await,
    ] {
        answer.refused(403, "an API key cannot");
    }
    admins_key.patch(&at(USER_ROLE, &ines), json!({ "roleId": "studio" })).await.ok();
    assert_eq!(
        key.set_profile(json!({ "fullname": "Inès", "mobile": MOBILE })).await.ok()["fullname"],
        "Inès"
    );
}

#[tokio::test]
async fn fifty_keys_are_the_limit() {
    let app = TestApp::start().await;
    let ines = app.user().await;
    for _ in 0..50 {
        ines.with_api_key().await;
    }

    ines.post(NEW_KEY, json!({ "name": "One more" })).await.refused(409, "you have 50 API keys");
}
