//! The worker that prepares a document. It follows the bus, so an event may come twice, and in any order.
//!
//! It draws pages for as long as a batch lasts, and then writes how far it has come. That write's own event starts
//! the next batch, so a document of any length fits in Lambda's time and holds up no other for long.

use std::time::Instant;

use api::{
    App, Error, Result, retrying,
    worker::{BusEvent, as_worker, part},
};
use futures_util::{StreamExt, TryStreamExt, stream};
use model::{
    change::Change,
    entity::{DocumentFailure, DocumentStatus, ProjectDocument},
    policy::Member,
    record::{Kind, Record},
};
use serde_json::{Value, json};
use store::{Object, Operation};

use crate::sandbox::{Limits, Rendering};

const PUTS_AT_ONCE: usize = 8;
const TRIES: u32 = 20;

/// The bus's rule: any write to a document that leaves it `processing`.
pub fn pattern() -> Value {
    json!({
        "source": ["auteurlabb"],
        "detail-type": [Kind::ProjectDocument.topic("updated")],
        "detail": { "projectDocument": { "status": [DocumentStatus::Processing] } },
    })
}

/// After a failure, deliver the event again.
pub async fn handle(app: &App, event: &BusEvent) -> Result<()> {
    as_worker("renderer", async {
        let named = &event.detail["projectDocument"];
        let document: Record<ProjectDocument> = app.referenced(part(&named["id"])?).await?;
        // A later write has an event of its own.
        if named["recordVersion"] != document.version || !is_waiting(&document) {
            return Ok(());
        }
        let batch = draw(app, &document).await?;
        retrying(TRIES, || save(app, &document, &batch)).await
    })
    .await
}

fn is_waiting(document: &Record<ProjectDocument>) -> bool {
    document.is_active && document.status == DocumentStatus::Processing
}

#[derive(Default)]
struct Batch {
    /// `None` for a file that is not a PDF.
    page_count: Option<u32>,
    sizes: Vec<u64>,
    seconds: u64,
    failure: Option<DocumentFailure>,
}

async fn draw(app: &App, document: &Record<ProjectDocument>) -> Result<Batch> {
    let (bucket, limits, began, done) =
        (app.bucket()?, Limits::of(app), Instant::now(), document.page_sizes.len());
    let original = bucket.open(Object::original_of(document.id)).await?;
    let (mut original, mut start) =
        (original.ok_or_else(|| Error::internal("a document's file is missing"))?, Vec::new());
    original.read_to(&mut start, pages::SIGNATURE_WITHIN).await?;
    // The bytes decide, so that a script under another name does not go out unmarked.
    if !pages::is_pdf(&start, document.is_named_as_pdf()) {
        return Ok(Batch {
            failure: document.is_named_as_pdf().then_some(DocumentFailure::NotPdf),
            ..Batch::default()
        });
    }
    if document.render_seconds > limits.time_per_document.as_secs() {
        return Ok(Batch { failure: Some(DocumentFailure::TooComplex), ..Batch::default() });
    }

    let (rendering, mut batch) = (Rendering::begin(&limits, done, start, original).await?, Batch::default());
    let pages = stream::unfold((rendering, &mut batch), |(mut rendering, batch)| async move {
        let number = (done + batch.sizes.len() + 1) as u32;
        if batch.page_count.is_some_and(|count| number > count || began.elapsed() >= limits.time_per_batch) {
            return None;
        }
        let (count, page) =
            rendering.next_page().await.map_err(|failure| batch.failure = Some(failure)).ok()?;
        batch.page_count = Some(count);
        batch.sizes.push(page.len() as u64);
        Some(((number, page), (rendering, batch)))
    });
    let puts =
        pages.map(|(part, page)| bucket.put(Object::File { record: document.id.into(), part }, page.into()));
    puts.buffer_unordered(PUTS_AT_ONCE).boxed().try_collect::<()>().await?;
    Ok(Batch { seconds: began.elapsed().as_secs(), ..batch })
}

/// `drawn_from` is the document as it was when the batch began. Its owner may have edited it since.
async fn save(app: &App, drawn_from: &Record<ProjectDocument>, batch: &Batch) -> Result<()> {
    let document = app.referenced(drawn_from.id).await?;
    if !is_waiting(&document) || document.page_sizes.len() != drawn_from.page_sizes.len() {
        return Ok(());
    }
    let mut change = Change::by(Member::PLATFORM, app.clock.now());
    let mut prepared = match batch.failure {
        Some(failure) => document.failed(failure),
        None => document.with_pages(batch.page_count, &batch.sizes, batch.seconds),
    };
    if prepared.is_current() && prepared.replaces_id.is_some() {
        // Not always the one that it named: another new version may have been ready first.
        match prepared.current_version_in(&app.store.listed_under(document.project_id).await?) {
            Some(newer) if newer.created_at > document.created_at => prepared.replaced_by_id = Some(newer.id),
            Some(old) => {
                prepared = prepared.taking_over_from(old);
                change.update(old, ProjectDocument { replaced_by_id: Some(document.id), ..old.data.clone() });
            }
            None => {}
        }
    }
    change.update(&document, prepared);
    let operation = Operation::of_worker("renderProjectDocument", Kind::ProjectDocument, "renderer");
    app.store.commit(change, &operation, &[]).await?;
    if batch.failure.is_some() {
        for part in 1..=(document.page_sizes.len() + batch.sizes.len()) as u32 {
            app.bucket()?.discard(Object::File { record: document.id.into(), part }).await;
        }
    }
    Ok(())
}
