//! Our documents and queries, in tantivy's terms. All kinds of record share one index.

use std::ops::Bound::Included;

use model::{
    query::{Document, Field, FieldType, Query, Value, field, fold},
    record::{Address, Kind},
};
use tantivy::{
    TantivyDocument, Term,
    query::{
        AllQuery, BooleanQuery, EmptyQuery, Occur, PhraseQuery, Query as TantivyQuery, RangeQuery, TermQuery,
        TermSetQuery,
    },
    schema::{self, FAST, IndexRecordOption, STRING, Schema, TextFieldIndexing, TextOptions},
};

use super::trigrams;

pub const VERSION: &str = "_version";
pub const ID_HIGH: &str = "_id_high";
pub const ID_LOW: &str = "_id_low";

pub struct Layout {
    pub schema: Schema,
    address: schema::Field,
    /// Left out of a deleted record's document, so no search finds that.
    kind: schema::Field,
    /// The names of the fields that have a value.
    present: schema::Field,
    version: schema::Field,
    id_high: schema::Field,
    id_low: schema::Field,
}

impl Layout {
    pub fn new() -> Self {
        let mut builder = Schema::builder();
        let by_trigrams = TextFieldIndexing::default()
            .set_tokenizer(&trigrams::name())
            .set_index_option(IndexRecordOption::WithFreqsAndPositions);
        for field in field::ALL {
            match field.holds {
                FieldType::Keyword => builder.add_text_field(field.name, STRING),
                FieldType::Number => builder.add_i64_field(field.name, FAST),
                FieldType::Text => builder.add_text_field(
                    field.name,
                    TextOptions::default().set_indexing_options(by_trigrams.clone()),
                ),
            };
        }
        Self {
            address: builder.add_text_field("_address", STRING),
            kind: builder.add_text_field("_kind", STRING),
            present: builder.add_text_field("_present", STRING),
            version: builder.add_u64_field(VERSION, FAST),
            id_high: builder.add_u64_field(ID_HIGH, FAST),
            id_low: builder.add_u64_field(ID_LOW, FAST),
            schema: builder.build(),
        }
    }

    pub fn address_term(&self, address: Address) -> Term {
        Term::from_field_text(self.address, &address.to_string())
    }

    pub fn document(&self, document: &Document) -> tantivy::Result<TantivyDocument> {
        let mut stored = TantivyDocument::new();
        let (high, low) = document.address.id.as_u64_pair();
        stored.add_text(self.address, document.address.to_string());
        stored.add_u64(self.version, document.version);
        stored.add_u64(self.id_high, high);
        stored.add_u64(self.id_low, low);
        if document.is_active {
            stored.add_text(self.kind, document.address.kind.to_string());
        }
        for (field, value) in &document.values {
            stored.add_text(self.present, field.name);
            let field = self.field(*field)?;
            match value {
                Value::Keyword(word) => stored.add_text(field, word),
                Value::Number(number) => stored.add_i64(field, *number),
                Value::Text(text) => stored.add_text(field, fold(text)),
            }
        }
        Ok(stored)
    }

    pub fn query(&self, kind: Kind, query: &Query) -> tantivy::Result<BooleanQuery> {
        Ok(BooleanQuery::intersection(vec![word(self.kind, &kind.to_string()), self.translate(query)?]))
    }

    fn translate(&self, query: &Query) -> tantivy::Result<Box<dyn TantivyQuery>> {
        let each =
            |parts: &[Query]| parts.iter().map(|part| self.translate(part)).collect::<Result<Vec<_>, _>>();
        Ok(match query {
            Query::All(parts) if parts.is_empty() => Box::new(AllQuery),
            Query::Any(parts) if parts.is_empty() => Box::new(EmptyQuery),
            Query::All(parts) => Box::new(BooleanQuery::intersection(each(parts)?)),
            Query::Any(parts) => Box::new(BooleanQuery::union(each(parts)?)),
            Query::OneOf(field, words) => {
                let field = self.field(*field)?;
                match (words.first(), words.len()) {
                    (None, _) => Box::new(EmptyQuery),
                    (Some(only), 1) => word(field, only),
                    _ => Box::new(TermSetQuery::new(
                        words.iter().map(|word| Term::from_field_text(field, word)),
                    )),
                }
            }
            Query::Within(field, range) => {
                let field = self.field(*field)?;
                let bound = |number: i64| Included(Term::from_field_i64(field, number));
                Box::new(RangeQuery::new(bound(*range.start()), bound(*range.end())))
            }
            Query::Contains(field, part) if part.is_empty() => word(self.present, field.name),
            Query::Contains(field, part) => contains(self.field(*field)?, part),
            Query::Unset(field) => Box::new(BooleanQuery::new(vec![
                (Occur::Must, Box::new(AllQuery)),
                (Occur::MustNot, word(self.present, field.name)),
            ])),
        })
    }

    fn field(&self, field: Field) -> tantivy::Result<schema::Field> {
        self.schema.get_field(field.name)
    }
}

fn word(field: schema::Field, text: &str) -> Box<dyn TantivyQuery> {
    Box::new(TermQuery::new(Term::from_field_text(field, text), IndexRecordOption::Basic))
}

fn contains(field: schema::Field, part: &str) -> Box<dyn TantivyQuery> {
    let term = |text: &str| Term::from_field_text(field, text);
    let whole: Vec<Term> = search::trigrams::to_find(part).into_iter().map(term).collect();
    match whole.len() {
        // Shorter than a trigram: any that starts with it will do.
        0 => Box::new(RangeQuery::new(
            Included(term(part)),
            Included(term(&format!("{part}{0}{0}", char::MAX))),
        )),
        1 => word(field, part),
        _ => Box::new(PhraseQuery::new(whole)),
    }
}
