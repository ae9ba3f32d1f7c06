use std::{borrow::Cow, fmt, str::FromStr};

use rust_decimal::Decimal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

use super::{Invalid, digits::plain_decimal, with_ascii_digits};

const MAX_DECIMALS: u32 = 4;

/// An exact percentage from 0 to `MAX`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Percent<const MAX: u32>(Decimal);

impl<const MAX: u32> FromStr for Percent<MAX> {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = with_ascii_digits(text.trim());
        let number = text.strip_suffix(['%', '％']).unwrap_or(&text).trim_end();
        let is_allowed = |percent: &Decimal| *percent <= MAX.into();
        plain_decimal(number, MAX_DECIMALS).filter(is_allowed).map(Self).ok_or(Invalid::Percent(MAX))
    }
}

impl<const MAX: u32> fmt::Display for Percent<MAX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

// It has few enough digits for a double to carry it unchanged.
impl<const MAX: u32> Serialize for Percent<MAX> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_string()
            .parse::<serde_json::Number>()
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

impl<'de, const MAX: u32> Deserialize<'de> for Percent<MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(text) => text.parse(),
            other => other.to_string().parse(),
        }
        .map_err(de::Error::custom)
    }
}

impl<const MAX: u32> JsonSchema for Percent<MAX> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("PercentTo{MAX}").into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "number", "minimum": 0, "maximum": MAX, "examples": [12.5] })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn it_is_read_as_people_write_it_and_what_is_ambiguous_is_refused() {
        let read = |text: &str| text.parse::<Percent<100>>().ok().map(|own| own.to_string());

        assert_eq!([" 12.50 %", "１２.５％", "12.5"].map(read), ["12.5"; 3].map(|own| Some(own.to_owned())));
        assert_eq!(
            ["12,5", "-1", "100.0001", "0.00001", "1e1", "1_0", "%", ""].map(read),
            [const { None }; 8]
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn it_crosses_json_unchanged(units in 0..=10_000_000_i64) {
            let percent = Percent::<1_000>(Decimal::new(units, 4).normalize());
            let json = serde_json::to_string(&percent).unwrap();

            prop_assert_eq!(serde_json::from_str::<Percent<1_000>>(&json).unwrap(), percent);
        }
    }
}
