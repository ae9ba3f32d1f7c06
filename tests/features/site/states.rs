//! A page says only what is true, in each state of its record and to each kind of viewer.

use crate::harness::*;

fn page_of(project: &Value) -> String {
    at("/projects", project)
}

fn manage(project: &Value) -> String {
    format!("/projects/{}/manage", project.id())
}

fn editor(project: &Value) -> String {
    format!("/projects/{}/edit", project.id())
}

async fn in_state(app: &TestApp, owner: &Client, status: &str) -> Value {
    let project = app.restricted_project(owner).await;
    app.super_admin().await.edit(&project, json!({ "approvalStatus": status })).await.ok()
}

#[tokio::test]
async fn asking_for_a_project_that_takes_no_requests_is_not_called_sent() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let ask = async |path: &str| investor.fill_in(path, &[("do", "request-unseen")]).await.notice();
    let for_nothing = ask(&at("/projects", &UNKNOWN_ID)).await;
    assert!(
        for_nothing.contains("only while it is approved") && for_nothing.contains("pipeline"),
        "{for_nothing}"
    );

    for status in ["pending", "rejected", "withdrawn"] {
        let project = in_state(&app, &owner, status).await;
        assert_eq!(ask(&page_of(&project)).await, for_nothing);
        owner
            .visit(&manage(&project))
            .await
            .says(&["only while it is approved"], &["share this link", "Share the"]);
    }
    assert!(investor.list(GRANTS).await.is_empty());

    let private = app.private_project(&owner).await;
    owner.visit(&manage(&private)).await.says(&["share this link"], &["only while it is approved"]);
    assert_eq!((ask(&page_of(&private)).await, investor.list(GRANTS).await.len()), (for_nothing, 1));
}

#[tokio::test]
async fn access_to_a_project_that_is_out_of_sight_is_not_called_readable() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;

    for (status, can_read) in
        [("withdrawn", false), ("rejected", false), ("pending", true), ("approved", true)]
    {
        let (project, investor) = (in_state(&app, &owner, status).await, app.investor().await);
        let notice = owner
            .fill_in(&manage(&project), &[("do", "invite"), ("granteeUserId", &investor.id)])
            .await
            .notice();
        app.notify().await;

        assert_eq!(investor.visit(&page_of(&project)).await.status == 200, can_read);
        assert_eq!(notice.contains("can now read it"), can_read, "{notice}");
        assert_eq!(investor.notifications().await[0].text("body").contains("can now read it"), can_read);
        for page in [owner.visit(&manage(&project)).await, investor.visit("/pipeline").await] {
            assert_eq!(page.text.contains("Has access"), can_read, "{status}");
        }
        investor.visit(&page_of(&project)).await.says(&[], &["Request access"]);
    }
}

#[tokio::test]
async fn revoking_or_declining_on_an_open_project_says_that_they_still_read_it() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;

    for (policy, still_reads) in [("open", true), ("restricted", false)] {
        let project = app.approved_project(&owner, json!({ "accessPolicy": policy })).await;
        let (grantee, asker) = (app.investor().await, app.investor().await);
        let (grant, request) = (owner.grant(&project, &grantee).await, asker.ask_access(&project).await.ok());
        assert_eq!(
            owner.visit(&manage(&project)).await.text.contains("They lose access at once"),
            !still_reads
        );

        for (action, grant, person) in [("revoke", grant, grantee), ("deny", request, asker)] {
            let notice =
                owner.fill_in(&manage(&project), &[("do", action), ("id", grant.id())]).await.notice();
            app.notify().await;
            assert_eq!(notice.contains("still read"), still_reads, "{notice}");
            assert_eq!(person.notifications().await[0].text("body").contains("still read"), still_reads);
        }
    }
}

