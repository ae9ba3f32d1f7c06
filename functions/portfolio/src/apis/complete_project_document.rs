use std::time::Duration;

use api::{Action, Api, Context, Found, Result, Rights};
use model::{
    entity::{DocumentStatus, ProjectDocument},
    policy::{self, Member},
    refusal::Refusal,
    value::Id,
    view::DocumentView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

use crate::uploads;

/// The renderer writes to a document far more often than this, for as long as it is at work on it.
const STALLED_AFTER: Duration = Duration::from_secs(5 * 60);

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "completeProjectDocument",
        "/v1/completeprojectdocument/{projectDocumentId}",
        handle,
    )
    .summary(
        "Say that a document's bytes have been PUT. It is then `processing`, and soon `ready` or `failed`.",
    )
    .event("projectdocument-completed")
    .needs(Rights::KEEP_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Id<ProjectDocument>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<DocumentView> {
    let Found { record: document, related } = cx.find(input.project_document_id).await?;
    policy::document::may_manage(caller, &document, &related)?;
    let (bucket, incoming, mut change) =
        (cx.app().bucket()?, uploads::incoming(&document), cx.change(caller));
    let document = match document.status {
        DocumentStatus::Uploading => {
            let incomplete = || {
                Refusal::conflict(
                    "UploadIncomplete",
                    "its bytes have not all arrived; PUT them to uploadUrl first",
                )
            };
            if bucket.take_in(incoming, Object::original_of(document.id), document.file_size).await?.is_none()
            {
                // Another request may just have completed it.
                let is_unchanged = cx.referenced(document.id).await?.version == document.version;
                return Err(if is_unchanged { incomplete().into() } else { api::Error::Contended });
            }
            change.update(
                &document,
                ProjectDocument { status: DocumentStatus::Processing, ..document.data.clone() },
            )
        }
        // The event of this write starts the renderer again, after an import or a lost event.
        DocumentStatus::Processing if document.updated_at.plus(STALLED_AFTER) <= change.at() => {
            change.touch(&document)
        }
        _ => return Ok(cx.view(&document, &related)),
    };
    cx.commit(change).await?;
    bucket.discard(incoming).await;
    Ok(cx.view(&document, &related))
}
