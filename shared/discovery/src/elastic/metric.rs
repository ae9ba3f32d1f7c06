//! `sum`, `avg`, `min` and `max`, in decimal arithmetic.

use api::{Error, Result};
use model::{query::FieldType, value::Timestamp};
use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::value::RawValue;

use super::node::{Node, Parsed};
use crate::{
    column::{Column, Holds},
    index::Index,
};

const DECIMALS_OF_AVERAGE: u32 = 6;

#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum Function {
    Sum,
    Avg,
    Min,
    Max,
}

pub struct Metric {
    pub name: String,
    function: Function,
    pub column: Column,
}

/// Written digit for digit, since a sum can have more than a double holds.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "ElasticMetric")]
pub struct Measure {
    /// Null for an average, a least or a greatest of nothing.
    #[schemars(with = "Option<f64>", example = 250_000)]
    value: Option<Box<RawValue>>,
    /// A date in ISO 8601, or a number's exact digits.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(example = &"250000")]
    value_as_string: Option<String>,
}

/// A number of the index, as rows show it.
pub fn shown(column: Column, number: i64) -> Decimal {
    Decimal::new(number, if column.holds == Holds::Money { 2 } else { 0 })
}

pub fn json_number(number: Decimal) -> Result<Box<RawValue>> {
    RawValue::from_string(number.normalize().to_string()).map_err(Error::internal)
}

impl Metric {
    pub fn read(index: &Index, name: &str, function: Function, node: &Node) -> Parsed<Self> {
        let suits = |column: &Column| {
            column.field.holds == FieldType::Number
                && (function != Function::Sum || column.holds != Holds::Date)
        };
        let column = node.options(&["field"])?.required("field")?.column_that(index, suits)?;
        Ok(Self { name: name.to_owned(), function, column })
    }

    /// Whether it would mean nothing over records in several currencies.
    pub fn needs_one_currency(&self) -> bool {
        self.column.is_in_own_currency()
    }

    /// `numbers` gives each distinct value, and how many records have it.
    pub fn of(&self, numbers: impl Iterator<Item = (i64, usize)>) -> Option<Decimal> {
        let numbers = numbers.map(|(number, count)| (shown(self.column, number), Decimal::from(count)));
        match self.function {
            Function::Min => numbers.map(|(number, _)| number).min(),
            Function::Max => numbers.map(|(number, _)| number).max(),
            Function::Sum => Some(numbers.map(|(number, count)| number * count).sum()),
            Function::Avg => {
                let (sum, count) = numbers
                    .fold((Decimal::ZERO, Decimal::ZERO), |(sum, all), (number, count)| {
                        (sum + number * count, all + count)
                    });
                let decimals = if self.column.holds == Holds::Date { 0 } else { DECIMALS_OF_AVERAGE };
                sum.checked_div(count).map(|average| average.round_dp(decimals))
            }
        }
    }

    pub fn written(&self, value: Option<Decimal>) -> Result<Measure> {
        let as_string = |value: Decimal| match (self.column.holds, i64::try_from(value)) {
            (Holds::Date, Ok(millis)) => Timestamp::from_millis(millis).to_string(),
            _ => value.normalize().to_string(),
        };
        Ok(Measure { value: value.map(json_number).transpose()?, value_as_string: value.map(as_string) })
    }
}
