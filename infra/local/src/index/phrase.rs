//! Finds tokens in a row, the last of them by its start.
//!
//! tantivy's own query for this gives up after a set number of endings, and tries each of them on every document.

use tantivy::{
    DocId, DocSet, InvertedIndexReader, Result, TERMINATED,
    postings::{Postings, TermInfo},
    schema::IndexRecordOption,
};

use super::segment::{Docs, with_any};

/// A document, and the position in it at which the phrase would start.
type Start = (DocId, u32);

/// Those of `within` that have the phrase. Each of its `places` has the terms that may stand there.
pub fn find(index: &InvertedIndexReader, places: &[Vec<TermInfo>], within: &Docs) -> Result<Docs> {
    let mut docs = within.clone();
    for terms in places {
        docs = with_any(index, terms, &docs)?;
        if docs.is_clear() || places.len() == 1 {
            return Ok(docs);
        }
    }
    let mut left: Option<Vec<Start>> = None;
    for (offset, terms) in (0..).zip(places) {
        let mut own = starts(index, terms, offset, &docs)?;
        own.retain(|start| left.as_ref().is_none_or(|left| left.binary_search(start).is_ok()));
        own.sort_unstable();
        docs.clear();
        docs.extend(own.iter().map(|&(doc, _)| doc as usize));
        left = Some(own);
    }
    Ok(docs)
}

fn starts(index: &InvertedIndexReader, terms: &[TermInfo], offset: u32, docs: &Docs) -> Result<Vec<Start>> {
    let (mut starts, mut positions) = (Vec::new(), Vec::new());
    for term in terms {
        let mut postings =
            index.read_postings_from_terminfo(term, IndexRecordOption::WithFreqsAndPositions)?;
        while postings.doc() != TERMINATED {
            let doc = postings.doc();
            if docs.contains(doc as usize) {
                postings.positions(&mut positions);
                starts.extend(
                    positions.iter().filter_map(|position| Some((doc, position.checked_sub(offset)?))),
                );
            }
            postings.advance();
        }
    }
    Ok(starts)
}