#[tokio::test]
async fn an_offer_that_cannot_be_accepted_says_why_and_the_owner_is_warned_beforehand() {
    let app = TestApp::start().await;
    let (owner, investor, boss) = (app.filmmaker().await, app.investor().await, app.super_admin().await);
    let project = app.approved_project(&owner, json!({})).await;
    investor.offer(&project, 100).await.ok();
    owner
        .visit(&editor(&project))
        .await
        .says(&["keeps its link, its readers and its offers"], &["back to review"]);
    owner.visit(&manage(&project)).await.says(&["Yes, accept", "1 offer is waiting"], &[]);

    let suspension = boss.suspend(&investor).await.ok();
    for reader in [&owner, &boss] {
        let page = reader.visit(&manage(&project)).await;
        page.says(
            &["the investor's account is not active", "Yes, decline"],
            &["Yes, accept", "former member"],
        );
    }
    boss.lift(&suspension).await.ok();

    owner.edit(&project, json!({ "synopsis": "New" })).await.ok();
    owner
        .visit(&manage(&project))
        .await
        .says(&["only while the project is approved", "Yes, decline"], &["Yes, accept"]);
}

#[tokio::test]
async fn an_investor_sees_their_own_terms_the_date_of_the_answer_and_when_a_deal_is_dead() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.private_project(&owner).await;
    let grant = owner.grant(&project, &investor).await;
    let terms = json!({ "projectId": project.id(), "offerAmount": 100, "message": "For ten percent." });
    let offer = investor.post(OFFERS, terms).await.ok();
    investor.visit(&page_of(&project)).await.says(&["For ten percent.", "Awaiting an answer"], &[]);

    owner.edit(&project, json!({ "approvalStatus": "withdrawn" })).await.ok();
    let page = investor.visit("/pipeline").await;
    page.says(&["On hold", "cannot be accepted", "For ten percent."], &["Has access", "Awaiting an answer"]);

    // Without the grant they cannot see the project, but their offer can be accepted.
    owner.edit(&project, json!({ "approvalStatus": "pending" })).await.ok();
    app.super_admin().await.edit(&project, json!({ "approvalStatus": "approved" })).await.ok();
    owner.move_grant(&grant, "revoked").await.ok();
    investor.visit("/pipeline").await.says(&["Awaiting an answer"], &["On hold"]);

    app.advance_clock(3 * DAY);
    let accepted = owner.respond(&offer, "accepted").await.ok();
    let dated = format!(r#"Accepted</span> <small><time datetime="{}""#, accepted.text("respondedAt"));
    investor.visit("/pipeline").await.says(&[&dated], &[]);
    owner.visit(&manage(&project)).await.says(&[&dated], &[]);
}

#[tokio::test]
async fn a_grantee_is_told_that_a_film_is_back_in_review() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.restricted_project(&owner).await;
    owner.grant(&project, &investor).await;
    investor.visit(&page_of(&project)).await.says(&["Published", "Make an offer"], &["In review"]);

    owner.edit(&project, json!({ "synopsis": "New" })).await.ok();

    let page = investor.visit(&page_of(&project)).await;
    page.says(&["In review", "has not vetted this text", "takes offers"], &["Published", "Make an offer"]);
}

#[tokio::test]
async fn an_admin_is_told_that_only_admins_see_a_suspended_owners_film() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let project = app.approved_project(&owner, json!({ "title": "Hidden away" })).await;
    admin.edit(&project, json!({ "featured": true })).await.ok();

    admin.suspend(&owner).await.ok();

    for path in [page_of(&project), manage(&project)] {
        let page = admin.visit(&path).await;
        page.says(&["only admins see it"], &["It is in the directory", "/messages/new", "share this link"]);
    }
    admin.visit("/").await.says(&[], &["Hidden away"]);
    admin.visit("/projects").await.says(&["Hidden away", "Only admins see it"], &[]);
    admin.visit("/admin/featured").await.says(&["while it is not listed"], &[]);
    admin.visit(&at("/people", &owner)).await.says(&["Suspended"], &[">Follow<", "/messages/new"]);
}

