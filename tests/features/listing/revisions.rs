//! Changing an approved project while it stays listed.

use futures_util::future::join_all;

use crate::harness::*;

#[tokio::test]
async fn a_project_stays_listed_with_its_old_text_until_its_revision_is_approved() {
    let app = TestApp::start().await;
    let (owner, investor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let film = app.approved_project(&owner, json!({ "synopsis": "Teh sea.", "genre": "Drama" })).await;

    let whole_form =
        json!({ "title": film["title"], "budget": "1000", "synopsis": "The sea.", "genre_append": "War" });
    let revision = owner.revise(&film, whole_form).await.ok();

    assert_eq!(revision["changes"], json!({ "synopsis": "The sea.", "genre": ["Drama", "War"] }));
    assert_eq!(column(&app.visitor().list(PROJECTS).await, "synopsis"), json!(["Teh sea."]));
    assert_eq!(owner.read(&film).await.ok()["recordVersion"], film["recordVersion"]);
    owner.respond(&investor.offer(&film, 5).await.ok(), "accepted").await.ok();
    owner
        .revise(&film, json!({ "budget": 2 }))
        .await
        .refused(409, "projectId: the project already has an open revision");

    let amended =
        owner.patch(&at(REVISIONS, &revision), json!({ "genre": "Drama", "stage": "production" })).await.ok();
    assert_eq!(amended["changes"], json!({ "synopsis": "The sea.", "stage": "production" }));
    admin.review_revision(&revision, "approved").await.refused(409, "recordVersion");
    admin.review_revision(&amended, "approved").await.ok();

    let listed = app.visitor().list(&format!("{PROJECTS}?stage=production")).await.remove(0);
    assert_eq!(
        [&listed["synopsis"], &listed["fundingRaised"], &listed["publishedAt"]],
        [&json!("The sea."), &json!(5), &film["publishedAt"]]
    );
    app.notify().await;
    assert!(owner.told().await.last().unwrap().starts_with("We have approved the changes to"));
}

#[tokio::test]
async fn a_rejected_dropped_or_outdated_revision_changes_nothing_and_makes_room_for_another() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let film = app.approved_project(&owner, json!({})).await;
    let propose = async || owner.revise(&film, json!({ "budget": 2 })).await.ok();
    let status = async |revision: &Value| owner.get(&at(REVISIONS, revision)).await.ok()["status"].take();

    admin.review_revision(&propose().await, "rejected").await.ok();
    owner.delete(&at(REVISIONS, &propose().await)).await.ok();
    let revision = propose().await;
    admin.edit(&film, json!({ "featured": true })).await.ok();
    owner.edit(&film, json!({ "isPublic": false })).await.ok();
    assert_eq!(status(&revision).await, "pending");
    admin.edit(&film, json!({ "synopsis": "Mended by an admin." })).await.ok();
    assert_eq!(status(&revision).await, "outdated");
    admin
        .review_revision(&json!({ "id": revision.id(), "recordVersion": 2 }), "approved")
        .await
        .refused(409, "status: the revision is already outdated");

    let revision = propose().await;
    assert_eq!(owner.edit(&film, json!({ "director": "Ines" })).await.ok()["approvalStatus"], "pending");
    assert_eq!(
        (status(&revision).await, owner.read(&film).await.ok()["budget"].take()),
        (json!("outdated"), json!(1000))
    );
    owner.revise(&film, json!({ "budget": 2 })).await.refused(409, "projectId: the project is not approved");
}

#[tokio::test]
async fn a_revision_that_could_not_be_applied_is_refused_at_once() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let film = app.approved_project(&owner, json!({ "description": "One.\nTwo." })).await;
    owner.submit(json!({ "title": "Taken" })).await;

    owner.revise(&film, json!({ "description": "One.\r\nTwo." })).await.refused(400, "no field differs");
    owner.revise(&film, json!({ "title": "TAKEN" })).await.refused(409, "title:");
    owner.revise(&film, json!({ "title": null })).await.refused(400, "title:");
    let long = "𝒜".repeat(17_000);
    owner
        .revise(&film, json!({ "description": long, "synopsis": long }))
        .await
        .refused(413, "the revision is too large");
}

#[tokio::test]
async fn the_largest_revision_of_the_largest_project_is_applied() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let film = app
        .approved_project(
            &owner,
            json!({ "description": "𝒜".repeat(20_000), "synopsis": "𝒜".repeat(17_500) }),
        )
        .await;

    let revision = owner.revise(&film, json!({ "synopsis": "𝒞".repeat(7_900) })).await.ok();
    let review = json!({ "status": "approved", "recordVersion": 1, "adminNote": "𝒜".repeat(2_000) });
    admin.patch(&at(REVIEW_REVISION, &revision), review).await.ok();

    assert_eq!(owner.read(&film).await.ok()["synopsis"], revision["changes"]["synopsis"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_revision_that_races_a_direct_edit_is_never_left_open() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    for _ in 0..6 {
        let film = app.approved_project(&owner, json!({})).await;

        let proposals = join_all((2..5).map(|budget| owner.revise(&film, json!({ "budget": budget }))));
        let (proposals, edit) = tokio::join!(proposals, owner.edit(&film, json!({ "director": "Ines" })));

        edit.ok();
        let made = proposals.iter().filter(|answer| answer.status == 201).count();
        let statuses = column(&owner.list_in(REVISIONS, &film).await, "status");
        assert!(made <= 1 && statuses == json!(vec!["outdated"; made]), "{statuses}");
    }
}

#[tokio::test]
async fn investors_with_a_live_offer_are_told_when_the_figures_change() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let (waiting, backer, gone) = (app.investor().await, app.investor().await, app.investor().await);
    let film = app.approved_project(&owner, json!({ "title": "Salt" })).await;
    waiting.offer(&film, 5).await.ok();
    owner.respond(&backer.offer(&film, 5).await.ok(), "accepted").await.ok();
    gone.withdraw(&gone.offer(&film, 5).await.ok()).await.ok();
    let times_told = async || {
        app.notify().await;
        let told = join_all([&waiting, &backer, &gone].map(Client::told)).await;
        Vec::from_iter(
            told.iter()
                .map(|all| all.iter().filter(|title| *title == "The figures of “Salt” have changed").count()),
        )
    };

    admin
        .review_revision(&owner.revise(&film, json!({ "synopsis": "New." })).await.ok(), "approved")
        .await
        .ok();
    let plan = json!([{ "source": "Fund", "kind": "grant", "amount": 1, "status": "planned" }]);
    let revision = owner.revise(&film, json!({ "financePlan": plan })).await.ok();
    assert_eq!(times_told().await, [0, 0, 0]);

    admin.review_revision(&revision, "approved").await.ok();
    app.advance_clock(std::time::Duration::from_secs(1));
    gone.offer(&film, 6).await.ok();
    assert_eq!(times_told().await, [1, 1, 0], "an offer after the change was made on the new figures");
    owner.edit(&film, json!({ "fundingGoal": 7 })).await.ok();
    app.notify().await;
    assert_eq!(backer.told().await.last().unwrap(), "The figures of a project have changed");
}
