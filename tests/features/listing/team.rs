//! Editors and credits.

use crate::harness::*;

#[tokio::test]
async fn an_editor_works_on_the_project_from_accepting_until_the_request_after_their_removal() {
    let app = TestApp::start().await;
    let (owner, editor, investor) = (app.filmmaker().await, app.user().await, app.investor().await);
    let film = app.approved_project(&owner, json!({ "title": "Salt", "isPublic": false })).await;
    let place = owner.invite_to_team(&film, &editor, "editor").await.ok();
    owner
        .invite_to_team(&film, &editor, "credited")
        .await
        .refused(409, "userId: is already in the project's team");
    owner
        .invite_to_team(&film, &owner, "editor")
        .await
        .refused(400, "userId: must not be the project's owner");
    assert_eq!(
        (editor.read(&film).await.status, editor.list(TEAM).await[0].text("projectTitle")),
        (404, "Salt")
    );
    app.notify().await;
    assert_eq!(editor.told().await, ["Ines Valdoria invites you to the team of a project"]);

    editor.join_team(&place).await.ok();
    assert_eq!(editor.read(&film).await.ok()["canEdit"], true);
    editor.move_grant(&investor.ask_access(&film).await.ok(), "granted").await.ok();
    let offer = investor.offer(&film, 5).await.ok();
    editor.respond(&offer, "accepted").await.refused(403, "only the project's owner or an admin accepts");
    editor
        .edit(&film, json!({ "budget": 2 }))
        .await
        .refused(403, "an editor changes an approved project by proposing a revision");
    let script = app.document(&editor, &film, pdf(1), json!({})).await;
    assert_eq!(editor.download_document(&script).await.bytes, pdf(1));
    app.notify().await;
    assert!(editor.told().await.contains(&"Ines Valdoria has made an offer on “Salt”".to_owned()));
    assert!(owner.told().await.contains(&"Ines Valdoria has joined the team of “Salt”".to_owned()));

    let _paused = app.pause_indexer().await;
    owner.delete(&at(TEAM, &place)).await.ok();
    assert_eq!([editor.read(&film).await.status, editor.open_page(&script, 1).await.status], [404, 404]);
    for list in [PROJECTS, OFFERS, GRANTS] {
        assert_eq!(editor.get(list).await.total(), 0, "{list}");
    }
}

#[tokio::test]
async fn an_editors_change_is_reviewed_like_the_owners() {
    let app = TestApp::start().await;
    let (owner, editor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let film = app.approved_project(&owner, json!({})).await;
    owner.add_to_team(&film, &editor, "editor").await;
    editor.offer(&film, 5).await.refused(403, "projectId: you cannot make an offer on your own project");
    admin.edit(&film, json!({ "approvalStatus": "rejected", "adminNote": "Say more." })).await.ok();

    assert_eq!(
        editor.view("projectDetailsView", &film).await.item()["approvalRequest"]["adminNote"],
        "Say more."
    );
    assert_eq!(editor.edit(&film, json!({ "synopsis": "More." })).await.ok()["approvalStatus"], "pending");

    admin.suspend(&owner).await.ok();
    assert_eq!((editor.read(&film).await.status, editor.page(PROJECTS).await.total()), (404, 0));
}

#[tokio::test]
async fn a_credit_is_shown_only_while_its_holder_stands_by_it() {
    let app = TestApp::start().await;
    let (owner, actor, editor, visitor) =
        (app.filmmaker().await, app.user().await, app.user().await, app.visitor());
    let film = app.restricted_project(&owner).await;
    owner.add_to_team(&film, &editor, "editor").await;
    let invitation =
        json!({ "projectId": film.id(), "userId": actor.id, "role": "credited", "credit": "Lead" });
    let place = owner.post(TEAM, invitation).await.ok();
    let credits = async || column(&visitor.list_in(TEAM, &film).await, "credit");
    assert_eq!(credits().await, json!([]));

    app.admin().await.join_team(&place).await.refused(403, "status: only the person who was invited");
    actor.join_team(&place).await.ok();
    assert_eq!(
        (credits().await, actor.read(&film).await.ok()["hasFullAccess"].take()),
        (json!(["Lead"]), json!(false))
    );

    actor.delete(&at(TEAM, &place)).await.ok();
    assert_eq!(credits().await, json!([]));
}
