use model::entity::Standing;

use crate::harness::*;

async fn open_project() -> (TestApp, Client, Client, Value) {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.approved_project(&owner, json!({})).await;
    (app, owner, investor, project)
}

#[tokio::test]
async fn an_answer_never_alters_the_amount_or_the_message() {
    let (_app, owner, investor, project) = open_project().await;
    let sent = json!({
        "projectId": project.id(), "offerAmount": "1500.50", "message": "Mine",
        "status": "accepted", "responseNote": "Forged", "respondedAt": "2020-01-01",
    });
    let offer = investor.post(OFFERS, sent).await.ok();
    let expected = json!({
        "id": offer.id(), "projectId": project.id(), "investorUserId": investor.id, "offerAmount": 1500.5,
        "currency": "USD", "message": "Mine", "status": "pending", "status_idx": 0, "respondedAt": null, "responseNote": null,
        "isActive": true, "recordVersion": 1, "createdAt": offer["createdAt"], "updatedAt": offer["createdAt"],
        "_owner": investor.id,
    });
    let step = |action, by, at: &Value, note: Option<&str>| json!({ "action": action, "by": by, "at": at, "offerAmount": 1500.5, "terms": null, "note": note });
    let offered = step("offered", "investor", &offer["createdAt"], None);
    let of_the_deal = json!({
        "terms": null, "waitingFor": "owner", "waitingFor_idx": 1, "outcome": null, "outcome_idx": null, "topUpOf": null,
        "history": [offered], "projectTitle": project["title"], "projectState": "available", "projectState_idx": 0,
    });
    let expected = merged(expected, of_the_deal);
    assert_eq!(offer, expected);

    let answer =
        json!({ "status": "accepted", "responseNote": "Yes", "offerAmount": 9_999, "message": "Forged" });
    let accepted = owner.patch(&at(RESPOND, &offer), answer).await.ok();

    let changes = json!({
        "status": "accepted", "status_idx": 1, "responseNote": "Yes", "recordVersion": 2,
        "respondedAt": accepted["updatedAt"], "updatedAt": accepted["updatedAt"], "waitingFor": null, "waitingFor_idx": null,
        "history": [offered, step("accepted", "owner", &accepted["updatedAt"], Some("Yes"))],
    });
    assert_eq!(accepted, merged(expected, changes));
    let funded = owner.read(&project).await.ok();
    assert_eq!((&funded["fundingRaised"], funded.text("approvalStatus")), (&json!(1500.5), "approved"));
}

#[tokio::test]
async fn an_investor_has_one_open_offer_on_a_project_and_only_a_pending_one_changes() {
    let (_app, owner, investor, project) = open_project().await;

    let withdrawn = investor.offer(&project, 10).await.ok();
    investor.offer(&project, 11).await.refused(409, "projectId: you already have");
    assert_eq!(investor.withdraw(&withdrawn).await.ok()["status"], "withdrawn");
    let rejected = investor.offer(&project, 20).await.ok();
    owner.respond(&rejected, "withdrawn").await.refused(400, "status: must be one of: accepted, rejected");
    owner.respond(&rejected, "rejected").await.ok();
    let accepted = investor.offer(&project, 30).await.ok();
    owner.respond(&accepted, "accepted").await.ok();

    investor.offer(&project, 40).await.refused(409, "projectId: you already have");
    for offer in [&withdrawn, &rejected, &accepted] {
        owner.respond(offer, "accepted").await.refused(409, "status: the offer is already");
        investor.withdraw(offer).await.refused(409, "status: the offer is already");
    }
    assert_eq!(owner.read(&project).await.ok()["fundingRaised"], 30);
    for (filter, amounts) in [
        (String::new(), json!([30, 20, 10])),
        ("offerAmount=$gte-20&status=rejected&status=withdrawn".to_owned(), json!([20])),
        (format!("investorUserId={}&offerAmount=10", investor.id), json!([10])),
        (format!("investorUserId={}", owner.id), json!([])),
    ] {
        let offers = owner.list(&format!("{OFFERS}?{filter}")).await;
        assert!(
            offers
                .iter()
                .all(|offer| offer["investorUser"].id() == investor.id
                    && offer["project"].id() == project.id())
        );
        assert_eq!(column(&offers, "offerAmount"), amounts);
    }
}

#[tokio::test]
async fn an_amount_is_more_than_nothing_and_the_sum_stays_an_amount() {
    let (app, owner, investor, project) = open_project().await;
    investor.offer(&project, 0).await.refused(400, "offerAmount: must be more than 0");
    investor.offer(&project, -1).await.refused(400, "offerAmount: must be between");
    investor.offer(&project, 0.001).await.refused(400, "offerAmount: must have at most two decimals");

    owner.respond(&investor.offer(&project, 9_999_999_999_999.99).await.ok(), "accepted").await.ok();
    let too_much = app.investor().await.offer(&project, 0.02).await.ok();

    owner.respond(&too_much, "accepted").await.refused(409, "offerAmount");
    assert!(owner.read(&project).await.text.contains(r#""fundingRaised":9999999999999.99,"#));
}

#[tokio::test]
async fn money_moves_only_toward_an_approved_project_from_an_active_investor() {
    let (app, owner, investor, project) = open_project().await;
    let (offer, grantee) = (investor.offer(&project, 10).await.ok(), app.investor().await);
    owner.grant(&project, &grantee).await;

    app.set_standing(&investor.id, Standing::Suspended).await;
    owner.respond(&offer, "accepted").await.refused(409, "status: the investor's account");
    app.set_standing(&investor.id, Standing::Active).await;
    owner.edit(&project, json!({ "budget": 1 })).await.ok();
    owner.respond(&offer, "accepted").await.refused(409, "projectId: the project is not approved");
    grantee.offer(&project, 10).await.refused(409, "projectId: the project is not approved");

    assert_eq!(owner.respond(&offer, "rejected").await.ok()["status"], "rejected");
    assert_eq!(owner.read(&project).await.ok()["fundingRaised"], 0);
}

#[tokio::test]
async fn an_owner_who_becomes_an_investor_cannot_fund_their_own_project() {
    let (app, owner, _, project) = open_project().await;
    app.super_admin().await.patch(&at(USER_ROLE, &owner), json!({ "roleId": "investor" })).await.ok();

    owner.offer(&project, 10).await.refused(403, "projectId: you cannot make an offer on your own project");
}
