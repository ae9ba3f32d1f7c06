//! A field that callers can filter on, and whether they can also sort, count and rank by it.

use strum::VariantNames;

use super::{Field, FieldType};
use crate::{entity::Project, value::CodeList};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Id,
    Boolean,
    Choice(&'static [&'static str]),
    Money,
    Count,
    Date,
    Text,
    Prose,
    Code(CodeList),
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// The name that it has in a row of the API.
    pub name: &'static str,
    pub field: Field,
    pub holds: Holds,
    pub is_list: bool,
    /// The keyword field by which it is counted, if it is a facet.
    pub facet: Option<Field>,
    /// How much a word of `q` counts in this column. `None` if `q` does not search it.
    pub weight: Option<u32>,
}

impl Column {
    const fn new(field: Field, holds: Holds) -> Self {
        Self { name: field.name, field, holds, is_list: false, facet: None, weight: None }
    }

    pub const fn id(field: Field) -> Self {
        Self::new(field, Holds::Id)
    }

    pub const fn boolean(field: Field) -> Self {
        Self::new(field, Holds::Boolean)
    }

    /// Every enum is a facet.
    pub const fn choice<T: VariantNames>(field: Field) -> Self {
        Self::new(field, Holds::Choice(T::VARIANTS)).counted_by(field)
    }

    /// Every code is a facet.
    pub const fn code(field: Field, list: CodeList) -> Self {
        Self::new(field, Holds::Code(list)).counted_by(field)
    }

    pub const fn money(field: Field) -> Self {
        Self::new(field, Holds::Money)
    }

    pub const fn count(field: Field) -> Self {
        Self::new(field, Holds::Count)
    }

    pub const fn date(field: Field) -> Self {
        Self::new(field, Holds::Date)
    }

    pub const fn text(field: Field, weight: u32) -> Self {
        let holds = if matches!(field.holds, FieldType::Prose) { Holds::Prose } else { Holds::Text };
        Self { weight: Some(weight), ..Self::new(field, holds) }
    }

    pub const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub const fn list(self) -> Self {
        Self { is_list: true, ..self }
    }

    pub const fn counted_by(self, field: Field) -> Self {
        Self { facet: Some(field), ..self }
    }

    /// Whether it is an amount in the record's own currency, and so cannot be added to one in another.
    pub fn is_in_own_currency(self) -> bool {
        self.holds == Holds::Money
            && ![Project::BUDGET_USD, Project::FUNDING_RAISED_USD].contains(&self.field)
    }

    pub fn is_called(self, name: &str) -> bool {
        // Clients of Elasticsearch add this to mean the whole value.
        self.name.eq_ignore_ascii_case(name.strip_suffix(".keyword").unwrap_or(name))
    }

    pub fn is_sortable(self) -> bool {
        !self.is_list && self.holds != Holds::Prose && self.field != Project::BUDGET_BAND
    }
}
