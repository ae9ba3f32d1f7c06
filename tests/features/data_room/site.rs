//! What the data room's pages say in each state. `browser/test_data_room.py` has what needs scripts.

use super::*;

/// The sharing form, with a box for one reader.
fn naming_form<'a>(document: &'a Value, shown: &'a Client, ticked: &'a str) -> [(&'a str, &'a str); 6] {
    [
        ("do", "edit"),
        ("id", document.id()),
        ("title", "A"),
        ("audience", "named"),
        ("shownIds", shown.id()),
        ("readerIds", ticked),
    ]
}

#[tokio::test]
async fn a_reader_is_told_and_signs_before_any_page_and_comes_back_to_where_they_were() {
    let room @ Room { owner, reader, project, script, grant, .. } = &Room::new().await;
    let viewer = at("/documents", script);
    reader.visit(&at("/projects", project)).await.says(&[&viewer, "8 pages"], &[]);
    reader
        .visit(&format!("{viewer}?page=4"))
        .await
        .says(&["will see which pages you read", "Start reading"], &["<img"]);
    let terms = owner.set_terms(project, "<b>Tell nobody.").await;
    reader.visit(&viewer).await.says(&["Tell nobody.", "Your full name"], &["<b>Tell", "Start reading"]);
    assert!(room.readings().await.is_empty());

    reader.fill_in(&viewer, &[("do", "accept"), ("id", terms.id()), ("signedName", "Wren")]).await.led_to();

    reader.visit(&viewer).await.says(&[&page_of(script, 1)], &["Download", "Scene 1"]);
    reader.open_page(script, 6).await;
    room.share(json!({ "allowText": true, "allowDownload": true })).await;
    reader.visit(&viewer).await.says(&[&page_of(script, 6), "Scene 6", "Download"], &[]);
    reader.visit(&format!("{viewer}?page=99")).await.says(&["Page 8 of 8"], &[]);
    owner.move_grant(grant, "revoked").await.ok();
    reader.visit(&viewer).await.says(&["not available"], &["Script"]);
    reader.visit(&at("/projects", project)).await.says(&["Download your copy"], &["Night Tram"]);
}

#[tokio::test]
async fn the_owner_orders_and_shares_documents_and_is_told_what_is_wrong_with_one() {
    let room @ Room { owner, reader, project, script, .. } = &Room::new().await;
    let tab = format!("{}/documents", at("/projects", project));
    let budget = room.add(b"PK".to_vec(), json!({ "title": "Budget", "fileName": "b.xlsx" })).await;
    room.add(b"PK".to_vec(), json!({})).await;
    owner.visit(&tab).await.says(&["Readers cannot open it until", "This file is not a PDF"], &[]);

    owner.fill_in(&tab, &[("do", "up"), ("id", budget.id())]).await.led_to();
    assert_eq!(titles(&reader.list_in(DOCUMENTS, project).await), ["Budget", "Script"]);

    for (ticked, status) in [(reader.id(), 200), ("", 404)] {
        owner.fill_in(&tab, &naming_form(script, reader, ticked)).await.led_to();
        assert_eq!(reader.open_page(script, 1).await.status, status);
    }
    owner.fill_in(&tab, &[("do", "delete"), ("id", script.id())]).await.led_to();
    owner
        .visit(&tab.replace("documents", "readers"))
        .await
        .says(&["A deleted document", "No time recorded"], &[]);
}

#[tokio::test]
async fn the_sharing_form_says_that_it_lists_only_the_newest_grantees_and_keeps_an_older_reader() {
    let room @ Room { app, owner, reader, project, script, .. } = &Room::new().await;
    let tab = format!("{}/documents", at("/projects", project));
    room.share(json!({ "audience": "named", "readerIds": [reader.id()] })).await;
    owner.visit(&tab).await.says(&[reader.id()], &["Only the newest"]);
    for _ in 0..99 {
        owner.grant(project, &app.investor().await).await;
    }
    let newest = app.investor().await;
    owner.grant(project, &newest).await;

    owner.visit(&tab).await.says(&["Only the newest 100 of those", newest.id()], &[reader.id()]);
    owner.fill_in(&tab, &naming_form(script, &newest, newest.id())).await.led_to();

    for named in [reader, &newest] {
        assert_eq!(named.open_page(script, 1).await.status, 200);
    }
}

#[tokio::test]
async fn both_sides_see_when_access_ends_and_that_it_has() {
    let Room { app, owner, reader, project, grant, .. } = Room::new().await;
    let (manage, today) = (format!("{}/manage", at("/projects", &project)), app.now().date());
    let until = |day| [("do", "until"), ("id", grant.id()), ("expiresAt", day)];
    assert_eq!(
        owner.fill_in(&manage, &until("2020-01-01")).await.alerts(),
        ["Last day must be in the future."]
    );
    owner.fill_in(&manage, &until(&today)).await.led_to();
    reader.visit(&at("/projects", &project)).await.says(&["Your access", "23:59 UTC"], &[]);

    app.advance_clock(DAY);

    let (owner, reader) = (app.session_for(&owner.id).await, app.session_for(&reader.id).await);
    owner.visit(&manage).await.says(&["Expired", "Extend"], &["Has access", "Revoke"]);
    reader.visit("/pipeline").await.says(&["Expired", "Night Tram"], &["Has access"]);
    owner.fill_in(&manage, &until("")).await.led_to();
    assert_eq!(reader.read(&project).await.status, 200);
}

#[tokio::test]
async fn an_invitations_page_tells_a_stranger_nothing() {
    let Room { app, owner, project, .. } = Room::new().await;
    let link = at("/invitations", &owner.invite(&project, "stranger@example.com").await.ok());
    let friend = app.verified_user("friend@example.com").await;

    app.visitor().visit(&link).await.says(&["Join AuteurLabb"], &["Night Tram", "stranger@"]);
    let refused = friend.fill_in(&link, &[("do", "redeem")]).await;

    refused.says(&["This link has no invitation for friend@example.com"], &["Night Tram", "stranger@"]);
}
