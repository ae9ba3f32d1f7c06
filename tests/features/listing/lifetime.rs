//! A listing through an export, an import and erasure.

use crate::harness::*;

async fn listing(app: &TestApp) -> (Client, Client, Value) {
    let (owner, editor, admin) = (app.filmmaker().await, app.user().await, app.admin().await);
    let plan = json!([{ "source": "Owner's fund", "kind": "grant", "amount": 1, "status": "secured" }]);
    let film = app
        .approved_project(
            &owner,
            json!({ "currency": "EUR", "logline": "Owner's line", "financePlan": plan }),
        )
        .await;
    admin.set_rate("EUR", 1.1).await.ok();
    admin.edit(&film, json!({ "posterId": owner.picture(&film, "poster").await.id() })).await.ok();
    let invitation =
        json!({ "projectId": film.id(), "userId": editor.id, "role": "editor", "credit": "Editor's credit" });
    editor.join_team(&owner.post(TEAM, invitation).await.ok()).await.ok();
    editor.revise(&film, json!({ "synopsis": "Editor's words" })).await.ok();
    editor.post_update(&film, "Editor's news", "granted").await;
    owner.post_update(&film, "Owner's news", "granted").await;
    (owner, editor, film)
}

#[tokio::test]
async fn an_import_brings_back_the_listing_and_its_rules() {
    let app = TestApp::start().await;
    let (_, editor, film) = listing(&app).await;
    let (before, address) = (editor.read(&film).await.ok(), editor.address().await);
    let poster = image_of(&json!({ "id": before["posterId"] }));
    let bytes = editor.get(&poster).await.bytes;

    let (_folder, server) = app.export_and_import().await;

    let editor = server.visitor.log_in(&address, PASSWORD).await;
    let after = editor.list(&format!("{PROJECTS}?budgetUsd=1100")).await.remove(0);
    for field in ["financePlan", "posterId", "canEdit", "recordVersion"] {
        assert_eq!(after[field], before[field]);
    }
    assert_eq!((editor.get(&poster).await.bytes, editor.list(FEED).await.len()), (bytes, 2));
    editor
        .revise(&film, json!({ "budget": 2 }))
        .await
        .refused(409, "projectId: the project already has an open revision");
}

#[tokio::test]
async fn erasing_an_editor_takes_their_words_and_erasing_the_owner_takes_the_rest() {
    let app = TestApp::start().await;
    let (owner, editor, film) = listing(&app).await;

    assert!(!app.archive_and_erase(&editor).await.contains("Editor's"));
    assert!(!Value::from(app.stored("filmProject#").await).to_string().contains(&editor.id));
    app.session_for(&owner.id).await.revise(&film, json!({ "budget": 2 })).await.ok();

    assert!(!app.archive_and_erase(&owner).await.contains("Owner's"));
    assert_eq!(app.objects().len(), 0);
}
