//! A member's list, and what an admin sends.

use crate::harness::*;

const SEEN: &str = "/notification-api/notifications/seen";

#[tokio::test]
async fn the_list_is_paged_newest_first_and_only_its_member_marks_it_seen() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);
    let mut sent = Vec::new();
    for number in 1..=25 {
        sent.push(
            admin.send_to(&member, json!({ "title": number, "types": [] })).await.ok()["notification"].take(),
        );
    }
    let ids = column(&sent[..23], "id");

    assert_eq!(admin.post(SEEN, json!({ "notificationIds": ids })).await.ok()["unseen"], 0);
    assert_eq!(member.get(NOTIFICATIONS).await.ok()["data"][0], sent[24]);
    for _ in 0..2 {
        assert_eq!(member.post(SEEN, json!({ "notificationIds": ids })).await.ok()["unseen"], 2);
    }

    let page = member.get(&format!("{NOTIFICATIONS}?page=2&limit=2")).await.ok();
    let meta = json!({ "page": 2, "limit": 2, "totalItems": 25, "totalPages": 13, "hasNextPage": true, "hasPrevPage": true, "unseen": 2 });
    let rows = page["data"].as_array().unwrap();
    assert_eq!(
        (&page["meta"], titles(rows), column(rows, "isSeen")),
        (&meta, vec!["23", "22"], json!([true, true]))
    );
    assert_eq!(
        member.get(&format!("{NOTIFICATIONS}?sortBy=createdAt:asc")).await.ok()["data"][0]["title"],
        "1"
    );
    assert_eq!(member.get(&format!("{NOTIFICATIONS}?page={}", u64::MAX)).await.ok()["data"], json!([]));
}

#[tokio::test]
async fn an_admin_sends_each_template_on_each_channel_and_that_is_audited() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.verified_user("ines@example.com").await);
    member.add_device("phone", "a-token").await.ok();
    app.new_events().await;
    let before = app.outbox().len();

    for (template, says) in [
        ("WELCOME", "Welcome to AuteurLabb"),
        ("otp", "424242"),
        ("RESETPASSWORD", "new password"),
        ("NONE", "For Ines {{x}}"),
    ] {
        let notification = json!({
            "types": ["EMAIL", "sms", "PUSH"], "template": template, "userId": member.id, "title": "For {{ name }}",
            "isStored": false, "metadata": { "name": "Ines {{x}}", "x": "no", "code": 424_242 },
        });
        let answer = admin.post(NOTIFICATIONS, json!({ "notification": notification })).await;
        assert_eq!((answer.status, &answer.ok()["queued"]), (201, &json!(["EMAIL", "SMS", "PUSH"])));
        for recipient in ["ines@example.com", MOBILE, "a-token"] {
            let message = app.sent_to(recipient).await.pop().unwrap();
            assert!(message.contains(says), "{template}: {message}");
        }
        // Together they are more than one member may send another in an hour.
        app.advance_clock(HOUR);
    }

    assert_eq!((app.outbox().len() - before, member.told().await.len()), (12, 0));
    assert_eq!(
        admin.list(&format!("{AUDIT}?actionType=sendNotification&targetId={}", member.id)).await.len(),
        4
    );
    let events = app.new_events().await;
    for channel in ["email", "sms", "push"] {
        let topic = format!("auteurlabb-notification-service-notification-{channel}");
        assert_eq!(events.iter().filter(|event| event["detail-type"] == topic).count(), 4);
    }
    assert!(!["424242", "a-token"].iter().any(|secret| json!(events).to_string().contains(secret)));
}

#[tokio::test]
async fn a_notification_can_go_to_another_address_and_one_that_is_incomplete_is_refused() {
    let app = TestApp::start().await;
    let (admin, member) = (app.admin().await, app.user().await);

    let elsewhere =
        json!({ "types": ["EMAIL", "SMS", "PUSH"], "email": "agent@example.com", "phoneNumber": MOBILE });
    assert_eq!(admin.send_to(&member, elsewhere).await.ok()["queued"], json!(["EMAIL", "SMS"]));
    assert_eq!(
        (app.sent_to("agent@example.com").await.len(), app.sent_to(MOBILE).await.len(), app.outbox().len()),
        (1, 1, 2)
    );

    for (fields, cause) in [
        (json!({ "template": "OTP" }), "metadata.code: is required"),
        (json!({ "types": ["PIGEON"] }), "types: must be one of: EMAIL, SMS, PUSH"),
        (json!({ "types": [], "isStored": false }), "types: must name a channel"),
        (json!({ "metadata": { "a": "a".repeat(5_000) } }), "metadata: must be at most 4 KB"),
        (
            json!({ "body": "{{a}}".repeat(100), "metadata": { "a": "a".repeat(1_000) } }),
            "body: must be at most 20000",
        ),
    ] {
        admin.send_to(&member, fields).await.refused(400, cause);
    }
    admin.send_to(&UNKNOWN_ID, json!({})).await.refused(404, "no active user");
    assert_eq!(member.told().await, ["Hello"]);
}
