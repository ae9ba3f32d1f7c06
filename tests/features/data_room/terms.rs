use sha2::{Digest, Sha256};

use super::*;

#[tokio::test]
async fn nothing_opens_until_the_current_terms_are_accepted() {
    let room @ Room { owner, reader, project, script, .. } = &Room::new().await;
    room.share(json!({ "allowDownload": true, "allowText": true })).await;
    let first = owner.set_terms(project, "Tell nobody.").await;
    for path in [
        page_of(script, 1),
        format!("{}/text", page_of(script, 1)),
        format!("{}/download", at(DOCUMENTS, script)),
    ] {
        let refusal = reader.get(&path).await;
        assert_eq!((refusal.status, refusal.json.text("message")), (403, "AgreementNeeded"));
    }
    assert!(room.readings().await.is_empty());

    reader.accept(&first).await.ok();
    reader.accept(&first).await.refused(409, "projectAgreementId");
    assert_eq!(owner.set_terms(project, "Tell nobody.").await.id(), first.id());
    assert_eq!(reader.open_page(script, 1).await.status, 200);

    let second = owner.set_terms(project, "Tell nobody at all.").await;
    assert_eq!(reader.open_page(script, 1).await.status, 403);
    owner.delete(&at(AGREEMENTS, &second)).await.ok();
    assert_eq!(reader.open_page(script, 1).await.status, 200);
}

#[tokio::test]
async fn both_sides_keep_an_acceptance_after_the_terms_and_the_access_are_gone() {
    let Room { app: _app, owner, reader, project, grant, .. } = Room::new().await;
    let text = "Tell nobody.\nNicht einmal Zoë.";
    let terms = owner.set_terms(&project, text).await;
    let acceptance = reader.accept(&terms).await.ok();
    assert_eq!(acceptance["textDigest"], hex::encode(Sha256::digest(text)));

    owner.delete(&at(AGREEMENTS, &terms)).await.ok();
    owner.move_grant(&grant, "revoked").await.ok();

    for side in [&owner, &reader] {
        let copy = side.get(&format!("{}/download", at(ACCEPTANCES, &acceptance))).await.text;
        assert!(
            copy.ends_with(text)
                && copy.contains("Wren Halloway")
                && copy.contains(acceptance.text("acceptedAt")),
            "{copy}"
        );
    }
}
