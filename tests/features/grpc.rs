//! gRPC, here by way of gRPC-Web. `contracts/interop` calls the native port with other people's clients.

use tonic::Code;
use tonic_types::StatusExt;

use crate::harness::*;

#[test]
fn the_methods_are_those_of_the_specification() {
    let mut methods = Vec::from_iter(grpc_methods().map(|method| grpc_path(&method)));
    methods.sort();

    let of_auth = "ArchiveProfile CreateUser DeleteUser GetBriefUser GetUser ListUsers RegisterUser SearchUsers \
        UpdateProfile UpdateUser UpdateUserPassword UpdateUserPasswordByAdmin UpdateUserRole";
    let of_auth = of_auth.split(' ').map(|name| format!("/auteurlabb.auth.v1.AuthService/{name}"));
    let notice = "/auteurlabb.notification.v1.NotificationService/SendNotice".to_owned();
    assert_eq!(methods, Vec::from_iter(of_auth.chain([notice])));
}

#[tokio::test]
async fn someone_registers_and_reads_the_same_record_as_over_rest() {
    let app = TestApp::start().await;
    let account = json!({ "email": "ines@example.com", "password": PASSWORD, "fullname": "Inês 李" });

    let made = app.visitor().grpc("RegisterUser", account).await.unwrap();

    let ines = app.visitor().logged_in(made["user"].id(), made.text("accessToken"));
    let read = ines.grpc("GetUser", json!({ "userId": ines.id })).await.unwrap()["user"].take();
    for (name, value) in ines.get(&at(USERS, &ines)).await.ok().as_object().unwrap() {
        // Protobuf's JSON leaves an empty list out.
        let value = if *value == json!([]) { &Value::Null } else { value };
        let instant = |value: &Value| value.as_str()?.parse::<model::value::Timestamp>().ok();
        assert!(
            read[name] == *value || instant(value).is_some_and(|own| instant(&read[name]) == Some(own)),
            "{name}"
        );
    }
    let bare = app.visitor().with_header("authorization", &ines.with_api_key().await.token);
    assert_eq!(bare.grpc("GetUser", json!({ "userId": ines.id })).await.unwrap()["user"], read);
}

#[tokio::test]
async fn an_update_tells_a_field_that_is_unset_from_one_that_is_cleared() {
    let app = TestApp::start().await;
    let (member, link) = (app.user().await, "https://media.example.com/a.jpg");
    let update = async |fields| member.grpc("UpdateProfile", fields).await.unwrap()["user"].take();
    update(json!({ "avatar": link })).await;

    let renamed = update(json!({ "fullname": "Rui" })).await;
    assert_eq!((renamed.text("fullname"), renamed.text("avatar")), ("Rui", link));

    let cleared = update(json!({ "avatar": "" })).await;
    assert_eq!((cleared.text("fullname"), &cleared["avatar"]), ("Rui", &generated_avatar(&member)));
}

#[tokio::test]
async fn a_failure_keeps_its_message_and_detail_under_the_nearest_code() {
    let app = TestApp::start().await;
    let member = app.visitor().register("ines@example.com").await;
    let account = |email| json!({ "email": email, "password": PASSWORD, "fullname": "A" });

    for (method, fields, code, start) in [
        (
            "RegisterUser",
            account("ines"),
            Code::InvalidArgument,
            "InvalidEmailFormat: email: must be an email",
        ),
        ("RegisterUser", account("ines@example.com"), Code::AlreadyExists, "EmailAlreadyRegistered: email:"),
        ("UpdateProfile", json!({ "recordVersion": 9 }), Code::Aborted, "StaleRecordVersion"),
        (
            "UpdateProfile",
            json!({ "recordVersion": -1 }),
            Code::InvalidArgument,
            "errMsg_recordVersionisNotValid",
        ),
        (
            "UpdateProfile",
            json!({ "fullname": "a".repeat(1 << 20) }),
            Code::ResourceExhausted,
            "BodyTooLarge",
        ),
        ("GetUser", json!({}), Code::InvalidArgument, "errMsg_userIdisRequired: userId: is required"),
        ("GetUser", json!({ "userId": ".." }), Code::InvalidArgument, "errMsg_userIdisNotAValidID"),
        (
            "GetUser",
            json!({ "userId": "../../apikeys?" }),
            Code::InvalidArgument,
            "errMsg_userIdisNotAValidID",
        ),
        ("GetBriefUser", json!({ "userId": UNKNOWN_ID }), Code::NotFound, "RecordNotFound"),
    ] {
        let status = member.with_header("x-request-id", "mine").grpc(method, fields).await.unwrap_err();

        assert!(status.code() == code && status.message().starts_with(start), "{status:?}");
        let info = status.get_details_error_info().unwrap();
        assert_eq!(status.message(), format!("{}: {}", info.reason, info.metadata["detail"]));
    }

    app.probe.set_down(true);
    let status = member
        .with_header("x-request-id", "mine")
        .grpc("GetUser", json!({ "userId": member.id }))
        .await
        .unwrap_err();
    assert_eq!(
        (status.code(), status.message()),
        (Code::Unavailable, "DependencyUnavailable: down: dynamodb")
    );
    assert_eq!(status.get_details_retry_info().unwrap().retry_delay.unwrap().as_secs(), 1);
    assert_eq!(status.metadata().get("x-request-id").unwrap(), "mine");
}

