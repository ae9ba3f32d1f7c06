//! Substring search without a scan. Text is indexed as the three characters that start at each
//! position, so a part of it is found exactly where its own trigrams stand in a row.

use tantivy::tokenizer::{Token, TokenStream, Tokenizer};

/// Part of the schema. Give it a new number when [`model::query::fold`] or this file changes
/// what is indexed, and existing indexes are rebuilt.
pub const NAME: &str = "trigrams-1";
pub const LENGTH: usize = 3;

/// One gram for each character. The last two are shorter, so the end can be found too.
pub fn of(text: &str) -> impl Iterator<Item = &str> {
    let starts = || text.char_indices().map(|(start, _)| start);
    let ends = starts().skip(LENGTH).chain(std::iter::repeat(text.len()));
    starts().zip(ends).map(|(start, end)| &text[start..end])
}

#[derive(Clone, Default)]
pub struct Trigrams {
    token: Token,
}

pub struct Stream<'a> {
    grams: Box<dyn Iterator<Item = &'a str> + 'a>,
    token: &'a mut Token,
}

impl Tokenizer for Trigrams {
    type TokenStream<'a> = Stream<'a>;

    fn token_stream<'a>(&'a mut self, text: &'a str) -> Stream<'a> {
        self.token.reset();
        Stream { grams: Box::new(of(text)), token: &mut self.token }
    }
}

impl TokenStream for Stream<'_> {
    fn advance(&mut self) -> bool {
        let Some(gram) = self.grams.next() else { return false };
        self.token.text.clear();
        self.token.text.push_str(gram);
        // A token that was just reset is at `usize::MAX`.
        self.token.position = self.token.position.wrapping_add(1);
        true
    }

    fn token(&self) -> &Token {
        self.token
    }

    fn token_mut(&mut self) -> &mut Token {
        self.token
    }
}
