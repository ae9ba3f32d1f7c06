//! Keeps passwords, codes and keys out of what goes to a provider, and out of a stored conversation.
//!
//! Keys and tokens are known by their shape. A password or a code has none, so in free text it is
//! known only by the English words before it.

use std::sync::LazyLock;

use model::value::Email;
use regex_lite::Regex;
use serde_json::Value;
use uuid::Uuid;

pub const HIDDEN: &str = "[hidden]";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// What the member types. Text after the word "password" is hidden, unless it is plainly ordinary.
    Member,
    /// What a tool reads. There "password" is usually part of a story, so only a word that looks like one is hidden.
    Records,
}

/// Words that can stand between "password" and the password.
const LINKS: &str = "is are was be should will now to from as - -> =";
/// Words that follow "password" in ordinary sentences.
const ORDINARY: &str = "a again an and anything at because but by change changed changes does doesn't expired field here \
    i if in incorrect invalid isn't it link manager me my no not on or please policy protected recovery reset rules \
    safe so something still that the then this too what when which with without wrong your";

struct Patterns {
    /// Each has its secret between two groups. As one expression they would take quadratic time.
    shapes: Vec<Regex>,
    password: Regex,
    secret_name: Regex,
}

static PATTERNS: LazyLock<Result<Patterns, regex_lite::Error>> = LazyLock::new(|| {
    const CODE: &str = r"(?:codes?|otp|pin|2fa)";
    const DIGITS: &str = r"\d{3}[ -]?\d{3}";
    let shapes = [
        r"()(?:sk_mbx|\bbkt)_[\w-]+()",
        r"()\bsk-[\w-]{16,}()",
        r"()\beyJ[\w-]{4,}\.[\w-]+\.[\w-]*()",
        r"()\b(?:AKIA|ASIA)[A-Z0-9]{16}\b()",
        r"(?i)(bearer +)[\w.~+/=-]{20,}()",
        r"()-----BEGIN [A-Z ]*PRIVATE KEY-----(?s:.*?)(?:-----END [A-Z ]*PRIVATE KEY-----|$)()",
        // Six digits are also an ordinary amount, so they must be plainly called a code.
        &format!(
            r#"(?i)((?:{CODE}(?:(?: (?:for|from|i|you|that)\b.{{0,40}}?)?(?: is| was|:))?|verify (?:\w+ ){{0,2}}with)[\s:="'-]{{1,4}}){DIGITS}\b()"#
        ),
        &format!(r"(?i)()\b{DIGITS}( is (?:\w+ ){{1,3}}{CODE}\b)"),
    ];
    Ok(Patterns {
        shapes: shapes.into_iter().map(Regex::new).collect::<Result<_, _>>()?,
        password: Regex::new(r#"(?i)(?:pass ?(?:word|phrase|code)s?|passwd|\bpwd?)\b["']?"#)?,
        secret_name: Regex::new(
            r"(?i)pass(?:w|phrase|code|$)|secret|(?:api|access|private)_?key$|token$|^session_?id$|(?:^|verification|reset|sms|email|2fa)_?code$|^(?:otp|pin|pwd?)$",
        )?,
    })
});

pub fn text(text: &str, source: Source) -> String {
    let Ok(patterns) = &*PATTERNS else { return HIDDEN.to_owned() };
    let mut text = text.to_owned();
    // No secret is shorter than a code.
    if text.len() < 6 {
        return text;
    }
    for shape in &patterns.shapes {
        text = shape.replace_all(&text, format!("${{1}}{HIDDEN}${{2}}")).into_owned();
    }
    let (mut masked, mut rest) = (String::new(), text.as_str());
    while let Some(word) = patterns.password.find(rest) {
        let (before, after) = rest.split_at(word.end());
        let secret = password_in(after, source);
        masked += before;
        masked += &after[..secret.start];
        masked += if secret.is_empty() { "" } else { HIDDEN };
        rest = &after[secret.end..];
    }
    masked += rest;
    if source == Source::Records {
        return masked;
    }
    let mask_line = |line: &str| {
        if patterns.password.is_match(line) { hide_likely_passwords(line) } else { line.to_owned() }
    };
    masked.split_inclusive('\n').map(mask_line).collect()
}

/// Where the password is in what follows the word "password". Empty if there is none.
fn password_in(after: &str, source: Source) -> std::ops::Range<usize> {
    const MAX_WORDS_BETWEEN: usize = 10;

    let is_among = |words: &str, word: &str| words.split(' ').any(|own| own.eq_ignore_ascii_case(bare(word)));
    // "Password for the account is ..." says whose first.
    let (mut rest, mut is_naming_owner, mut is_after_colon) = (after, false, false);
    for _ in 0..MAX_WORDS_BETWEEN {
        let ahead = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ':' | '='));
        let gap = &rest[..rest.len() - ahead.len()];
        is_after_colon |= gap.contains([':', '=']);
        let word = ahead.split(char::is_whitespace).next().unwrap_or_default();
        if gap.is_empty() || word.is_empty() || gap.contains('\n') && !is_after_colon {
            break;
        }
        if !is_after_colon && (is_among(LINKS, word) || is_among("for of", word) || is_naming_owner) {
            is_naming_owner = !is_among(LINKS, word);
            rest = &ahead[word.len()..];
            continue;
        }
        let start = after.len() - ahead.len();
        let is_marked = is_after_colon || word.starts_with(['"', '\'', '“', '‘', '`']);
        return match source {
            // A password can have spaces, so the rest of the line is hidden.
            Source::Member if is_marked || !is_among(ORDINARY, word) => {
                start..start + ahead.find('\n').unwrap_or(ahead.len())
            }
            Source::Records if looks_like_password(word) => start..start + word.len(),
            _ => 0..0,
        };
    }
    0..0
}

