use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use model::entity::Standing;

use crate::harness::*;

const COOKIE: &str = "auteurlabb-access-token";

fn by_cookie(app: &TestApp, member: &Client) -> Client {
    app.visitor().with_header("cookie", &format!("theme=dark; {COOKIE}={}", member.token))
}

#[tokio::test]
async fn a_form_logs_in_and_gets_a_guarded_cookie() {
    let app = TestApp::start().await;
    let form = app.visitor().with_header("content-type", "application/x-www-form-urlencoded; charset=UTF-8");
    let body = "username=admin%40admin.com&email=ignored&password=correct+horse+battery";

    let answer = form.send("POST", LOGIN, body).await;

    let token = answer.ok().text("accessToken").to_owned();
    let cookie = format!("{COOKIE}={token}; HttpOnly; SameSite=Lax; Path=/; Max-Age=604800");
    assert_eq!((answer.header("set-cookie"), answer.header(COOKIE)), (Some(&*cookie), Some(&*token)));
    assert_eq!(answer.json["userId"], "f7103b85-fcda-4dec-92c6-c336f71fd3a2");
    let over_https = form.with_header("x-forwarded-proto", "https").send("POST", LOGIN, body).await;
    assert!(over_https.header("set-cookie").unwrap().contains("; Secure"));
}

#[tokio::test]
async fn an_unknown_address_and_a_wrong_password_look_the_same() {
    let app = TestApp::start().await;
    for (email, password) in
        [("nobody@example.com", PASSWORD), ("admin@admin.com", "not the password"), ("x", "y")]
    {
        let answer = app.visitor().try_log_in(email, password).await;
        answer.refused(401, "the email address or the password is wrong");
        assert_eq!((answer.json.text("message"), answer.header("set-cookie")), ("InvalidCredentials", None));
    }
    app.visitor().post(LOGIN, json!({ "password": PASSWORD })).await.refused(400, "username: is required");
    app.visitor().post(LOGIN, json!({ "email": "a@b.co" })).await.refused(400, "password: is required");
}

#[tokio::test]
async fn the_published_key_verifies_a_token_and_nothing_else_passes_for_one() {
    let app = TestApp::start().await;
    let (member, victim) = (app.user().await, app.super_admin().await);
    let key = app.visitor().get("/auth-api/publickey").await.ok();
    let public = DecodingKey::from_rsa_pem(key.text("keyData").as_bytes()).unwrap();
    let claims_of = |token: &str| {
        jsonwebtoken::decode::<Value>(token, &public, &Validation::new(Algorithm::RS256)).unwrap().claims
    };

    let (claims, session) = (claims_of(&member.token), member.get(CURRENT_USER).await.ok());
    for (claim, value) in [("sub", &session["userId"]), ("keyId", &key["keyId"])] {
        assert_eq!(&claims[claim], value);
    }
    for claim in ["userId", "sessionId", "loginDate"] {
        assert_eq!(claims[claim], session[claim]);
    }

    let stolen = claims_of(&victim.token);
    let (own, payload): (Vec<&str>, _) =
        (member.token.split('.').collect(), URL_SAFE_NO_PAD.encode(stolen.to_string()));
    let mut symmetric = Header::new(Algorithm::HS256);
    symmetric.kid = Some(key.text("keyId").to_owned());
    let public_as_secret = EncodingKey::from_secret(key.text("keyData").as_bytes()).unwrap();
    for forged in [
        format!("{}.{payload}.{}", own[0], own[2]),
        format!(
            "{}.{payload}.",
            URL_SAFE_NO_PAD.encode(json!({ "alg": "none", "kid": key["keyId"] }).to_string())
        ),
        jsonwebtoken::encode(&symmetric, &stolen, &public_as_secret).unwrap(),
        "undefined".to_owned(),
    ] {
        assert_eq!(app.visitor().logged_in("", &forged).get(CURRENT_USER).await.status, 401);
    }
    app.visitor().get("/auth-api/publickey?keyId=../../etc").await.refused(404, "keyId");
}

