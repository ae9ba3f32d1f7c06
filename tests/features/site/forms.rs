//! The forms that the journeys in Chromium do not send, each checked by what the API then says.

use crate::harness::*;

const ONCE: (&str, &str) = ("once", UNKNOWN_ID);

#[tokio::test]
async fn a_form_that_is_sent_twice_makes_one_record() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({})).await;
    let thread = owner.thread_with(&investor).await;
    let film = [ONCE, ("title", "Twice"), ("description", "A"), ("budget", "1"), ("reach", "open")];

    for (member, path, form, list, count) in [
        (&owner, "/projects/new".to_owned(), &film[..], PROJECTS, 2),
        (&investor, at("/projects", &project), &[ONCE, ("do", "offer"), ("offerAmount", "5")], OFFERS, 1),
        (&investor, at("/projects", &project), &[("do", "bookmark")], BOOKMARKS, 1),
        (&investor, at("/messages", &thread), &[ONCE, ("do", "send"), ("content", "A")], MESSAGES, 1),
        (&investor, at("/report/user", &owner), &[ONCE, ("reason", "Spam")], REPORTS, 1),
    ] {
        let (first, second) = tokio::join!(member.fill_in(&path, form), member.fill_in(&path, form));
        assert_eq!(first.led_to(), second.led_to());
        assert_eq!(member.list(list).await.len(), count, "{path}");
    }
}

