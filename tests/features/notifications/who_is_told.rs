//! From a business act, through the bus and its rules, to the lists.

use fastrand::Rng;
use notification::{BusEvent, listener, rules::Target};

use crate::harness::*;

struct Story {
    admin: Client,
    owner: Client,
    investor: Client,
}

/// Every kind of change that is told of, among others that are not.
async fn play(app: &TestApp) -> Story {
    let (admin, owner, investor) = (app.admin().await, app.user().await, app.user().await);
    investor.set_profile(json!({ "fullname": "Bo Lund" })).await.ok();
    admin.review(&owner.apply("studio").await.ok(), "rejected").await.ok();
    admin.review(&owner.apply("filmmaker").await.ok(), "approved").await.ok();
    admin.review(&investor.apply("investor").await.ok(), "approved").await.ok();
    let project = owner.submit(json!({ "title": "Salt", "accessPolicy": "restricted" })).await;
    admin.review(&owner.requests_for(&project).await[0], "rejected").await.ok();
    owner.edit(&project, json!({ "budget": 2 })).await.ok();
    admin.edit(&project, json!({ "approvalStatus": "approved", "featured": true })).await.ok();
    owner.edit(&project, json!({ "isPublic": true, "accessPolicy": "open" })).await.ok();

    let grant = investor.ask_access(&project).await.ok();
    investor.patch(&at(GRANTS, &grant), json!({ "requestMessage": "Please" })).await.ok();
    for (by, status) in [
        (&owner, "denied"),
        (&investor, "requested"),
        (&investor, "revoked"),
        (&admin, "granted"),
        (&owner, "revoked"),
    ] {
        by.move_grant(&grant, status).await.ok();
    }
    investor.withdraw(&investor.offer(&project, 1).await.ok()).await.ok();
    owner.respond(&investor.offer(&project, 2).await.ok(), "rejected").await.ok();
    admin.respond(&investor.offer(&project, 1_500.5).await.ok(), "accepted").await.ok();
    owner.grant(&project, &admin).await;
    let message = investor.say(&investor.group_with(&[&owner, &admin]).await, "The butler did it").await.ok();
    investor.edit_message(&message, json!({ "content": "The butler again" })).await.ok();
    Story { admin, owner, investor }
}

impl Story {
    async fn was_told_once(&self) {
        let mut owners = self.owner.told().await;
        // One act made these two.
        owners[3..5].sort();
        assert_eq!(
            owners,
            [
                "We have rejected your studio application",
                "We have approved your filmmaker application",
                "We have rejected “Salt”",
                "We are featuring “Salt”",
                "We have approved “Salt”",
                "Bo Lund asks for access to “Salt”",
                "Bo Lund asks for access to “Salt”",
                "Bo Lund has made an offer on “Salt”",
                "Bo Lund has withdrawn an offer on “Salt”",
                "Bo Lund has made an offer on “Salt”",
                "Bo Lund has made an offer on “Salt”",
                "Bo Lund has sent you a message",
            ]
        );
        assert_eq!(
            self.investor.told().await,
            [
                "We have approved your investor application",
                "Your request for “Salt” was declined",
                "You have access to “Salt”",
                "Access to “Salt” was revoked",
                "Your offer on “Salt” was declined",
                "Your offer on “Salt” was accepted",
            ]
        );
        assert_eq!(self.admin.told().await, ["You have access to “Salt”", "Bo Lund has sent you a message"]);
        assert_eq!(self.owner.get(NOTIFICATIONS).await.ok()["meta"]["totalItems"], 12);
    }
}

#[tokio::test]
async fn each_change_is_told_to_whom_it_concerns_and_never_to_whoever_made_it() {
    let app = TestApp::start().await;
    let story = play(&app).await;

    app.notify().await;

    story.was_told_once().await;
    // Seven of the twelve come from one member, so two wait for a summary.
    assert_eq!(app.sent_to(&story.owner.address().await).await.len(), 10);
    app.dispatch_after(HOUR).await;
    assert_eq!(app.sent_to(&story.owner.address().await).await.len(), 11);
    assert_eq!(story.investor.notifications().await[0]["body"], "Amount: $1,500.50");
    let everything = [app.outbox().concat(), json!(story.owner.notifications().await).to_string()].concat();
    assert!(!everything.contains("butler"));
    assert_eq!(app.stored("due#").await.len(), 0);
}

