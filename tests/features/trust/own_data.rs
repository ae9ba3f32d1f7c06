use std::{
    collections::BTreeMap,
    io::{Cursor, Read},
};

use super::{INES, turn_on_app};
use crate::harness::*;

async fn archive_of(member: &Client) -> BTreeMap<String, Vec<u8>> {
    member.catch_up().await;
    let answer = member.get(OWN_DATA).await;
    assert_eq!((answer.status, answer.header("content-type")), (200, Some("application/zip")));
    let mut zip = zip::ZipArchive::new(Cursor::new(answer.bytes)).unwrap();
    let count = zip.len();
    let read = |place| {
        let (mut file, mut bytes) = (zip.by_index(place).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (file.enclosed_name().unwrap().display().to_string(), bytes)
    };
    (0..count).map(read).collect()
}

fn text_of(archive: &BTreeMap<String, Vec<u8>>) -> String {
    archive.values().map(|bytes| String::from_utf8_lossy(bytes)).collect()
}

#[tokio::test]
async fn the_archive_has_all_that_is_mine_and_nothing_that_i_may_not_see() {
    let app = TestApp::start().await;
    let (investor, owner, admin) = (app.verified_user(INES).await, app.filmmaker().await, app.admin().await);
    admin.patch(&at(USER_ROLE, &investor), json!({ "roleId": "investor" })).await.ok();
    let film = app
        .approved_project(&owner, json!({ "description": "Owner's plot", "accessPolicy": "restricted" }))
        .await;
    let script = app.document(&owner, &film, pdf(1), json!({})).await;
    owner.picture(&film, "still").await;
    owner.post_update(&film, "Owner's news", "granted").await;
    owner.grant(&film, &investor).await;
    assert_eq!(investor.open_page(&script, 1).await.status, 200);
    investor.offer(&film, 5).await.ok();
    investor.bookmark(&film).await.ok();
    owner.follow(&investor).await.ok();
    investor.mandate(json!({ "name": "Investor's mandate" })).await.ok();
    investor.set_profile(json!({ "bio": "Investor's bio" })).await.ok();
    investor.add_device("phone", "a push token").await.ok();
    investor.avatar().await;
    let file = investor.keep("private", "Łódź.txt", b"Investor's file").await;
    for (member, name) in [(&owner, "Owner"), (&investor, "Investor")] {
        member
            .patch(
                &at(DEAL_NOTES, &film),
                json!({ "investorUserId": investor.id, "note": format!("{name}'s note") }),
            )
            .await
            .ok();
    }
    let thread = owner.thread_with(&investor).await;
    owner.say(&thread, "Shared words").await.ok();
    admin
        .edit_message(
            &owner.say(&thread, "Removed words").await.ok(),
            json!({ "moderationStatus": "removed" }),
        )
        .await
        .ok();
    owner
        .post(
            REPORTS,
            json!({ "contentType": "user", "contentId": investor.id, "reportType": "Owner's report" }),
        )
        .await
        .ok();
    owner.block(&investor).await.ok();
    let (secret, key) = (turn_on_app(&app, &investor).await.0, investor.with_api_key().await);
    app.notify().await;

    let (investors, owners) = (archive_of(&investor).await, archive_of(&owner).await);

    let names = Vec::from_iter(investors.keys().filter_map(|path| path.strip_suffix(".json")));
    assert_eq!(
        names.join(" "),
        "personal/apiKeys personal/notificationPreferences personal/notifications personal/pushDevices personal/sessions records/accessGrant \
        records/bucketFile records/dealNote records/documentReading records/investmentOffer records/mandate records/message \
        records/messageThread records/projectBookmark records/user records/userAvatarsFile records/userFollow"
    );
    assert_eq!(investors[&format!("files/bucket/{}/Łódź.txt", file.text("fileId"))], b"Investor's file");
    assert!(
        investors.values().any(|bytes| *bytes == png(100)) && owners.values().any(|bytes| *bytes == pdf(1))
    );
    let (investors, owners) = (text_of(&investors), text_of(&owners));
    for own in ["Investor's bio", "Investor's note", "Investor's mandate", "Shared words", INES] {
        assert!(investors.contains(own), "{own}");
    }
    for other in [
        "Owner's",
        "Removed words",
        "%PDF",
        "a push token",
        "argon2",
        &secret,
        &key.token,
        &owner.address().await,
    ] {
        assert!(!investors.contains(other), "{other}");
    }
    assert!(
        ["Owner's plot", "Owner's news", "Owner's report", "blockedUserId"]
            .iter()
            .all(|own| owners.contains(own))
            && !owners.contains("Investor's")
    );
    assert_eq!(key.get(OWN_DATA).await.status, 403);
}
