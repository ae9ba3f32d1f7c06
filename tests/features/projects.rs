use model::entity::Standing;

use crate::harness::*;

#[tokio::test]
async fn a_new_project_is_pending_whatever_its_owner_sends() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;

    let project = owner
        .submit(json!({
            "title": "  Ame\u{301}lie ", "description": " Two\r\nline\u{301}s ", "cast": [], "mediaUrls": null,
            "approvalStatus": "approved", "featured": true, "publishedAt": "2020-01-01", "fundingRaised": 5,
            "projectType": "studio", "ownerUserId": UNKNOWN_ID, "isActive": false, "unknown": { "a": 1 },
        }))
        .await;

    let expected = json!({
        "id": project.id(), "title": "Amélie", "description": " Two\r\nline\u{301}s ", "synopsis": null, "director": null,
        "cast": [], "genre": [], "mediaUrls": [], "budget": 1000, "fundingGoal": null, "fundingRaised": 0,
        "projectType": "filmmaker", "projectType_idx": 0, "ownerUserId": owner.id, "studioId": null, "isPublic": true,
        "accessPolicy": "open", "accessPolicy_idx": 0, "approvalStatus": "pending", "approvalStatus_idx": 0,
        "featured": false, "featuredAt": null, "publishedAt": null, "hasFullAccess": true, "isActive": true, "recordVersion": 1,
        "createdAt": project["createdAt"], "updatedAt": project["createdAt"], "_owner": owner.id,
    });
    let unset_facts = json!({
        "currency": "USD", "fundingSecured": 0, "fundingGap": 1000, "minimumOffer": null, "financePlan": [], "budgetUsd": 1000,
        "fundingRaisedUsd": 0, "usdRateDate": null, "logline": null, "stage": null, "stage_idx": null, "format": null, "format_idx": null,
        "countries": [], "languages": [], "trailerUrl": null, "posterId": null, "stillIds": [], "canEdit": true,
        "fundingReceived": 0, "isClosedToOffers": false,
    });
    let expected = merged(expected, unset_facts);
    assert_eq!(project, expected);
    let person = json!({ "id": owner.id, "fullname": "Ines Valdoria", "avatar": generated_avatar(&owner), "roleId": "filmmaker" });
    let joined = merged(expected.clone(), json!({ "ownerUser": person, "studio": null }));
    assert_eq!(owner.read(&project).await.ok(), joined);
    assert_eq!(owner.list(PROJECTS).await, [joined]);
    assert_eq!(owner.get(&format!("{PROJECTS}/{}?getJoins=false", project.id())).await.ok(), expected);
    assert_eq!(owner.list(&format!("{PROJECTS}?getJoins=false")).await, [expected]);
}

#[tokio::test]
async fn a_studios_project_carries_its_own_id_and_only_an_admin_names_another() {
    let app = TestApp::start().await;
    let (admin, filmmaker) = (app.admin().await, app.filmmaker().await);
    let (studio, rival) = (app.with_role("studio").await, app.with_role("studio").await);

    for project in [studio.submit(json!({})).await, admin.submit(json!({ "studioId": studio.id })).await] {
        let read = admin.read(&project).await.ok();
        assert_eq!(
            [read.text("projectType"), read.text("studioId"), read["studio"].id()],
            ["studio", &studio.id, &studio.id]
        );
    }
    for caller in [&rival, &filmmaker] {
        caller
            .post(PROJECTS, project_fields(json!({ "studioId": studio.id })))
            .await
            .refused(403, "studioId");
    }
    for not_a_studio in [&filmmaker.id, UNKNOWN_ID] {
        admin
            .post(PROJECTS, project_fields(json!({ "studioId": not_a_studio })))
            .await
            .refused(400, "studioId");
    }
}

#[tokio::test]
async fn a_title_is_unique_for_its_owner_ignoring_case() {
    let app = TestApp::start().await;
    let (owner, other) = (app.filmmaker().await, app.filmmaker().await);
    let (first, second) = (owner.submit(json!({ "title": "Été" })).await, owner.submit(json!({})).await);

    owner.post(PROJECTS, project_fields(json!({ "title": " E\u{301}TÉ" }))).await.refused(409, "title");
    owner.edit(&second, json!({ "title": "été" })).await.refused(409, "title");
    other.submit(json!({ "title": "Été" })).await;
    assert_eq!(owner.edit(&first, json!({ "title": "ÉTÉ" })).await.ok()["title"], "ÉTÉ");

    owner.edit(&first, json!({ "title": "Hiver" })).await.ok();
    assert_eq!(owner.edit(&second, json!({ "title": "Été" })).await.ok()["title"], "Été");
}

#[tokio::test]
async fn an_id_in_use_is_never_overwritten() {
    let app = TestApp::start().await;
    let (owner, other) = (app.filmmaker().await, app.filmmaker().await);
    let project = owner.submit(json!({ "filmProjectId": UNKNOWN_ID.to_uppercase(), "title": "Mine" })).await;
    assert_eq!(project.id(), UNKNOWN_ID);

    let clash = project_fields(json!({ "filmProjectId": UNKNOWN_ID, "title": "Theirs" }));
    other.post(PROJECTS, clash).await.refused(409, "filmProjectId: is already in use");

    assert_eq!(owner.read(&project).await.ok()["title"], "Mine");
    assert_eq!(other.page(REQUESTS).await.total(), 0);
    other.submit(json!({ "title": "Theirs" })).await;
}

