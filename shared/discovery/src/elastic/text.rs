//! The queries that cut text into words: `match`, the phrases, and `multi_match`.

use model::query::{Field, Form, Query, Term, Word, ranking::MAX_WORDS};

use super::{
    node::{Node, Options, Parsed},
    score::{Worth, any_adding_up},
};
use crate::{
    column::{Column, Holds},
    condition::Operator,
    index::Index,
};

pub struct Words {
    text: String,
    words: Vec<Word>,
    operator: Operator,
    needs_all: bool,
    is_fuzzy: bool,
}

impl Words {
    pub fn read(value: &Node, operator: Operator, options: &Options) -> Parsed<Self> {
        let text = value.text()?;
        let words = Word::all_in(&text);
        if operator == Operator::Match && words.len() > MAX_WORDS {
            return Err(value.refuse(format!("must be at most {MAX_WORDS} words")));
        }
        let needs_all = options.read("operator", |own| own.choice(&["or", "and"]))? == Some("and");
        let fuzziness = options.read("fuzziness", |own| own.choice(&["AUTO", "0", "1"]))?;
        Ok(Self { text, words, operator, needs_all, is_fuzzy: fuzziness.is_some_and(|own| own != "0") })
    }

    pub fn in_field(&self, field: Field, worth: Worth) -> Query {
        let word = |word: &Word| {
            let exact = worth.of(Query::phrase(field, std::slice::from_ref(word), true));
            let near = self.is_fuzzy.then(|| Query::Term(field, Form::Words, Term::OneOf(word.near_terms())));
            Query::Any([exact].into_iter().chain(near.map(|near| worth.times(0.5).of(near))).collect())
        };
        match self.operator {
            _ if self.text.is_empty() => Query::nothing(),
            // Such as the title "∞".
            _ if self.words.is_empty() => worth.of(Query::contains(field, &self.text)),
            Operator::Match if self.needs_all => Query::All(self.words.iter().map(word).collect()),
            Operator::Match => any_adding_up(self.words.iter().map(word).collect()),
            phrase => worth.of(Query::phrase(field, &self.words, phrase == Operator::MatchPhrase)),
        }
    }
}

/// `multi_match`. Without `fields` it looks in every text, with the weights that `search` gives them.
pub fn in_many_fields(index: &Index, node: &Node, worth: Worth) -> Parsed<Query> {
    let options = node.options(&["query", "fields", "type", "operator", "fuzziness", "boost"])?;
    let kind =
        options.read("type", |own| own.choice(&["best_fields", "most_fields", "phrase", "phrase_prefix"]))?;
    let operator = match kind {
        Some("phrase") => Operator::MatchPhrase,
        Some("phrase_prefix") => Operator::MatchPhrasePrefix,
        _ => Operator::Match,
    };
    if let Some(fuzziness) = options.get("fuzziness").filter(|_| operator != Operator::Match) {
        return Err(fuzziness.refuse("is not supported in a phrase"));
    }
    let (words, worth) =
        (Words::read(options.required("query")?, operator, &options)?, worth.boosted(&options)?);

    let weighed = |column: Column| Some((column.field, worth.times(column.weight?.into())));
    let mut fields = Vec::new();
    for named in options.read("fields", Node::items)?.unwrap_or_default() {
        let text = named.text()?;
        let (name, boost) = text.split_once('^').unwrap_or((&text, "1"));
        if text == "*" {
            fields.extend(index.columns().filter_map(weighed));
            continue;
        }
        let column = named.column(index, name)?;
        if !matches!(column.holds, Holds::Text | Holds::Prose) || name.ends_with(".keyword") {
            return Err(named.refuse(format!("{name} is not cut into words; use term")));
        }
        fields.push((column.field, worth.boosted_by(&named, boost)?));
    }
    if fields.is_empty() {
        fields.extend(index.columns().filter_map(weighed));
    }
    if fields.is_empty() {
        return Err(node.refuse(format!("{} has no text to search", index.name)));
    }
    let each = fields.into_iter().map(|(field, worth)| words.in_field(field, worth)).collect();
    Ok(if kind == Some("most_fields") { any_adding_up(each) } else { Query::Any(each) })
}
