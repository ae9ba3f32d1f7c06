use std::{collections::BTreeSet, sync::Arc};

use futures_util::{
    StreamExt, TryStreamExt,
    future::{BoxFuture, try_join, try_join_all},
    stream::{self, BoxStream},
};
use model::{
    entity::{ExchangeRate, Project, User},
    kinds::{ForKind, Stored},
    query::{Document, Query, Searchable},
    record::{Address, Entity, Kind},
    value::Id,
};
use store::{Skipped, Store};

use crate::{Engine, Failure};

/// Bounds memory: a record can be 150 KB.
pub(crate) const RECORDS_PER_READ: usize = 200;
/// A write costs an engine much the same however little is in it, so up to this much is gathered for each.
const BYTES_PER_WRITE: usize = 8_000_000;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Store(#[from] store::Error),
    #[error(transparent)]
    Engine(#[from] Failure),
}

impl Error {
    /// Whether the same work would fail again, however long one waits.
    pub fn is_permanent(&self) -> bool {
        match self {
            Self::Store(error) => error.is_permanent(),
            Self::Engine(failure) => matches!(failure, Failure::Rejected(_)),
        }
    }
}

/// Whether a request is waiting for a write to the index.
#[derive(Clone, Copy)]
pub(crate) enum Urgency {
    Awaited,
    Background,
}

/// Copies records from the table to the index.
///
/// It is told only which records to look at, and reads their present state itself. So running
/// it twice, late or out of order does no harm.
#[derive(Clone)]
pub struct Indexer {
    pub store: Store,
    pub engine: Arc<dyn Engine>,
}

impl Indexer {
    /// Makes the records findable. It does not write to the table, so a list may run it.
    ///
    /// If some of them cannot be read, it indexes the rest and then fails.
    pub async fn run(&self, records: &[Address]) -> Result<(), Error> {
        self.run_as(Urgency::Awaited, records).await
    }

    /// [`Self::run`], for a worker.
    pub async fn run_in_background(&self, records: &[Address]) -> Result<(), Error> {
        self.run_as(Urgency::Background, records).await
    }

    async fn run_as(&self, urgency: Urgency, records: &[Address]) -> Result<(), Error> {
        let mut all: BTreeSet<Address> = records.iter().copied().collect();
        all.extend(self.projects_naming(ids(&all)).await?);
        all.extend(self.projects_priced_by(ids(&all)).await?);
        let (in_passing, skipped) = (Skipped::default(), Skipped::default());
        self.index(urgency, &Vec::from_iter(all), &in_passing).await?;
        // An unreadable project is the repair's to report. It must not fail every job that names its owner.
        if !in_passing.is_empty() {
            self.indexable(records, &skipped).await?;
        }
        Ok(skipped.into_result()?)
    }

    /// A project's document has the name and standing of its owner and its studio.
    async fn projects_naming(&self, users: Vec<Id<User>>) -> Result<Vec<Address>, Error> {
        if users.is_empty() {
            return Ok(Vec::new());
        }
        let owned = try_join_all(users.iter().map(|&user| self.store.projects_of(user))).await?;
        // Only the index knows the projects that an admin has made for a studio.
        let produced = self.engine.all(Kind::FilmProject, Query::one_of(Project::STUDIO_ID, users)).await?;
        let produced = produced.into_iter().map(Id::from_uuid);
        Ok(owned.into_iter().flatten().chain(produced).map(Address::from).collect())
    }

    /// A project's document has its budget in US dollars.
    async fn projects_priced_by(&self, rates: Vec<Id<ExchangeRate>>) -> Result<Vec<Address>, Error> {
        if rates.is_empty() {
            return Ok(Vec::new());
        }
        let rates = self.store.get_readable(&rates, &Skipped::default()).await?;
        let priced = Query::one_of(Project::CURRENCY, rates.iter().map(|rate| rate.currency));
        let projects = self.engine.all(Kind::FilmProject, priced).await?;
        Ok(projects.into_iter().map(|id| Address { kind: Kind::FilmProject, id }).collect())
    }

    /// Indexes every record in the table, and tells `progress` how many at each step. If some cannot be read, it
    /// indexes the rest and then fails.
    pub async fn rebuild(&self, progress: impl Fn(usize)) -> Result<(), Error> {
        Ok(self.rebuild_readable(progress).await?.into_result()?)
    }

    /// [`Self::rebuild`], for a caller that has more to do before it reports the unreadable records.
    pub async fn rebuild_readable(&self, progress: impl Fn(usize)) -> Result<Skipped, Error> {
        let (pages, skipped) =
            (self.store.scan_records().map_ok(|page| in_chunks(&page)), Skipped::default());
        self.write_all(Urgency::Background, pages.try_flatten().boxed(), &skipped, progress).await?;
        Ok(skipped)
    }

    pub(crate) async fn index(
        &self,
        urgency: Urgency,
        records: &[Address],
        skipped: &Skipped,
    ) -> Result<(), Error> {
        self.write_all(urgency, in_chunks(records), skipped, drop).await
    }

    /// It reads on while the engine writes.
    async fn write_all(
        &self,
        urgency: Urgency,
        chunks: Chunks,
        skipped: &Skipped,
        progress: impl Fn(usize),
    ) -> Result<(), Error> {
        let mut chunks = chunks.fuse().boxed();
        let mut gathered = self.gather(&mut chunks, skipped, &progress).await?;
        while !gathered.is_empty() {
            let write = match urgency {
                Urgency::Awaited => self.engine.write(gathered),
                Urgency::Background => self.engine.write_in_background(gathered),
            };
            let write = async { Ok(write.await?) };
            (gathered, ()) = try_join(self.gather(&mut chunks, skipped, &progress), write).await?;
        }
        Ok(())
    }

    async fn gather(
        &self,
        chunks: &mut Chunks,
        skipped: &Skipped,
        progress: impl Fn(usize),
    ) -> Result<Vec<Document>, Error> {
        let (mut gathered, mut bytes) = (Vec::new(), 0);
        while bytes < BYTES_PER_WRITE
            && let Some(records) = chunks.try_next().await?
        {
            let documents = self.readable_documents(&records, skipped).await?;
            bytes += documents.iter().map(Document::bytes).sum::<usize>();
            gathered.extend(documents);
            progress(records.len());
        }
        Ok(gathered)
    }

    /// Those of the records of which a document can be made.
    pub async fn indexable(&self, records: &[Address], skipped: &Skipped) -> store::Result<Vec<Address>> {
        let mut indexable = Vec::new();
        for records in records.chunks(RECORDS_PER_READ) {
            let documents = self.readable_documents(records, skipped).await?;
            indexable.extend(documents.iter().map(|document| document.address));
        }
        Ok(indexable)
    }

    /// A record has no document if it, or a record that its document is made from, cannot be read.
    pub(crate) async fn readable_documents(
        &self,
        records: &[Address],
        skipped: &Skipped,
    ) -> store::Result<Vec<Document>> {
        if let Some(all) = skipped.unless_unreadable(self.documents_of(records).await)? {
            return Ok(all);
        }
        let mut readable = Vec::new();
        for &record in records {
            readable
                .extend(skipped.unless_unreadable(self.documents_of(&[record]).await)?.unwrap_or_default());
        }
        Ok(readable)
    }

    async fn documents_of(&self, records: &[Address]) -> store::Result<Vec<Document>> {
        let kinds: BTreeSet<Kind> = records.iter().map(|address| address.kind).collect();
        let by_kind = try_join_all(kinds.into_iter().map(|kind| kind.run(Documents(self, records)))).await?;
        Ok(by_kind.into_iter().flatten().collect())
    }

    async fn documents<T: Searchable>(&self, records: &[Address]) -> store::Result<Vec<Document>> {
        let records = self.store.get_many::<T>(&ids(records)).await?;
        let sources = records.iter().map(|record| record.sources()).collect();
        let related = self.store.related_records(sources).await?;
        Ok(records.iter().map(|record| Document::of(record, &related)).collect())
    }
}

type Chunks = BoxStream<'static, store::Result<Vec<Address>>>;

fn in_chunks(records: &[Address]) -> Chunks {
    stream::iter(Vec::from_iter(records.chunks(RECORDS_PER_READ).map(|chunk| Ok(chunk.to_vec())))).boxed()
}

struct Documents<'a>(&'a Indexer, &'a [Address]);

impl<'a> ForKind for Documents<'a> {
    type Output = BoxFuture<'a, store::Result<Vec<Document>>>;

    fn run<T: Stored>(self) -> Self::Output {
        Box::pin(self.0.documents::<T>(self.1))
    }
}

fn ids<'a, T: Entity>(records: impl IntoIterator<Item = &'a Address>) -> Vec<Id<T>> {
    records
        .into_iter()
        .filter(|address| address.kind == T::KIND)
        .map(|address| Id::from_uuid(address.id))
        .collect()
}
