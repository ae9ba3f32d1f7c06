use api::network::{Network, Terms};

use super::{INES, emailed};
use crate::harness::*;

const BY_EMAIL: &str = "email-2factor-verification";

async fn register(app: &TestApp, fields: Value) -> Answer {
    app.visitor()
        .post(REGISTER, merged(json!({ "email": INES, "password": PASSWORD, "fullname": "A" }), fields))
        .await
}

#[tokio::test]
async fn the_terms_must_be_accepted_and_the_footer_links_to_them() {
    let [terms_url, privacy_url] =
        ["terms", "privacy"].map(|page| format!("https://example.com/{page}").parse().ok());
    let terms = Some(Terms { terms_url, privacy_url, version: "2027-01".parse().unwrap() });
    let app = TestApp::in_network(Network {
        terms,
        contact_email: "help@example.com".parse().ok(),
        ..Network::default()
    })
    .await;
    register(&app, json!({})).await.refused(400, "acceptsTerms: must be true");
    register(&app, json!({ "acceptsTerms": true, "termsVersion": "1" }))
        .await
        .refused(409, "termsVersion: the terms have changed");

    let user = register(&app, json!({ "acceptsTerms": "on" })).await.ok();

    assert_eq!(user["acceptedTermsVersion"], "2027-01");
    assert_eq!(
        app.visitor().get("/auth-api/signuprules").await.json["termsUrl"],
        "https://example.com/terms"
    );
    let links = app.visitor().visit("/").await.attributes("href");
    for link in ["https://example.com/terms", "https://example.com/privacy", "mailto:help@example.com"] {
        assert!(links.iter().any(|own| own == link), "{link}");
    }
    let form =
        [("fullname", "B"), ("email", "b@example.com"), ("password", PASSWORD), ("acceptsTerms", "true")];
    assert_eq!(
        app.visitor().fill_in("/register", &form[..3]).await.alerts(),
        ["To join, tick the box that says that you accept."]
    );
    assert_eq!(app.visitor().fill_in("/register", &form).await.led_to(), "/apply");
}

#[tokio::test]
async fn by_invitation_only_an_invited_address_registers() {
    let app = TestApp::in_network(Network { is_by_invitation: true, ..Network::default() }).await;
    let admin = app.super_admin().await;
    register(&app, json!({})).await.refused(403, "invitation: is needed");
    app.visitor().visit("/register").await.says(&["joined by invitation"], &["Create my account"]);
    let late = admin.post("/auth-api/signupinvitations", json!({ "email": "late@example.com" })).await.ok();
    admin.post("/auth-api/signupinvitations", json!({ "email": "Ines@example.com" })).await.ok();
    let invitation = emailed(&app, "nes@example.com", "invitation").await;
    register(&app, json!({ "invitation": late["invitation"] }))
        .await
        .refused(403, "invitation: is not for this address");

    let member = register(&app, json!({ "invitation": invitation })).await.ok();

    admin.delete(&at(USERS, &member)).await.ok();
    register(&app, json!({ "invitation": invitation })).await.refused(403, "invitation: has been used");
    let to_a_project =
        admin.invite(&app.approved_project(&admin, json!({})).await, "reader@example.com").await.ok();
    assert_eq!(
        register(&app, json!({ "email": "other@example.com", "invitation": to_a_project.id() })).await.status,
        403
    );
    let next = at("/invitations", &to_a_project);
    let form = [("fullname", "B"), ("email", "reader@example.com"), ("password", PASSWORD), ("next", &next)];
    assert_eq!(app.visitor().fill_in("/register", &form).await.led_to(), next);
    app.advance_clock(14 * DAY);
    assert_eq!(
        register(&app, json!({ "email": "late@example.com", "invitation": late["invitation"] })).await.status,
        403
    );
}

#[tokio::test]
async fn where_admins_need_a_second_factor_a_session_owes_one_from_the_promotion_on() {
    let app = TestApp::in_network(Network { requires_admin_2fa: true, ..Network::default() }).await;
    let (root, member) =
        (app.visitor().log_in("admin@admin.com", PASSWORD).await, app.visitor().register(INES).await);
    assert_eq!([root.get(USERS).await.status, member.get(THREADS).await.status], [403, 200]);
    app.pass(&root, BY_EMAIL, json!({})).await.ok();

    root.patch(&at(USER_ROLE, &member), json!({ "roleId": "admin" })).await.ok();

    assert_eq!(member.get(USERS).await.json["errCode"], "EmailTwoFactorNeeded");
    app.pass(&member, BY_EMAIL, json!({})).await.ok();
    let renewed =
        member.logged_in(&member.id, member.get("/auth-api/relogin").await.ok().text("accessToken"));
    assert_eq!(renewed.get(USERS).await.status, 200);
}

#[tokio::test]
async fn the_server_takes_the_rules_from_its_environment() {
    let data = tempfile::tempdir().unwrap();
    let settings = [
        ("SIGN_UP", "Invitation"),
        ("PRIVACY_URL", "https://example.com/privacy"),
        ("CONTACT_EMAIL", "help@example.com"),
    ];

    let server = Process::start(Process::command(data.path()).envs(settings)).await;

    assert_eq!(
        server.visitor.get("/auth-api/signuprules").await.json,
        json!({ "isByInvitation": true, "termsVersion": "1", "termsUrl": null, "privacyUrl": "https://example.com/privacy", "contactEmail": "help@example.com" })
    );
}
