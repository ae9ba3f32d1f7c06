//! The one query type, and the documents that it is matched against.
//!
//! [`Query::score`] defines what a query means. Every search engine must agree with it.

mod column;
mod document;
pub mod field;
mod fold;
mod pattern;
pub mod ranking;
pub(crate) mod searchable;
mod words;

use std::{collections::BTreeSet, ops::RangeInclusive};

pub use column::{Column, Holds};
pub use document::{Document, Searchable, Value};
pub use field::{Field, FieldType};
pub use fold::fold;
pub use pattern::{BadPattern, Pattern, PatternState};
pub(crate) use searchable::searchable;
use serde::{Deserialize, Serialize};
pub use words::{Word, phrase_tokens, spaced};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    Ascending,
    Descending,
}

impl Direction {
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }
}

/// By a field with one value, or by [`field::RELEVANCE`], with ties broken by id. Text is compared
/// folded. An unset value counts as the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Order {
    pub field: Field,
    pub direction: Direction,
}

impl Field {
    pub const fn ascending(self) -> Order {
        Order { field: self, direction: Direction::Ascending }
    }

    pub const fn descending(self) -> Order {
        Order { field: self, direction: Direction::Descending }
    }
}

/// The terms that a text is indexed as, beside its trigrams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, Serialize, Deserialize)]
#[strum(serialize_all = "lowercase")]
pub enum Form {
    /// The folded text. Prose has none.
    Whole,
    Words,
}

impl Form {
    pub fn terms(self, text: &str) -> BTreeSet<String> {
        let mut terms = BTreeSet::new();
        self.for_each_term(text, |term| _ = terms.insert(term.to_owned()));
        terms
    }

    /// [`Self::terms`], in no order and with repeats. No term of [`Self::Words`] has a space in it.
    pub fn for_each_term(self, text: &str, mut visit: impl FnMut(&str)) {
        match self {
            Self::Whole => visit(&fold(text)),
            Self::Words => words::for_each_term(text, visit),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Term {
    OneOf(BTreeSet<String>),
    Prefix(String),
    Pattern(Pattern),
}

impl Term {
    pub fn matches(&self, term: &str) -> bool {
        match self {
            Self::OneOf(terms) => terms.contains(term),
            Self::Prefix(start) => term.starts_with(start),
            Self::Pattern(pattern) => pattern.matches(term),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Query {
    /// It scores the sum of its parts.
    All(Vec<Query>),
    /// It scores as its best part.
    Any(Vec<Query>),
    Not(Box<Query>),
    /// A match scores these points. Nothing else scores.
    Worth(u32, Box<Query>),
    /// A keyword field holds one of these.
    OneOf(Field, BTreeSet<String>),
    /// A number field lies in this range.
    Within(Field, RangeInclusive<i64>),
    /// One value of a text field has this folded text in it.
    Contains(Field, String),
    /// The same, of the value's [`spaced`] words.
    Phrase(Field, String),
    /// One value of a text field has such a term.
    Term(Field, Form, Term),
    /// The field has no value.
    Unset(Field),
}

impl Query {
    pub fn everything() -> Self {
        Self::All(Vec::new())
    }

    pub fn nothing() -> Self {
        Self::Any(Vec::new())
    }

    pub fn is(field: Field, value: impl ToString) -> Self {
        Self::one_of(field, [value])
    }

    pub fn one_of(field: Field, values: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::OneOf(field, values.into_iter().map(|value| value.to_string()).collect())
    }

    pub fn contains(field: Field, text: &str) -> Self {
        Self::Contains(field, fold(text))
    }

    /// One value of a short text is this, but for case and accents.
    pub fn equals(field: Field, text: &str) -> Self {
        Self::Term(field, Form::Whole, Term::OneOf([fold(text)].into()))
    }

    /// These words in a row. The last may be only begun, unless `is_finished`.
    pub fn phrase(field: Field, words: &[Word], is_finished: bool) -> Self {
        Self::Phrase(field, words::phrase(words, is_finished))
    }

    #[must_use]
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    #[must_use]
    pub fn worth(self, points: u32) -> Self {
        Self::Worth(points, Box::new(self))
    }

    /// Matches everything, and scores where `self` does.
    #[must_use]
    pub fn optional(self) -> Self {
        // In this order, a test of whether it matches stops at once.
        Self::Any(vec![Self::everything(), self])
    }

    /// The value, if all that the query asks is that `field` has it.
    pub fn only_value_of(&self, field: Field) -> Option<&str> {
        match self {
            Self::All(parts) | Self::Any(parts) if parts.len() == 1 => parts[0].only_value_of(field),
            Self::OneOf(own, values) if *own == field && values.len() == 1 => {
                values.first().map(String::as_str)
            }
            _ => None,
        }
    }

    /// The same, with each condition on `field` replaced.
    #[must_use]
    pub fn replacing(self, field: Field, replace: &impl Fn(Self) -> Self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(|part| part.replacing(field, replace)).collect();
        match self {
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Not(part) => part.replacing(field, replace).negated(),
            Self::Worth(points, part) => part.replacing(field, replace).worth(points),
            condition if condition.mentions(field) => replace(condition),
            condition => condition,
        }
    }

    /// The one value that the query asks `field` to have, whatever else it asks.
    pub fn required_value_of(&self, field: Field) -> Option<&str> {
        match self {
            Self::All(parts) => parts.iter().find_map(|part| part.required_value_of(field)),
            other => other.only_value_of(field),
        }
    }

    pub fn mentions(&self, field: Field) -> bool {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.mentions(field)),
            Self::Not(part) | Self::Worth(_, part) => part.mentions(field),
            Self::OneOf(own, _)
            | Self::Within(own, _)
            | Self::Contains(own, _)
            | Self::Phrase(own, _)
            | Self::Term(own, ..)
            | Self::Unset(own) => *own == field,
        }
    }

    /// Whether a match can score anything.
    pub fn ranks(&self) -> bool {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::ranks),
            other => matches!(other, Self::Worth(..)),
        }
    }

    /// `None` if the document does not match.
    pub fn score(&self, document: &Document) -> Option<u32> {
        match self {
            Self::All(parts) => parts.iter().map(|part| part.score(document)).sum(),
            Self::Any(parts) => parts.iter().filter_map(|part| part.score(document)).max(),
            Self::Worth(points, part) => part.matches(document).then_some(*points),
            other => other.matches(document).then_some(0),
        }
    }

    pub fn matches(&self, document: &Document) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(|part| part.matches(document)),
            Self::Any(parts) => parts.iter().any(|part| part.matches(document)),
            Self::Not(part) => !part.matches(document),
            Self::Worth(_, part) => part.matches(document),
            Self::OneOf(field, wanted) => document
                .values_of(*field)
                .any(|value| matches!(value, Value::Keyword(word) if wanted.contains(word))),
            Self::Within(field, range) => {
                document.values_of(*field).any(|value| matches!(value, Value::Number(n) if range.contains(n)))
            }
            Self::Contains(field, part) => document.texts_of(*field).any(|text| fold(text).contains(part)),
            Self::Phrase(field, part) => document.texts_of(*field).any(|text| spaced(text).contains(part)),
            Self::Term(field, Form::Whole, wanted) => {
                document.texts_of(*field).any(|text| wanted.matches(&fold(text)))
            }
            Self::Term(field, Form::Words, wanted) => {
                document.texts_of(*field).any(|text| words::has_term(text, wanted))
            }
            Self::Unset(field) => document.values_of(*field).next().is_none(),
        }
    }
}