#[tokio::test]
async fn a_change_of_content_is_reviewed_again_and_a_change_of_visibility_is_not() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    let project = app.approved_project(&owner, json!({})).await;
    assert_eq!(project["publishedAt"], project["updatedAt"]);

    let hidden = owner.edit(&project, json!({ "isPublic": false, "accessPolicy": "restricted" })).await.ok();
    assert_eq!(hidden["approvalStatus"], "approved");
    assert_eq!(
        admin.edit(&project, json!({ "title": "Corrected" })).await.ok()["approvalStatus"],
        "approved"
    );

    for (decision, edit) in [
        ("approved", json!({ "title": "New", "approvalStatus": "approved" })),
        ("approved", json!({ "cast_append": "Someone" })),
        ("rejected", json!({ "fundingGoal": 1 })),
    ] {
        admin.edit(&project, json!({ "approvalStatus": decision })).await.ok();
        let edited = owner.edit(&project, edit).await.ok();
        assert_eq!(
            (edited.text("approvalStatus"), &edited["publishedAt"]),
            ("pending", &project["publishedAt"])
        );
        let requests = owner.requests_for(&project).await;
        assert_eq!(
            (requests.len(), requests[0].text("status"), &requests[0]["reviewedAt"]),
            (1, "pending", &Value::Null)
        );
    }
}

#[tokio::test]
async fn a_whole_form_sent_back_changes_nothing() {
    let app = TestApp::start().await;
    let (admin, owner) = (app.admin().await, app.filmmaker().await);
    let project = app.approved_project(&owner, json!({ "budget": 19.99 })).await;
    let project = admin.edit(&project, json!({ "featured": true })).await.ok();
    let form = owner.read(&project).await.ok();

    let as_typed = json!({ "synopsis": "", "director": "", "fundingGoal": "", "budget": "19.99", "featured": "true", "genre": "" });
    for form in [form.clone(), merged(form, as_typed)] {
        assert_eq!(owner.edit(&project, form).await.ok(), project);
    }

    owner.edit(&project, json!({ "featured": false })).await.refused(403, "featured");
    owner.edit(&project, json!({ "publishedAt": "2020-01-01" })).await.refused(403, "publishedAt");
    owner.edit(&project, json!({ "approvalStatus": "rejected" })).await.refused(403, "approvalStatus");
    let constants =
        json!({ "ownerUserId": admin.id, "studioId": admin.id, "fundingRaised": 9, "isActive": false });
    assert_eq!(owner.edit(&project, constants).await.ok(), project);
}

#[tokio::test]
async fn line_ends_that_a_browser_rewrites_need_no_new_review() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = app.approved_project(&owner, json!({ "description": "a\nb", "synopsis": "c\nd" })).await;

    let resent = owner.edit(&project, json!({ "description": "a\r\nb", "synopsis": "c\r\nd" })).await.ok();

    assert_eq!([resent.text("approvalStatus"), resent.text("description")], ["approved", "a\r\nb"]);
    assert_eq!(owner.edit(&project, json!({ "synopsis": null })).await.ok()["approvalStatus"], "pending");
}

#[tokio::test]
async fn an_update_clears_appends_and_removes_and_can_be_refused_as_stale() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = owner.submit(json!({ "synopsis": "Short", "fundingGoal": 5, "genre": ["A", "B"] })).await;

    let edit = json!({
        "recordVersion": "1", "synopsis": null, "cast": null, "genre_append": ["B", "C"], "genre_remove": "A",
        "mediaUrls_append": "https://example.com/b", "mediaUrls_remove": project["mediaUrls"],
    });
    let edited = owner.edit(&project, edit.clone()).await.ok();

    let expected = json!({
        "synopsis": null, "cast": [], "genre": ["B", "C"], "mediaUrls": ["https://example.com/b"],
        "recordVersion": 2, "updatedAt": edited["updatedAt"],
    });
    assert_eq!(edited, merged(project.clone(), expected));
    owner.edit(&project, edit).await.refused(409, "recordVersion: is 1, but the record is now at 2");
    owner.edit(&project, json!({ "title": null })).await.refused(400, "title: must not be null");
    let hundred = Vec::from_iter((0..100).map(|n| n.to_string()));
    owner
        .edit(&project, json!({ "genre_append": hundred }))
        .await
        .refused(400, "genre: must have at most 100 items");
}

#[tokio::test]
async fn the_projects_of_an_owner_who_is_not_active_are_for_admins_only() {
    let app = TestApp::start().await;
    let (admin, owner, grantee) = (app.admin().await, app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({})).await;
    owner.grant(&project, &grantee).await;

    for standing in [Standing::Suspended, Standing::Archived, Standing::Deleted] {
        app.set_standing(&owner.id, standing).await;
        grantee.read(&project).await.refused(404, "no filmProject");
        assert_eq!(grantee.page(&format!("{PROJECTS}?pageNumber=9")).await.total(), 0);
        assert_eq!(grantee.list(GRANTS).await[0]["project"], Value::Null);
        assert_eq!(admin.page(PROJECTS).await.total(), 1);
    }
    app.investor().await.ask_access(&project).await.refused(404, "no filmProject");

    app.set_standing(&owner.id, Standing::Active).await;
    assert_eq!(app.visitor().page(PROJECTS).await.total(), 1);
}
