//! The search engine on tantivy, in place of OpenSearch.

mod collector;
mod layout;
mod trigrams;

use std::{
    collections::HashMap,
    fs, io,
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use async_trait::async_trait;
use collector::Greatest;
use layout::Layout;
use model::query::Document;
use search::{Engine, Hits, Search, Unavailable};
use tantivy::{
    Index, IndexReader, IndexSettings, IndexWriter, ReloadPolicy, Searcher,
    collector::{Count, DocSetCollector},
    directory::MmapDirectory,
    query::TermQuery,
    schema::IndexRecordOption,
};

use crate::data_dir;

const WRITER_MEMORY_BYTES: usize = 32_000_000;
/// How far in the table's stream this index is. It lives, and is lost, with the index.
const POSITION_FILE: &str = "stream-position";

#[derive(Clone)]
pub struct LocalIndex(Arc<Inner>);

struct Inner {
    folder: PathBuf,
    layout: Layout,
    index: Index,
    reader: IndexReader,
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
            (is_whole && index.schema() == Layout::new().schema).then(|| Self::over(folder, index).ok())?
        };
        tokio::task::spawn_blocking(open).await.ok()?
    }

    /// An empty index, in place of whatever is there.
    pub fn create(folder: PathBuf) -> tantivy::Result<Self> {
        data_dir::remove(&folder)?;
        data_dir::create_private_folder(&folder)?;
        let index =
            Index::create(MmapDirectory::open(&folder)?, Layout::new().schema, IndexSettings::default())?;
        Self::over(folder, index)
    }

    fn over(folder: PathBuf, index: Index) -> tantivy::Result<Self> {
        index.tokenizers().register(trigrams::NAME, trigrams::Trigrams::default());
        let reader = index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into()?;
        Ok(Self(Arc::new(Inner { folder, layout: Layout::new(), index, reader, writer: Mutex::new(None) })))
    }

    pub fn position(&self) -> Option<i64> {
        fs::read_to_string(self.0.folder.join(POSITION_FILE)).ok()?.parse().ok()
    }

    /// Not synced to disk: if it is lost, the index is rebuilt.
    pub fn set_position(&self, position: i64) -> io::Result<()> {
        let path = self.0.folder.join(POSITION_FILE);
        let draft = path.with_extension("new");
        fs::write(&draft, position.to_string())?;
        fs::rename(draft, path)
    }

    pub async fn close(&self) -> Result<(), Unavailable> {
        self.blocking(|inner| {
            let writer = inner.writer.lock().unwrap_or_else(PoisonError::into_inner).take();
            writer.map_or(Ok(()), IndexWriter::wait_merging_threads)
        })
        .await
    }

    async fn blocking<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Inner) -> tantivy::Result<T> + Send + 'static,
    ) -> Result<T, Unavailable> {
        let inner = self.0.clone();
        match tokio::task::spawn_blocking(move || work(&inner)).await {
            Ok(outcome) => outcome.map_err(|error| Unavailable(error.to_string())),
            Err(_) => Err(Unavailable("the index stopped unexpectedly".to_owned())),
        }
    }
}

impl Inner {
    fn write(&self, documents: &[Document]) -> tantivy::Result<()> {
        // Held throughout, so the versions that are read are still the latest when they are replaced.
        let mut slot = self.writer.lock().unwrap_or_else(PoisonError::into_inner);
        let searcher = self.reader.searcher();
        let mut newer: HashMap<_, &Document> = HashMap::new();
        for document in documents {
            let known = match newer.get(&document.address) {
                Some(earlier) => earlier.version,
                None => self.version_of(&searcher, document)?,
            };
            if document.version > known {
                newer.insert(document.address, document);
            }
        }
        if newer.is_empty() {
            return Ok(());
        }

        let mut writer = match slot.take() {
            Some(writer) => writer,
            None => self.index.writer_with_num_threads(1, WRITER_MEMORY_BYTES)?,
        };
        for document in newer.into_values() {
            writer.delete_term(self.layout.address_term(document.address));
            writer.add_document(self.layout.document(document)?)?;
        }
        writer.commit()?;
        *slot = Some(writer);
        self.reader.reload()
    }

    /// 0 for a document that is not indexed.
    fn version_of(&self, searcher: &Searcher, document: &Document) -> tantivy::Result<u64> {
        let query = TermQuery::new(self.layout.address_term(document.address), IndexRecordOption::Basic);
        let Some(found) = searcher.search(&query, &DocSetCollector)?.into_iter().next() else { return Ok(0) };
        let versions = searcher.segment_reader(found.segment_ord).fast_fields().u64(layout::VERSION)?;
        Ok(versions.first(found.doc_id).unwrap_or(0))
    }

    fn search(&self, search: &Search) -> tantivy::Result<Hits> {
        let query = self.layout.query(search.kind, &search.query)?;
        let greatest =
            Greatest { order: search.order.name, after: search.after, count: search.skip + search.limit };
        let (total, positions) = self.reader.searcher().search(&query, &(Count, greatest))?;
        Ok(Hits { total, positions: positions.into_iter().skip(search.skip).collect() })
    }
}

#[async_trait]
impl Engine for LocalIndex {
    async fn write(&self, documents: Vec<Document>) -> Result<(), Unavailable> {
        self.blocking(move |inner| inner.write(&documents)).await
    }

    async fn search(&self, search: Search) -> Result<Hits, Unavailable> {
        self.blocking(move |inner| inner.search(&search)).await
    }

    async fn ping(&self) -> Result<(), Unavailable> {
        self.blocking(|inner| inner.index.load_metas().map(drop)).await
    }
}
