//! Ranked full text, as a [`Query`].
//!
//! A score is a sum of fixed points, and rests on its own document alone. With the usual
//! statistics, such as a word's rarity, the order would tell of documents that the caller may not see.

use std::cmp::Reverse;

use super::{Field, FieldType, Form, Query, Term, Word, words::length_term};

/// Points for each way in which a word can be found, before its field's weight.
const EXACT: u32 = 10;
const BEGUN: u32 = 8;
const NEAR: u32 = 5;
const INSIDE: u32 = 3;

/// Of titles that match alike, the shorter comes first. It gets a point for each word less than this many extra.
const EXTRA_WORDS: usize = 4;

/// OpenSearch takes 1,024 clauses, and a word makes up to 40.
pub const MAX_WORDS: usize = 16;

/// Matches a document that has every word of `text` in one field or another. The first of
/// `fields`, which come with their weights, is the title.
pub fn ranked(text: &str, fields: &[(Field, u32)]) -> Query {
    let words = Word::all_in(text);
    let Some(&(title, weight)) = fields.first() else { return Query::nothing() };
    if words.is_empty() {
        // Such as the title "∞".
        return Query::contains(title, text);
    }
    let length = words.iter().filter(|word| !word.is_small()).count();
    let mut parts = Vec::from_iter((1..).zip(&words).map(|(number, word)| {
        let mut ways = Vec::from_iter(fields.iter().flat_map(|&(field, weight)| {
            let ways = ways_to_find(word, field, number == words.len(), field == title);
            ways.into_iter().map(move |(points, query)| (points, query.worth(points * weight)))
        }));
        // Most rows have the word exactly, so the check of a row then ends before it looks for typos.
        ways.sort_by_key(|&(points, _)| Reverse(points));
        let found = Query::Any(ways.into_iter().map(|(_, way)| way).collect());
        if word.is_small() && length > 0 { found.optional() } else { found }
    }));
    if title.holds == FieldType::Text {
        parts.push(Query::equals(title, text).worth(EXACT * weight).optional());
    }
    let names = fields.iter().filter(|&&(field, _)| field == title || field.holds == FieldType::Text);
    let in_a_row = names.map(|&(field, weight)| Query::phrase(field, &words, false).worth(NEAR * weight));
    parts.push(Query::Any(in_a_row.collect()).optional());
    let lengths = (1..).zip((length..length + EXTRA_WORDS).rev()).map(|(points, length)| {
        Query::Term(title, Form::Words, Term::OneOf([length_term(length)].into())).worth(points)
    });
    parts.push(Query::Any(lengths.collect()).optional());
    Query::All(parts)
}

fn ways_to_find(word: &Word, field: Field, is_last: bool, is_title: bool) -> Vec<(u32, Query)> {
    let inside = |part: String| Query::Contains(field, part);
    let letters = Vec::from_iter(word.as_str().chars());
    if word.is_run() {
        // One wrong character leaves a half of it whole.
        let halves =
            <[_; 2]>::from(letters.split_at(letters.len() / 2)).map(|half| inside(half.iter().collect()));
        let near = (is_title && letters.len() >= 4).then(|| (INSIDE, Query::Any(halves.into())));
        return [(EXACT, inside(word.as_str().to_owned()))].into_iter().chain(near).collect();
    }
    let has = |term: Term| Query::Term(field, Form::Words, term);
    let (near, stem) = (word.near_terms(), word.as_str().strip_prefix("ال").unwrap_or(word.as_str()));
    let ways = [
        Some((EXACT, has(Term::OneOf([word.term()].into())))),
        is_last.then(|| (BEGUN, has(Term::Prefix(word.term())))),
        (!near.is_empty()).then(|| (NEAR, has(Term::OneOf(near)))),
        // Arabic joins its article to a word, and German one word to another.
        (is_title && stem.chars().count() >= 3).then(|| (INSIDE, inside(stem.to_owned()))),
    ];
    ways.into_iter().flatten().collect()
}
