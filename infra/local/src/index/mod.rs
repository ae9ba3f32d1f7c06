//! The search engine on tantivy, in place of OpenSearch.

mod aggregation;
mod facets;
mod layout;
mod matcher;
mod page;
mod pattern;
mod phrase;
mod segment;
mod tokenizers;

use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use aggregation::Cells;
use async_trait::async_trait;
use facets::Counts;
use layout::Layout;
use matcher::Matcher;
use model::{
    query::{Document, field},
    record::Address,
};
use search::{Aggregation, Cell, Engine, Failure, Hits, Search};
use segment::{Segment, for_each_with};
use tantivy::{
    Index, IndexReader, IndexSettings, IndexWriter, ReloadPolicy,
    directory::MmapDirectory,
    indexer::{LogMergePolicy, MergePolicy, NoMergePolicy},
};

use crate::data_dir;

const MEMORY_PER_THREAD: usize = 64_000_000;
/// Smaller segments count as equal when they are merged. At tantivy's 10,000, every few writes rewrote thousands of documents.
const SMALLEST_LAYER: u32 = 100;
/// A search looks up its terms in every segment, so this is half of tantivy's default.
const SEGMENTS_PER_MERGE: usize = 4;
const CHECK_MERGE_EVERY: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// A rebuild, which commits only at its end. It leaves merging to [`LocalIndex::merge`], which does it in one pass.
    Filling,
    Serving,
}

#[derive(Clone)]
pub struct LocalIndex(Arc<Inner>);

struct Inner {
    layout: Layout,
    index: Index,
    phase: Phase,
    reader: IndexReader,
    /// As of the last commit.
    segments: Mutex<Arc<[Segment]>>,
    /// `None` after a failed write, which can leave a writer unusable.
    writer: Mutex<Option<IndexWriter>>,
}

impl LocalIndex {
    /// `None` if the folder holds no index, a damaged one, or one with other fields.
    pub async fn open(folder: PathBuf) -> Option<Self> {
        // In a task of its own, so that even a panic on a damaged file only means "rebuild".
        let open = move || {
            let index = Index::open_in_dir(&folder).ok()?;
            let is_whole = index.validate_checksum().ok()?.is_empty();
            (is_whole && index.schema() == Layout::new().schema)
                .then(|| Self::over(index, Phase::Serving).ok())?
        };
        tokio::task::spawn_blocking(open).await.ok()?
    }

    /// An empty index, in place of whatever is there. It takes each record once, and finds none before [`Self::filled`].
    pub fn create(folder: PathBuf) -> tantivy::Result<Self> {
        data_dir::remove(&folder)?;
        data_dir::create_private_folder(&folder)?;
        let index =
            Index::create(MmapDirectory::open(&folder)?, Layout::new().schema, IndexSettings::default())?;
        Self::over(index, Phase::Filling)
    }

    /// What [`Self::create`] made, for everyday use.
    pub async fn filled(self) -> anyhow::Result<Self> {
        self.blocking(Inner::flush).await?;
        self.close().await?;
        Ok(Self::over(self.0.index.clone(), Phase::Serving)?)
    }

    fn over(index: Index, phase: Phase) -> tantivy::Result<Self> {
        tokenizers::register(&index);
        let reader: IndexReader = index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into()?;
        let segments = Mutex::new(Segment::all_of(&reader.searcher(), &[]));
        Ok(Self(Arc::new(Inner {
            layout: Layout::new(),
            index,
            phase,
            reader,
            segments,
            writer: Mutex::new(None),
        })))
    }

    /// Merges the many segments that a rebuild leaves. Searches and writes go on meanwhile.
    pub async fn merge(&self) -> Result<(), Failure> {
        if !self.blocking(Inner::needs_merging).await? {
            return Ok(());
        }
        // Any commit starts the merges that are due.
        self.blocking(Inner::flush).await?;
        while self.blocking(Inner::needs_merging).await? {
            tokio::time::sleep(CHECK_MERGE_EVERY).await;
        }
        // And this one shows their result to searches, and deletes the old segments' files.
        self.blocking(Inner::flush).await
    }

    pub async fn close(&self) -> Result<(), Failure> {
        self.blocking(|inner| {
            let writer = inner.writer().take();
            writer.map_or(Ok(()), IndexWriter::wait_merging_threads)
        })
        .await
    }