#[tokio::test]
async fn a_refusal_stands_by_its_field_and_no_password_comes_back() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    owner.submit(json!({ "title": "Taken" })).await;
    let film = |more| {
        [more, ("do", "project"), ("title", "A"), ("description", "A"), ("budget", "1"), ("reach", "open")]
    };
    let long = "a".repeat(10_001);

    for (member, path, form, cause) in [
        (
            &owner,
            "/projects/new",
            &film(("title", "taken"))[..],
            "The owner already has a project with this title.",
        ),
        (&owner, "/projects/new", &film(("budget", "1,50")), "Budget must be "),
        (
            &owner,
            "/projects/new",
            &film(("mediaUrls", "https://a.example\r\nftp://b")),
            "Media links must be ",
        ),
        (&owner, "/messages/new", &[("do", "compose"), ("content", "A")], "Find someone, and choose them."),
        (
            &owner,
            "/messages/new",
            &[("do", "compose"), ("participantIds", &admin.id), ("content", &long)],
            "Message must be at most",
        ),
        (
            &owner,
            "/register",
            &[("do", "register"), ("fullname", "A"), ("email", "admin@admin.com"), ("password", PASSWORD)],
            "Email address is already registered.",
        ),
        (
            &admin,
            "/admin/agents/chat",
            &[("do", "save"), ("timeout", "5")],
            "Milliseconds for a run must be ",
        ),
    ] {
        let page = member.fill_in(path, form).await;
        assert!(page.alerts().len() == 1 && page.alerts()[0].starts_with(cause), "{:?}", page.alerts());
        assert!(page.text.contains(r#"aria-invalid="true""#) && !page.text.contains(PASSWORD), "{cause}");
    }
    assert!(owner.list(THREADS).await.is_empty());

    let huge = owner.fill_in("/profile", &[("do", "name"), ("fullname", &"a".repeat(1 << 20))]).await;
    assert_eq!((huge.status, huge.alerts()), (413, vec!["That is too large: the most is 1 MB.".to_owned()]));
    let expired =
        app.visitor().fill_in("/settings/security", &[("do", "password"), ("oldPassword", PASSWORD)]).await;
    assert_eq!(expired.led_to(), "/login?next=%2Fsettings%2Fsecurity");
}

#[tokio::test]
async fn what_was_typed_outlives_an_outage() {
    let app = TestApp::start().await;
    let member = app.user().await;
    member.catch_up().await;
    app.probe.set_down(true);

    let page = member.in_a_browser().send("POST", "/profile", "do=name&fullname=Kept").await;

    assert_eq!((page.status, page.hidden("fullname")), (503, "Kept".to_owned()));
    assert!(page.text.contains("Send it again") && page.header("set-cookie").is_none());
}

#[tokio::test]
async fn an_edit_of_reach_alone_needs_no_review_and_an_edit_never_overwrites_unseen() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let fields = json!({ "title": "A", "description": "One\ntwo", "genre": ["Western", "Drama"], "cast": ["B, Jr.", "C"],
        "budget": 1500.5, "synopsis": null, "director": null, "mediaUrls": [], "fundingGoal": null });
    let project = app.approved_project(&owner, fields).await;
    let path = format!("/projects/{}/edit", project.id());
    let page = owner.visit(&path).await;
    assert!(page.text.find(r#"value="Western""#).unwrap() < page.text.find(r#"value="Drama""#).unwrap());
    let edit = async |page: &Answer, touched: &[(&str, &str)]| {
        let mut form = vec![
            ("do", "project"),
            ("title", "A"),
            ("description", "One\r\ntwo"),
            ("currency", "USD"),
            ("budget", "1,500.50"),
            ("genre", "Western"),
            ("genre", "Drama"),
            ("cast", "B, Jr.\r\nC"),
            ("reach", "open"),
        ];
        form.retain(|(name, _)| touched.iter().all(|(own, _)| own != name));
        let names = page.attributes("name").into_iter().filter(|name| name.starts_with("shown."));
        let shown = Vec::from_iter(names.map(|name| (page.hidden(&name), name)));
        form.extend(shown.iter().map(|(digest, name)| (&**name, &**digest)).chain(touched.iter().copied()));
        owner.fill_in(&path, &form).await
    };

    edit(&page, &[("reach", "private")]).await.led_to();
    assert_eq!(owner.read(&project).await.ok()["approvalStatus"], "approved");

    // Each from another tab that was opened at the start.
    edit(&page, &[("budget", "7"), ("mediaUrls", "https://a.example/1, https://a.example/2")]).await.led_to();
    let mistyped = edit(&page, &[("budget", "x")]).await;
    let overtaken = edit(&mistyped, &[("budget", "8")]).await;
    assert!(overtaken.alerts()[0].starts_with("Budget was changed elsewhere"));
    edit(&overtaken, &[("budget", "8")]).await.led_to();
    app.super_admin()
        .await
        .review_revision(&owner.list_in(REVISIONS, &project).await[0], "approved")
        .await
        .ok();

    let saved = owner.read(&project).await.ok();
    assert_eq!(
        json!([saved["isPublic"], saved["budget"], saved["mediaUrls"]]),
        json!([false, 8, ["https://a.example/1", "https://a.example/2"]])
    );
}

#[tokio::test]
async fn nothing_that_was_written_is_dropped_unsaid() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({})).await;
    owner.edit(&project, json!({ "title": "Back in review" })).await.ok();
    let thread = owner.thread_with(&investor).await;
    let letter = |more| [("do", "compose"), ("participantIds", &*owner.id), ("content", "Hello"), more];

    let offer = [("do", "offer"), ("offerAmount", "5"), ("message", "My long terms")];
    assert!(investor.fill_in(&at("/projects", &project), &offer).await.text.contains("My long terms"));
    let unchosen = investor.fill_in("/messages/new", &letter(("find.participantIds", "Tendai"))).await;
    assert_eq!(unchosen.alerts(), ["Choose from the matches, or empty this box."]);
    investor.fill_in("/messages/new", &letter(("subject", "New plan"))).await.led_to();
    assert_eq!(column(&owner.messages(&thread, "").await.rows(), "content"), json!(["New plan\n\nHello"]));
    let logged_out = app.visitor().with_header("hx-request", "true").visit("/find/people").await;
    assert!(logged_out.header("hx-redirect").is_none() && logged_out.text.contains("Press Find"));
}

