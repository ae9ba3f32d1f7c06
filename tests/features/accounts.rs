use model::entity::{SUPER_ADMIN_ID, Standing};

use crate::harness::*;

fn account(fields: Value) -> Value {
    merged(json!({ "email": "ines@example.com", "password": PASSWORD, "fullname": "Ines" }), fields)
}

#[tokio::test]
async fn registering_gives_the_lowest_role_whatever_is_sent_and_logs_in() {
    let app = TestApp::start().await;
    let sent = account(json!({
        "email": " Ines@Example.com ", "fullname": " Ine\u{300}s ",
        "roleId": "admin", "approvalStatus": "approved", "emailVerified": true,
    }));
    let answer = app.visitor().post(REGISTER, sent).await;

    let user = answer.ok();
    let expected = json!({
        "id": user.id(), "email": "Ines@Example.com", "fullname": "Inès", "avatar": generated_avatar(&user), "roleId": "user",
        "mobile": null, "mobileVerified": false, "email2FAEnabled": false, "mobile2FAEnabled": false,
        "standing": "active", "standing_idx": 0, "eraseAfter": null,
        "totp2FAEnabled": false, "headline": null, "bio": null, "company": null, "location": null, "links": [], "showsFundedDeals": false,
        "memberSince": user["createdAt"], "roleApprovedAt": null, "acceptedTermsVersion": null, "termsAcceptedAt": null,
        "emailVerified": false, "approvalStatus": "pending", "approvalStatus_idx": 0, "isActive": true,
        "recordVersion": 1, "createdAt": user["createdAt"], "updatedAt": user["createdAt"], "_owner": user.id(),
    });
    assert_eq!((answer.status, &user), (201, &expected));
    let me = app.visitor().logged_in(user.id(), answer.json.text("accessToken"));
    assert_eq!(me.get(&at(USERS, &me)).await.ok(), user);
    assert!(app.stored(&format!("{}/password", me.id)).await[0].as_str().unwrap().starts_with("$argon2id$"));
}

#[tokio::test]
async fn an_address_is_one_account_in_any_case() {
    let app = TestApp::start().await;
    let ines = app.visitor().register("ines@example.com").await;

    let again = app.visitor().post(REGISTER, account(json!({ "email": " INES@example.com" }))).await;

    assert!(!again.refused(409, "email: is already registered").text.contains(&ines.id));
    assert_eq!(app.visitor().log_in("Ines@EXAMPLE.com ", PASSWORD).await.id, ines.id);
}

#[tokio::test]
async fn a_bad_registration_names_its_field() {
    let app = TestApp::start().await;
    for (fields, message, cause) in [
        (json!({ "email": "ines@example" }), "InvalidEmailFormat", "email: must be an email address"),
        (json!({ "password": "seven77" }), "errMsg_passwordisNotValid", "password: must be at least 8"),
        (
            json!({ "password": "x".repeat(257) }),
            "errMsg_passwordisNotValid",
            "password: must be at most 256",
        ),
        (json!({ "fullname": "  " }), "errMsg_fullnameisNotValid", "fullname: must not be blank"),
        (
            json!({ "avatar": "javascript:alert(1)" }),
            "errMsg_avatarisNotValid",
            "avatar: must be a full address",
        ),
        (json!({ "userId": "7" }), "errMsg_userIdisNotAValidID", "userId: must be a UUID"),
    ] {
        assert_eq!(
            app.visitor().post(REGISTER, account(fields)).await.refused(400, cause).json["message"],
            message
        );
    }
    app.visitor().post(REGISTER, account(json!({ "password": "x".repeat(256) }))).await.ok();
}

#[tokio::test]
async fn registering_under_someones_id_does_not_take_their_account() {
    let app = TestApp::start().await;
    let victim = app.visitor().register("victim@example.com").await;

    for id in [victim.id.clone(), SUPER_ADMIN_ID.to_string()] {
        let attempt = account(json!({ "userId": id, "password": "the thief's password" }));
        app.visitor().post(REGISTER, attempt).await.refused(409, "userId: is already in use");
    }

    app.visitor().log_in("victim@example.com", PASSWORD).await;
    app.visitor().register("ines@example.com").await;
}

#[tokio::test]
async fn others_see_only_a_name_an_avatar_and_a_role_and_only_while_the_account_is_active() {
    let app = TestApp::start().await;
    let ines = app.filmmaker().await;
    let brief = at("/auth-api/v1/briefuser", &ines);

    let expected = json!({ "id": ines.id, "fullname": "Ines Valdoria", "avatar": generated_avatar(&ines), "roleId": "filmmaker", "isActive": true });
    assert_eq!(app.visitor().get(&brief).await.ok(), expected);

    app.set_standing(&ines.id, Standing::Suspended).await;
    app.visitor().get(&brief).await.refused(404, "no user");
    assert_eq!(app.super_admin().await.get(&at(USERS, &ines)).await.ok().id(), ines.id);
}

#[tokio::test]
async fn an_admin_acts_only_on_lower_ranks_and_assigns_only_lower_roles() {
    let app = TestApp::start().await;
    let (root, admin, peer, member) =
        (app.super_admin().await, app.admin().await, app.admin().await, app.user().await);
    for (actor, target, role, message) in [
        (&admin, &member, "admin", "AHigherRoleCantBeAssigned"),
        (&root, &member, "superAdmin", "AHigherRoleCantBeAssigned"),
        (&admin, &peer, "user", "AHigherUserRoleCantBeChanged"),
        (&admin, &root, "user", "AHigherUserRoleCantBeChanged"),
        (&root, &root, "admin", "AHigherUserRoleCantBeChanged"),
    ] {
        let answer = actor.patch(&at(USER_ROLE, target), json!({ "roleId": role })).await;
        assert_eq!((answer.status, answer.json.text("message")), (403, message));
    }

    admin
        .patch(&at(USER_ROLE, &member), json!({ "roleId": "wizard" }))
        .await
        .refused(400, "roleId: must be one of");
    let changed = admin.patch(&at(USER_ROLE, &member), json!({ "roleId": "NORMALUSER" })).await.ok();
    assert_eq!(changed["roleId"], "normalUser");
    assert_eq!(root.patch(&at(USER_ROLE, &peer), json!({ "roleId": "user" })).await.ok()["roleId"], "user");
}

#[tokio::test]
async fn a_change_of_role_holds_from_the_next_request() {
    let app = TestApp::start().await;
    let (root, admin, member) = (app.super_admin().await, app.admin().await, app.user().await);
    admin.get(&at(USERS, &member)).await.ok();

    root.patch(&at(USER_ROLE, &admin), json!({ "roleId": "investor" })).await.ok();

    admin.get(&at(USERS, &member)).await.refused(403, "only its owner and admins");
    assert_eq!(admin.get(CURRENT_USER).await.ok()["roleId"], "investor");
}
