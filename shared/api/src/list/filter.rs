//! The query string's filters, parsed into the one query type. Nothing is passed through.
//!
//! Different filters must all match. One filter that is repeated matches any of its values.

use std::ops::RangeInclusive;

use model::{
    policy::Viewer,
    query::{Field, FieldType, Query},
    refusal::Refusal,
    value::{CodeList, Id, Invalid, Money, Name},
};
use schemars::SchemaGenerator;
use serde_json::{Value, json};
use strum::VariantNames;

use crate::{parse, request::Pairs};

const MAX_VALUES: usize = 100;
/// OpenSearch takes 1,024 clauses, and the policy needs some of them.
const MAX_VALUES_IN_ALL: usize = 500;

/// A filter that a list takes, under the name of its field.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    field: Field,
    syntax: Syntax,
}

#[derive(Clone, Copy, Debug)]
enum Syntax {
    Text,
    TextList,
    Money,
    Boolean,
    Id,
    Project,
    IdList,
    Code(CodeList),
    Codes(CodeList),
    Choice(&'static [&'static str]),
    PartOfChoice(&'static [&'static str]),
    Keyword(&'static [Field]),
    HasCaller { people: Field, description: &'static str },
}

impl Filter {
    pub const fn text(field: Field) -> Self {
        Self { field, syntax: Syntax::Text }
    }

    /// An array of text, which also takes `<field>_op`.
    pub const fn text_list(field: Field) -> Self {
        Self { field, syntax: Syntax::TextList }
    }

    pub const fn money(field: Field) -> Self {
        Self { field, syntax: Syntax::Money }
    }

    pub const fn boolean(field: Field) -> Self {
        Self { field, syntax: Syntax::Boolean }
    }

    pub const fn id(field: Field) -> Self {
        Self { field, syntax: Syntax::Id }
    }

    /// The required parameter `projectId`, for a list of one project's records.
    pub const fn project() -> Self {
        Self { field: super::of_project::PROJECT_ID, syntax: Syntax::Project }
    }

    pub const fn choice<T: VariantNames>(field: Field) -> Self {
        Self { field, syntax: Syntax::Choice(T::VARIANTS) }
    }

    /// An array of ids, which also takes `<field>_op`.
    pub const fn id_list(field: Field) -> Self {
        Self { field, syntax: Syntax::IdList }
    }

    pub const fn code(field: Field, list: CodeList) -> Self {
        Self { field, syntax: Syntax::Code(list) }
    }

    /// An array of codes, which also takes `<field>_op`.
    pub const fn codes(field: Field, list: CodeList) -> Self {
        Self { field, syntax: Syntax::Codes(list) }
    }

    /// An enum that clients filter as text. A whole name matches only itself.
    pub const fn part_of_choice<T: VariantNames>(field: Field) -> Self {
        Self { field, syntax: Syntax::PartOfChoice(T::VARIANTS) }
    }

    /// The required parameter `keyword`, which is looked for in each of these text fields.
    pub const fn keyword(fields: &'static [Field]) -> Self {
        Self { field: Field { name: "keyword", holds: FieldType::Text }, syntax: Syntax::Keyword(fields) }
    }

    /// A boolean `name` that asks whether the caller is among `people`. It cannot ask about anyone else.
    pub const fn has_caller(name: &'static str, people: Field, description: &'static str) -> Self {
        Self { field: Field { name, ..people }, syntax: Syntax::HasCaller { people, description } }
    }

    pub(crate) fn is_required(self) -> bool {
        matches!(self.syntax, Syntax::Keyword(_) | Syntax::Project)
    }

    fn operator_name(self) -> Option<String> {
        matches!(self.syntax, Syntax::TextList | Syntax::IdList | Syntax::Codes(_))
            .then(|| format!("{}_op", self.field.name))
    }

    fn read(self, query: &Pairs, viewer: Viewer) -> Result<Option<Query>, Refusal> {
        let name = self.field.name;
        let parts: Vec<Query> = query
            .all(name)
            .map(|value| self.read_value(value, viewer).map_err(|cause| Refusal::invalid(name, cause)))
            .collect::<Result<_, _>>()?;
        if parts.is_empty() && self.is_required() {
            return Err(Refusal::required(name));
        }
        let needs_all = match self.operator_name().and_then(|name| Some((query.first(&name)?, name))) {
            Some((operator, name)) => {
                parse::choice(operator, &["contains", "overlap"])
                    .map_err(|cause| Refusal::invalid(&name, cause))?
                    == "contains"
            }
            None => false,
        };
        Ok((!parts.is_empty()).then_some(if needs_all { Query::All(parts) } else { Query::Any(parts) }))
    }

    fn read_value(self, value: &str, viewer: Viewer) -> Result<Query, String> {
        let field = self.field;
        if value == "null" && !matches!(self.syntax, Syntax::Keyword(_) | Syntax::HasCaller { .. }) {
            return Ok(Query::Unset(field));
        }
        Ok(match self.syntax {
            Syntax::Text | Syntax::TextList | Syntax::Keyword(_)
                if value.chars().count() > Name::MAX_CHARS =>
            {
                return Err(Invalid::TooLong(Name::MAX_CHARS).to_string());
            }
            Syntax::Text | Syntax::TextList => match field.usual_spelling(value) {
                Some(usual) => Query::Any(vec![Query::contains(field, value), Query::equals(field, usual)]),
                None => Query::contains(field, value),
            },
            Syntax::Money => Query::Within(field, cents(value)?),
            Syntax::Boolean => Query::is(field, parse::boolean(value).ok_or(parse::NOT_BOOLEAN)?),
            Syntax::HasCaller { people, .. } => {
                let has_caller = Query::one_of(people, viewer.map(|member| member.id));
                if parse::boolean(value).ok_or(parse::NOT_BOOLEAN)? {
                    has_caller
                } else {
                    has_caller.negated()
                }
            }
            Syntax::Keyword(fields) => {
                Query::Any(fields.iter().map(|&field| Query::contains(field, value)).collect())
            }
            Syntax::PartOfChoice(names) => match parse::choice(value, names) {
                Ok(whole) => Query::is(field, whole),
                Err(_) => Query::one_of(
                    field,
                    names.iter().filter(|name| name.to_lowercase().contains(&value.to_lowercase())),
                ),
            },
            Syntax::Id | Syntax::IdList | Syntax::Project => {
                Query::is(field, value.parse::<Id<()>>().map_err(|cause| cause.to_string())?)
            }
            Syntax::Code(list) | Syntax::Codes(list) => {
                Query::is(field, list.code(value).map_err(|cause| cause.to_string())?)
            }
            Syntax::Choice(names) => Query::is(field, parse::choice(value, names)?),
        })
    }

    /// The OpenAPI name, description and schema of each of its parameters.
    pub(crate) fn parameters(self) -> Vec<(String, &'static str, Value)> {
        let (description, item) = match self.syntax {
            Syntax::PartOfChoice(_) => (
                "A whole name matches only itself, and any other text matches any part.",
                json!({ "type": "string" }),
            ),
            Syntax::Text | Syntax::TextList | Syntax::Keyword(_) => (
                "Matches any part of the text, ignoring case and accents.",
                json!({ "type": "string", "maxLength": Name::MAX_CHARS }),
            ),
            Syntax::Money => (
                "An amount, or `$lt-N`, `$lte-N`, `$gt-N`, `$gte-N` or `$btw-A-B`, which includes both ends.",
                json!({ "type": "string", "pattern": r"^(null|(\$(lte?-|gte?-|btw-\d+(\.\d\d?)?-))?\d+(\.\d\d?)?)$" }),
            ),
            Syntax::HasCaller { description, .. } => {
                return vec![(self.field.name.to_owned(), description, json!({ "type": "boolean" }))];
            }
            Syntax::Project => {
                let schema = SchemaGenerator::default().subschema_for::<Id<()>>().to_value();
                return vec![(self.field.name.to_owned(), "The project whose records are wanted.", schema)];
            }
            Syntax::Code(_) | Syntax::Codes(_) => (
                "An ISO code, in any case.",
                json!({ "type": "string", "pattern": "^(null|[A-Za-z]{2,3})$" }),
            ),
            Syntax::Boolean => ("Matches exactly.", json!({ "type": "boolean" })),
            Syntax::Id | Syntax::IdList => {
                ("Matches exactly.", json!({ "type": "string", "format": "uuid" }))
            }
            Syntax::Choice(names) => {
                ("Matches exactly, in any case.", json!({ "type": "string", "enum": names }))
            }
        };
        let values = json!({ "type": "array", "maxItems": MAX_VALUES, "items": item });
        let operator = self.operator_name().map(|name| {
            let description = "With `contains`, every value must match; otherwise any one will do.";
            (name, description, json!({ "type": "string", "enum": ["contains", "overlap"] }))
        });
        [(self.field.name.to_owned(), description, values)].into_iter().chain(operator).collect()
    }
}

pub(super) fn read(filters: &[Filter], query: &Pairs, viewer: Viewer) -> Result<Query, Refusal> {
    let mut in_all = 0;
    for name in filters.iter().map(|filter| filter.field.name) {
        let values = query.all(name).count();
        in_all += values;
        if query.has_nested(name) {
            return Err(Refusal::invalid(name, "must be a plain value, with no name in brackets"));
        } else if values > MAX_VALUES {
            return Err(Refusal::invalid(name, Invalid::TooMany(MAX_VALUES)));
        } else if in_all > MAX_VALUES_IN_ALL {
            return Err(Refusal::invalid(
                name,
                format!("must not take the filters past {MAX_VALUES_IN_ALL} values in all"),
            ));
        }
    }
    filters
        .iter()
        .filter_map(|filter| filter.read(query, viewer).transpose())
        .collect::<Result<_, _>>()
        .map(Query::All)
}

fn cents(value: &str) -> Result<RangeInclusive<i64>, String> {
    const OPERATORS: &str = "must be an amount, or $lt-N, $lte-N, $gt-N, $gte-N or $btw-A-B";

    let amount = |text: &str| text.parse().map(Money::cents).map_err(|cause| cause.to_string());
    let Some(comparison) = value.strip_prefix('$') else {
        return amount(value).map(|exact| exact..=exact);
    };
    let (operator, operand) = comparison.split_once('-').ok_or(OPERATORS)?;
    match operator.to_ascii_lowercase().as_str() {
        "lt" => Ok(i64::MIN..=amount(operand)? - 1),
        "lte" => Ok(i64::MIN..=amount(operand)?),
        "gt" => Ok(amount(operand)? + 1..=i64::MAX),
        "gte" => Ok(amount(operand)?..=i64::MAX),
        "btw" => {
            let (from, to) = operand.split_once('-').ok_or(OPERATORS)?;
            let range = amount(from)?..=amount(to)?;
            if range.is_empty() {
                Err("must give the smaller amount first in $btw-A-B".to_owned())
            } else {
                Ok(range)
            }
        }
        _ => Err(OPERATORS.to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use model::{
        entity::Project,
        entity::ProjectStatus,
        query::{Document, Value},
        record::{Address, Kind},
    };
    use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    const FILTERS: &[Filter] = &[
        Filter::text(Project::TITLE),
        Filter::text_list(Project::GENRE),
        Filter::money(Project::BUDGET),
        Filter::boolean(Project::FEATURED),
        Filter::id(Project::OWNER_USER_ID),
        Filter::choice::<ProjectStatus>(Project::APPROVAL_STATUS),
    ];

    fn parse(query: &str) -> Result<Query, Refusal> {
        read(FILTERS, &Pairs::parse(query)?, None)
    }

    fn document(values: Vec<(Field, Value)>) -> Document {
        let address = Address { kind: Kind::FilmProject, id: uuid::Uuid::nil() };
        Document { address, version: 1, is_active: true, values }
    }

    fn dollars(cents: i64) -> String {
        format!("{}.{:02}", cents / 100, cents % 100)
    }

    #[test]
    fn an_empty_search_form_filters_nothing() {
        assert_eq!(parse("title=&budget=+&genre_op=contains&unknown=1"), Ok(Query::everything()));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1_000, ..Default::default() })]

        #[test]
        fn a_comparison_means_what_it_says(budget in 0..300_i64, a in 0..300_i64, width in 0..100_i64) {
            let document = document(vec![(Project::BUDGET, Value::Number(budget))]);
            let (from, to) = (dollars(a), dollars(a + width));
            for (filter, expected) in [
                (from.clone(), budget == a),
                (format!("$lt-{from}"), budget < a),
                (format!("$lte-{from}"), budget <= a),
                (format!("$gt-{from}"), budget > a),
                (format!("$gte-{from}"), budget >= a),
                (format!("$btw-{from}-{to}"), a <= budget && budget <= a + width),
                (format!("$lt-{from}&budget=$gt-{to}"), budget < a || budget > a + width),
                ("null".to_owned(), false),
            ] {
                prop_assert_eq!(parse(&format!("budget={filter}")).unwrap().matches(&document), expected, "{}", filter);
            }
        }

        #[test]
        fn any_text_is_only_text(text in r#"[a-c%_*+,"'$&=\\()\[\]:~?é映 -]{1,12}"#, title in "[a-c%_*]{0,12}") {
            prop_assume!(!text.trim().is_empty());
            let query = parse(&format!("title={}", utf8_percent_encode(&text, NON_ALPHANUMERIC))).unwrap();
            let titled = |title: String| document(vec![(Project::TITLE, Value::Text(title))]);
            let around = format!("{title}{}{title}", text.to_uppercase());
            prop_assert!(query.matches(&titled(around)));
            prop_assert_eq!(query.matches(&titled(title.clone())), title.contains(text.trim()));
        }

        #[test]
        fn whatever_is_sent_is_read_or_refused_by_name(
            name in "title|genre|genre_op|budget|featured|ownerUserId|approvalStatus",
            value in r"(\$(lt|gte|btw|x)?)?[-0-9.,e%A-F]{0,24}|\PC{0,8}",
        ) {
            if let Err(refusal) = parse(&format!("{name}={}", value.replace('&', ""))) {
                prop_assert!(refusal.detail.starts_with(&format!("{name}: must")), "{}", refusal.detail);
            }
        }
    }
}
