//! How a kind of record declares its search fields, each of them once.

/// Implements [`Searchable`](super::Searchable), and gives the type a `Field` constant for each line.
///
/// ```text
/// searchable! {
///     impl Searchable for Offer {}
///     columns |offer, _related| {
///         MESSAGE: prose("message", 1) = offer.message.iter().map(Text::as_str);
///         STATUS: choice::<OfferStatus>("status") = [offer.status];
///     }
///     internal {
///         OWNER_USER_ID: keyword("ownerUserId") = [offer.project_owner_id];
///     }
/// }
/// ```
///
/// A line has the constant, one of the functions in [`column`], and the field's values as anything that can be
/// iterated. Callers can filter on the `columns`. The `internal` fields are for the policy, facets and filters about the caller.
macro_rules! searchable {
    (
        impl Searchable for $entity:ty { $($item:item)* }
        columns |$record:ident, $related:ident| {
            $($name:ident: $holds:ident $(::<$choice:ty>)? ($($argument:expr),+) $(.$option:ident($($value:expr)?))* = $values:expr;)+
        }
        $(internal { $($internal:ident: keyword($internal_name:literal) = $internal_values:expr;)+ })?
    ) => {
        const _: () = {
            use $crate::query::{Column, Document, Field, Searchable, searchable::{add, column}};

            impl $entity {
                $(pub const $name: Field = column::$holds $(::<$choice>)? ($($argument),+).field;)+
                $($(pub const $internal: Field = Field::keyword($internal_name);)+)?
            }

            impl Searchable for $entity {
                const COLUMNS: &'static [Column] =
                    &[$(column::$holds $(::<$choice>)? ($($argument),+) $(.$option($($value)?))*),+];
                $(const INTERNAL_FIELDS: &'static [Field] = &[$(Self::$internal),+];)?

                $($item)*

                fn describe(&self, document: &mut Document, $related: &$crate::related::Related) {
                    let $record = self;
                    $(add::$holds(document, Self::$name, $values);)+
                    $($(add::keyword(document, Self::$internal, $internal_values);)+)?
                }
            }
        };
    };
}
pub(crate) use searchable;

/// The types of column. `weight` is how much a word of `q` counts there, and a kind's first text is its title.
pub(crate) mod column {
    use strum::VariantNames;

    use crate::{
        query::{Column, Field, FieldType},
        value::CodeList,
    };

    pub const fn id(name: &'static str) -> Column {
        Column::id(Field::keyword(name))
    }

    pub const fn boolean(name: &'static str) -> Column {
        Column::boolean(Field::keyword(name))
    }

    pub const fn choice<T: VariantNames>(name: &'static str) -> Column {
        Column::choice::<T>(Field::keyword(name))
    }

    pub const fn code(name: &'static str, list: CodeList) -> Column {
        Column::code(Field::keyword(name), list)
    }

    pub const fn money(name: &'static str) -> Column {
        Column::money(Field::number(name))
    }

    pub const fn count(name: &'static str) -> Column {
        Column::count(Field::number(name))
    }

    pub const fn date(name: &'static str) -> Column {
        Column::date(Field::number(name))
    }

    /// A name or a title.
    pub const fn text(name: &'static str, weight: u32) -> Column {
        Column::text(Field { name, holds: FieldType::Text }, weight)
    }

    /// Longer text, which is neither matched whole nor sorted on.
    pub const fn prose(name: &'static str, weight: u32) -> Column {
        Column::text(Field { name, holds: FieldType::Prose }, weight)
    }
}

/// How each type of column puts its values in a document.
pub(crate) mod add {
    pub use self::{keyword as boolean, keyword as choice, keyword as code, keyword as id, text as prose};
    use crate::{
        query::{Document, Field, Value},
        value::{Money, Timestamp},
    };

    pub fn keyword(document: &mut Document, field: Field, values: impl IntoIterator<Item = impl ToString>) {
        document.add(field, values.into_iter().map(|value| Value::Keyword(value.to_string())));
    }

    pub fn text(document: &mut Document, field: Field, texts: impl IntoIterator<Item = impl Into<String>>) {
        document.add(field, texts.into_iter().map(|text| Value::Text(text.into())));
    }

    pub fn money(document: &mut Document, field: Field, amounts: impl IntoIterator<Item = Money>) {
        document.add(field, amounts.into_iter().map(|amount| Value::Number(amount.cents())));
    }

    pub fn count(document: &mut Document, field: Field, counts: impl IntoIterator<Item = impl TryInto<i64>>) {
        document.add(field, counts.into_iter().filter_map(|count| count.try_into().ok()).map(Value::Number));
    }

    pub fn date(document: &mut Document, field: Field, instants: impl IntoIterator<Item = Timestamp>) {
        document.add(field, instants.into_iter().map(|instant| Value::Number(instant.millis())));
    }
}
