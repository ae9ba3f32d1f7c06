//! Our documents, in tantivy's terms. All kinds of record share one index.

use model::{
    query::{Document, Field, FieldType, Form, Value, fold, spaced},
    record::Address,
};
use tantivy::{
    TantivyDocument, Term,
    schema::{self, FAST, IndexRecordOption, STRING, Schema, TextFieldIndexing, TextOptions},
};

use super::tokenizers;

pub const VERSION: &str = "_version";
pub const ID_HIGH: &str = "_id_high";
pub const ID_LOW: &str = "_id_low";

pub struct Layout {
    pub schema: Schema,
    pub address: schema::Field,
    /// Left out of a deleted record's document, so no search finds that.
    pub kind: schema::Field,
    /// The names of the fields that have a value.
    pub present: schema::Field,
    version: schema::Field,
    id_high: schema::Field,
    id_low: schema::Field,
}

impl Layout {
    pub fn new() -> Self {
        let mut builder = Schema::builder();
        let cut_by = |tokenizer: &str, keeps: IndexRecordOption| {
            let indexing = TextFieldIndexing::default().set_tokenizer(tokenizer).set_index_option(keeps);
            TextOptions::default().set_indexing_options(indexing.set_fieldnorms(false))
        };
        let in_order = |tokenizer: &str| cut_by(tokenizer, IndexRecordOption::WithFreqsAndPositions);
        let whole = cut_by("raw", IndexRecordOption::Basic) | FAST;
        for field in Field::all() {
            match field.holds {
                FieldType::Keyword => builder.add_text_field(field.name, whole.clone()),
                FieldType::Number => builder.add_i64_field(field.name, FAST),
                FieldType::Text | FieldType::Prose => {
                    builder.add_text_field(&field.name_of_phrases(), in_order(tokenizers::PHRASES));
                    builder.add_text_field(field.name, in_order(&tokenizers::of_trigrams()))
                }
            };
            for &form in field.forms() {
                let options = match form {
                    Form::Whole => whole.clone(),
                    Form::Words => cut_by(tokenizers::SPACE_SEPARATED, IndexRecordOption::Basic),
                };
                builder.add_text_field(&field.name_of(form), options);
            }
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
            let own = self.field(field.name)?;
            match value {
                Value::Keyword(word) => stored.add_text(own, word),
                Value::Number(number) => stored.add_i64(own, *number),
                Value::Text(text) => {
                    stored.add_text(own, fold(text));
                    stored.add_text(self.field(&field.name_of_phrases())?, spaced(text));
                    for &form in field.forms() {
                        // As one value, since tantivy sets up a token stream for each.
                        let mut terms = String::new();
                        form.for_each_term(text, |term| terms.extend([term, " "]));
                        terms.pop();
                        stored.add_text(self.field(&field.name_of(form))?, terms);
                    }
                }
            }
        }
        Ok(stored)
    }

    pub fn field(&self, name: &str) -> tantivy::Result<schema::Field> {
        self.schema.get_field(name)
    }
}