    async fn blocking<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Inner) -> tantivy::Result<T> + Send + 'static,
    ) -> Result<T, Failure> {
        let inner = self.0.clone();
        match tokio::task::spawn_blocking(move || work(&inner)).await {
            Ok(outcome) => outcome.map_err(Failure::unavailable),
            Err(_) => Err(Failure::unavailable("the index stopped unexpectedly")),
        }
    }
}

fn merge_policy() -> LogMergePolicy {
    let mut policy = LogMergePolicy::default();
    policy.set_min_layer_size(SMALLEST_LAYER);
    policy.set_min_num_segments(SEGMENTS_PER_MERGE);
    policy
}

impl Inner {
    fn writer(&self) -> MutexGuard<'_, Option<IndexWriter>> {
        self.writer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fill(&self, documents: &[Document]) -> tantivy::Result<()> {
        let mut slot = self.writer();
        let writer = slot.take().map_or_else(|| self.new_writer(), Ok)?;
        let writer = slot.insert(writer);
        documents
            .iter()
            .try_for_each(|document| writer.add_document(self.layout.document(document)?).map(drop))
    }

    fn write(&self, documents: &[Document]) -> tantivy::Result<()> {
        // Held throughout, so the versions that are read are still the latest when they are replaced.
        let mut slot = self.writer();
        if slot.is_none() {
            // A write that failed may have reached the disk all the same.
            self.reload()?;
        }
        let mut latest = self.versions(&Vec::from_iter(documents.iter().map(|document| document.address)))?;
        let mut newer = Vec::new();
        for document in documents {
            if latest.get(&document.address).is_none_or(|&known| document.version > known) {
                newer.push((document, latest.insert(document.address, document.version).is_some()));
            }
        }
        if newer.is_empty() {
            return Ok(());
        }
        self.commit(&mut slot, |writer| {
            newer.into_iter().try_for_each(|(document, replaces)| {
                if replaces {
                    writer.delete_term(self.layout.address_term(document.address));
                }
                writer.add_document(self.layout.document(document)?).map(drop)
            })
        })
    }

    fn remove(&self, records: &[Address]) -> tantivy::Result<()> {
        self.commit(&mut self.writer(), |writer| {
            for &address in records {
                writer.delete_term(self.layout.address_term(address));
            }
            Ok(())
        })
    }

    fn commit(
        &self,
        slot: &mut Option<IndexWriter>,
        change: impl FnOnce(&IndexWriter) -> tantivy::Result<()>,
    ) -> tantivy::Result<()> {
        let mut writer = slot.take().map_or_else(|| self.new_writer(), Ok)?;
        change(&writer)?;
        writer.commit()?;
        self.reload()?;
        *slot = Some(writer);
        Ok(())
    }

    fn flush(&self) -> tantivy::Result<()> {
        self.commit(&mut self.writer(), |_| Ok(()))
    }

    fn new_writer(&self) -> tantivy::Result<IndexWriter> {
        // Each thread leaves a segment at each commit.
        let threads = if self.phase == Phase::Filling { 2 } else { 1 };
        let writer = self.index.writer_with_num_threads(threads, threads * MEMORY_PER_THREAD)?;
        writer.set_merge_policy(match self.phase {
            Phase::Filling => Box::new(NoMergePolicy),
            Phase::Serving => Box::new(merge_policy()),
        });
        Ok(writer)
    }

    fn needs_merging(&self) -> tantivy::Result<bool> {
        Ok(!merge_policy().compute_merge_candidates(&self.index.searchable_segment_metas()?).is_empty())
    }

    fn reload(&self) -> tantivy::Result<()> {
        self.reader.reload()?;
        let segments = Segment::all_of(&self.reader.searcher(), &self.segments());
        *self.segments.lock().unwrap_or_else(PoisonError::into_inner) = segments;
        Ok(())
    }

