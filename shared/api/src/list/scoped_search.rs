//! The one way to the index for a request. Whatever is asked, the policy's scope is added.

use std::collections::{BTreeSet, HashSet};

use model::{
    entity::{Project, Thread},
    kinds::Stored,
    policy::{self, AccessScope, Scoped},
    query::{Document, Field, FieldType, Order, Query},
    record::{Address, Kind, Record},
    related::{Granted, References, Related},
    value::Id,
};
use search::{Aggregation, Cell, Facet, Grouping, Hits, Position, Search};
use store::ListContext;
use tokio::sync::OnceCell;

use super::{Page, Paging, Window};
use crate::{Context, Error, Result};

/// A request catches up on at most this many of other people's operations.
const MAX_ACCESS_CHANGES: usize = 200;

#[derive(Clone)]
pub struct Wanted {
    pub filters: Query,
    /// If there are any, one must match too. Each gets a scope of its own, so one that names a
    /// withheld field does not keep another from finding a teaser.
    pub alternatives: Vec<Query>,
}

impl From<Query> for Wanted {
    fn from(filters: Query) -> Self {
        Self { filters, alternatives: Vec::new() }
    }
}

/// The index, once it has caught up with the caller.
pub struct ScopedSearch<'a> {
    cx: &'a Context,
    pub(super) granted: Granted,
    pub(super) edited: BTreeSet<Id<Project>>,
    /// Set once the index has everyone's changes of access too.
    has_access_changes: OnceCell<()>,
}

impl Context {
    /// The caller's grants and latest writes come from the table, however stale the index is.
    pub async fn scoped_search(&self) -> Result<ScopedSearch<'_>> {
        let ListContext { granted, unindexed, edited } = match self.viewer() {
            Some(member) => self.store().list_context(member.id, self.now()).await?,
            None => ListContext::default(),
        };
        self.index_now(&unindexed).await?;
        Ok(ScopedSearch { cx: self, granted, edited, has_access_changes: OnceCell::new() })
    }

    async fn index_now(&self, records: &[Address]) -> Result<()> {
        match self.app().indexer().run(records).await {
            // The indexer reports it. One bad record must not take all of a user's lists away.
            Err(error) if error.is_permanent() => Ok(()),
            outcome => Ok(outcome?),
        }
    }
}

/// A page of records that the caller may see, before they are turned into views.
pub struct RecordPage<T> {
    pub records: Vec<Record<T>>,
    pub related: Related,
    pub paging: Paging,
    positions: Vec<Position>,
    facets: Vec<Facet>,
}

