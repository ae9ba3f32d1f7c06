//! What every way of opening a document shares: the checks, the reader's mark, and the record of the reading.

use std::{sync::LazyLock, thread::available_parallelism};

use api::{Context, Error, Found, Identity, Result, retrying};
use model::{
    entity::{ProjectDocument, Reading, ReadingStep},
    policy::document::Opening,
    record::Record,
    value::Id,
};
use pages::{Mark, Page};
use store::{Bucket, Object};
use tokio::sync::Semaphore;

/// A reader's requests for several pages at once all write the same record, so they may need many tries.
const TRIES: u32 = 30;

pub struct Open {
    pub document: Record<ProjectDocument>,
    pub opening: Opening,
    caller: Identity,
}

impl Open {
    /// Checks the caller's access and their acceptance of the terms, afresh for each request.
    pub async fn new(cx: &Context, caller: Identity, id: Id<ProjectDocument>) -> Result<Self> {
        let Found { record: document, related } = cx.find(id).await?;
        let opening = Opening::of(caller.member(), &document, &related);
        opening.may_open(cx.store().owes_acceptance(caller.user().id, document.project_id).await?)?;
        Ok(Self { document, opening, caller })
    }

    /// Makes the mark when it is called, which is work for a blocking thread.
    pub fn mark(&self, cx: &Context) -> impl FnOnce() -> Mark + use<> {
        let (user, date) = (self.caller.user().data.clone(), cx.now().date());
        move || Mark::new(user.fullname.as_str(), user.email.as_str(), &date)
    }

    /// Nothing may be served unless this has succeeded.
    pub async fn record(&self, cx: &Context, step: ReadingStep) -> Result<()> {
        if self.opening == Opening::AsOwner || cx.is_head() {
            return Ok(());
        }
        retrying(TRIES, || self.try_to_record(cx, step)).await
    }

    async fn try_to_record(&self, cx: &Context, step: ReadingStep) -> Result<()> {
        let (reader, mut change) = (self.caller.user().id, cx.change(self.caller.member()));
        let (stored, now) = (cx.store().reading(reader, self.document.id).await?, change.at());
        let so_far = stored
            .value
            .as_ref()
            .map_or_else(|| Reading::begun(&self.document, reader, now), |own| own.data.clone());
        let Some(next) = so_far.after(step, now) else { return Ok(()) };
        // A commit has an event, which tells the owner of a first opening, and for an admin an audit entry.
        let is_audited = self.opening == Opening::AsAdmin
            && (step == ReadingStep::Download || so_far.is_in_a_new_sitting(now));
        match &stored.value {
            None => change.create(Some(Reading::id_of(reader, self.document.id)), next),
            Some(reading) if is_audited => change.update(reading, next),
            Some(reading) => return Ok(cx.store().transact(&[stored.quietly(reading, next)?]).await?),
        };
        match cx.commit(change).await {
            // The only refusal is that the id is taken, by another request of the same reader's.
            Err(Error::Refused(_)) => Err(Error::Contended),
            outcome => outcome,
        }
    }
}

pub async fn stored_page(bucket: &Bucket, document: Id<ProjectDocument>, page: u32) -> Result<Page> {
    Page::from_bytes(&bucket.whole(Object::File { record: document.into(), part: page }).await?)
        .map_err(Error::internal)
}

/// Runs work on pixels off the threads that answer requests, and no more of it at once than there are cores for.
pub async fn run_blocking<T: Send + 'static>(
    work: impl FnOnce() -> std::result::Result<T, pages::Damaged> + Send + 'static,
) -> Result<T> {
    static PERMITS: LazyLock<Semaphore> =
        LazyLock::new(|| Semaphore::new(available_parallelism().map_or(1, usize::from)));

    let _permit = PERMITS.acquire().await.map_err(Error::internal)?;
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?.map_err(Error::internal)
}