#[tokio::test]
async fn an_owner_and_an_investor_move_grants_offers_and_the_project() {
    let app = TestApp::start().await;
    let (owner, investor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let project = app.restricted_project(&owner).await;
    let (page, desk) = (at("/projects", &project), format!("/projects/{}/manage", project.id()));
    let grant = investor.ask_access(&project).await.ok();

    for (member, path, action, status) in [
        (&owner, &desk, "deny", "denied"),
        (&investor, &page, "request", "requested"),
        (&investor, &page, "cancel", "revoked"),
        (&owner, &desk, "invite", "granted"),
        (&owner, &desk, "revoke", "revoked"),
        (&owner, &desk, "grant", "granted"),
    ] {
        member
            .fill_in(path, &[("do", action), ("id", grant.id()), ("granteeUserId", &investor.id)])
            .await
            .led_to();
        assert_eq!(owner.get(&at(GRANTS, &grant)).await.ok()["status"], status, "{action}");
    }
    let offer = investor.offer(&project, 5).await.ok();
    owner.fill_in(&desk, &[("do", "reject"), ("id", offer.id()), ("responseNote", "Not now")]).await.led_to();
    assert!(investor.visit("/pipeline").await.text.contains("Not now"));
    for (member, action, status) in [
        (&admin, "take-down", "rejected"),
        (&owner, "withdraw", "withdrawn"),
        (&owner, "resubmit", "pending"),
    ] {
        member.fill_in(&desk, &[("do", action)]).await.led_to();
        assert_eq!(owner.read(&project).await.ok()["approvalStatus"], status);
    }
}

#[tokio::test]
async fn a_group_is_picked_without_script_and_then_run() {
    let app = TestApp::start().await;
    let (ana, bo, cy, di) = (app.user().await, app.user().await, app.user().await, app.user().await);
    cy.set_profile(json!({ "fullname": "Cy Underhill" })).await.ok();
    let draft = [("do", "compose"), ("participantIds", &*bo.id), ("content", "Hello all")];
    let step = async |more: &[(&str, &str)]| ana.fill_in("/messages/new", &[&draft, more].concat()).await;

    let found = step(&[("find.participantIds", "underh"), ("pick.find.participantIds", "")]).await;
    assert!(found.text.contains(&format!(r#"name="pick.add.participantIds" value="{}""#, cy.id)));
    let chosen = step(&[("pick.add.participantIds", &cy.id)]).await;
    assert!(chosen.text.contains("Remove Cy Underhill") && chosen.text.contains("Hello all"));
    assert!(step(&[("participantIds", &cy.id)]).await.alerts()[0].starts_with("Subject "));
    step(&[("participantIds", &cy.id), ("subject", "Crew")]).await.led_to();

    let thread = ana.list(THREADS).await.remove(0);
    let (path, message) = (at("/messages", &thread), thread["lastMessage"][0].id());
    for (action, field, value, outcome) in [
        ("rename", "subject", "Cast", json!("Cast")),
        ("archive", "archivedByMe", "", json!(true)),
        ("restore", "archivedByMe", "", json!(false)),
        ("add", "participantIds", &di.id, json!([bo.id, cy.id, ana.id, di.id])),
    ] {
        ana.fill_in(&path, &[("do", action), (field, value)]).await.led_to();
        assert_eq!(ana.read_thread(&thread).await[field], outcome);
    }
    ana.fill_in(&path, &[("do", "edit"), ("id", message), ("content", "Hello, all")]).await.led_to();
    assert!(di.visit(&path).await.text.contains("Hello, all"));
    ana.fill_in(&path, &[("do", "delete"), ("id", message)]).await.led_to();
    assert_eq!(di.messages(&thread, "").await.total(), 0);
    ana.fill_in(&path, &[("do", "expel"), ("id", &cy.id)]).await.led_to();
    assert_eq!(cy.visit(&path).await.status, 404);
    di.fill_in(&path, &[("do", "leave")]).await.led_to();
    assert_eq!(di.visit(&path).await.status, 404);
}

#[tokio::test]
async fn a_member_sets_up_and_closes_their_account() {
    let app = TestApp::start().await;
    let member = app.verified_user("ines@example.com").await;
    let security = async |form: &[(&str, &str)]| member.fill_in("/settings/security", form).await;

    member.fill_in("/settings/notifications", &[("do", "save"), ("offers", "sms")]).await.led_to();
    let chosen = member.get(PREFERENCES).await.ok()["preferences"].take();
    assert_eq!(chosen["offers"], json!({ "email": false, "sms": true, "push": false }));

    let made = member
        .fill_in("/settings/keys", &[("do", "create"), ("name", "MCP"), ("expiresAt", "2999-01-01")])
        .await;
    member.fill_in("/settings/keys", &[ONCE, ("do", "create"), ("name", "MCP")]).await.led_to();
    assert_eq!(member.get(KEYS).await.ok()["apiKeys"].as_array().unwrap().len(), 1);
    let secret = format!("sk_mbx_{}", made.text.split("sk_mbx_").nth(1).unwrap().split('<').next().unwrap());
    let program = member.logged_in("", &secret);
    assert!(program.is_logged_in().await && !member.visit("/settings/keys").await.text.contains("sk_mbx_"));
    member.fill_in("/settings/keys", &[("do", "revoke"), ("id", &made.hidden("id"))]).await.led_to();
    assert!(!program.is_logged_in().await);

    assert_eq!(
        security(&[("do", "mobile"), ("mobile", "+12025550199"), ("password", "wrong one")]).await.alerts(),
        ["Your password is wrong."]
    );
    security(&[("do", "mobile"), ("mobile", "+12025550199"), ("password", PASSWORD)]).await.led_to();
    assert_eq!(
        security(&[("do", "verify-mobile")]).await.led_to(),
        "/confirm/mobile-verification?email=ines%40example.com"
    );
    security(&[("do", "password"), ("oldPassword", PASSWORD), ("newPassword", "another one")]).await.led_to();
    security(&[("do", "archive")]).await.led_to();
    assert!(!member.is_logged_in().await);
    app.visitor().try_log_in("ines@example.com", "another one").await.ok();
}

#[tokio::test]
async fn an_admin_runs_users_reports_features_and_agents() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    let account = [("fullname", "New"), ("email", "new@example.com"), ("password", PASSWORD)];
    let page = admin.fill_in("/admin/users", &account).await.led_to().to_owned();
    let user = page.replace("/admin/users", USERS);

    for (action, field, value) in [("role", "roleId", "studio"), ("name", "fullname", "Renamed")] {
        admin.fill_in(&page, &[("do", action), (field, value)]).await.led_to();
        assert_eq!(admin.get(&user).await.ok()[field], value);
    }
    admin.fill_in(&page, &[("do", "password"), ("password", "another one")]).await.led_to();
    admin.fill_in(&page, &[("do", "suspend"), ("reason", "Spam")]).await.led_to();
    admin.fill_in(&page, &[("do", "lift"), ("id", admin.list(SUSPENSIONS).await[0].id())]).await.led_to();
    let newcomer = app.visitor().log_in("new@example.com", "another one").await;

    let message = newcomer.say(&newcomer.thread_with(&owner).await, "Rude").await.ok();
    for (action, measure, status) in
        [("dismiss", "", "ignored"), ("close", "", "closed"), ("close", "remove", "closed")]
    {
        let report = owner.report("message", &message).await.ok();
        admin
            .fill_in(
                "/admin/reports",
                &[("do", action), ("id", report.id()), ("measures", measure), ("reason", "Rude.")],
            )
            .await
            .led_to();
        assert_eq!(admin.get(&at(REPORTS, &report)).await.ok()["reviewStatus"], status);
    }
    assert!(!owner.visit(&format!("/messages/{}", message.text("threadId"))).await.text.contains("Rude"));
    admin.fill_in(&page, &[("do", "delete")]).await.led_to();
    assert!(!newcomer.is_logged_in().await);

    let project = app.approved_project(&owner, json!({})).await;
    admin.fill_in("/admin/featured", &[("do", "feature"), ("id", project.id())]).await.led_to();
    assert_eq!(owner.read(&project).await.ok()["featured"], true);
    admin.fill_in("/admin/announcements", &[("title", "Festival"), ("details", "On Friday.")]).await.led_to();
    assert_eq!(
        admin.list(&format!("{AUDIT}?actionType=systemAnnouncement")).await[0]["details"],
        "Festival\nOn Friday."
    );

    let overrides = "/agenthub-api/v1/agentoverrides";
    admin
        .fill_in(
            "/admin/agents/chat",
            &[("do", "save"), ("temperature", "0.5"), ("selectedTools", "getUser")],
        )
        .await
        .led_to();
    let saved = admin.list(overrides).await.remove(0);
    assert_eq!(
        json!([saved["enabled"], saved["temperature"], saved["selectedTools"]]),
        json!([false, 0.5, ["getUser"]])
    );
    assert!(admin.visit("/admin/agents/chat").await.text.contains(r#"value="0.5""#));
    admin.fill_in("/admin/agents/chat", &[("do", "save")]).await.led_to();
    assert_eq!(admin.list(overrides).await[0]["selectedTools"], Value::Null, "with none ticked, it has all");
    assert_eq!(admin.visit("/admin/agents").await.status, 200);
    admin.fill_in("/admin/agents/chat", &[("do", "reset")]).await.led_to();
    assert!(admin.list(overrides).await.is_empty());
}

#[tokio::test]
async fn an_admin_cannot_approve_text_that_changed_after_the_queue_was_shown() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    let project = owner.submit(json!({})).await;
    let queue = admin.visit("/admin/approvals").await;
    owner.edit(&project, json!({ "description": "Slipped in" })).await.ok();

    let form = [
        ("id", &*queue.hidden("id")),
        ("recordVersion", &queue.hidden("recordVersion")),
        ("status", "approved"),
    ];
    let refused = admin.fill_in("/admin/approvals", &form).await;

    assert!(refused.status == 409 && refused.text.contains("Slipped in"));
    assert_eq!(owner.read(&project).await.ok()["approvalStatus"], "pending");
}