impl ScopedSearch<'_> {
    /// The projects of which the caller is an editor.
    pub fn edited(&self) -> &BTreeSet<Id<Project>> {
        &self.edited
    }

    pub async fn page<T: Stored>(
        &self,
        wanted: Wanted,
        order: Order,
        window: Window,
        facets: &[Field],
    ) -> Result<Page<T>> {
        let RecordPage { records, related, paging, positions, facets } =
            self.records(wanted, order, window, facets).await?;
        let rows = records.iter().map(|record| self.cx.joined(record, &related)).collect();
        Ok(Page { rows, positions, paging, facets })
    }

    /// Every match in the index, or `None` if there are more than [`Search::WINDOW`]. Unlike the rows of a page, they
    /// are still to be checked with [`policy::sees`].
    pub async fn unchecked_records<T: Stored>(&self, wanted: Query) -> Result<Option<Vec<Record<T>>>> {
        let search = Search::oldest(T::KIND, self.scoped::<T>(wanted.into()).await?, Search::WINDOW);
        let Hits { total, positions, .. } = self.cx.app().engine.search(search).await?;
        if total > positions.len() {
            return Ok(None);
        }
        let ids = Vec::from_iter(positions.iter().map(|position| Id::from_uuid(position.id)));
        Ok(Some(self.cx.store().get_many(&ids).await?))
    }

    /// Loads `references`, with the caller's grants.
    pub async fn related(&self, references: References) -> Result<Related> {
        Ok(Related { granted: self.granted.clone(), ..self.cx.store().related_records(references).await? })
    }

    pub async fn records<T: Stored>(
        &self,
        wanted: Wanted,
        order: Order,
        window: Window,
        facets: &[Field],
    ) -> Result<RecordPage<T>> {
        let (cx, query) = (self.cx, self.scoped::<T>(wanted).await?);
        let search = Search { facets: facets.to_vec(), ..window.search(T::KIND, query.clone(), order)? };
        let hits = cx.app().engine.search(search).await?;

        let found = window.rows_of(&hits)?;
        let ids = Vec::from_iter(found.iter().map(|position| Id::<T>::from_uuid(position.id)));
        let mut records = cx.store().get_many(&ids).await?;
        let related = self.related(records.iter().map(Record::references).collect()).await?;

        let last = records.last().map(|record| record.id);
        // The query is tried again too: a row must not match on text that is withheld by now.
        records.retain(|record| {
            policy::sees(cx.viewer(), record, &related) && query.matches(&Document::of(record, &related))
        });
        let shown = HashSet::<_>::from_iter(records.iter().map(|record| record.id.uuid()));
        let positions = found.iter().filter(|position| shown.contains(&position.id)).cloned().collect();
        if let Some(hidden) =
            last.filter(|id| order.field.holds == FieldType::Text && !shown.contains(&id.uuid()))
        {
            // The cursor would hold its title. Once the index knows, the request runs again.
            cx.app().indexer().run(&[hidden.into()]).await?;
            return Err(Error::Contended);
        }
        let paging = window.paging(&hits, ids.len() - records.len());
        Ok(RecordPage { records, related, paging, positions, facets: hits.facets })
    }

    /// From the index alone, so it can trail someone else's change.
    pub async fn count<T: Stored>(&self, wanted: Wanted) -> Result<usize> {
        let search = Search::oldest(T::KIND, self.scoped::<T>(wanted).await?, 0);
        let Hits { total, .. } = self.cx.app().engine.search(search).await?;
        Ok(total)
    }

    /// `None` if there would be more than `limit` cells.
    ///
    /// There are no rows to check afterwards, so every change of who sees a record is indexed first.
    pub async fn aggregate<T: Stored>(
        &self,
        wanted: Wanted,
        grouping: Option<Grouping>,
        numbers: Vec<Field>,
        limit: usize,
    ) -> Result<Option<Vec<Cell>>> {
        self.has_access_changes.get_or_try_init(|| self.index_access_changes()).await?;
        // These filter nothing, but tell the policy which fields are read.
        let read = grouping.map(Grouping::field).into_iter().chain(numbers.iter().copied());
        let filters = read.map(|field| Query::Unset(field).optional()).chain([wanted.filters]).collect();
        let query = self.scoped::<T>(Wanted { filters: Query::All(filters), ..wanted }).await?;
        Ok(self.cx.app().engine.tally(Aggregation { kind: T::KIND, query, grouping, numbers, limit }).await?)
    }

    async fn index_access_changes(&self) -> Result<()> {
        let records = self.cx.store().unindexed_access_changes(MAX_ACCESS_CHANGES).await?;
        let behind = || Error::unavailable("search", "the index is too far behind for an aggregation");
        self.cx.index_now(&records.ok_or_else(behind)?).await
    }

    pub(super) async fn scoped<T: Stored>(&self, Wanted { filters, alternatives }: Wanted) -> Result<Query> {
        let viewer = self.cx.viewer();
        let mut scope = AccessScope {
            granted: self.granted.clone(),
            edited: self.edited.clone(),
            ..AccessScope::default()
        };
        if viewer.is_some_and(T::needs_threads) {
            // As the index has them. A thread that the caller has lost since is caught row by row.
            let own = Thread::scope(viewer, &scope, &Query::everything());
            let own = self.cx.app().engine.all(Kind::MessageThread, own).await?;
            scope.threads = own.into_iter().map(Id::from_uuid).collect();
        }
        let within_scope = |query: Query| vec![T::scope(viewer, &scope, &query), query];
        let mut parts = within_scope(filters);
        if !alternatives.is_empty() {
            parts.push(Query::Any(alternatives.into_iter().map(within_scope).map(Query::All).collect()));
        }
        Ok(T::query_as_of(Query::All(parts), self.cx.now()))
    }
}
