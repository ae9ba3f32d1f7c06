use std::{collections::BTreeSet, pin::pin, sync::Arc};

use futures_util::{TryStreamExt, future::try_join_all};
use model::{
    entity::{ApprovalRequest, Bookmark, Follow, Grant, Offer, Project},
    query::{Document, Searchable},
    record::{Address, Entity, Kind},
    value::Id,
};
use store::{IndexJob, Store};

use crate::{Engine, Unavailable};

/// Bounds memory: a record can be 150 KB.
const RECORDS_PER_WRITE: usize = 200;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Store(#[from] store::Error),
    #[error(transparent)]
    Engine(#[from] Unavailable),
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
    /// Makes the jobs' records findable. It does not write to the table, so a list may run it.
    pub async fn run(&self, jobs: &[IndexJob]) -> Result<(), Error> {
        let mut records: BTreeSet<Address> = jobs.iter().flat_map(|job| &job.records).copied().collect();
        // A project's document says whether its owner is active.
        let owned = try_join_all(ids(&records).into_iter().map(|user| self.store.projects_of(user))).await?;
        records.extend(owned.into_iter().flatten().map(Address::from));
        self.index(&Vec::from_iter(records)).await
    }

    /// Indexes every record in the table.
    pub async fn rebuild(&self) -> Result<(), Error> {
        let mut pages = pin!(self.store.scan_records());
        while let Some(page) = pages.try_next().await? {
            self.index(&page).await?;
        }
        Ok(())
    }

    async fn index(&self, records: &[Address]) -> Result<(), Error> {
        for records in records.chunks(RECORDS_PER_WRITE) {
            let kinds: BTreeSet<Kind> = records.iter().map(|address| address.kind).collect();
            let by_kind =
                try_join_all(kinds.into_iter().map(|kind| self.documents_of_kind(kind, records))).await?;
            let documents: Vec<Document> = by_kind.into_iter().flatten().collect();
            if !documents.is_empty() {
                self.engine.write(documents).await?;
            }
        }
        Ok(())
    }

    async fn documents_of_kind(&self, kind: Kind, records: &[Address]) -> store::Result<Vec<Document>> {
        match kind {
            Kind::FilmProject => self.documents::<Project>(records).await,
            Kind::AccessGrant => self.documents::<Grant>(records).await,
            Kind::InvestmentOffer => self.documents::<Offer>(records).await,
            Kind::ProjectBookmark => self.documents::<Bookmark>(records).await,
            Kind::UserFollow => self.documents::<Follow>(records).await,
            Kind::ApprovalRequest => self.documents::<ApprovalRequest>(records).await,
            Kind::User | Kind::AuditLog => Ok(Vec::new()),
        }
    }

    async fn documents<T: Searchable>(&self, records: &[Address]) -> store::Result<Vec<Document>> {
        let records = self.store.get_many::<T>(&ids(records)).await?;
        let sources = records.iter().map(|record| record.sources()).collect();
        let related = self.store.related(sources, None).await?;
        Ok(records.iter().map(|record| Document::of(record, &related)).collect())
    }
}

fn ids<'a, T: Entity>(records: impl IntoIterator<Item = &'a Address>) -> Vec<Id<T>> {
    records
        .into_iter()
        .filter(|address| address.kind == T::KIND)
        .map(|address| Id::from_uuid(address.id))
        .collect()
}
