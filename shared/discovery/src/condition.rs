//! Filters, parsed into the one query type. Nothing is passed through.
//!
//! Conditions on different fields must all hold. The values of one condition are alternatives.

use std::{collections::BTreeSet, ops::RangeInclusive, time::Duration};

use model::{
    query::{Form, Pattern, Query, Term, Word, fold, ranking::MAX_WORDS},
    refusal::Refusal,
    value::{Id, Invalid, Money, Name, Timestamp},
};
use serde_json::{Map, Value};
use strum::VariantNames;

use crate::{
    column::{Column, Holds},
    index::Index,
};

const MAX_VALUES: usize = 100;
/// OpenSearch takes 1,024 clauses, and `q` and the policy need most of them.
const MAX_CLAUSES: usize = 200;
const MAX_PATTERNS: usize = 4;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumString,
    strum::VariantNames,
    strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
pub enum Operator {
    Eq,
    Noteq,
    Range,
    Exists,
    Missing,
    Prefix,
    Wildcard,
    Regexp,
    Match,
    MatchPhrase,
    MatchPhrasePrefix,
}

impl Operator {
    pub fn applies_to(self, holds: Holds) -> bool {
        let is_whole_text = matches!(holds, Holds::Text | Holds::Choice(_));
        match self {
            Self::Exists | Self::Missing => true,
            Self::Eq | Self::Noteq => holds != Holds::Prose,
            Self::Range => matches!(holds, Holds::Money | Holds::Count | Holds::Date),
            Self::Prefix | Self::Wildcard | Self::Regexp => is_whole_text,
            Self::Match | Self::MatchPhrase | Self::MatchPhrasePrefix => {
                is_whole_text || holds == Holds::Prose
            }
        }
    }

    pub fn all_for(holds: Holds) -> impl Iterator<Item = String> {
        let all = <Self as strum::VariantArray>::VARIANTS.iter();
        all.filter(move |operator| operator.applies_to(holds)).map(Self::to_string)
    }
}

pub fn read(index: &Index, conditions: &Map<String, Value>) -> Result<Query, Refusal> {
    let (mut parts, mut patterns) = (Vec::new(), 0);
    for (name, condition) in conditions {
        let column = index.column(name).ok_or_else(|| {
            let names = Vec::from_iter(index.columns().map(|column| column.name)).join(", ");
            Refusal::invalid(
                "filters",
                format!("{name:.64} is not a field that you can filter {} by: {names}", index.name),
            )
        })?;
        let refuse = |cause: String| Refusal::invalid(column.name, cause);
        let (operator, values) = parts_of(condition).map_err(refuse)?;
        patterns += if matches!(operator, Operator::Wildcard | Operator::Regexp) { values.len() } else { 0 };
        if patterns > MAX_PATTERNS {
            return Err(refuse(format!("must not take the filters past {MAX_PATTERNS} patterns in all")));
        }
        parts.extend(query(column, operator, &values).map_err(refuse)?);
        if parts.iter().map(clauses).sum::<usize>() > MAX_CLAUSES {
            return Err(refuse(format!(
                "must not take the filters past {MAX_CLAUSES} values in all, where three characters of a phrase count as one"
            )));
        }
    }
    Ok(Query::All(parts))
}

fn clauses(query: &Query) -> usize {
    match query {
        Query::All(parts) | Query::Any(parts) => parts.iter().map(clauses).sum(),
        Query::Not(part) => clauses(part),
        // Each of its trigrams is looked up.
        Query::Phrase(_, text) | Query::Contains(_, text) => text.chars().count().div_ceil(3),
        _ => 1,
    }
}

