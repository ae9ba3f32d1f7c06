//! `userBucketToken`.

use crate::harness::*;

const LIST: &str = "/bucket/list";

async fn with_bucket_token(member: &Client) -> Client {
    member.logged_in(&member.id, member.get(CURRENT_USER).await.ok().text("userBucketToken"))
}

#[tokio::test]
async fn a_registration_a_login_and_currentuser_each_give_it() {
    let app = TestApp::start().await;
    let account = json!({ "email": "ines@example.com", "password": PASSWORD, "fullname": "Ines" });
    let registered = app.visitor().post(REGISTER, account).await.json;
    let logged_in = app.visitor().try_log_in("ines@example.com", PASSWORD).await.ok();

    for answer in [&registered, &logged_in] {
        let member = app.visitor().logged_in(logged_in.text("userId"), answer.text("accessToken"));
        let again = member.get("/projectportfolio-api/currentuser").await.ok();
        assert_eq!(again["userBucketToken"], answer["userBucketToken"]);
        let widget = member.logged_in(&member.id, answer.text("userBucketToken"));
        assert_eq!(widget.download(&widget.keep("private", "A", b"Mine").await).await.text, "Mine");
        let secret = answer.text("userBucketToken").rsplit('_').next().unwrap();
        assert!(!json!([app.stored("").await, app.new_events().await]).to_string().contains(secret));
    }
}

#[tokio::test]
async fn it_works_on_no_route_outside_the_bucket() {
    let app = TestApp::start().await;
    let widget = with_bucket_token(&app.admin().await).await;

    for service in local::services() {
        for api in service.apis.iter().filter(|api| api.login == api::LoginNeed::Required) {
            let path = service.path_of(api).replace(['{', '}'], "");
            let status = widget.send(api.method.as_str(), &path, "").await.status;
            assert_eq!(status == 401, !path.starts_with("/bucket/") || path == OWN_DATA, "{path}");
        }
    }
}

#[tokio::test]
async fn it_ends_with_its_session_and_cannot_be_made_from_the_sessions_id() {
    let app = TestApp::start().await;
    let member = app.visitor().register("ines@example.com").await;
    let [logged_out, outlived, replaced] = [(); 3].map(|()| app.session_for(&member.id));
    let (logged_out, outlived, replaced) = (logged_out.await, outlived.await, replaced.await);
    let widget = with_bucket_token(&logged_out).await;
    let (named, _) = widget.token.rsplit_once('_').unwrap();
    assert_eq!(widget.get(LIST).await.status, 200);
    assert_eq!(widget.logged_in("", &format!("{named}_{}", "0".repeat(64))).get(LIST).await.status, 401);

    logged_out.post("/auth-api/logout", json!({})).await.ok();
    assert_eq!(widget.get(LIST).await.status, 401);

    let (widget, last) = (with_bucket_token(&replaced).await, with_bucket_token(&outlived).await);
    outlived
        .patch(OWN_PASSWORD, json!({ "oldPassword": PASSWORD, "newPassword": "another password" }))
        .await
        .ok();
    assert_eq!((widget.get(LIST).await.status, last.get(LIST).await.status), (401, 200));

    app.advance_clock(7 * DAY);
    assert_eq!(last.get(LIST).await.status, 401);
}

#[tokio::test]
async fn it_waits_for_the_second_factor_and_no_key_or_tool_gets_one() {
    let app = TestApp::with(api::Settings { requires_email_2fa: true, ..Default::default() }).await;
    let pending = app.visitor().register("ines@example.com").await;
    with_bucket_token(&pending).await.get(LIST).await.refused(403, "this session needs its second factor");

    let member = app.session_for(&pending.id).await;
    assert_eq!(member.with_api_key().await.get(CURRENT_USER).await.ok()["userBucketToken"], Value::Null);
    assert!(!member.tool("currentuser", json!({})).await.text.contains("bkt_"));
}
