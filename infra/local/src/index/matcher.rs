//! Our query, run on one segment a set at a time.
//!
//! tantivy's own queries go a document at a time, which suits the best few hits. A list needs an exact total, under
//! a scope that most documents are in.

use std::io;

use model::{
    query::{Query, Term as Wanted},
    record::Kind,
};
use tantivy::{
    DocId, DocSet, Result, Term,
    postings::TermInfo,
    query::{EnableScoring, PhraseQuery, Query as _},
    schema::Field,
    termdict::{TermDictionary, TermStreamer},
};
use tantivy_fst::Automaton;

use super::{
    layout::Layout,
    pattern::PatternAutomaton,
    phrase,
    segment::{Docs, Segment, each, for_each_with, with_any},
    tokenizers,
};

/// In the order of the documents.
pub type Scores = Vec<(DocId, u32)>;

pub struct Matcher<'a> {
    pub layout: &'a Layout,
    pub segment: &'a Segment,
}

impl Matcher<'_> {
    pub fn of_kind(&self, kind: Kind) -> Result<Docs> {
        self.keywords(self.layout.kind, [kind.to_string()], self.segment.alive())
    }

    /// Those of `within` that match, each with its [`Query::score`].
    pub fn scores(&self, query: &Query, within: &Docs) -> Result<Scores> {
        let worth = |points: u32, docs: Docs| each(&docs).map(|doc| (doc, points)).collect();
        Ok(match query {
            _ if within.is_clear() => Scores::new(),
            Query::Worth(points, part) => worth(*points, self.matches(part, within)?),
            Query::All(parts) if query.ranks() => {
                let mut left = self.all(parts.iter().filter(|part| !part.ranks()), within)?;
                let mut scores = Scores::new();
                for part in parts.iter().filter(|part| part.ranks()) {
                    let own = self.scores(part, &left)?;
                    left = self.segment.set_of(own.iter().map(|&(doc, _)| doc));
                    scores.retain(|&(doc, _)| left.contains(doc as usize));
                    scores = merged(scores, own, |a, b| a + b);
                }
                scores
            }
            Query::Any(parts) if query.ranks() => {
                let mut scores = Scores::new();
                for part in parts {
                    scores = merged(scores, self.scores(part, within)?, u32::max);
                }
                scores
            }
            _ => worth(0, self.matches(query, within)?),
        })
    }

    /// Those of `within` that match.
    pub fn matches(&self, query: &Query, within: &Docs) -> Result<Docs> {
        let (layout, nothing) = (self.layout, || self.segment.set_of([]));
        match query {
            _ if within.is_clear() => Ok(nothing()),
            Query::All(parts) => self.all(parts, within),
            Query::Any(parts) => parts.iter().try_fold(nothing(), |mut found, part| {
                found.union_with(&self.matches(part, &without(within, &found))?);
                Ok(found)
            }),
            Query::Not(part) => Ok(without(within, &self.matches(part, within)?)),
            Query::Worth(_, part) => self.matches(part, within),
            Query::OneOf(field, words) => self.keywords(layout.field(field.name)?, words, within),
            Query::Unset(field) => Ok(without(within, &self.keywords(layout.present, [field.name], within)?)),
            Query::Within(field, range) => {
                let column = self.segment.reader.fast_fields().column_opt::<i64>(field.name)?;
                let has_one = |&doc: &DocId| {
                    column.iter().any(|column| column.values_for_doc(doc).any(|n| range.contains(&n)))
                };
                Ok(self.segment.set_of(each(within).filter(has_one)))
            }
            Query::Contains(field, part) | Query::Phrase(field, part) if part.is_empty() => {
                self.keywords(layout.present, [field.name], within)
            }
            Query::Contains(field, part) => self.contains(layout.field(field.name)?, part, within),
            Query::Phrase(field, part) => self.phrase(layout.field(&field.name_of_phrases())?, part, within),
            Query::Term(field, form, wanted) => {
                self.terms(layout.field(&field.name_of(*form))?, wanted, within)
            }
        }
    }

    fn all<'q>(&self, parts: impl IntoIterator<Item = &'q Query>, within: &Docs) -> Result<Docs> {
        parts.into_iter().try_fold(within.clone(), |left, part| self.matches(part, &left))
    }

    fn keywords(
        &self,
        field: Field,
        words: impl IntoIterator<Item: AsRef<str>>,
        within: &Docs,
    ) -> Result<Docs> {
        let (index, mut found) = (self.segment.reader.inverted_index(field)?, self.segment.set_of([]));
        for word in words {
            let Some(term) = index.terms().get(word.as_ref())? else { continue };
            match self.segment.common(field, &index, &term)? {
                Some(docs) => found.union_with(&docs),
                None => for_each_with(&index, &term, |doc| found.insert(doc as usize))?,
            }
        }
        found.intersect_with(within);
        Ok(found)
    }

    fn terms(&self, field: Field, wanted: &Wanted, within: &Docs) -> Result<Docs> {
        let index = self.segment.reader.inverted_index(field)?;
        let dictionary = index.terms();
        let terms = match wanted {
            Wanted::OneOf(terms) => {
                terms.iter().filter_map(|term| dictionary.get(term).transpose()).collect::<io::Result<_>>()?
            }
            Wanted::Prefix(start) => all_of(starting_with(dictionary, start)?),
            Wanted::Pattern(pattern) => all_of(dictionary.search(PatternAutomaton(pattern)).into_stream()?),
        };
        with_any(&index, &terms, within)
    }

    fn phrase(&self, field: Field, part: &str, within: &Docs) -> Result<Docs> {
        let (index, tokens) =
            (self.segment.reader.inverted_index(field)?, Vec::from_iter(tokenizers::of_phrase(part)));
        let (last, first) = tokens.split_last().unwrap_or((&"", &[]));
        let mut places = Vec::new();
        for token in first {
            places.push(Vec::from_iter(index.terms().get(token)?));
        }
        places.push(all_of(starting_with(index.terms(), last)?));
        phrase::find(&index, &places, within)
    }

    fn contains(&self, field: Field, part: &str, within: &Docs) -> Result<Docs> {
        let grams = search::trigrams::to_find(part);
        if grams.len() <= 1 {
            // No gram is longer than a trigram, so this finds a whole one too.
            return self.terms(field, &Wanted::Prefix(part.to_owned()), within);
        }
        let phrase = PhraseQuery::new(grams.iter().map(|gram| Term::from_field_text(field, gram)).collect());
        let weight = phrase.weight(EnableScoring::disabled_from_schema(&self.layout.schema))?;
        let mut matches = weight.scorer(&self.segment.reader, 1.0)?;
        let (mut found, mut doc) = (self.segment.set_of([]), matches.doc());
        // The phrase and `within` take turns to skip ahead to the other's next document.
        while let Some(wanted) =
            (doc..self.segment.reader.max_doc()).find(|&own| within.contains(own as usize))
        {
            doc = if wanted == doc {
                found.insert(doc as usize);
                matches.advance()
            } else {
                matches.seek(wanted)
            };
        }
        Ok(found)
    }
}

fn starting_with<'a>(dictionary: &'a TermDictionary, start: &str) -> io::Result<TermStreamer<'a>> {
    // No UTF-8 has that byte, so it sorts after any ending.
    dictionary.range().ge(start).lt([start.as_bytes(), &[u8::MAX]].concat()).into_stream()
}

fn all_of<A: Automaton>(mut terms: TermStreamer<'_, A>) -> Vec<TermInfo> {
    std::iter::from_fn(|| terms.advance().then(|| terms.value().clone())).collect()
}

fn without(docs: &Docs, unwanted: &Docs) -> Docs {
    let mut left = docs.clone();
    left.difference_with(unwanted);
    left
}

fn merged(mut scores: Scores, more: Scores, combine: impl Fn(u32, u32) -> u32) -> Scores {
    if !more.is_empty() {
        scores.extend(more);
        // Two sorted runs, which a stable sort merges in one pass.
        scores.sort_by_key(|&(doc, _)| doc);
        scores.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            if is_same {
                earlier.1 = combine(earlier.1, later.1);
            }
            is_same
        });
    }
    scores
}
