//! The query DSL, read into the one query type.

use api::Wanted;
use model::{
    policy::discovery::withheld_fields,
    query::{Field, Query, field},
    value::Timestamp,
};

use super::{
    calendar::Zone,
    date_math::{Dates, End},
    node::{Node, Parsed},
    score::{Worth, any_adding_up},
    text,
};
use crate::{
    column::{Column, Holds},
    condition::{self, Operator},
    index::Index,
};

const TYPES: [&str; 15] = [
    "bool",
    "match_all",
    "match_none",
    "term",
    "terms",
    "ids",
    "range",
    "exists",
    "prefix",
    "wildcard",
    "regexp",
    "match",
    "match_phrase",
    "match_phrase_prefix",
    "multi_match",
];
const MAX_DEPTH: usize = 8;
/// OpenSearch takes 1,024 clauses. A query is sent twice if it names a withheld field, and the policy needs some.
const MAX_CLAUSES: usize = 400;
const MAX_QUERIES: usize = 100;
const MAX_PATTERNS: usize = 4;

/// With no `query`, everything matches. Matches are scored only if `ranks` is true.
pub fn read(index: &Index, now: Timestamp, query: Option<&Node>, ranks: bool) -> Parsed<Wanted> {
    let mut reader = Reader { index, now, queries: 0, patterns: 0 };
    let query = query.map_or(Ok(Query::everything()), |query| reader.query(query, ranks, 0))?;
    let mut alternatives = vec![whatever_is_withheld(&query, withheld_fields(index.kind), true), query];
    alternatives.dedup();
    Ok(Wanted { filters: index.part(), alternatives })
}

/// What matches `query` whatever its withheld fields hold. The policy lets only this find a teaser.
fn whatever_is_withheld(query: &Query, withheld: &[Field], is_wanted: bool) -> Query {
    let each =
        |parts: &[Query]| parts.iter().map(|part| whatever_is_withheld(part, withheld, is_wanted)).collect();
    match query {
        Query::All(parts) => Query::All(each(parts)),
        Query::Any(parts) => Query::Any(each(parts)),
        Query::Not(part) => whatever_is_withheld(part, withheld, !is_wanted).negated(),
        Query::Worth(points, part) => whatever_is_withheld(part, withheld, is_wanted).worth(*points),
        leaf if !withheld.iter().any(|&field| leaf.mentions(field)) => leaf.clone(),
        _ if is_wanted => Query::nothing(),
        _ => Query::everything(),
    }
}

/// As OpenSearch counts them, except that a long phrase counts for more.
fn clauses(query: &Query) -> usize {
    match query {
        Query::All(parts) | Query::Any(parts) => parts.iter().map(clauses).sum::<usize>().max(1),
        Query::Not(part) => clauses(part) + 1,
        Query::Unset(_) => 2,
        Query::Worth(_, part) => clauses(part),
        Query::Phrase(_, text) | Query::Contains(_, text) => text.chars().count() / 16 + 1,
        _ => 1,
    }
}

struct Reader<'a> {
    index: &'a Index,
    now: Timestamp,
    queries: usize,
    patterns: usize,
}

