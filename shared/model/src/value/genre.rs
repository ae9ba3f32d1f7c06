//! The genres that the site suggests. Any other text is a genre too.

use crate::query::fold;

/// Each with the other spellings that count as it.
const SUGGESTED: [(&str, &[&str]); 22] = [
    ("Action", &[]),
    ("Adventure", &[]),
    ("Animation", &["animated"]),
    ("Biography", &["biopic", "biographical"]),
    ("Comedy", &["comedies"]),
    ("Coming of age", &[]),
    ("Crime", &[]),
    ("Documentary", &["doc", "docu", "documentaries"]),
    ("Drama", &["dramas"]),
    ("Experimental", &["avantgarde"]),
    ("Family", &[]),
    ("Fantasy", &[]),
    ("History", &["historical"]),
    ("Horror", &[]),
    ("Musical", &["musicals"]),
    ("Mystery", &[]),
    ("Romance", &["romantic"]),
    ("Romantic comedy", &["romcom"]),
    ("Science fiction", &["scifi", "sf"]),
    ("Thriller", &["thrillers"]),
    ("War", &[]),
    ("Western", &["westerns"]),
];

pub fn suggested() -> impl Iterator<Item = &'static str> {
    SUGGESTED.iter().map(|&(genre, _)| genre)
}

/// The suggested genre that `written` stands for, or else `written` itself.
pub fn canonical(written: &str) -> &str {
    let key = fold(written).replace([' ', '-', '.', '–', '‑'], "");
    let spells = |genre: &str| {
        genre.bytes().filter(|&byte| byte != b' ').map(|byte| byte.to_ascii_lowercase()).eq(key.bytes())
    };
    let found = SUGGESTED.iter().find(|(genre, others)| spells(genre) || others.contains(&key.as_str()));
    found.map_or(written, |(genre, _)| genre)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_suggested_genre_are_one_and_other_text_is_kept() {
        for written in ["Sci-Fi", "sci fi", "S.F.", "SCIENCE-FICTION", "Science fiction"] {
            assert_eq!(canonical(written), "Science fiction");
        }
        assert_eq!(["Folk horror", "時代劇", "-"].map(canonical), ["Folk horror", "時代劇", "-"]);
    }
}
