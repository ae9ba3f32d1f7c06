//! How text is cut into words, and which words count as nearly the same.

use std::{borrow::Cow, collections::BTreeSet};

use unicode_normalization::char::is_combining_mark;

use super::{Term, fold, fold::set_apart};

/// A longer word is known by its start.
const MAX_WORD_CHARS: usize = 32;
/// Shorter words are too easily one letter apart.
const MIN_CHARS_FOR_TYPO: usize = 4;
/// Typos are forgiven this far into a text. Each word costs the index a term for each letter.
const WORDS_WITH_TYPOS: usize = 200;
/// A text of up to this many words is also found without its spaces.
const MAX_WORDS_JOINED: usize = 12;
/// No word starts with it, so a search for a word's start passes over masks.
const MASK_MARK: &str = "~";

/// Whether its script is written without spaces, or joins particles to its words.
fn is_unspaced(c: char) -> bool {
    matches!(c,
        '\u{0e00}'..='\u{0eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' // Thai, Lao, Burmese, Khmer
        | '\u{3005}'..='\u{3007}' | '\u{3040}'..='\u{30ff}' | '\u{ac00}'..='\u{d7af}' // kana, Hangul
        | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{323af}' // Han
    )
}

/// Makes spaces of the breaks that folding would lose: before the 3 of Alien³, and at a space that has no width.
fn with_word_breaks(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let is_raised_or_lowered = |c| matches!(c, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' | '₀'..='₉');
    set_apart(text, is_raised_or_lowered).replace(['\u{200b}', '\u{200c}'], " ").into()
}

/// A folded word or, in a script without spaces, a run of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word(String);

impl Word {
    pub fn all_in(text: &str) -> Vec<Self> {
        let is_letter = |c: char| c.is_alphanumeric() || is_combining_mark(c);
        let mut words = Vec::new();
        for letters in
            fold(&with_word_breaks(text)).split(|c| !is_letter(c)).filter(|letters| !letters.is_empty())
        {
            if letters.is_ascii() {
                words.push(Self(letters.to_owned()));
                continue;
            }
            let letters = Vec::from_iter(letters.chars());
            let runs = letters.chunk_by(|&a, &b| is_unspaced(a) == is_unspaced(b));
            words.extend(runs.map(|run| Self(run.iter().collect())));
        }
        words
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_run(&self) -> bool {
        self.0.starts_with(is_unspaced)
    }

    pub fn term(&self) -> String {
        self.start().to_owned()
    }

    fn start(&self) -> &str {
        self.0.char_indices().nth(MAX_WORD_CHARS).map_or(&self.0, |(at, _)| &self.0[..at])
    }

    /// The terms of every word that is one wrong, missing, extra or swapped letter away. Of a word of
    /// three letters, only a missing or a swapped one.
    pub fn near_terms(&self) -> BTreeSet<String> {
        let (term, mut terms) = (self.start(), BTreeSet::new());
        self.for_each_mask(|mask| _ = terms.insert(mask.to_owned()));
        let places = term.char_indices().map(|(at, _)| at).chain([term.len()]);
        for at in places.filter(|_| self.forgives_from(MIN_CHARS_FOR_TYPO - 1)) {
            let (before, after) = term.split_at(at);
            terms.insert(mask(before, after).concat());
            let mut rest = after.chars();
            let Some(first) = rest.next() else { break };
            if self.forgives_from(MIN_CHARS_FOR_TYPO) {
                terms.insert([before, rest.as_str()].concat());
            }
            if let Some(second) = rest.next() {
                terms.insert(format!("{before}{second}{first}{}", rest.as_str()));
            }
        }
        terms
    }

    /// 1917 is no misspelling of 1918.
    fn forgives_from(&self, length: usize) -> bool {
        self.0.chars().count() >= length && !self.0.contains(char::is_numeric)
    }

    /// It counts when it is found, and need not be.
    pub fn is_small(&self) -> bool {
        ["the", "a", "an", "of", "and", "in", "film", "movie"].contains(&self.as_str())
    }

    /// The word with each letter in turn left open. Two words that differ in one letter share one.
    fn for_each_mask(&self, mut visit: impl FnMut(&str)) {
        if !self.forgives_from(MIN_CHARS_FOR_TYPO) {
            return;
        }
        let (term, mut buffer) = (self.start(), String::new());
        for (at, letter) in term.char_indices() {
            buffer.clear();
            buffer.extend(mask(&term[..at], &term[at + letter.len_utf8()..]));
            visit(&buffer);
        }
    }
}

/// The pieces of the term for a word that has any one letter between these.
fn mask<'a>(before: &'a str, after: &'a str) -> [&'a str; 4] {
    [MASK_MARK, before, "?", after]
}

/// What the index holds of a text's words. A term can come more than once, and none has a space in it.
pub(super) fn for_each_term(text: &str, mut visit: impl FnMut(&str)) {
    let words = Word::all_in(text);
    for_each_plain_term(&words, &mut visit);
    for_each_mask(&words, visit);
}

/// Whether one of the text's terms is wanted. It runs on each row of a page, so it makes no more of them than it must.
pub(super) fn has_term(text: &str, wanted: &Term) -> bool {
    let (words, mut is_found) = (Word::all_in(text), false);
    let can_be_a_mask = match wanted {
        Term::OneOf(terms) => terms.iter().any(|term| term.starts_with(MASK_MARK)),
        Term::Prefix(start) => start.is_empty() || start.starts_with(MASK_MARK),
        Term::Pattern(_) => true,
    };
    for_each_plain_term(&words, |term| is_found = is_found || wanted.matches(term));
    if can_be_a_mask && !is_found {
        for_each_mask(&words, |term| is_found = is_found || wanted.matches(term));
    }
    is_found
}

fn for_each_plain_term(words: &[Word], mut visit: impl FnMut(&str)) {
    visit(&length_term(words.iter().filter(|word| !word.is_small()).count()));
    let words = Vec::from_iter(words.iter().filter(|word| !word.is_run()));
    words.iter().for_each(|word| visit(word.start()));
    if (2..=MAX_WORDS_JOINED).contains(&words.len()) {
        // People type "spiderman" and "mash".
        for joined in words.windows(2).chain([&words[..]]) {
            visit(Word(joined.iter().map(|word| word.as_str()).collect()).start());
        }
    }
}

fn for_each_mask(words: &[Word], mut visit: impl FnMut(&str)) {
    for word in words.iter().filter(|word| !word.is_run()).take(WORDS_WITH_TYPOS) {
        word.for_each_mask(&mut visit);
    }
}

/// The term of a text that has this many words, less the small ones.
pub(super) fn length_term(words: usize) -> String {
    format!("#{words}")
}

/// The text's words with a space around each, in which a phrase is a plain substring.
pub fn spaced(text: &str) -> String {
    Word::all_in(text).iter().fold(" ".to_owned(), |text, word| text + word.as_str() + " ")
}

/// Cuts [`spaced`] text, or a phrase, into words with their spaces and single characters of runs. A text has a phrase
/// exactly where it has the phrase's tokens in a row, the last of them as the start of a token.
pub fn phrase_tokens(spaced: &str) -> impl Iterator<Item = &str> {
    spaced.trim_start_matches(' ').split_inclusive(|c| c == ' ' || is_unspaced(c))
}

/// What to look for in [`spaced`] text. A run may start or end anywhere.
pub(super) fn phrase(words: &[Word], is_finished: bool) -> String {
    let edge = |word: Option<&Word>| if word.is_some_and(|word| !word.is_run()) { " " } else { "" };
    let joined = Vec::from_iter(words.iter().map(Word::as_str)).join(" ");
    [edge(words.first()), &joined, edge(words.last().filter(|_| is_finished))].concat()
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn words_end_at_punctuation_and_where_the_script_changes() {
        assert_eq!(spaced("L’Été: 2046年の東京, Ночь—काम!"), " l ete 2046 年の東京 ночь काम ");
    }

    fn is_one_slip_apart(a: &[u8], b: &[u8]) -> bool {
        let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let (a, b) = (&a[same..], &b[same..]);
        let is_swap = a.len() >= 2 && b.len() >= 2 && (a[0], a[1]) == (b[1], b[0]) && a[2..] == b[2..];
        a.get(1..) == b.get(1..) || a.get(1..) == Some(b) || Some(a) == b.get(1..) || is_swap
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3_000, ..Default::default() })]

        #[test]
        fn tokens_in_a_row_find_a_phrase_exactly_where_a_substring_does(
            text in "[ab東京 ]{0,10}", typed in "[ab東京 ]{0,3}[ab東京]", is_finished: bool,
        ) {
            let (text, phrase) = (spaced(&text), phrase(&Word::all_in(&typed), is_finished));
            let (tokens, wanted) = (Vec::from_iter(phrase_tokens(&text)), Vec::from_iter(phrase_tokens(&phrase)));
            let (last, first) = wanted.split_last().unwrap();
            let is_found = tokens.windows(wanted.len()).any(|own| own.starts_with(first) && own[first.len()].starts_with(last));
            prop_assert_eq!(is_found, text.contains(&phrase));
        }

        #[test]
        fn a_word_is_near_exactly_those_one_slip_away(typed in "[ab]{4,6}", written in "[abc]{3,7}") {
            let is_near = !Word(typed.clone()).near_terms().is_disjoint(&super::super::Form::Words.terms(&written));
            prop_assert_eq!(is_near, is_one_slip_apart(typed.as_bytes(), written.as_bytes()));
        }
    }
}
