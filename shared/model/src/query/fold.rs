use caseless::Caseless;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The form in which text is searched: without case or accents, in any script.
///
/// It is done here rather than by an engine's analyser, so that all engines agree.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for c in text.nfkd().default_case_fold().nfkd().filter(|&c| !is_accent(c)).nfc() {
        // Unicode gives these letters no decomposition, but people type them without the stroke.
        match c {
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' => folded.push('d'),
            'ħ' => folded.push('h'),
            'ı' => folded.push('i'),
            // Phones type these for the plain ones.
            '‘' | '’' => folded.push('\''),
            '“' | '”' => folded.push('"'),
            other => folded.push(other),
        }
    }
    folded
}

/// Marks that writers may leave out. Those that make another letter or vowel, as in Japanese
/// or Hindi, are not accents.
fn is_accent(c: char) -> bool {
    let optional = matches!(c,
        '\u{0300}'..='\u{036f}' | '\u{1ab0}'..='\u{1aff}' | '\u{1dc0}'..='\u{1dff}' // Latin, Greek, Cyrillic
        | '\u{0591}'..='\u{05c7}' // Hebrew points
        | '\u{064b}'..='\u{065f}' | '\u{0670}' // Arabic vowels
    );
    optional && is_combining_mark(c)
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn case_and_accents_fall_away_in_any_script() {
        for (written, typed) in [
            ("AMÉLIE", "amelie"),
            ("Straße", "STRASSE"),
            ("İstanbul Işık", "istanbul isik"),
            ("Łódź, Tromsø", "lodz, tromso"),
            ("ΟΔΌΣ", "οδος"),
            ("Ёлка", "елка"),
            ("قَمَر", "قمر"),
            ("ＴＯＫＹＯ ｶﾞ", "tokyo ガ"),
            ("Widow’s", "widow's"),
        ] {
            assert_eq!(fold(written), fold(typed), "{written}");
        }
    }

    #[test]
    fn marks_that_make_another_word_stay() {
        assert_ne!(fold("がっこう"), fold("かっこう"));
        assert_ne!(fold("काम"), fold("कम"));
        assert_eq!(fold("한국"), "한국");
    }
}
