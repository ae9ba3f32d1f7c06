use crate::harness::*;

#[tokio::test]
async fn a_blocked_member_gets_nowhere_by_a_route_or_a_tool_and_is_not_told_why() {
    let app = TestApp::start().await;
    let (me, pest, third) = (app.filmmaker().await, app.filmmaker().await, app.user().await);
    let theirs = app.private_project(&pest).await;
    let given = pest
        .move_grant(
            &pest.grant(&app.approved_project(&pest, json!({ "title": "B" })).await, &me).await,
            "revoked",
        )
        .await
        .ok();
    app.admin().await.patch(&at(USER_ROLE, &pest), json!({ "roleId": "investor" })).await.ok();
    let (open, restricted) =
        (app.approved_project(&me, json!({ "title": "A" })).await, app.restricted_project(&me).await);
    let accepted = me.respond(&pest.offer(&open, 5).await.ok(), "accepted").await.ok();
    let denied = me.move_grant(&pest.ask_access(&restricted).await.ok(), "denied").await.ok();
    let (thread, group) = (pest.thread_with(&me).await, pest.group_with(&[&third, &app.user().await]).await);
    let message = pest.say(&thread, "Hello").await.ok();
    pest.follow(&me).await.ok();
    let another = app.approved_project(&me, json!({ "title": "C" })).await;
    app.notify().await;
    let told = pest.told().await;

    let block = me.block(&pest).await.ok();

    for (tool, path, body) in [
        ("createMessage", MESSAGES.to_owned(), json!({ "threadId": thread.id(), "content": "A" })),
        ("updateMessage", at(MESSAGES, &message), json!({ "messageId": message.id(), "content": "B" })),
        (
            "updateMessageThread",
            at(THREADS, &thread),
            json!({ "messageThreadId": thread.id(), "subject": "B" }),
        ),
        (
            "createMessageThread",
            THREADS.to_owned(),
            json!({ "participantIds": [me.id], "relatedProjectId": open.id() }),
        ),
        (
            "createMessageThread",
            THREADS.to_owned(),
            json!({ "participantIds": [me.id, third.id], "isGroup": true, "subject": "A" }),
        ),
        (
            "updateMessageThread",
            at(THREADS, &group),
            json!({ "messageThreadId": group.id(), "participantIds_append": [me.id] }),
        ),
        ("followUser", FOLLOW.to_owned(), json!({ "followingUserId": me.id })),
        ("createAccessGrant", GRANTS.to_owned(), json!({ "projectId": another.id() })),
        (
            "updateAccessGrant",
            at(GRANTS, &denied),
            json!({ "accessGrantId": denied.id(), "status": "requested" }),
        ),
        ("createAccessGrant", GRANTS.to_owned(), json!({ "projectId": theirs.id(), "granteeUserId": me.id })),
        (
            "updateAccessGrant",
            at(GRANTS, &given),
            json!({ "accessGrantId": given.id(), "status": "granted" }),
        ),
        (
            "createProjectMember",
            TEAM.to_owned(),
            json!({ "projectId": theirs.id(), "userId": me.id, "role": "editor" }),
        ),
        ("createInvestmentOffer", OFFERS.to_owned(), json!({ "projectId": another.id(), "offerAmount": 5 })),
        (
            "createInvestmentOffer",
            OFFERS.to_owned(),
            json!({ "projectId": open.id(), "offerAmount": 5, "topUpOf": accepted.id() }),
        ),
    ] {
        let method = if tool.starts_with("update") { "PATCH" } else { "POST" };
        for answer in [pest.send(method, &path, body.to_string()).await, pest.tool(tool, body.clone()).await]
        {
            assert!(
                answer.status == 403 && answer.text.contains("this is not available to you"),
                "{tool} {body}: {}",
                answer.text
            );
        }
    }
    assert_eq!(me.list(&format!("{FOLLOWS}?followingUserId={}", me.id)).await.len(), 0);
    let mails = app.sent_to(&me.address().await).await.len();
    pest.invite(&theirs, &me.address().await).await.ok();
    assert_eq!((app.sent_to(&me.address().await).await.len(), pest.told().await), (mails, told));
    assert_eq!((pest.list(BLOCKS).await.len(), me.list(BLOCKS).await[0]["blockedUser"].id()), (0, &*pest.id));
    me.block(&pest).await.refused(409, "blockedUserId: you have already blocked");
    me.block(&me).await.refused(400, "blockedUserId: you cannot block yourself");

    me.delete(&at(BLOCKS, &block)).await.ok();
    pest.say(&thread, "Sorry").await.ok();
}

#[tokio::test]
async fn only_a_deal_that_stands_and_an_admins_official_acts_get_through() {
    let app = TestApp::start().await;
    let (me, pest, admin) = (app.investor().await, app.filmmaker().await, app.admin().await);
    let (film, group) =
        (app.approved_project(&pest, json!({ "title": "A" })).await, pest.group_with(&[&me, &admin]).await);
    let (offer, request) =
        (me.offer(&film, 5).await.ok(), me.ask_access(&app.restricted_project(&pest).await).await.ok());
    me.mandate(json!({ "isDiscoverable": true })).await.ok();
    me.block(&pest).await.ok();
    me.block(&admin).await.ok();
    app.visitor().catch_up().await;
    app.notify().await;
    let before = me.notifications().await.len();

    pest.say(&group, "Hello").await.ok();
    admin.say(&group, "Hello").await.ok();
    pest.move_grant(&request, "denied").await.ok();
    app.approved_project(&pest, json!({ "title": "New" })).await;
    pest.counter(&offer, 6).await.ok();
    admin.grant(&app.approved_project(&pest, json!({ "title": "B", "isPublic": false })).await, &me).await;

    app.notify().await;
    assert_eq!(
        me.told().await[before..],
        ["Ines Valdoria has made a counter-offer on “A”", "You have access to “B”"]
    );
    pest.edit_thread(&group, json!({ "participantIds_remove": [admin.id] })).await.ok();
    assert_eq!(pest.say(&group, "Now we are two").await.status, 403);
    assert_eq!(pest.list_in(MATCHING_INVESTORS, &film).await.len(), 0);
    assert_eq!(admin.post(THREADS, json!({ "participantIds": [me.id] })).await.status, 403);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_follow_that_races_a_block_does_not_outlast_it() {
    let app = TestApp::start().await;
    let me = app.user().await;
    for _ in 0..6 {
        let pest = app.user().await;

        let (block, _) = tokio::join!(me.block(&pest), pest.follow(&me));

        block.ok();
    }
    assert_eq!(me.list(FOLLOWS).await.len(), 0);
}
