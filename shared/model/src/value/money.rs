use std::{borrow::Cow, fmt, str::FromStr};

use rust_decimal::Decimal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Invalid;

/// An exact amount from 0 to 10^13, held in hundredths. Its currency is that of its project or mandate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Money(i64);

impl Money {
    pub const ZERO: Self = Self(0);
    const MAX_UNITS: i64 = 10_000_000_000_000;

    pub fn from_cents(cents: i64) -> Result<Self, Invalid> {
        if (0..=Self::MAX_UNITS * 100).contains(&cents) { Ok(Self(cents)) } else { Err(Invalid::AmountRange) }
    }

    pub fn cents(self) -> i64 {
        self.0
    }

    pub fn checked_add(self, other: Self) -> Option<Self> {
        Self::from_cents(self.0 + other.0).ok()
    }

    /// `None` if the sum is past the largest amount.
    pub fn sum(amounts: impl IntoIterator<Item = Self>) -> Option<Self> {
        amounts.into_iter().try_fold(Self::ZERO, Self::checked_add)
    }

    #[must_use]
    pub fn saturating_sub(self, other: Self) -> Self {
        Self((self.0 - other.0).max(0))
    }
}

impl FromStr for Money {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = &super::with_ascii_digits(text.trim());
        let digits = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut characters = whole.bytes().chain(fraction.bytes()).peekable();
        if characters.peek().is_none() || !characters.all(|b| b.is_ascii_digit()) {
            return Err(Invalid::Amount);
        }
        // Zeros count too: in much of the world "1.500" means fifteen hundred.
        if fraction.len() > 2 {
            return Err(Invalid::Decimals);
        }
        let cents = Decimal::from_str_exact(text)
            .ok()
            .and_then(|units| units.checked_mul(Decimal::ONE_HUNDRED))
            .and_then(|cents| i64::try_from(cents).ok());
        Self::from_cents(cents.ok_or(Invalid::AmountRange)?)
    }
}

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Decimal::new(self.0, 2).normalize().fmt(f)
    }
}

// An amount has at most 15 significant digits, which a double carries unchanged. So it can
// cross JSON as a number, while no arithmetic is ever done on the double.
impl Serialize for Money {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 % 100 == 0 {
            serializer.serialize_i64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.to_string().parse().map_err(serde::ser::Error::custom)?)
        }
    }
}

impl<'de> Deserialize<'de> for Money {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AmountVisitor)
    }
}

struct AmountVisitor;

impl de::Visitor<'_> for AmountVisitor {
    type Value = Money;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Money, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Money, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Money, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Money, E> {
        self.visit_str(&number.to_string())
    }
}

impl JsonSchema for Money {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Money".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "number",
            "minimum": 0,
            "maximum": Self::MAX_UNITS,
            "description": "An amount in the project's currency, with at most two decimals.",
            "examples": [250_000],
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    const MAX_CENTS: i64 = Money::MAX_UNITS * 100;

    #[test]
    fn each_bad_amount_names_its_cause() {
        for (text, cause) in [
            ("1,500", Invalid::Amount),
            ("1_500", Invalid::Amount),
            ("$15", Invalid::Amount),
            ("1e3", Invalid::Amount),
            (".", Invalid::Amount),
            ("1.500", Invalid::Decimals),
            ("-0.01", Invalid::AmountRange),
            ("10000000000000.01", Invalid::AmountRange),
            (&"9".repeat(40), Invalid::AmountRange),
        ] {
            assert_eq!(text.parse::<Money>(), Err(cause), "{text}");
        }
    }

    #[test]
    fn ten_cents_and_twenty_make_thirty() {
        let [a, b]: [Money; 2] = serde_json::from_str("[0.1, 0.2]").unwrap();
        assert_eq!(serde_json::to_string(&a.checked_add(b)).unwrap(), "0.3");
    }

    fn cents() -> impl Strategy<Value = i64> {
        prop_oneof![0..1_000_i64, 0..=MAX_CENTS, MAX_CENTS - 1_000..=MAX_CENTS]
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2_000, ..Default::default() })]

        #[test]
        fn every_amount_crosses_json_unchanged(cents in cents()) {
            let written = format!("{}.{:02}", cents / 100, cents % 100);
            let as_number: Money = serde_json::from_str(&written).unwrap();
            prop_assert_eq!(as_number.cents(), cents);
            prop_assert_eq!(written.parse(), Ok(as_number));
            let shortest = written.trim_end_matches('0').trim_end_matches('.');
            prop_assert_eq!(serde_json::to_string(&as_number).unwrap(), shortest);
        }

        #[test]
        fn a_sum_is_exact_or_refused(a in cents(), b in cents()) {
            let sum = Money(a).checked_add(Money(b));
            prop_assert_eq!(sum.map(Money::cents), (a + b <= MAX_CENTS).then_some(a + b));
        }

        #[test]
        fn whatever_is_accepted_means_what_it_says(text in "[-0-9.,e_ ]{0,8}") {
            if let Ok(money) = text.parse::<Money>() {
                let dollars: f64 = text.trim().parse().unwrap();
                prop_assert_eq!(money.cents(), (dollars * 100.0).round() as i64);
            }
        }
    }
}