impl Reader<'_> {
    fn query(&mut self, query: &Node, ranks: bool, depth: usize) -> Parsed<Query> {
        let (node, worth) = (query.only_member("query type")?, Worth::new(ranks));
        self.queries += 1;
        if self.queries > MAX_QUERIES {
            return Err(node.refuse(format!("must not take the query past {MAX_QUERIES} parts")));
        }
        let query = match node.name {
            "bool" if depth == MAX_DEPTH => {
                Err(node.refuse(format!("must be nested at most {MAX_DEPTH} deep")))
            }
            "bool" => self.bool(&node, ranks, depth + 1),
            "match_all" => node.options(&[]).map(|_| Query::everything()),
            "match_none" => node.options(&[]).map(|_| Query::nothing()),
            "term" => self.whole_value(&node, Operator::Eq, worth),
            "terms" => self.terms(&node, worth),
            "ids" => self.ids(&node, worth),
            "range" => self.range(&node, worth),
            "exists" => self.exists(&node, worth),
            "prefix" => self.whole_value(&node, Operator::Prefix, worth),
            "wildcard" => self.whole_value(&node, Operator::Wildcard, worth),
            "regexp" => self.whole_value(&node, Operator::Regexp, worth),
            "match" => self.words(&node, Operator::Match, worth),
            "match_phrase" => self.words(&node, Operator::MatchPhrase, worth),
            "match_phrase_prefix" => self.words(&node, Operator::MatchPhrasePrefix, worth),
            "multi_match" => text::in_many_fields(self.index, &node, worth),
            _ => Err(node.unsupported(&TYPES)),
        }?;
        if clauses(&query) > MAX_CLAUSES {
            return Err(node.refuse(format!(
                "must come to at most {MAX_CLAUSES} clauses; use fewer values, words or fields"
            )));
        }
        Ok(query)
    }

    fn bool(&mut self, node: &Node, ranks: bool, depth: usize) -> Parsed<Query> {
        let options = node.options(&["must", "filter", "should", "must_not", "minimum_should_match"])?;
        let mut each = |name, ranks| -> Parsed<Vec<Query>> {
            let parts = options.read(name, Node::items)?.unwrap_or_default();
            parts.iter().map(|part| self.query(part, ranks, depth)).collect()
        };
        let mut parts = [each("must", ranks)?, each("filter", false)?].concat();
        let should = each("should", ranks)?;
        let needed = match options.get("minimum_should_match") {
            Some(minimum) => match minimum.text()?.as_str() {
                "0" => 0,
                "1" => 1,
                all if all == "100%" || all == should.len().to_string() => should.len(),
                _ => return Err(minimum.refuse("must be 0, 1, or all of should")),
            },
            None => 0,
        };
        // With nothing else to match, one of `should` must, whatever the minimum.
        match needed.max(usize::from(parts.is_empty() && !should.is_empty())) {
            0 => parts.extend(should.into_iter().filter(Query::ranks).map(Query::optional)),
            1 => parts.push(any_adding_up(should)),
            _ => parts.extend(should),
        }
        parts.extend(each("must_not", false)?.into_iter().map(Query::negated));
        Ok(Query::All(parts))
    }

    fn field<'a>(&self, node: &Node<'a>) -> Parsed<(Column, Node<'a>)> {
        let field = node.only_member("field")?;
        Ok((field.column(self.index, field.name)?, field))
    }

    fn whole_value(&mut self, node: &Node, operator: Operator, worth: Worth) -> Parsed<Query> {
        self.patterns += usize::from(matches!(operator, Operator::Wildcard | Operator::Regexp));
        if self.patterns > MAX_PATTERNS {
            return Err(node.refuse(format!("must not take the query past {MAX_PATTERNS} patterns")));
        }
        let (column, field) = self.field(node)?;
        let (value, options) = field.value_with_options("value", &["boost", "case_insensitive"])?;
        options.must_be_true("case_insensitive", "case never counts")?;
        Ok(worth.boosted(&options)?.of(self.matching(column, operator, &value)?))
    }

    fn matching(&self, column: Column, operator: Operator, value: &Node) -> Parsed<Query> {
        match column.holds {
            Holds::Prose => Err(value.refuse("is long text, which only the match queries search")),
            holds if !operator.applies_to(holds) => Err(value.refuse("is not text; use term or range")),
            Holds::Date => {
                let dates = Dates { now: self.now, zone: Zone::default() };
                Ok(Query::Within(
                    column.field,
                    dates.read(value, End::First)?..=dates.read(value, End::Last)?,
                ))
            }
            _ => condition::matching(column, operator, &value.text()?).map_err(|cause| value.refuse(cause)),
        }
    }

    fn any_of(&self, column: Column, values: &Node) -> Parsed<Query> {
        let each = values.items()?.into_iter().map(|value| self.matching(column, Operator::Eq, &value));
        each.collect::<Parsed<_>>().map(Query::Any)
    }

    fn terms(&self, node: &Node, worth: Worth) -> Parsed<Query> {
        let (column, values) = self.field(node)?;
        Ok(worth.of(self.any_of(column, &values)?))
    }

    fn ids(&self, node: &Node, worth: Worth) -> Parsed<Query> {
        Ok(worth.of(self.any_of(Column::id(field::ID), node.options(&["values"])?.required("values")?)?))
    }

    fn exists(&self, node: &Node, worth: Worth) -> Parsed<Query> {
        let column = node.options(&["field"])?.required("field")?.column_that(self.index, |_| true)?;
        Ok(worth.of(Query::Unset(column.field).negated()))
    }

    fn range(&self, node: &Node, worth: Worth) -> Parsed<Query> {
        const FORMATS: [&str; 4] =
            ["strict_date_optional_time", "date_optional_time", "yyyy-MM-dd", "epoch_millis"];

        let (column, field) = self.field(node)?;
        let options = match column.holds {
            Holds::Date => field.options(&["gt", "gte", "lt", "lte", "boost", "time_zone", "format"])?,
            holds if Operator::Range.applies_to(holds) => {
                field.options(&["gt", "gte", "lt", "lte", "boost"])?
            }
            _ => return Err(field.refuse("is neither a number nor a date")),
        };
        if let Some(format) = options.get("format")
            && !format.text()?.split("||").all(|name| FORMATS.contains(&name))
        {
            return Err(format.refuse(format!("must be one of: {}", FORMATS.join(", "))));
        }
        let dates = Dates { now: self.now, zone: options.read("time_zone", Zone::read)?.unwrap_or_default() };
        let bound = |bound: &Node| -> Parsed<i64> {
            let (end, beyond) = match bound.name {
                "gt" => (End::Last, 1),
                "gte" => (End::First, 0),
                "lt" => (End::First, -1),
                _ => (End::Last, 0),
            };
            let number = match column.holds {
                Holds::Date => dates.read(bound, end)?,
                _ => *condition::span(column, &bound.text()?).map_err(|cause| bound.refuse(cause))?.start(),
            };
            Ok(number.saturating_add(beyond))
        };
        let from = options.either("gt", "gte")?.map_or(Ok(i64::MIN), bound)?;
        let to = options.either("lt", "lte")?.map_or(Ok(i64::MAX), bound)?;
        Ok(worth.boosted(&options)?.of(Query::Within(column.field, from..=to)))
    }

    fn words(&self, node: &Node, operator: Operator, worth: Worth) -> Parsed<Query> {
        let (column, field) = self.field(node)?;
        let known =
            if operator == Operator::Match { &["boost", "operator", "fuzziness"][..] } else { &["boost"] };
        let (value, options) = field.value_with_options("query", known)?;
        let worth = worth.boosted(&options)?;
        let words = text::Words::read(&value, operator, &options)?;
        if matches!(column.holds, Holds::Text | Holds::Prose) && !field.name.ends_with(".keyword") {
            return Ok(words.in_field(column.field, worth));
        } else if let Some(fuzziness) = options.get("fuzziness") {
            return Err(fuzziness.refuse("is only for text, without .keyword"));
        }
        // What is not cut into words is matched whole.
        let operator = if operator == Operator::MatchPhrasePrefix { Operator::Prefix } else { Operator::Eq };
        Ok(worth.of(self.matching(column, operator, &value)?))
    }
}
