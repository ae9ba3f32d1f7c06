use crate::harness::*;

#[tokio::test]
async fn members_see_a_profile_and_find_it_and_a_visitor_sees_what_they_did_before() {
    let app = TestApp::start().await;
    let (investor, owner) = (app.investor().await, app.filmmaker().await);
    let profile = json!({ "headline": "Finishing funds", "company": "Kestrel Capital", "location": "Malmö", "bio": "I like lighthouses.", "links": "https://example.com/me" });

    investor.set_profile(profile).await.ok();

    for path in [at("/auth-api/v1/briefuser", &investor), at("/bff-api/user", &investor)] {
        assert!(owner.get(&path).await.text.contains("lighthouses"), "{path}");
        let for_a_visitor = app.visitor().get(&path).await;
        assert!(
            for_a_visitor.status == 200
                && !for_a_visitor.text.contains("lighthouses")
                && !for_a_visitor.text.contains("memberSince")
        );
    }
    for words in ["finishing", "kestrel", "malmo", "lighthouses"] {
        assert_eq!(
            owner.page(&format!("{BFF}/user/list?q={words}")).await.json["items"][0]["id"],
            investor.id,
            "{words}"
        );
    }
    let film = app.restricted_project(&owner).await;
    let request = investor.ask_access(&film).await.ok();
    assert_eq!(owner.get(&at(GRANTS, &request)).await.ok()["granteeUser"]["company"], "Kestrel Capital");
    owner.move_grant(&request, "granted").await.ok();
    let sender =
        owner.get(&at(OFFERS, &investor.offer(&film, 5).await.ok())).await.ok()["investorUser"].take();
    assert!(
        sender["roleApprovedAt"].is_string()
            && sender["links"] == json!(["https://example.com/me"])
            && sender["email"].is_null()
    );

    let cleared = investor.set_profile(json!({ "bio": "", "links": [] })).await.ok();
    assert_eq!(json!([cleared["bio"], cleared["links"], cleared["location"]]), json!([null, [], "Malmö"]));
    investor.set_profile(json!({ "links": ["javascript:alert(1)"] })).await.refused(400, "links");
    investor
        .set_profile(json!({ "links": vec!["https://example.com"; 11] }))
        .await
        .refused(400, "links: must have at most 10");
}

#[tokio::test]
async fn a_profile_has_confirmed_public_credits_and_funded_deals_only_by_choice() {
    let app = TestApp::start().await;
    let (investor, owner, reader) = (app.investor().await, app.filmmaker().await, app.user().await);
    let (open, private) = (app.approved_project(&owner, json!({})).await, app.private_project(&owner).await);
    let offer = owner.respond(&investor.offer(&open, 5).await.ok(), "accepted").await.ok();
    let top_up = owner.respond(&investor.top_up(&offer, 5).await.ok(), "accepted").await.ok();
    for own in [&offer, &top_up] {
        owner.settle(own, "funded").await.ok();
    }
    for film in [&open, &private] {
        owner.add_to_team(film, &investor, "credited").await;
    }
    owner
        .invite_to_team(
            &app.approved_project(&owner, json!({ "title": "Unconfirmed" })).await,
            &investor,
            "credited",
        )
        .await
        .ok();
    let seen = async |by: &Client| {
        let profile = by.page(&at("/bff-api/userProfileView", &investor)).await.item();
        json!([column(profile["credits"].as_array().unwrap(), "projectId"), profile["fundedDealCount"]])
    };

    assert_eq!(seen(&owner).await, json!([[open.id()], null]));
    investor.set_profile(json!({ "showsFundedDeals": true })).await.ok();
    assert_eq!(seen(&reader).await, json!([[open.id()], 1]));
}