#[tokio::test]
async fn what_is_no_call_is_refused_and_a_cookie_is_no_login() {
    let app = TestApp::start().await;
    let (member, path) = (app.user().await, "/auteurlabb.auth.v1.AuthService");

    assert_eq!(member.grpc_raw(&format!("{path}/Login"), b"").await.unwrap_err().code(), Code::Unimplemented);
    assert_eq!(
        member.grpc_raw(&format!("{path}/GetUser"), b"\x0a\x09").await.unwrap_err().code(),
        Code::InvalidArgument
    );
    member
        .post(&format!("{path}/GetUser"), json!({}))
        .await
        .refused(400, "Content-Type: must be application/grpc-web");
    let by_cookie = member.in_a_browser().grpc("GetUser", json!({ "userId": member.id })).await;
    assert_eq!(by_cookie.unwrap_err().code(), Code::Unauthenticated);
}

#[tokio::test]
async fn an_admins_calls_are_audited_paged_and_safe_to_repeat() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let account = json!({ "email": "a+b@example.com", "password": PASSWORD, "fullname": "A & B" });
    let once = admin.with_header("idempotency-key", "one");

    let made = once.grpc("CreateUser", account.clone()).await.unwrap()["user"].take();

    assert_eq!(once.grpc("CreateUser", account).await.unwrap()["user"], made);
    let entry = admin.list(AUDIT).await.remove(0);
    assert_eq!((entry.text("actionType"), entry.text("actorUserId")), ("createUser", admin.id()));
    let found =
        admin.grpc("ListUsers", json!({ "email": ["a+b@", "nobody"], "pageRowCount": 1 })).await.unwrap();
    assert_eq!((&found["users"], &found["paging"]["totalRowCount"]), (&json!([made]), &json!(1)));
}

#[tokio::test]
async fn a_notice_keeps_its_amounts_exact() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);
    let metadata = json!({ "whole": 250_000, "largest": 9_999_999_999_999.99_f64, "id": UNKNOWN_ID });
    let notice = json!({ "userId": member.id, "isStored": true, "title": "{{whole}} {{largest}} {{id}}", "metadata": metadata });

    let sent = admin.grpc("SendNotice", notice).await.unwrap();

    let title = format!("250000 9999999999999.99 {UNKNOWN_ID}");
    assert_eq!(sent["notification"]["title"], title);
    assert_eq!(member.notifications().await[0]["title"], title);
}

#[tokio::test]
async fn an_update_that_leaves_a_list_out_keeps_it_and_one_blank_item_clears_it() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let links_after = async |fields: Value| {
        member.grpc("UpdateProfile", merged(json!({ "userId": member.id }), fields)).await.unwrap();
        member.get(&at(USERS, &member)).await.ok()["links"].take()
    };
    let links = json!(["https://example.com/a"]);

    assert_eq!(links_after(json!({ "links": links })).await, links);
    assert_eq!(links_after(json!({ "fullname": "B" })).await, links);
    assert_eq!(links_after(json!({ "links": [""] })).await, json!([]));
}
