//! A whole document: the original for its owner, and for a reader a copy that is made as it is sent.

use api::{
    Api, Body, Context, Identity, Method, Result, Rights,
    reply::{Attachment, StoredDownload, serving},
};
use bytes::Bytes;
use futures_util::{StreamExt, stream};
use model::{
    entity::{DocumentStatus, ProjectDocument, ReadingStep},
    policy::document::Opening,
    refusal::Refusal,
    value::{FileName, Id},
};
use pages::MarkedPdf;
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;

use crate::open::{Open, run_blocking, stored_page};

/// How many pages are read from the bucket ahead of the one that is being marked.
const READ_AHEAD: usize = 4;

pub fn api() -> Api {
    Api::system(Method::GET, "downloadProjectDocument", "/v1/projectdocuments/{projectDocumentId}/download", handle)
        .summary("The owner gets the original. If they allow it, a reader gets a PDF with their mark on every page, or any other file as it is.")
        .streaming_in("download")
        .needs(Rights::WRITE_TABLE | Rights::READ_FILES | Rights::LARGE_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_document_id: Id<ProjectDocument>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<StoredDownload> {
    let open = Open::new(&cx, caller, input.project_document_id).await?;
    let document = &open.document;
    open.opening.may_download(document)?;
    let is_owner = open.opening == Opening::AsOwner;
    // Until it is ready, nobody knows whether it is a PDF that must be marked.
    if document.status == DocumentStatus::Uploading || document.status != DocumentStatus::Ready && !is_owner {
        return Err(Refusal::conflict(
            "DocumentNotReady",
            format!("this document's status is {}", document.status),
        )
        .into());
    }
    open.record(&cx, ReadingStep::Download).await?;
    match document.page_count.filter(|_| !is_owner) {
        Some(page_count) => {
            let name = document.file_name.as_str();
            let name =
                FileName::new(&format!("{name}{}", if document.is_named_as_pdf() { "" } else { ".pdf" }));
            let body = marked_copy(&cx, &open, page_count).await?;
            StoredDownload::made(Attachment { name, content_type: "application/pdf", body }, &cx)
        }
        None => {
            cx.download(
                Object::original_of(document.id),
                document.file_size,
                serving(&document.file_name, None, "no-store"),
            )
            .await
        }
    }
}

/// If a page cannot be had, the file ends there without its trailer, which any reader of PDF reports.
async fn marked_copy(cx: &Context, open: &Open, page_count: u32) -> Result<Body> {
    let (bucket, id, mark) = (cx.app().bucket()?.clone(), open.document.id, open.mark(cx));
    let (pdf, start) = run_blocking(move || Ok(MarkedPdf::begin(mark(), page_count))).await?;
    let pages = stream::iter(1..=page_count).map(move |number| {
        let bucket = bucket.clone();
        async move { stored_page(&bucket, id, number).await }
    });
    let rest = stream::unfold(Some((pdf, pages.buffered(READ_AHEAD).boxed())), |state| async move {
        let (mut pdf, mut pages) = state?;
        let Some(page) = pages.next().await else { return Some((pdf.end(), None)) };
        let marked = async {
            let page = page?;
            run_blocking(move || Ok((pdf.page(&page)?, pdf))).await
        };
        let (bytes, pdf) = marked
            .await
            .inspect_err(|error| tracing::error!(cause = %error, "a marked copy broke off"))
            .ok()?;
        Some((bytes, Some((pdf, pages))))
    });
    Ok(Body::Live(stream::iter([start]).chain(rest).map(Bytes::from).boxed()))
}