#[tokio::test]
async fn events_that_come_twice_at_once_and_out_of_order_are_told_and_sent_once() {
    let app = TestApp::start().await;
    let (story, rng) = (play(&app).await, &mut Rng::with_seed(1));

    // The limit on one member's mail holds two of the twenty back. The film's approval comes too, and fits no mandate.
    for (target, count) in [(Target::Listener, 21), (Target::Sender, 18)] {
        app.platform.pump.drain().await.unwrap();
        let mut events = app.platform.notifier.waiting(target).await.unwrap();
        assert_eq!(events.len(), count, "{target}");
        rng.shuffle(&mut events);
        let deliver = async |event: &BusEvent| match target {
            Target::Listener => listener::handle(&app.platform.app, event).await.unwrap(),
            Target::Sender => app.platform.notifier.sender.handle(event).await.unwrap(),
        };
        for event in &events {
            tokio::join!(deliver(event), deliver(event));
        }
    }
    // And once more, in order.
    app.notify().await;

    story.was_told_once().await;
    assert_eq!(app.outbox().len(), 18);
}

#[tokio::test]
async fn a_suspended_user_is_mailed_the_reason_and_nothing_else_until_it_is_lifted() {
    let app = TestApp::start().await;
    let (admin, member, other) = (app.admin().await, app.user().await, app.user().await);
    let (thread, address) = (other.thread_with(&member).await, member.address().await);
    let suspension = admin.suspend(&member).await.ok();
    other.say(&thread, "Hello?").await.ok();

    let [mail] = &app.sent_to(&address).await[..] else { panic!("{:?}", app.outbox()) };
    assert!(
        mail.contains("Subject: Your account is suspended")
            && mail.contains("> Spam.")
            && !mail.contains("nsubscribe"),
        "{mail}"
    );

    admin.lift(&suspension).await.ok();
    assert_eq!(app.sent_to(&address).await.len(), 2);
    assert_eq!(
        app.session_for(&member.id).await.told().await,
        ["Your account is suspended", "Your suspension is lifted"]
    );
}

#[tokio::test]
async fn a_notification_names_only_what_its_reader_may_see_now() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({ "title": "Untold", "isPublic": false })).await;
    let grant = investor.ask_access(&project).await.ok();
    owner.move_grant(&grant, "denied").await.ok();
    assert!(!app.sent_to(&investor.address().await).await[0].contains("Untold"));

    owner.move_grant(&grant, "granted").await.ok();
    app.notify().await;
    assert_eq!(investor.told().await[1], "You have access to “Untold”");

    owner.move_grant(&grant, "revoked").await.ok();
    assert_eq!(
        investor.told().await,
        ["Your request for a project was declined", "You were given access to a project"]
    );
}

#[tokio::test]
async fn someone_who_has_left_a_thread_is_not_mailed_about_it() {
    let app = TestApp::start().await;
    let (sender, leaver, third) = (app.user().await, app.user().await, app.user().await);
    let thread = sender.group_with(&[&leaver, &third]).await;
    sender.say(&thread, "A").await.ok();
    app.platform.pump.drain().await.unwrap();
    app.platform.notifier.drain(Target::Listener).await.unwrap();

    leaver.edit_thread(&thread, json!({ "participantIds_remove": leaver.id })).await.ok();

    assert_eq!((app.sent_to(&leaver.address().await).await.len(), app.outbox().len()), (0, 1));
    assert_eq!(leaver.notifications().await[0]["body"], "Read it on AuteurLabb.");
    assert_eq!(third.notifications().await[0]["body"], "It is in the conversation “The shoot”.");
}
