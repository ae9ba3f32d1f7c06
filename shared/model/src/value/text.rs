use std::{borrow::Cow, str::FromStr};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Invalid, parsed_from_string};

/// The placeholder for required text whose author has been erased.
const ERASED: &str = "Erased";

pub(super) fn check_length(text: &str, most: usize) -> Result<(), Invalid> {
    if text.trim().is_empty() {
        Err(Invalid::Blank)
    } else if text.len() > most && text.chars().nth(most).is_some() {
        Err(Invalid::TooLong(most))
    } else {
        Ok(())
    }
}

/// Characters with no width, which come along when text is copied from a page or a PDF.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Rarer characters that draw nothing: the Arabic letter mark, old layout controls, and the Hangul fillers.
fn is_filler(c: char) -> bool {
    matches!(c, '\u{61c}' | '\u{206a}'..='\u{206f}' | '\u{3164}' | '\u{ffa0}')
}

/// Text for one line. A line break becomes a space, and what cannot be seen is dropped, since it can reverse the words
/// around a name. Joiners stay: Persian, the scripts of India and emoji need them.
pub(super) fn on_one_line(text: &str) -> String {
    let is_break = |c: char| c.is_whitespace() && (c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'));
    let mut seen = text.replace(|c| is_invisible(c) && !matches!(c, '\u{200c}' | '\u{200d}'), "");
    // Some flags are spelled with tag characters. A name that is only fillers may be stored already, and must still open.
    let is_dropped = |c| is_filler(c) || (('\u{e0000}'..='\u{e007f}').contains(&c) && !text.contains('🏴'));
    if seen.contains(|c: char| c.is_alphanumeric() && !is_dropped(c)) {
        seen.retain(|c| !is_dropped(c));
    }
    let lines = Vec::from_iter(seen.split(is_break).map(str::trim).filter(|line| !line.is_empty()));
    let line = lines.join(" ");
    if line.is_ascii() { line } else { line.nfc().collect() }
}

/// A name or a title: one line, trimmed and NFC-normalised, so that what looks equal is equal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    pub const MAX_CHARS: usize = 255;

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn erased() -> Self {
        Self(ERASED.to_owned())
    }

    /// The form in which two names that differ only in case or spacing are the same.
    pub fn caseless(&self) -> String {
        let spaced = self.0.replace(is_invisible, "").split_whitespace().collect::<Vec<_>>().join(" ");
        caseless::default_case_fold_str(&spaced).nfc().collect()
    }
}

impl FromStr for Name {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let name = on_one_line(text);
        check_length(&name, Self::MAX_CHARS)?;
        if name.contains(char::is_control) {
            return Err(Invalid::Control);
        }
        Ok(Self(name))
    }
}

parsed_from_string!(Name, {
    "type": "string", "minLength": 1, "maxLength": Name::MAX_CHARS, "examples": ["Ines Valdoria"],
});

/// Prose of up to `MAX_CHARS` characters, kept byte for byte.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Text<const MAX_CHARS: usize>(String);

pub type Note = Text<2_000>;
pub type MessageText = Text<10_000>;
pub type LongText = Text<20_000>;

impl<const MAX_CHARS: usize> Text<MAX_CHARS> {
    pub(crate) fn erased() -> Self {
        Self(ERASED.to_owned())
    }

    /// Equal but for line ends, which a browser rewrites when it sends a form.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.0.lines().eq(other.0.lines())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<const MAX_CHARS: usize> TryFrom<String> for Text<MAX_CHARS> {
    type Error = Invalid;

    fn try_from(text: String) -> Result<Self, Invalid> {
        check_length(&text, MAX_CHARS)?;
        Ok(Self(text))
    }
}

impl<const MAX_CHARS: usize> JsonSchema for Text<MAX_CHARS> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("Text{MAX_CHARS}").into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "string",
            "minLength": 1,
            "maxLength": MAX_CHARS,
            "examples": ["Glad to talk this through."],
        })
    }
}

/// A web address. Only http and https pass, so a page can link to it without running a script.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Link(String);

impl Link {
    pub(super) const MAX_CHARS: usize = 2_048;

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Link {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        check_length(text, Self::MAX_CHARS)?;
        let is_web = text.split_once("://").is_some_and(|(scheme, _)| {
            scheme.eq_ignore_ascii_case("https") || scheme.eq_ignore_ascii_case("http")
        });
        if is_web && !text.contains(char::is_control) && url::Url::parse(text).is_ok() {
            Ok(Self(text.to_owned()))
        } else {
            Err(Invalid::Link)
        }
    }
}

parsed_from_string!(Link, {
    "type": "string", "maxLength": Link::MAX_CHARS, "pattern": "^[Hh][Tt][Tt][Pp][Ss]?://",
    "examples": ["https://media.example.com/still.jpg"],
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_trimmed_and_composed() {
        let name: Name = " \u{a0}Ame\u{301}lie\n".parse().unwrap();
        assert_eq!(name.as_str(), "Amélie");
    }

    #[test]
    fn limits_count_characters_not_bytes() {
        assert!("映".repeat(255).parse::<Name>().is_ok());
        assert_eq!("映".repeat(256).parse::<Name>(), Err(Invalid::TooLong(255)));
    }

    #[test]
    fn names_that_differ_only_in_case_are_the_same() {
        let caseless = |text: &str| text.parse::<Name>().unwrap().caseless();
        assert_eq!(caseless("Die Straße"), caseless("DIE STRASSE"));
        assert_eq!(caseless("Οδός"), caseless("ΟΔΌΣ"));
        assert_eq!(caseless("Blue\u{a0}Ho\u{ad}ur"), caseless("Blue  Hour"));
        assert_ne!(caseless("Rose"), caseless("Rosé"));
    }

    #[test]
    fn a_name_can_be_seen() {
        assert_eq!("\u{200b} \u{feff}".parse::<Name>(), Err(Invalid::Blank));
        assert_eq!("a\0b".parse::<Name>(), Err(Invalid::Control));
        assert_eq!("\u{200e}می\u{200c}روم\u{200b}".parse::<Name>().unwrap().as_str(), "می\u{200c}روم");
    }

    #[test]
    fn only_web_addresses_are_links() {
        assert!("HTTPS://example.com/my reel.mp4".parse::<Link>().is_ok());
        for text in ["javascript:alert(1)//://", "example.com/a", "https://", "http://a.b/\r\nX: y"] {
            assert_eq!(text.parse::<Link>(), Err(Invalid::Link), "{text}");
        }
    }
}
