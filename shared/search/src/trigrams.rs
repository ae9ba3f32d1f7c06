//! Substring search without a scan. Text is indexed as the three characters that start at each
//! position, so a part of it is found exactly where its own trigrams stand in a row.

/// Raise it when this file or [`model::query::fold`] changes what is indexed.
pub const VERSION: u32 = 1;
const LENGTH: usize = 3;

/// One gram for each character. The last two are shorter, so that the end can be found too.
pub fn of(text: &str) -> impl Iterator<Item = &str> {
    let starts = || text.char_indices().map(|(start, _)| start);
    let ends = starts().skip(LENGTH).chain(std::iter::repeat(text.len()));
    starts().zip(ends).map(|(start, end)| &text[start..end])
}

/// The grams that must stand in a row. There are none for a part shorter than a trigram, which
/// any gram that starts with it matches.
pub fn to_find(part: &str) -> Vec<&str> {
    of(part).filter(|gram| gram.chars().count() == LENGTH).collect()
}