#[tokio::test]
async fn the_editor_says_what_saving_will_do_to_whoever_is_editing() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let own = app.approved_project(&admin, json!({})).await;
    let others = app.approved_project(&app.filmmaker().await, json!({})).await;
    let form = [("title", "New"), ("description", "New"), ("budget", "1"), ("reach", "open")];

    admin.visit(&editor(&own)).await.says(&["An admin reads your changes first"], &[]);
    admin.visit(&editor(&others)).await.says(&["with no review"], &["An admin reads your changes first"]);

    assert!(admin.fill_in(&editor(&own), &form).await.notice().contains("with an admin"));
    assert_eq!(admin.fill_in(&editor(&others), &form).await.notice(), "Saved.");
}

#[tokio::test]
async fn a_take_down_gives_its_reason_to_the_owner() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let project = app.approved_project(&owner, json!({})).await;
    admin.visit(&manage(&project)).await.says(&[r#"name="adminNote""#], &[]);

    admin
        .fill_in(&manage(&project), &[("do", "take-down"), ("adminNote", "The script is not yours.")])
        .await
        .led_to();

    app.notify().await;
    owner.visit(&page_of(&project)).await.says(&["Not approved", "The script is not yours."], &[]);
    assert!(owner.notifications().await[0].text("body").ends_with("The script is not yours."));
    owner.edit(&project, json!({ "approvalStatus": "pending", "adminNote": "All is well." })).await.ok();
    assert_eq!(owner.requests_for(&project).await[0]["adminNote"], "The script is not yours.");
}

#[tokio::test]
async fn a_member_is_shown_the_way_to_make_an_offer_and_a_former_filmmaker_the_way_to_their_projects() {
    let app = TestApp::start().await;
    let (owner, member) = (app.filmmaker().await, app.user().await);
    let project = app.approved_project(&owner, json!({ "title": "Still mine" })).await;

    member.visit(&page_of(&project)).await.says(&["Apply as an investor"], &["Send the offer"]);
    owner.visit(&page_of(&project)).await.says(&[], &["Apply as an investor"]);
    member.apply("investor").await.ok();
    member.visit(&page_of(&project)).await.says(&["approved your application"], &["Apply as an investor"]);

    app.super_admin().await.review(&owner.apply("investor").await.ok(), "approved").await.ok();
    assert!(owner.visit("/").await.attributes("href").contains(&"/my-projects".to_owned()));
    owner.visit("/my-projects").await.says(&["Still mine"], &[]);
}

#[tokio::test]
async fn a_second_report_is_not_called_sent_and_an_author_who_is_suspended_already_closes_it() {
    let app = TestApp::start().await;
    let (member, author, admin) = (app.user().await, app.user().await, app.admin().await);
    let path = at("/report/user", &author);

    assert!(member.fill_in(&path, &[("reason", "Spam")]).await.notice().starts_with("Thank you"));
    member.visit(&path).await.says(&["You reported this"], &["Send the report"]);
    assert!(member.fill_in(&path, &[("reason", "Harassment")]).await.notice().contains("still open"));

    admin.suspend(&author).await.ok();
    let report = admin.list(REPORTS).await.remove(0);
    admin
        .fill_in(
            "/admin/reports",
            &[("do", "close"), ("measures", "suspend"), ("id", report.id()), ("reason", "Spam.")],
        )
        .await
        .led_to();
    assert_eq!(admin.list(REPORTS).await[0]["reviewStatus"], "closed");
}

#[tokio::test]
async fn a_link_may_be_typed_without_its_scheme_and_a_share_page_is_no_poster() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let (share_page, picture) = (
        "https://www.dropbox.com/scl/fi/abc123/poster.jpg?rlkey=xyz&dl=0",
        "https://cdn.example.com/still.jpg",
    );
    let submit = async |links: &str| {
        let form =
            [("title", "A"), ("description", "A"), ("budget", "1"), ("reach", "open"), ("mediaUrls", links)];
        owner.fill_in("/projects/new", &[&[("do", "project")], &form[..]].concat()).await
    };
    for not_a_link in
        ["poster", "ines@example.com", "javascript:alert(1.5)", "mailto:ines@example.com", "poster.jpg"]
    {
        assert_eq!(submit(not_a_link).await.status, 400, "{not_a_link}");
    }

    let made =
        submit(&format!("vimeo.com/100200300\r\nwww.example.com/press\r\n{share_page}\r\n{picture}")).await;

    let links = json!(["https://vimeo.com/100200300", "https://www.example.com/press", share_page, picture]);
    assert_eq!(owner.list(PROJECTS).await[0]["mediaUrls"], links);
    let page = owner.visit(made.led_to()).await;
    let loaded = Vec::from_iter(page.attributes("src").into_iter().filter(|link| link.starts_with("https")));
    assert_eq!(loaded, [picture, picture]);
    assert!(page.attributes("href").contains(&share_page.to_owned()));
}

