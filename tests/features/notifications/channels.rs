//! Preferences, unsubscribing, bursts and devices.

use api::Settings;

use crate::harness::*;

#[tokio::test]
async fn a_member_chooses_channels_for_each_kind_but_not_for_security() {
    let app = TestApp::start().await;
    let (member, other) = (app.verified_user("ines@example.com").await, app.user().await);
    let (thread, before) = (other.thread_with(&member).await, app.outbox().len());

    let chosen =
        member.patch(PREFERENCES, json!({ "messages": { "EMAIL": "false", "sms": true } })).await.ok();
    other.say(&thread, "A").await.ok();

    assert!(app.sent_to(MOBILE).await.pop().unwrap().contains("has sent you a message"));
    assert_eq!((app.outbox().len() - before, member.told().await.len()), (1, 1));
    assert_eq!(chosen["preferences"]["offers"], json!({ "email": true, "sms": false, "push": true }));
    assert_eq!(member.patch(PREFERENCES, chosen.clone()).await.ok(), chosen, "a whole form may be sent back");
    let all_off = json!({ "offers": { "email": false }, "security": { "email": false } });
    member.patch(PREFERENCES, all_off).await.refused(400, "security: these messages cannot be turned off");
    member.patch(PREFERENCES, json!({ "offers": false })).await.refused(400, "offers: must be an object");
    member
        .patch(PREFERENCES, json!({ "offer": { "email": false } }))
        .await
        .refused(400, "body: must set email");
    assert_eq!(member.get(PREFERENCES).await.ok(), chosen);
}

#[tokio::test]
async fn one_click_turns_off_one_kind_of_email_and_opening_the_link_does_not() {
    let app =
        TestApp::with(Settings { frontend_url: Some(TestApp::FRONT_END.to_owned()), ..Settings::default() })
            .await;
    let (member, other, visitor) = (app.user().await, app.user().await, app.visitor());
    let (thread, address) = (other.thread_with(&member).await, member.address().await);
    other.say(&thread, "A").await.ok();
    let mail = app.sent_to(&address).await.remove(0);
    let header = mail.lines().find_map(|line| line.strip_prefix("List-Unsubscribe: <")).unwrap();
    let link = header.strip_suffix('>').unwrap().strip_prefix(&visitor.url).unwrap();
    let emails_on =
        async |kind: &str| member.get(PREFERENCES).await.ok()["preferences"][kind]["email"].take();
    assert!(mail.contains("List-Unsubscribe-Post: List-Unsubscribe=One-Click"));
    assert!(mail.contains(&format!("{}/messages/{}\n", TestApp::FRONT_END, thread.id())));

    assert!(visitor.get(link).await.text.contains("<h1>Stop emails about new messages?"));
    visitor.send("POST", &link[..link.len() - 1], "").await.refused(404, "token");
    visitor.send("POST", &link.replace(&member.id, &other.id), "").await.refused(404, "token");
    visitor.send("POST", &link.replace("messages", "offers"), "").await.refused(404, "token");
    assert_eq!(emails_on("messages").await, true);

    let body = "--edge\r\nContent-Disposition: form-data; name=\"List-Unsubscribe\"\r\n\r\nOne-Click\r\n--edge--\r\n";
    visitor
        .with_header("content-type", "multipart/form-data; boundary=edge")
        .send("POST", link, body)
        .await
        .ok();

    assert_eq!([emails_on("messages").await, emails_on("offers").await], [false, true]);
    app.advance_clock(MINUTE * 60);
    other.say(&thread, "B").await.ok();
    assert_eq!((app.sent_to(&address).await.len(), member.told().await.len()), (1, 2));
}

#[tokio::test]
async fn a_burst_of_messages_in_a_thread_makes_one_email() {
    let app = TestApp::start().await;
    let (member, other, third) = (app.user().await, app.user().await, app.user().await);
    let (thread, address) = (other.thread_with(&member).await, member.address().await);
    member.add_device("phone", "a-token").await.ok();

    for pause in [0, 0, 14, 14] {
        app.advance_clock(MINUTE * pause);
        other.say(&thread, "A").await.ok();
    }
    assert_eq!(
        (app.sent_to(&address).await.len(), app.sent_to("a-token").await.len(), member.told().await.len()),
        (1, 4, 4)
    );

    third.say(&third.thread_with(&member).await, "Another thread").await.ok();
    assert_eq!(app.sent_to(&address).await.len(), 2);
    app.advance_clock(MINUTE * 16);
    other.say(&thread, "After a silence").await.ok();
    assert_eq!(app.sent_to(&address).await.len(), 3);
}

#[tokio::test]
async fn someone_who_joins_a_lively_thread_is_mailed_too() {
    let app = TestApp::start().await;
    let (host, guest, newcomer) = (app.user().await, app.user().await, app.user().await);
    let thread = host.group_with(&[&guest]).await;
    host.say(&thread, "A").await.ok();
    app.notify().await;

    host.edit_thread(&thread, json!({ "participantIds_append": newcomer.id })).await.ok();
    host.say(&thread, "B").await.ok();

    assert_eq!((app.sent_to(&newcomer.address().await).await.len(), app.outbox().len()), (1, 2));
}

#[tokio::test]
async fn a_device_is_pushed_to_for_its_latest_owner_until_it_is_removed_or_the_account_is_reset() {
    let app = TestApp::start().await;
    let (admin, first, second) = (app.admin().await, app.user().await, app.user().await);
    let pushes = async |member: &Client| {
        app.notify().await;
        let before = app.outbox().len();
        admin.send_to(member, json!({ "types": ["PUSH"] })).await.ok();
        app.notify().await;
        app.outbox().len() - before
    };
    for (id, token) in [("phone", "old"), ("phone", "shared"), ("tablet", "own"), ("laptop", "third")] {
        assert_eq!(first.add_device(id, token).await.status, 201);
    }
    assert_eq!(pushes(&first).await, 3);

    second.add_device("same phone", "shared").await.ok();
    first.delete("/notification-api/devices/unregister/laptop").await.ok();
    assert_eq!((pushes(&first).await, pushes(&second).await), (1, 1));

    admin.patch(&at(PASSWORD_BY_ADMIN, &first), json!({ "password": PASSWORD })).await.ok();
    for number in 0..12 {
        second.add_device(&number.to_string(), &number.to_string()).await.ok();
    }
    assert_eq!((pushes(&first).await, pushes(&second).await), (0, 10));
    assert_eq!(app.stored("device#").await.len(), 11, "a token that was dropped still names its user");
}
