use futures_util::future::join_all;

use super::*;

const STRANGER: &str = "stranger@example.com";

#[tokio::test]
async fn only_the_verified_owner_of_the_address_gets_in_and_only_once() {
    let Room { app, owner, project, script, .. } = Room::new().await;
    let end = app.now().plus(DAY);
    let fields = json!({ "projectId": project.id(), "email": "Stranger@Example.com", "expiresAt": end });
    let invitation = owner.post(INVITATIONS, fields).await.ok();
    app.notify().await;
    let mail = app.outbox().into_iter().find(|mail| mail.to_lowercase().contains(STRANGER)).unwrap();
    assert!(mail.contains(&format!("{}/invitations/{}", owner.url, invitation.id())), "{mail}");

    assert_eq!(app.verified_user("friend@example.com").await.redeem(&invitation).await.status, 404);
    let stranger = app.visitor().register(STRANGER).await;
    stranger.redeem(&invitation).await.refused(403, "verify your email address");
    app.pass(&app.visitor(), "email-verification", json!({ "email": STRANGER })).await.ok();
    let mut statuses = Vec::from_iter(
        join_all([(); 3].map(|()| stranger.redeem(&invitation))).await.iter().map(|own| own.status),
    );
    statuses.sort_unstable();

    assert_eq!(statuses, [200, 409, 409]);
    assert_eq!(stranger.open_page(&script, 1).await.status, 200);
    let grant = stranger.list(GRANTS).await.remove(0);
    assert_eq!(grant["expiresAt"], json!(end));
    owner.move_grant(&grant, "revoked").await.ok();
    assert_eq!([stranger.redeem(&invitation).await.status, stranger.read(&project).await.status], [409, 404]);
}

#[tokio::test]
async fn the_answer_is_the_same_whether_or_not_the_address_has_an_account() {
    let Room { app: _app, owner, reader, project, .. } = Room::new().await;
    let mut answers = Vec::new();
    for address in [reader.address().await, STRANGER.to_owned()] {
        let mut invitation = owner.invite(&project, &address).await.ok();
        let own = ["id", "email", "createdAt", "updatedAt", "redeemBy"];
        invitation.as_object_mut().unwrap().retain(|field, _| !own.contains(&field.as_str()));
        answers.push(invitation);
    }
    assert_eq!(answers[0], answers[1]);
}

#[tokio::test]
async fn an_invitation_gives_nothing_once_it_is_cancelled_overruled_or_old() {
    let Room { app, owner, project, .. } = Room::new().await;
    let stranger = app.verified_user(STRANGER).await;
    let (cancelled, overruled) =
        (owner.invite(&project, STRANGER).await.ok(), owner.invite(&project, STRANGER).await.ok());
    owner.patch(&at("/projectportfolio-api/v1/cancelaccessinvitation", &cancelled), json!({})).await.ok();
    stranger.redeem(&cancelled).await.refused(409, "this invitation has ended");

    let grant = owner.grant(&project, &stranger).await;
    owner.move_grant(&grant, "revoked").await.ok();
    stranger.redeem(&overruled).await.refused(409, "this invitation has ended");
    app.super_admin().await.patch(&at(USER_ROLE, &stranger), json!({ "roleId": "investor" })).await.ok();
    stranger.move_grant(&grant, "requested").await.ok();
    stranger.redeem(&overruled).await.refused(409, "this invitation has ended");

    app.advance_clock(30 * DAY);
    let listed = app.session_for(&owner.id).await.list_in(INVITATIONS, &project).await;
    assert_eq!(column(&listed, "status"), json!(["expired", "cancelled"]));
}

#[tokio::test]
async fn a_sender_has_twenty_a_day_and_two_for_one_address() {
    let Room { app, owner, project, .. } = Room::new().await;
    for _ in 0..2 {
        owner.invite(&project, STRANGER).await.ok();
    }
    owner
        .invite(&project, "STRANGER@example.com")
        .await
        .refused(429, "you can send 2 invitations a day to one address");
    for number in 2..20 {
        owner
            .delete(&at(INVITATIONS, &owner.invite(&project, &format!("{number}@example.com")).await.ok()))
            .await
            .ok();
    }

    owner.invite(&owner.submit(json!({})).await, "last@example.com").await.refused(429, "you can send 20");

    app.advance_clock(DAY);
    app.session_for(&owner.id).await.invite(&project, STRANGER).await.ok();
}
