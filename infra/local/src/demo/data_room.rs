//! The demo's data room: a script for grantees, a deck for any member, terms, and one reader's time in the deck.

use anyhow::Result;
use api::Method;
use model::entity::{DocumentStatus, ProjectDocument};
use serde_json::{Value, json};
use store::Object;

use super::{
    pdf,
    story::{Actor, PORTFOLIO},
};
use crate::Platform;

const TERMS: &str = "This is demo data. The film and its people are fiction, and this is no legal text.\n\n\
    Please keep the ending to yourself.";
const SECONDS_BY_PAGE: [u64; 4] = [8, 35, 94, 21];

pub async fn fill(platform: &Platform, project: &str, owner: &Actor<'_>, reader: &Actor<'_>) -> Result<()> {
    let script = json!({ "projectId": project, "title": "Screenplay, opening scenes", "fileName": "The Salt Orchard (fiction).pdf", "allowText": true });
    add(platform, owner, script, pdf::script(include_str!("script.txt"))).await?;
    let deck = json!({ "projectId": project, "title": "Pitch deck", "fileName": "Deck (fiction).pdf", "audience": "members", "allowDownload": true });
    let deck = add(platform, owner, deck, pdf::deck(include_str!("deck.txt"))).await?;
    let terms = owner
        .create(format!("{PORTFOLIO}/projectagreements"), &json!({ "projectId": project, "text": TERMS }))
        .await?;

    let signed = json!({ "projectAgreementId": terms, "signedName": "Samira Quillfeather" });
    reader.create(format!("{PORTFOLIO}/agreementacceptances"), &signed).await?;
    for (page, seconds) in (1..).zip(SECONDS_BY_PAGE) {
        let path = format!("{PORTFOLIO}/projectdocuments/{deck}/pages/{page}/reading");
        reader.send(Method::POST, path, &json!({ "seconds": seconds })).await?;
    }
    Ok(())
}

/// Returns the document's id, once it is ready.
async fn add(platform: &Platform, owner: &Actor<'_>, mut fields: Value, bytes: Vec<u8>) -> Result<String> {
    fields["fileSize"] = bytes.len().into();
    let id = owner.create(format!("{PORTFOLIO}/projectdocuments"), &fields).await?;
    let stored =
        async || platform.app.referenced::<ProjectDocument>(id.parse()?).await.map_err(anyhow::Error::from);
    // Nothing is listening at its `uploadUrl` yet.
    let document = stored().await?;
    let incoming = Object::Incoming { from: document.project_owner_id, upload: document.upload_id };
    platform.app.bucket()?.put(incoming, bytes.into()).await?;
    owner.update(format!("{PORTFOLIO}/completeprojectdocument/{id}"), &json!({})).await?;
    while stored().await?.status == DocumentStatus::Processing {
        platform.pump.drain().await?;
        platform.renderer.drain().await?;
    }
    Ok(id)
}
