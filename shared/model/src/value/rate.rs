use std::{borrow::Cow, fmt, str::FromStr};

use rust_decimal::{Decimal, RoundingStrategy};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Invalid, Money, digits::plain_decimal, with_ascii_digits};

const MAX_DECIMALS: u32 = 10;
const MAX: u32 = 1_000;

/// How many US dollars one unit of a currency is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UsdRate(Decimal);

impl UsdRate {
    /// To the nearest dollar, since it is an estimate. `None` if that is past the largest amount.
    pub fn convert(self, amount: Money) -> Option<Money> {
        let dollars = Decimal::new(amount.cents(), 2).checked_mul(self.0)?;
        let dollars = dollars.round_dp_with_strategy(0, RoundingStrategy::MidpointAwayFromZero);
        Money::from_cents(i64::try_from(dollars).ok()?.checked_mul(100)?).ok()
    }
}

impl FromStr for UsdRate {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = with_ascii_digits(text.trim());
        let is_allowed = |rate: &Decimal| !rate.is_zero() && *rate <= MAX.into();
        plain_decimal(&text, MAX_DECIMALS).filter(is_allowed).map(Self).ok_or(Invalid::Rate)
    }
}

impl fmt::Display for UsdRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

// A rate has at most 14 significant digits, which a double carries unchanged.
impl Serialize for UsdRate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.to_string().parse().map_err(serde::ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for UsdRate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        f64::deserialize(deserializer)?.to_string().parse().map_err(de::Error::custom)
    }
}

impl JsonSchema for UsdRate {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "UsdRate".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "number",
            "minimum": 1e-10,
            "maximum": MAX,
            "description": "US dollars for one unit of the currency, with at most ten decimals.",
            "examples": [1.08],
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn a_conversion_is_rounded_to_the_dollar_and_never_overflows() {
        let converted = |rate: &str, amount: &str| {
            rate.parse::<UsdRate>().unwrap().convert(amount.parse().unwrap()).map(Money::cents)
        };

        assert_eq!(converted("1.08", "1000000"), Some(108_000_000));
        assert_eq!(converted("0.0065", "100"), Some(100));
        assert_eq!(converted("1000", "10000000000000"), None);
    }

    #[test]
    fn a_rate_is_a_plain_number_above_zero() {
        for text in ["0", "-1", "1,08", "1_0", "1e3", "1000.1", "0.00000000001", ""] {
            assert_eq!(text.parse::<UsdRate>(), Err(Invalid::Rate), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn every_rate_crosses_json_unchanged(units in prop_oneof![1..100_000_i64, 1..=10_000_000_000_000_i64]) {
            let rate: UsdRate = Decimal::new(units, 10).to_string().parse().unwrap();
            prop_assert_eq!(serde_json::from_str::<UsdRate>(&serde_json::to_string(&rate).unwrap()).unwrap(), rate);
        }
    }
}