/// Each value is as a form would send it: trimmed text, or `None` for null.
fn parts_of(condition: &Value) -> Result<(Operator, Vec<Option<String>>), String> {
    const SHAPE: &str = "must be a value, a list of values, or {operator, value} or {operator, values}";

    let (operator, given) = match condition {
        Value::Object(fields)
            if fields.keys().all(|key| ["operator", "value", "values"].contains(&key.as_str())) =>
        {
            let operator = fields.get("operator").map_or(Some("eq"), Value::as_str).unwrap_or_default();
            let operator =
                api::choice(operator, Operator::VARIANTS).map_err(|cause| format!("its operator {cause}"))?;
            let values = fields.get("values").filter(|values| !values.is_null());
            // A form may hold both, with one left empty.
            let values = values.filter(|values| {
                !fields.contains_key("value") || values.as_array().is_none_or(|all| !all.is_empty())
            });
            (operator.parse().map_err(|_| SHAPE)?, values.or(fields.get("value")))
        }
        bare => (Operator::Eq, Some(bare)),
    };
    let given = given.map(|given| given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice));
    let values = match given {
        Some(values) if values.len() > MAX_VALUES => return Err(Invalid::TooMany(MAX_VALUES).to_string()),
        None if !matches!(operator, Operator::Exists | Operator::Missing) => return Err(SHAPE.to_owned()),
        values => values.unwrap_or_default(),
    };
    let typed = |value: &Value| match value {
        Value::Null => Ok(None),
        Value::String(text) if text.chars().count() > Name::MAX_CHARS => {
            Err(Invalid::TooLong(Name::MAX_CHARS).to_string())
        }
        Value::String(text) => Ok(Some(text.trim().to_owned())),
        Value::Bool(_) | Value::Number(_) => Ok(Some(value.to_string())),
        Value::Array(_) | Value::Object(_) => Err(SHAPE.to_owned()),
    };
    Ok((operator, values.iter().map(typed).collect::<Result<_, _>>()?))
}

/// `None` for a field of a form that was left blank.
fn query(column: Column, operator: Operator, values: &[Option<String>]) -> Result<Option<Query>, String> {
    let filled = Vec::from_iter(values.iter().map(Option::as_deref).filter(|value| *value != Some("")));
    let unset = Query::Unset(column.field);
    match operator {
        Operator::Exists | Operator::Missing => {
            let is_meant =
                filled.first().copied().flatten().map_or(Some(true), api::boolean).ok_or(api::NOT_BOOLEAN)?;
            Ok(Some(if is_meant == (operator == Operator::Missing) { unset } else { unset.negated() }))
        }
        _ if filled.is_empty() => Ok(None),
        _ if !operator.applies_to(column.holds) && filled.iter().any(Option::is_some) => Err(format!(
            "its operator must be one of: {}",
            Vec::from_iter(Operator::all_for(column.holds)).join(", ")
        )),
        Operator::Range if operator.applies_to(column.holds) => range(column, values),
        _ => {
            let each = filled
                .iter()
                .map(|value| value.map_or(Ok(unset.clone()), |text| matching(column, operator, text)));
            let any = Query::Any(each.collect::<Result<_, _>>()?);
            Ok(Some(if operator == Operator::Noteq { any.negated() } else { any }))
        }
    }
}

fn range(column: Column, ends: &[Option<String>]) -> Result<Option<Query>, String> {
    let [from, to] = ends else {
        return Err("a range must be values: [from, to], with null for an open end".to_owned());
    };
    let span = |end: &Option<String>| {
        end.as_deref().filter(|text| !text.is_empty()).map(|text| span(column, text)).transpose()
    };
    let (from, to) = (span(from)?.map(|span| *span.start()), span(to)?.map(|span| *span.end()));
    match from.unwrap_or(i64::MIN)..=to.unwrap_or(i64::MAX) {
        range if range.is_empty() => Err("a range must give its smaller end first".to_owned()),
        range => Ok(from.or(to).map(|_| Query::Within(column.field, range))),
    }
}

/// The numbers that a value stands for. A bare date is its whole day.
pub fn span(column: Column, text: &str) -> Result<RangeInclusive<i64>, String> {
    const DAY: Duration = Duration::from_secs(24 * 60 * 60);

    let span = match column.holds {
        Holds::Date => text.parse::<Timestamp>().map(|instant| {
            instant.millis()..=if text.contains(':') {
                instant.millis()
            } else {
                instant.plus(DAY).millis() - 1
            }
        }),
        Holds::Count => {
            return text.parse().map(|count| count..=count).map_err(|_| "must be a whole number".to_owned());
        }
        _ => text.parse().map(Money::cents).map(|cents| cents..=cents),
    };
    span.map_err(|cause| cause.to_string())
}