    fn segments(&self) -> Arc<[Segment]> {
        self.segments.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn versions(&self, records: &[Address]) -> tantivy::Result<HashMap<Address, u64>> {
        let terms = Vec::from_iter(records.iter().map(|&address| self.layout.address_term(address)));
        let mut versions = HashMap::new();
        for Segment { reader, .. } in self.segments().iter() {
            let addresses = reader.inverted_index(self.layout.address)?;
            let column = reader.fast_fields().u64(layout::VERSION)?;
            for (&address, term) in records.iter().zip(&terms) {
                let Some(term) = addresses.get_term_info(term)? else { continue };
                for_each_with(&addresses, &term, |doc| {
                    let version = column.first(doc).filter(|_| !reader.is_deleted(doc));
                    versions.extend(version.map(|version| (address, version)));
                })?;
            }
        }
        Ok(versions)
    }

    fn search(&self, search: &Search) -> tantivy::Result<Hits> {
        let (mut total, mut candidates) = (0, Vec::new());
        let mut facets = vec![Counts::default(); search.facets.len()];
        for segment in self.segments().iter() {
            let matcher = Matcher { layout: &self.layout, segment };
            let of_kind = matcher.of_kind(search.kind)?;
            let hits = if of_kind.is_clear() {
                continue;
            } else if search.order.field == field::RELEVANCE {
                let scores = matcher.scores(&search.query, &of_kind)?;
                candidates.extend(page::candidates(search, &segment.reader, scores.iter().copied())?);
                segment.set_of(scores.iter().map(|&(doc, _)| doc))
            } else {
                let hits = matcher.matches(&search.query, &of_kind)?;
                candidates.extend(page::candidates_by_field(search, segment, &hits)?);
                hits
            };
            total += hits.count_ones(..);
            for (counts, field) in facets.iter_mut().zip(&search.facets) {
                counts.add(segment, self.layout.field(field.name)?, &hits)?;
            }
        }
        let facets = facets.into_iter().map(Counts::commonest).collect();
        Ok(Hits { total, positions: page::chosen(search, candidates), facets })
    }

    fn tally(&self, aggregation: &Aggregation) -> tantivy::Result<Option<Vec<Cell>>> {
        let mut cells = Cells::default();
        for segment in self.segments().iter() {
            let matcher = Matcher { layout: &self.layout, segment };
            cells.add(
                aggregation,
                &segment.reader,
                &matcher.matches(&aggregation.query, &matcher.of_kind(aggregation.kind)?)?,
            )?;
        }
        Ok(cells.at_most(aggregation.limit))
    }
}

#[async_trait]
impl Engine for LocalIndex {
    async fn write(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.blocking(move |inner| match inner.phase {
            Phase::Filling => inner.fill(&documents),
            Phase::Serving => inner.write(&documents),
        })
        .await
    }

    async fn remove(&self, records: &[Address]) -> Result<(), Failure> {
        let records = records.to_vec();
        self.blocking(move |inner| inner.remove(&records)).await
    }

    async fn search(&self, search: Search) -> Result<Hits, Failure> {
        self.blocking(move |inner| inner.search(&search)).await
    }

    async fn tally(&self, aggregation: Aggregation) -> Result<Option<Vec<Cell>>, Failure> {
        self.blocking(move |inner| inner.tally(&aggregation)).await
    }

    async fn versions(&self, records: &[Address]) -> Result<HashMap<Address, u64>, Failure> {
        let records = records.to_vec();
        self.blocking(move |inner| inner.versions(&records)).await
    }

    /// From the disk, so that it fails if the folder is gone.
    async fn count(&self) -> Result<u64, Failure> {
        self.blocking(|inner| {
            Ok(inner.index.load_metas()?.segments.iter().map(|segment| u64::from(segment.num_docs())).sum())
        })
        .await
    }
}

#[cfg(test)]
mod tests {
    use model::record::Kind;

    use super::*;

    #[tokio::test]
    async fn the_segments_of_a_rebuild_are_merged_into_one_that_has_every_document() -> anyhow::Result<()> {
        let folder = tempfile::tempdir()?;
        let index = LocalIndex::create(folder.path().join("index"))?;
        let records = Vec::from_iter((0..10).map(|_| Address { kind: Kind::User, id: uuid::Uuid::new_v4() }));
        for &address in &records {
            index.write(vec![Document { address, version: 1, is_active: true, values: Vec::new() }]).await?;
            // A large rebuild ends a segment whenever its memory is full.
            index.0.flush()?;
        }
        let index = index.filled().await?;
        assert_eq!(index.0.segments().len(), 10);

        index.merge().await?;

        assert_eq!((index.0.segments().len(), index.versions(&records).await?.len()), (1, 10));
        Ok(())
    }
}
