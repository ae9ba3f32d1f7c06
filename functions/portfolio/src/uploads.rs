//! Where a document's bytes are until its upload is completed.

use api::{Context, Error, Result};
use model::{entity::ProjectDocument, record::Record, related::Related, view::DocumentView};
use store::Object;

pub fn incoming(document: &ProjectDocument) -> Object {
    Object::Incoming { from: document.project_owner_id, upload: document.upload_id }
}

pub async fn with_url(
    cx: &Context,
    document: &Record<ProjectDocument>,
    related: &Related,
) -> Result<DocumentView> {
    let size = usize::try_from(document.file_size).map_err(Error::internal)?;
    let mut view = cx.view(document, related);
    view.upload_url = Some(cx.app().bucket()?.upload_url(incoming(document), size, &cx.site().origin).await?);
    Ok(view)
}
