//! A field of the index, and the fields that every record has. A kind's own fields are constants of its type, such as
//! `Project::TITLE`. All kinds share one index, so a name has one type whichever kind carries it.

use serde::{Serialize, Serializer};

use super::Form;
#[allow(deprecated)]
pub use crate::deprecated::fields::*;
use crate::{entity::Project, value::genre};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldType {
    /// Matched whole: ids, enum values, booleans.
    Keyword,
    /// Matched by range, and sorted on: cents, milliseconds and counts.
    Number,
    /// Names and titles: matched whole, by words or by any part, after folding.
    Text,
    /// Longer text, which is neither matched whole nor sorted on.
    Prose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: &'static str,
    pub holds: FieldType,
}

impl Field {
    pub const fn keyword(name: &'static str) -> Self {
        Self { name, holds: FieldType::Keyword }
    }

    pub(crate) const fn number(name: &'static str) -> Self {
        Self { name, holds: FieldType::Number }
    }

    pub fn forms(self) -> &'static [Form] {
        match self.holds {
            FieldType::Keyword | FieldType::Number => &[],
            FieldType::Text => &[Form::Whole, Form::Words],
            FieldType::Prose => &[Form::Words],
        }
    }

    /// Another spelling under which documents have this text in the field, if there is one.
    pub fn usual_spelling(self, text: &str) -> Option<&str> {
        (self == Project::GENRE)
            .then(|| genre::canonical(text))
            .filter(|usual| !usual.eq_ignore_ascii_case(text))
    }

    /// What an engine calls the field that holds its terms in this form.
    pub fn name_of(self, form: Form) -> String {
        format!("{}_{form}", self.name)
    }

    /// Likewise for its [`super::spaced`] words.
    pub fn name_of_phrases(self) -> String {
        format!("{}_phrases", self.name)
    }

    /// Likewise for what it is sorted by.
    pub fn name_to_sort_by(self) -> String {
        if self.holds == FieldType::Text { self.name_of(Form::Whole) } else { self.name.to_owned() }
    }
}

impl Serialize for Field {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

pub const ID: Field = Field::keyword("id");
pub const CREATED_AT: Field = Field::number("createdAt");
pub const UPDATED_AT: Field = Field::number("updatedAt");
/// A document's [`super::Query::score`]. It can only be sorted on.
pub const RELEVANCE: Field = Field::number("_score");