fn bare(word: &str) -> &str {
    word.trim_matches(['.', ',', ':', ';', '?', '!', '"', '\'', '(', ')', '“', '”'])
}

/// Whether it is long enough for a password, and is neither a plain word, an address nor an id.
fn looks_like_password(word: &str) -> bool {
    let is_plain = bare(word).chars().all(|c| c.is_alphabetic() || matches!(c, '\'' | '’'))
        || word.contains(HIDDEN)
        || bare(word).parse::<Email>().is_ok()
        || bare(word).parse::<Uuid>().is_ok();
    !is_plain && word.chars().count() >= 8
}

fn hide_likely_passwords(line: &str) -> String {
    let mask_word = |spaced: &str| {
        let word = spaced.trim_end();
        if looks_like_password(word) { spaced.replacen(word, HIDDEN, 1) } else { spaced.to_owned() }
    };
    line.split_inclusive(char::is_whitespace).map(mask_word).collect()
}

/// Applies [`text`] to every string, and hides the whole value of a field that is named like a secret.
pub fn json(value: &mut Value, source: Source) {
    match value {
        Value::String(own) => *own = text(own, source),
        Value::Array(items) => items.iter_mut().for_each(|item| json(item, source)),
        Value::Object(members) => {
            for (name, member) in members {
                let is_secret =
                    PATTERNS.as_ref().map_or(true, |patterns| patterns.secret_name.is_match(name));
                if is_secret && !member.is_null() { *member = HIDDEN.into() } else { json(member, source) }
            }
        }
        Value::Null | Value::Bool(_) | Value::Number(_) => {}
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};
    use serde_json::json;

    use super::*;

    #[test]
    fn secrets_go_as_people_write_them() {
        for (written, masked) in [
            ("My password is correct horse battery.\nThanks", "My password is [hidden]\nThanks"),
            ("Change my Password from old one to new one", "Change my Password from [hidden]"),
            (
                "set the password of bo@example.com to swordfish",
                "set the password of bo@example.com to [hidden]",
            ),
            ("password:\n  the swordfish\nok", "password:\n  [hidden]\nok"),
            ("create bo@example.com with password swordfish", "create bo@example.com with password [hidden]"),
            ("My passwords are swordfish and marlinspike", "My passwords are [hidden]"),
            ("with password \"the two words\"", "with password [hidden]"),
            ("Tr0ub4dor&3 is my pwd", "[hidden] is my pwd"),
            (r#"{"newPassword":"a b c"}"#, r#"{"newPassword":[hidden]"#),
            ("The code is 123 456.", "The code is [hidden]."),
            ("Here is my verification code:\n123456", "Here is my verification code:\n[hidden]"),
            (
                "code-123456, and the code you sent me was 654321",
                "code-[hidden], and the code you sent me was [hidden]",
            ),
            ("123456 is my 2FA", "[hidden] is my 2FA"),
            ("Use sk_mbx_a1B2-c3.", "Use [hidden]."),
            ("use bkt_019b-3f6e_5c80_7d41 now", "use [hidden] now"),
            ("?access_token=eyJhbGciOiJSUzI1NiJ9.e30.c2ln&a=1", "?access_token=[hidden]&a=1"),
        ] {
            assert_eq!(text(written, Source::Member), masked);
        }
    }

    #[test]
    fn ordinary_questions_stay() {
        for written in [
            "Offer 250000 on Code Red or The Dream Factory",
            "Which verified studios made films like Source Code for under 500000?",
            "How do I change my password?",
            "How do I change my password to something stronger?",
            "My password is not working, and I also want to list dramas",
            "Reset the password of bo@example.com\nList dramas",
            "霧の港 — a risk-averse-documentary-about-fog",
        ] {
            assert_eq!(text(written, Source::Member), written);
        }
    }

    #[test]
    fn a_story_keeps_its_words_and_a_form_loses_its_secrets() {
        let story =
            "A spy must learn the password to Vault Nine. The password: silence. She has until 06:00.";
        assert_eq!(text(story, Source::Records), story);
        assert_eq!(
            text("The password is reel-2027! Enjoy.", Source::Records),
            "The password is [hidden] Enjoy."
        );

        let mut form = json!({ "resetCode": 1, "pin": 1, "pwd": 1, "passphrase": 1, "statusCode": 200, "password": null });
        json(&mut form, Source::Member);
        let kept =
            form.as_object().unwrap().iter().filter(|(_, value)| *value != HIDDEN).map(|(name, _)| name);
        assert_eq!(Vec::from_iter(kept), ["statusCode", "password"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_key_goes_whatever_surrounds_it(
            around in r"(\PC|password|is|of|[: \n]){0,20}",
            key in "[a-zA-Z0-9]{24}",
            is_typed in any::<bool>(),
        ) {
            let source = if is_typed { Source::Member } else { Source::Records };
            let masked = text(&format!("{around}sk_mbx_{key}{around}"), source);
            prop_assert!(!masked.contains(&key));
        }
    }
}
