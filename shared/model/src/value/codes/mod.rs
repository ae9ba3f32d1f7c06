//! Currencies, countries and languages, by their ISO codes.
//!
//! Each line of a list is a code and its English name. The names are from the Unicode CLDR, under the Unicode License.
//! The lists are kept here and not taken from a crate, because a stored code must stay readable after ISO has retired it.
//! So add lines, and never remove one.

use std::{borrow::Cow, fmt, str::FromStr};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Invalid, Money};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeList {
    Currencies,
    Countries,
    Languages,
}

impl CodeList {
    /// Each code with its name.
    fn entries(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let lines = match self {
            Self::Currencies => include_str!("currencies.txt"),
            Self::Countries => include_str!("countries.txt"),
            Self::Languages => include_str!("languages.txt"),
        };
        lines.lines().filter_map(|line| line.split_once(' '))
    }

    /// The code as the list spells it.
    pub fn code(self, text: &str) -> Result<&'static str, Invalid> {
        let found = self.entries().find(|(code, _)| code.eq_ignore_ascii_case(text.trim()));
        found.map(|(code, _)| code).ok_or(Invalid::NotIn(self))
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Currencies => "an ISO 4217 currency code, such as EUR",
            Self::Countries => "an ISO 3166 country code of two letters, such as FR",
            Self::Languages => "an ISO 639 language code, such as fr, or yue if it has none of two letters",
        }
    }
}

macro_rules! code {
    ($(#[$doc:meta])* $name:ident in $list:ident, $pattern:literal, $example:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(&'static str);

        impl $name {
            /// In the order of their codes, each with its English name.
            pub fn all() -> impl Iterator<Item = (Self, &'static str)> {
                CodeList::$list.entries().map(|(code, name)| (Self(code), name))
            }

            pub fn name(self) -> &'static str {
                Self::all().find(|(own, _)| *own == self).map_or(self.0, |(_, name)| name)
            }
        }

        impl FromStr for $name {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                CodeList::$list.code(text).map(Self)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.0)
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.0)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }

        impl JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                let description = format!("It is {}.", CodeList::$list.description());
                json_schema!({ "type": "string", "pattern": $pattern, "description": description, "examples": [$example] })
            }
        }
    };
}

code!(Currency in Currencies, "^[A-Za-z]{3}$", "USD");
code!(Country in Countries, "^[A-Za-z]{2}$", "FR");
code!(Language in Languages, "^[A-Za-z]{2,3}$", "fr");

impl Currency {
    pub const USD: Self = Self("USD");

    /// What is written before an amount. Most signs stand for several currencies, so those get their code.
    pub fn sign(self) -> &'static str {
        match self.0 {
            "USD" => "$",
            "EUR" => "€",
            "GBP" => "£",
            code => code,
        }
    }

    /// Such as `€1,250,000.50` or `CHF 900`.
    pub fn written(self, amount: Money) -> String {
        let (whole, cents) = ((amount.cents() / 100).to_string(), amount.cents() % 100);
        let groups = Vec::from_iter(whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy)).join(",");
        let space = if self.sign() == self.0 { "\u{a0}" } else { "" };
        let fraction = if cents == 0 { String::new() } else { format!(".{cents:02}") };
        format!("{}{space}{groups}{fraction}", self.sign())
    }
}

/// Amounts that were stored without a currency are in US dollars.
impl Default for Currency {
    fn default() -> Self {
        Self::USD
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_code_is_read_in_any_case_and_kept_in_its_own() {
        assert_eq!(" eur ".parse::<Currency>().unwrap().to_string(), "EUR");
        assert_eq!("fr".parse::<Country>().unwrap().name(), "France");
        assert_eq!("YUE".parse::<Language>().unwrap().to_string(), "yue");
        assert_eq!("UK".parse::<Country>(), Err(Invalid::NotIn(CodeList::Countries)));
    }

    #[test]
    fn no_list_repeats_a_code_or_a_name() {
        for list in [CodeList::Currencies, CodeList::Countries, CodeList::Languages] {
            let (codes, names): (BTreeSet<_>, BTreeSet<_>) = list.entries().unzip();
            assert_eq!([codes.len(), names.len()], [list.entries().count(); 2], "{list:?}");
        }
    }

    #[test]
    fn an_amount_has_its_currency_and_its_cents_only_if_there_are_any() {
        let written = [("USD", "0.05"), ("USD", "999"), ("EUR", "1000"), ("GBP", "0"), ("CAD", "1250000.5")]
            .map(|(currency, amount)| currency.parse::<Currency>().unwrap().written(amount.parse().unwrap()));
        assert_eq!(written, ["$0.05", "$999", "€1,000", "£0", "CAD\u{a0}1,250,000.50"]);
    }
}