#[tokio::test]
async fn the_token_is_taken_from_the_first_of_four_places() {
    let app = TestApp::start().await;
    let people = [app.user().await, app.user().await, app.user().await, app.user().await];
    let cookie = by_cookie(&app, &people[3]);
    let header = cookie.with_header(COOKIE, &people[2].token);
    let bearer = header.with_header("authorization", &format!("bearer {}", people[1].token));
    let in_query = format!("{CURRENT_USER}?access_token={}", people[0].token);

    let calls =
        [(&bearer, &*in_query), (&bearer, CURRENT_USER), (&header, CURRENT_USER), (&cookie, CURRENT_USER)];
    for ((client, path), person) in calls.into_iter().zip(&people) {
        assert_eq!(client.get(path).await.ok()["userId"], person.id);
    }
}

#[tokio::test]
async fn logging_out_ends_that_session_alone_in_every_service() {
    let app = TestApp::start().await;
    let phone = app.user().await;
    let laptop = app.session_for(&phone.id).await;

    for _twice in 0..2 {
        let answer = phone.send("POST", "/auth-api/logout", "").await;
        assert_eq!(answer.ok(), json!({ "status": "OK", "message": "User logged out successfully" }));
        assert!(answer.header("set-cookie").unwrap().ends_with("Max-Age=0"));
    }

    let answer = phone.get("/moderationadmin-api/currentuser").await;
    assert_eq!((answer.status, answer.json), (401, json!({ "status": "ERR", "message": "No login found" })));
    phone.get(BOOKMARKS).await.refused(401, "the access token");
    assert_eq!(phone.get(PROJECTS).await.json["userId"], Value::Null);
    laptop.get(BOOKMARKS).await.ok();
}

#[tokio::test]
async fn relogin_replaces_the_session() {
    let app = TestApp::start().await;
    let old = app.user().await;
    app.advance_clock(6 * DAY);

    let new = old.logged_in(&old.id, old.get("/auth-api/relogin").await.ok().text("accessToken"));

    let again = old.get("/auth-api/relogin").await;
    assert_eq!((again.status, again.json), (401, json!({ "status": "ERR", "message": "Cannot relogin" })));
    app.advance_clock(6 * DAY);
    assert_eq!(new.get(CURRENT_USER).await.ok()["userId"], old.id);
    app.advance_clock(DAY);
    assert_eq!(new.get(CURRENT_USER).await.status, 401);
}

#[tokio::test]
async fn an_account_that_is_not_active_has_no_session_and_no_login() {
    let app = TestApp::start().await;
    let member = app.visitor().register("ines@example.com").await;

    app.set_standing(&member.id, Standing::Deleted).await;

    assert_eq!(member.get(CURRENT_USER).await.status, 401);
    assert_eq!(app.visitor().try_log_in("ines@example.com", PASSWORD).await.status, 401);
}

#[tokio::test]
async fn another_site_cannot_write_with_a_visitors_cookie() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let browser = by_cookie(&app, &member).logged_in(&member.id, "");

    for (name, value) in
        [("origin", "https://evil.example"), ("origin", "null"), ("sec-fetch-site", "cross-site")]
    {
        let foreign = browser.with_header(name, value);
        foreign.apply("investor").await.refused(403, "Origin");
        foreign.get("/auth-api/relogin").await.refused(403, "Origin");
        let login = foreign.try_log_in("admin@admin.com", PASSWORD).await;
        assert_eq!((login.status, login.header("set-cookie")), (200, None));
    }

    browser.with_header("origin", TestApp::FRONT_END).apply("investor").await.ok();
    browser.with_header("origin", &browser.url).apply("studio").await.ok();
    member.with_header("origin", "https://evil.example").apply("filmmaker").await.ok();
}

#[tokio::test]
async fn cors_answers_the_configured_origins_only() {
    let app = TestApp::start().await;
    let from = |origin: &str| {
        app.visitor()
            .with_header("origin", origin)
            .with_header("access-control-request-headers", "authorization")
    };

    let preflight = from(TestApp::FRONT_END).send("OPTIONS", GRANTS, "").await;
    let allowed = ["origin", "credentials", "headers"]
        .map(|what| preflight.header(&format!("access-control-allow-{what}")));
    assert_eq!(
        (preflight.status, allowed),
        (204, [Some(TestApp::FRONT_END), Some("true"), Some("authorization")])
    );
    assert_eq!(
        from(TestApp::FRONT_END).get(GRANTS).await.header("access-control-allow-origin"),
        Some(TestApp::FRONT_END)
    );
    for method in ["OPTIONS", "GET"] {
        let answer = from("https://app.example.com.evil.example").send(method, PROJECTS, "").await;
        assert_eq!(answer.header("access-control-allow-origin"), None);
    }
}
