use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{
    Invalid, parsed_from_string,
    text::{check_length, is_invisible},
    with_ascii_digits,
};

const OTHER_FULL_STOPS: [char; 3] = ['。', '．', '｡'];

/// An email address, trimmed, in the case that its owner typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Email(String);

impl Email {
    const MAX_CHARS: usize = 255;

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// No mail can reach `.invalid`.
    pub(crate) fn erased() -> Self {
        Self("erased@erased.invalid".to_owned())
    }

    /// The form in which addresses are compared.
    pub fn caseless(&self) -> String {
        // Not full case folding: "straße" and "strasse" can be two people's mailboxes.
        self.0.to_lowercase().replace('ς', "σ")
    }

    /// The address itself, and then the same address with its domain in Unicode and in ASCII (`xn--`), where those differ.
    pub fn spellings(&self) -> Vec<Self> {
        let mut spellings = vec![self.clone()];
        for other in self.standard_spellings() {
            if spellings.iter().all(|known| known.caseless() != other.caseless()) {
                spellings.push(other);
            }
        }
        spellings
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        let others = Vec::from_iter(other.spellings().iter().map(Self::caseless));
        self.spellings().iter().any(|own| others.contains(&own.caseless()))
    }

    /// For a new account. A domain has many spellings, such as with full-width letters, and only two are looked up.
    #[must_use]
    pub fn in_a_standard_spelling(self) -> Self {
        let standard = self.standard_spellings();
        let is_standard = standard.iter().any(|spelling| spelling.caseless() == self.caseless());
        standard.into_iter().next().filter(|_| !is_standard).unwrap_or(self)
    }

    /// Empty if the domain is not a valid international name.
    fn standard_spellings(&self) -> Vec<Self> {
        let (local, domain) = self.0.split_once('@').unwrap_or_default();
        let Ok(ascii) = idna::domain_to_ascii(domain) else { return Vec::new() };
        let domains = [idna::domain_to_unicode(&ascii).0, ascii];
        domains.iter().filter_map(|domain| format!("{local}@{domain}").parse().ok()).collect()
    }
}

impl FromStr for Email {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let address: String = text.replace(is_invisible, "").trim().nfc().collect();
        let (local, domain) = address.split_once('@').ok_or(Invalid::Email)?;
        check_length(&address, Self::MAX_CHARS)?;
        // Chinese and Japanese keyboards type their own full stop.
        if !domain.contains('.') && domain.contains(OTHER_FULL_STOPS) {
            return format!("{local}@{}", domain.replace(OTHER_FULL_STOPS, ".")).parse();
        }
        // Whatever could end an address inside a mail header is kept out.
        let is_plain = |c: char| !c.is_whitespace() && !c.is_control() && !"@<>(),;:\\\"[]".contains(c);
        let is_dotted =
            |part: &str| part.split('.').all(|word| !word.is_empty() && word.chars().all(is_plain));
        if is_dotted(local) && is_dotted(domain) && domain.contains('.') {
            Ok(Self(address))
        } else {
            Err(Invalid::Email)
        }
    }
}

parsed_from_string!(Email, {
    // Not the format "idn-email": validators disagree about it, and some refuse a plus.
    "type": "string", "pattern": "^[^@]+@[^@]+[.][^@]+$", "maxLength": Email::MAX_CHARS,
    "examples": ["ines@example.com"],
});

/// A password in the clear. It cannot be serialised, and prints as dots.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Password(String);

impl Password {
    const MIN_CHARS: usize = 8;
    const MAX_CHARS: usize = 256;

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl FromStr for Password {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        // Keyboards differ in how they compose an accent; the password must not.
        let password: String = text.nfc().collect();
        match password.chars().count() {
            length if length < Self::MIN_CHARS => Err(Invalid::TooShort(Self::MIN_CHARS)),
            length if length > Self::MAX_CHARS => Err(Invalid::TooLong(Self::MAX_CHARS)),
            _ => Ok(Self(password)),
        }
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("········")
    }
}

parsed_from_string!(Password, {
    "type": "string", "format": "password",
    "minLength": Password::MIN_CHARS, "maxLength": Password::MAX_CHARS,
    "examples": ["choose-your-own"],
});

/// A verification code as someone typed it. It can be neither serialised nor printed.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct SecretCode(String);

impl SecretCode {
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl FromStr for SecretCode {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let code: String = with_ascii_digits(text)
            .nfkc()
            .filter(|&c| !c.is_whitespace() && !is_invisible(c) && c != '-')
            .collect();
        if code.len() == 6 && code.bytes().all(|b| b.is_ascii_digit()) {
            Ok(Self(code))
        } else {
            Err(Invalid::Code)
        }
    }
}

parsed_from_string!(SecretCode, { "type": "string", "pattern": "^[0-9]{6}$", "examples": ["482913"] });

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_addresses_pass() {
        for text in ["a@b.co", " o'neil+film@Example.co.uk ", "józef@przykład.pl"] {
            assert_eq!(text.parse::<Email>().unwrap().as_str(), text.trim());
        }
    }

    #[test]
    fn addresses_that_look_the_same_are_the_same() {
        let caseless = |text: &str| text.parse::<Email>().unwrap().caseless();
        assert_eq!(caseless("Ines\u{200b}@example.com\u{200e}"), "ines@example.com");
        assert_eq!(caseless("ΟΔΟΣ@example.com"), caseless("οδοσ@example.com"));
    }

    #[test]
    fn what_is_not_one_address_is_refused() {
        for text in
            ["", "a", "a@b", "a@b.", "@b.co", "a b@c.de", "a@b.co,c@d.co", "A <a@b.co>", "a@b.co\nBcc: x"]
        {
            assert_eq!(text.parse::<Email>(), Err(Invalid::Email), "{text:?}");
        }
    }

    #[test]
    fn a_password_keeps_its_spaces_and_never_prints() {
        let password: Password = " open sesame ".parse().unwrap();
        assert_eq!(password.expose(), " open sesame ");
        assert!(!format!("{password:?}").contains("sesame"));
    }
}
