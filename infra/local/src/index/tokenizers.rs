//! Our ways of cutting text, as tantivy tokenizers. Their names are part of the schema, so an index that was cut in
//! another way is rebuilt.

use model::query::phrase_tokens;
use search::trigrams;
use tantivy::{
    Index,
    tokenizer::{Token, TokenStream, Tokenizer},
};

pub const PHRASES: &str = "phrases-1";
pub const SPACE_SEPARATED: &str = "space-separated";
/// tantivy would drop a token of 64 KB, so a longer word than this is known by its start.
const MAX_TOKEN_BYTES: usize = 16 * 1024;

pub fn of_trigrams() -> String {
    format!("trigrams-{}", trigrams::VERSION)
}

pub fn register(index: &Index) {
    let register =
        |name: &str, cut: Cut| index.tokenizers().register(name, Cutter { cut, token: Token::default() });
    register(&of_trigrams(), |text| Box::new(trigrams::of(text)));
    register(PHRASES, |text| Box::new(of_phrase(text)));
    register(SPACE_SEPARATED, |text| Box::new(text.split_terminator(' ')));
}

pub fn of_phrase(spaced: &str) -> impl Iterator<Item = &str> {
    phrase_tokens(spaced).map(|token| &token[..token.floor_char_boundary(MAX_TOKEN_BYTES)])
}

type Pieces<'a> = Box<dyn Iterator<Item = &'a str> + 'a>;
type Cut = for<'a> fn(&'a str) -> Pieces<'a>;

#[derive(Clone)]
struct Cutter {
    cut: Cut,
    token: Token,
}

struct Stream<'a> {
    pieces: Pieces<'a>,
    token: &'a mut Token,
}

impl Tokenizer for Cutter {
    type TokenStream<'a> = Stream<'a>;

    fn token_stream<'a>(&'a mut self, text: &'a str) -> Stream<'a> {
        self.token.reset();
        Stream { pieces: (self.cut)(text), token: &mut self.token }
    }
}

impl TokenStream for Stream<'_> {
    fn advance(&mut self) -> bool {
        let Some(piece) = self.pieces.next() else { return false };
        self.token.text.clear();
        self.token.text.push_str(piece);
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