#[tokio::test]
async fn nobody_is_sent_to_ask_where_asking_cannot_work() {
    let app = TestApp::start().await;
    let (owner, investor, member) = (app.filmmaker().await, app.investor().await, app.user().await);
    let (open, project) =
        (app.approved_project(&owner, json!({})).await, app.restricted_project(&owner).await);
    owner.visit(&manage(&open)).await.says(&["Anyone can read it at"], &["people can ask"]);
    for grantee in [&investor, &member] {
        owner.move_grant(&owner.grant(&project, grantee).await, "revoked").await.ok();
    }
    app.notify().await;
    let last_word = async |reader: &Client| reader.notifications().await[0].text("body").to_owned();

    assert_eq!(last_word(&investor).await, "You may ask for it again.");
    assert_eq!(last_word(&member).await, "You cannot ask for it at present.");
    member.visit(&page_of(&project)).await.says(&["Apply for a role"], &["ask again"]);

    owner.edit(&project, json!({ "approvalStatus": "withdrawn" })).await.ok();
    assert_eq!(last_word(&investor).await, "You cannot ask for it at present.");
    assert_eq!(last_word(&owner).await, "Its state has changed since then.");
}

#[tokio::test]
async fn a_grant_is_on_hold_while_its_holder_or_the_owner_is_suspended() {
    let app = TestApp::start().await;
    let (admin, owner, investor) = (app.admin().await, app.filmmaker().await, app.investor().await);
    let project = app.restricted_project(&owner).await;
    owner.grant(&project, &investor).await;

    for person in [&investor, &owner] {
        let suspension = admin.suspend(person).await.ok();
        admin.visit(&manage(&project)).await.says(&["On hold"], &["Has access", "lose access at once"]);
        admin.lift(&suspension).await.ok();
    }
    admin.visit(&manage(&project)).await.says(&["Has access"], &["On hold"]);
}

#[tokio::test]
async fn the_admins_queues_offer_nothing_that_can_only_fail() {
    let app = TestApp::start().await;
    let (admin, member, owner) = (app.admin().await, app.user().await, app.filmmaker().await);
    app.approved_project(&owner, json!({ "title": "Out of sight" })).await;
    admin.suspend(&owner).await.ok();
    member.report("user", &admin).await.ok();
    member.apply("investor").await.ok();
    admin.suspend(&member).await.ok();
    admin.delete(&at(USERS, &member)).await.ok();

    admin.visit("/admin/reports").await.says(&["Dismiss"], &["Suspend the author"]);
    admin.visit("/admin/approvals").await.says(&["nobody to tell"], &["They are told"]);
    admin.visit("/admin/suspensions").await.says(&["still cannot log in"], &[]);
    let featuring = admin.visit("/admin/featured").await;
    assert!(featuring.text.contains("Out of sight") && !featuring.text.contains(r#"value="feature""#));
}
