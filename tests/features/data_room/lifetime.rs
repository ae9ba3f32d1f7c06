//! A data room through an export, an import and the erasure of each side.

use super::*;

const KINDS: [&str; 5] = [
    "projectDocument#",
    "projectAgreement#",
    "agreementAcceptance#",
    "accessInvitation#",
    "documentReading#",
];

async fn used_room() -> Room {
    let room = Room::new().await;
    room.owner.end_grant_at(&room.grant, room.app.now().plus(90 * DAY)).await.ok();
    room.reader.accept(&room.owner.set_terms(&room.project, "Tell nobody.").await).await.ok();
    room.reader.open_page(&room.script, 3).await;
    room.owner.invite(&room.project, "stranger@example.com").await.ok();
    room.app.notify().await;
    room
}

#[tokio::test]
async fn an_import_brings_back_every_record_page_and_rule() {
    let Room { app, owner, reader, project, script, .. } = used_room().await;
    let lists = async |owner: &Client| {
        let lists = [DOCUMENTS, AGREEMENTS, ACCEPTANCES, INVITATIONS, READINGS]
            .map(|list| owner.list_in(list, &project));
        futures_util::future::join_all(lists)
            .await
            .into_iter()
            .map(|rows| column(&rows, "updatedAt"))
            .collect::<Vec<_>>()
    };
    let (before, addresses) = (lists(&owner).await, [owner.address().await, reader.address().await]);

    let (_folder, server) = app.export_and_import().await;

    let owner = server.visitor.log_in(&addresses[0], PASSWORD).await;
    let reader = server.visitor.log_in(&addresses[1], PASSWORD).await;
    assert!(lists(&owner).await == before && before.iter().all(|own| own.as_array().unwrap().len() == 1));
    assert_eq!(owner.download_document(&script).await.bytes, pdf(8));
    assert_eq!(reader.open_page(&script, 8).await.status, 200);
    assert_eq!(owner.list_in(READINGS, &project).await[0]["pagesRead"], 2);
    owner.set_terms(&project, "Tell nobody at all.").await;
    assert_eq!(reader.open_page(&script, 8).await.status, 403);
}

#[tokio::test]
async fn erasing_a_reader_takes_their_name_and_pages_and_erasing_the_owner_takes_the_rest() {
    let Room { app, owner, reader, project, .. } = used_room().await;
    let erase = async |member: &Client| {
        app.session_for(&member.id).await.archive().await.ok();
        app.advance_clock(31 * DAY);
        assert_eq!(app.erase().await, 1);
        Value::from(app.stored("").await).to_string()
    };

    assert!(!erase(&reader).await.contains("Wren Halloway"));
    let again = app.session_for(&owner.id).await;
    assert!(
        again.list_in(READINGS, &project).await.is_empty()
            && again.list_in(DOCUMENTS, &project).await.len() == 1
    );

    let left = erase(&owner).await;
    for words in ["Tell nobody", "script.pdf", "stranger@example.com"] {
        assert!(!left.contains(words), "{words}");
    }
    for kind in KINDS {
        assert!(app.stored(kind).await.iter().all(|record| record["isActive"] != true), "{kind}");
    }
    assert_eq!(app.objects().len(), 0);
}
