//! One of tantivy's segments, read as sets of documents.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use fixedbitset::FixedBitSet;
use tantivy::{
    DocId, InvertedIndexReader, Result, Searcher, SegmentReader,
    postings::TermInfo,
    schema::{Field, IndexRecordOption},
};

/// A keyword that one document in this many has is common. So a field has only so many for each value in a document.
const COMMON_ONE_IN: u32 = 64;

/// A bit for each of a segment's documents.
pub type Docs = FixedBitSet;

pub fn each(docs: &Docs) -> impl DoubleEndedIterator<Item = DocId> {
    docs.ones().map(|doc| doc as DocId)
}

type Common = HashMap<(Field, usize), Arc<Docs>>;
type Orders = HashMap<&'static str, Arc<[DocId]>>;

pub struct Segment {
    pub reader: SegmentReader,
    alive: OnceLock<Docs>,
    /// Every search asks for "approved" and "public". A segment's terms never change, so each is decoded once.
    common: Arc<Mutex<Common>>,
    /// All documents, in the order of each field that a long list has been sorted by.
    orders: Arc<Mutex<Orders>>,
}

impl Segment {
    pub fn all_of(searcher: &Searcher, earlier: &[Self]) -> Arc<[Self]> {
        let segments = searcher.segment_readers().iter().map(|reader| {
            let same = earlier.iter().find(|own| own.reader.segment_id() == reader.segment_id());
            let (common, orders) =
                same.map(|own| (own.common.clone(), own.orders.clone())).unwrap_or_default();
            Self { reader: reader.clone(), alive: OnceLock::new(), common, orders }
        });
        segments.collect()
    }

    pub fn set_of(&self, docs: impl IntoIterator<Item = DocId>) -> Docs {
        let mut set = Docs::with_capacity(self.reader.max_doc() as usize);
        docs.into_iter().for_each(|doc| set.insert(doc as usize));
        set
    }

    /// Those that have not been replaced or removed.
    pub fn alive(&self) -> &Docs {
        self.alive.get_or_init(|| self.set_of(self.reader.doc_ids_alive()))
    }

    /// All documents by `key`, which must always be the same for one `field`.
    pub fn sorted_by<K: Ord>(&self, field: &'static str, key: impl Fn(DocId) -> K) -> Arc<[DocId]> {
        let sort = || {
            let mut docs = Vec::from_iter(0..self.reader.max_doc());
            docs.sort_by_cached_key(|&doc| key(doc));
            docs.into()
        };
        self.orders.lock().unwrap_or_else(PoisonError::into_inner).entry(field).or_insert_with(sort).clone()
    }

    /// The documents that have a keyword, if it is a common one.
    pub fn common(
        &self,
        field: Field,
        index: &InvertedIndexReader,
        term: &TermInfo,
    ) -> Result<Option<Arc<Docs>>> {
        if term.doc_freq <= self.reader.max_doc() / COMMON_ONE_IN {
            return Ok(None);
        }
        let mut common = self.common.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (field, term.postings_range.start);
        if let Some(docs) = common.get(&key) {
            return Ok(Some(docs.clone()));
        }
        let mut docs = self.set_of([]);
        for_each_with(index, term, |doc| docs.insert(doc as usize))?;
        Ok(Some(common.entry(key).or_insert(Arc::new(docs)).clone()))
    }
}

/// Those of `within` that have any of the terms.
pub fn with_any(index: &InvertedIndexReader, terms: &[TermInfo], within: &Docs) -> Result<Docs> {
    let mut found = Docs::with_capacity(within.len());
    terms.iter().try_for_each(|term| for_each_with(index, term, |doc| found.insert(doc as usize)))?;
    found.intersect_with(within);
    Ok(found)
}

pub fn for_each_with(
    index: &InvertedIndexReader,
    term: &TermInfo,
    mut visit: impl FnMut(DocId),
) -> Result<()> {
    let mut postings = index.read_block_postings_from_terminfo(term, IndexRecordOption::Basic)?;
    while !postings.docs().is_empty() {
        postings.docs().iter().copied().for_each(&mut visit);
        postings.advance();
    }
    Ok(())
}