pub fn matching(column: Column, operator: Operator, text: &str) -> Result<Query, String> {
    let field = column.field;
    let whole = || {
        let pattern =
            |parsed: Result<Pattern, _>| parsed.map(Term::Pattern).map_err(|cause| format!("{cause}"));
        match operator {
            Operator::Wildcard => pattern(Pattern::wildcard(text)),
            Operator::Regexp => pattern(Pattern::regexp(text)),
            Operator::Prefix if fold(text).chars().count() > Pattern::MAX_CHARS => {
                Err(Invalid::TooLong(Pattern::MAX_CHARS).to_string())
            }
            Operator::Prefix | Operator::MatchPhrasePrefix => Ok(Term::Prefix(fold(text))),
            _ => Ok(Term::OneOf(BTreeSet::from_iter(
                [text].into_iter().chain(field.usual_spelling(text)).map(fold),
            ))),
        }
    };
    Ok(match (column.holds, operator) {
        (Holds::Id, _) => Query::is(field, text.parse::<Id<()>>().map_err(|cause| cause.to_string())?),
        (Holds::Code(list), _) => Query::is(field, list.code(text).map_err(|cause| cause.to_string())?),
        (Holds::Boolean, _) => Query::is(field, api::boolean(text).ok_or(api::NOT_BOOLEAN)?),
        (Holds::Money | Holds::Count | Holds::Date, _) => Query::Within(field, span(column, text)?),
        (Holds::Choice(names), Operator::Eq | Operator::Noteq) => Query::is(field, api::choice(text, names)?),
        (Holds::Choice(names), Operator::Match) => {
            let words = Word::all_in(text);
            Query::one_of(
                field,
                names.iter().filter(|name| words.iter().any(|word| word.as_str() == fold(name))),
            )
        }
        (Holds::Choice(names), _) => {
            let wanted = whole()?;
            Query::one_of(field, names.iter().filter(|name| wanted.matches(&fold(name))))
        }
        (_, Operator::Match | Operator::MatchPhrase | Operator::MatchPhrasePrefix) => {
            match Word::all_in(text) {
                words if words.is_empty() => Query::contains(field, text),
                words if operator != Operator::Match => {
                    Query::phrase(field, &words, operator == Operator::MatchPhrase)
                }
                words if words.len() > MAX_WORDS => return Err(format!("must be at most {MAX_WORDS} words")),
                words => Query::Any(words.chunks(1).map(|word| Query::phrase(field, word, true)).collect()),
            }
        }
        _ => Query::Term(field, Form::Whole, whole()?),
    })
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};
    use serde_json::json;

    use super::*;
    use crate::index::IndexName;

    fn parse(filters: Value) -> Result<Query, Refusal> {
        read(&IndexName::projects(), filters.as_object().unwrap())
    }

    #[test]
    fn an_empty_search_form_filters_nothing() {
        let form = json!({
            "title": { "operator": "match", "value": " " }, "genre": [], "synopsis": "", "projectType": "",
            "budget": { "operator": "range", "values": ["", null] },
        });
        assert_eq!(parse(form), Ok(Query::everything()));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1_000, ..Default::default() })]

        #[test]
        fn whatever_is_sent_is_read_or_refused_by_name(
            name in "title|synopsis|genre|budget|featured|ownerUserId|approvalStatus|publishedAt",
            operator in proptest::sample::select(Operator::VARIANTS),
            values in proptest::collection::vec(r"[-0-9.,e]{0,12}|[a-c*?.+()\[\]{}|^$\\]{0,8}|\PC{0,8}", 0..3),
        ) {
            if let Err(refusal) = parse(json!({ &name: { "operator": operator, "values": values } })) {
                prop_assert!(refusal.detail.starts_with(&format!("{name}: ")), "{}", refusal.detail);
            }
        }
    }
}
