use model::entity::{GrantStatus, Project};

use crate::harness::*;

#[tokio::test]
async fn a_request_starts_as_a_request_whatever_it_claims() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.private_project(&owner).await;

    let sent = json!({
        "projectId": project.id(), "granteeUserId": investor.id, "requestMessage": "Please",
        "status": "granted", "grantedByUserId": owner.id, "dateGranted": "2020-01-01",
    });
    let grant = investor.post(GRANTS, sent).await.ok();

    let expected = json!({
        "id": grant.id(), "projectId": project.id(), "granteeUserId": investor.id, "grantedByUserId": null,
        "status": "requested", "status_idx": 0, "requestMessage": "Please", "dateGranted": null, "expiresAt": null, "isActive": true,
        "projectTitle": null, "projectState": null, "projectState_idx": null,
        "recordVersion": 1, "createdAt": grant["createdAt"], "updatedAt": grant["createdAt"], "_owner": investor.id,
    });
    assert_eq!(grant, expected);
    investor.read(&project).await.refused(404, "no filmProject");
    assert_eq!(investor.get(&at(GRANTS, &grant)).await.ok()["project"], Value::Null);
    assert!(investor.ask_access(&project).await.refused(409, "projectId").text.contains(grant.id()));
}

#[tokio::test]
async fn a_project_that_is_not_approved_answers_like_one_that_does_not_exist() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    for project in [owner.submit(json!({})).await, json!({ "id": UNKNOWN_ID })] {
        investor.ask_access(&project).await.refused(404, "no filmProject with this id was found");
        investor.read(&project).await.refused(404, "no filmProject with this id was found");
    }
}

#[tokio::test]
async fn a_revoked_investor_loses_the_project_at_once() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.private_project(&owner).await;
    let grant = owner.grant(&project, &investor).await;
    assert_eq!((grant.text("grantedByUserId"), &grant["dateGranted"]), (&*owner.id, &grant["createdAt"]));
    let joined = investor.list(GRANTS).await.remove(0);
    assert_eq!(
        [joined["project"].id(), joined["granteeUser"].id(), joined["grantedByUser"].id()],
        [project.id(), &investor.id, &owner.id]
    );
    investor.bookmark(&project).await.ok();
    investor.offer(&project, 1).await.ok();

    owner.move_grant(&grant, "revoked").await.ok();

    investor.read(&project).await.refused(404, "no filmProject");
    assert_eq!(investor.page(PROJECTS).await.total(), 0);
    for list in [GRANTS, BOOKMARKS, OFFERS] {
        assert_eq!(investor.list(list).await[0]["project"], Value::Null, "{list}");
    }
}

#[tokio::test]
async fn each_party_moves_a_grant_only_along_its_own_paths() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.restricted_project(&owner).await;
    let grant = investor.ask_access(&project).await.ok();

    let mut status = "requested";
    for (actor, to, answer) in [
        (&investor, "denied", 403),
        (&investor, "revoked", 200),
        (&owner, "requested", 403),
        (&owner, "denied", 409),
        (&investor, "granted", 403),
        (&investor, "requested", 200),
        (&owner, "denied", 200),
        (&owner, "revoked", 409),
        (&investor, "requested", 200),
        (&owner, "granted", 200),
        (&investor, "granted", 200),
        (&investor, "revoked", 403),
        (&investor, "requested", 409),
        (&owner, "denied", 409),
        (&owner, "revoked", 200),
        (&owner, "granted", 200),
    ] {
        assert_eq!(actor.move_grant(&grant, to).await.status, answer, "{status} to {to}");
        status = if answer == 200 { to } else { status };
        assert_eq!(owner.get(&at(GRANTS, &grant)).await.ok()["status"], status);
        assert_eq!(investor.read(&project).await.ok()["hasFullAccess"], status == "granted");
    }
}

#[tokio::test]
async fn the_message_stays_the_requesters_own() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let grant = at(GRANTS, &investor.ask_access(&app.restricted_project(&owner).await).await.ok());

    investor.patch(&grant, json!({ "requestMessage": "Mine" })).await.ok();
    owner.patch(&grant, json!({ "status": "granted", "requestMessage": "Forged" })).await.ok();

    investor.patch(&grant, json!({ "requestMessage": "Too late" })).await.refused(409, "requestMessage");
    assert_eq!(investor.patch(&grant, json!({ "requestMessage": "Mine" })).await.ok()["recordVersion"], 3);
}

#[tokio::test]
async fn a_direct_grant_needs_a_real_person_and_is_never_made_by_mistake() {
    let app = TestApp::start().await;
    let (owner, member) = (app.filmmaker().await, app.user().await);
    let project = app.private_project(&owner).await;
    let to = |user: &str, status: &str| json!({ "projectId": project.id(), "granteeUserId": user, "status": status });

    owner.post(GRANTS, to(UNKNOWN_ID, "granted")).await.refused(404, "no user");
    owner.post(GRANTS, to(&member.id, "denied")).await.refused(400, "status: must be granted");
    member.read(&project).await.refused(404, "no filmProject");

    owner.post(GRANTS, to(&member.id, "granted")).await.ok();
    assert_eq!(member.read(&project).await.ok()["hasFullAccess"], true);
}

#[tokio::test]
async fn grants_list_unanswered_first_then_the_latest_granted() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = app.restricted_project(&owner).await;
    let mut grants = Vec::new();
    for _ in 0..3 {
        grants.push(app.investor().await.ask_access(&project).await.ok());
    }
    owner.move_grant(&grants[2], "granted").await.ok();
    owner.move_grant(&grants[0], "granted").await.ok();

    for (filter, expected) in [
        (String::new(), vec![1, 0, 2]),
        ("status=granted".to_owned(), vec![0, 2]),
        (format!("granteeUserId={}", grants[2].text("granteeUserId")), vec![2]),
        (format!("projectId={UNKNOWN_ID}"), vec![]),
    ] {
        let listed = owner.list(&format!("{GRANTS}?{filter}")).await;
        assert_eq!(
            Vec::from_iter(listed.iter().map(Row::id)),
            Vec::from_iter(expected.iter().map(|&n: &usize| grants[n].id()))
        );
    }
}

#[tokio::test]
async fn someone_with_more_than_a_thousand_grants_sees_them_all() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let private = || Project { is_public: false, ..project(owner.id.parse().unwrap()) };
    let projects = app.seed((0..1_002).map(|_| private())).await;
    app.seed(
        projects[1..]
            .iter()
            .map(|project| grant(project, investor.id.parse().unwrap(), GrantStatus::Granted)),
    )
    .await;

    let last = investor.page(&format!("{PROJECTS}?pageRowCount=1&pageNumber=1001")).await;

    assert_eq!((last.total(), last.rows()[0].id()), (1_001, &*projects[1].id.to_string()));
    investor
        .get(&format!("{PROJECTS}?pageNumber=0"))
        .await
        .refused(400, "pageNumber: 0 returns at most 1000 rows");
}
