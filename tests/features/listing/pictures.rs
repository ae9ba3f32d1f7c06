//! Posters and stills.

use crate::harness::*;

fn size_of(answer: &Answer) -> (u32, u32) {
    assert_eq!(answer.header("content-type"), Some("image/jpeg"), "{}", answer.text);
    image::load_from_memory(&answer.bytes).unwrap().to_rgb8().dimensions()
}

#[tokio::test]
async fn a_poster_is_cropped_reviewed_and_then_as_public_as_its_project() {
    let app = TestApp::start().await;
    let (owner, admin, visitor) = (app.filmmaker().await, app.admin().await, app.visitor());
    let film = app.restricted_project(&owner).await;
    let poster = owner.try_picture(&film, "poster", &photo(400, 300)).await.ok();
    assert_eq!(size_of(&owner.get(&image_of(&poster)).await), (200, 300));

    let revision = owner.revise(&film, json!({ "posterId": poster.id() })).await.ok();
    assert_eq!(visitor.get(&image_of(&poster)).await.status, 404);
    owner
        .delete(&at(PICTURES, &poster))
        .await
        .refused(409, "the project or its pending revision still shows");
    admin.review_revision(&revision, "approved").await.ok();
    assert_eq!(visitor.get(&image_of(&poster)).await.header("cache-control"), Some("public, max-age=300"));

    owner.edit(&film, json!({ "isPublic": false })).await.ok();
    assert_eq!(visitor.get(&image_of(&poster)).await.status, 404);
    assert_eq!(owner.get(&image_of(&poster)).await.header("cache-control"), Some("no-store"));

    admin.edit(&film, json!({ "posterId": null })).await.ok();
    owner.delete(&at(PICTURES, &poster)).await.ok();
    assert_eq!(app.objects().len(), 1, "only the upload is left");
}

#[tokio::test]
async fn a_large_still_is_made_smaller_in_two_sizes() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let still = owner.try_picture(&owner.submit(json!({})).await, "still", &photo(1_700, 1_000)).await.ok();

    assert_eq!(size_of(&owner.get(&image_of(&still)).await), (1_600, 900));
    assert_eq!(size_of(&owner.get(&(image_of(&still) + "?small=true")).await), (800, 450));
}

#[tokio::test]
async fn a_project_shows_only_pictures_that_were_made_for_it_from_ones_own_files() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let (film, other) = (owner.submit(json!({})).await, owner.submit(json!({})).await);
    let poster = owner.picture(&other, "poster").await;

    owner
        .edit(&film, json!({ "posterId": poster.id() }))
        .await
        .refused(400, "posterId: must be the id of a poster");
    owner
        .edit(&other, json!({ "stillIds_append": poster.id() }))
        .await
        .refused(400, "stillIds: must be the ids of stills");
    owner
        .try_picture(&film, "poster", b"<svg onload=alert(1)>")
        .await
        .refused(400, "fileId: must be a whole JPEG, PNG or WebP");
    let private = owner.keep("private", "a.png", &photo(2, 3)).await;
    let of_anothers = json!({ "projectId": film.id(), "kind": "poster", "fileId": private["fileId"] });
    admin.post(PICTURES, of_anothers).await.refused(403, "fileId: must be a file that you uploaded");
}
