//! Money, counts and dates, as people read them.

use std::fmt;

use askama::{Template, filters::HtmlSafe};
use chrono::DateTime;
use model::value::{Money, Timestamp};
use schemars::JsonSchema;
use serde::Deserialize;

/// An amount without its currency, as a form shows it.
pub fn figure(amount: Money) -> String {
    let (whole, cents) = (grouped(amount.cents() / 100), amount.cents() % 100);
    if cents == 0 { whole } else { format!("{whole}.{cents:02}") }
}

/// A whole number that is not negative, in groups of three digits.
pub fn grouped(number: impl fmt::Display) -> String {
    let mut digits = number.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

/// Such as "1 offer" and "1,200 offers".
pub fn counted(count: impl fmt::Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A size in bytes.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
pub struct FileSize(pub u64);

impl fmt::Display for FileSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((shift, unit)) =
            [(30, "GB"), (20, "MB"), (10, "KB")].into_iter().find(|(shift, _)| self.0 >> shift > 0)
        else {
            return f.write_str(&counted(self.0, "byte"));
        };
        let size = format!("{:.1}", self.0 as f64 / f64::from(1 << shift));
        write!(f, "{} {unit}", size.trim_end_matches(".0"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
pub struct Seconds(pub usize);

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 / 3_600, self.0 / 60 % 60, self.0 % 60) {
            (0, 0, seconds) => write!(f, "{seconds} s"),
            (0, minutes, seconds) => write!(f, "{minutes} min {seconds} s"),
            (hours, minutes, _) => write!(f, "{hours} h {minutes} min"),
        }
    }
}

#[derive(Clone, Copy, Deserialize, JsonSchema)]
pub struct Moment(pub Timestamp);

/// A `<time>` element in UTC, which the site's script turns into the reader's own time.
#[derive(Template)]
#[template(source = r#"<time datetime="{{ instant }}" data-to="{{ unit }}">{{ text }}</time>"#, ext = "html")]
pub struct Time {
    instant: Timestamp,
    unit: &'static str,
    text: String,
}

impl HtmlSafe for Time {}

impl Moment {
    pub fn day(&self) -> Time {
        Time { instant: self.0, unit: "day", text: self.written("%-d %b %Y") }
    }

    pub fn minute(&self) -> Time {
        Time { instant: self.0, unit: "minute", text: self.written("%-d %b %Y, %H:%M UTC") }
    }

    pub fn second(&self) -> Time {
        Time { instant: self.0, unit: "second", text: self.written("%-d %b %Y, %H:%M:%S UTC") }
    }

    pub fn written(&self, pattern: &str) -> String {
        DateTime::from_timestamp_millis(self.0.millis()).unwrap_or_default().format(pattern).to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_has_the_largest_unit_that_it_fills() {
        let written = [0, 1, 1_023, 1_536, 100 << 20, 1 << 30].map(|bytes| FileSize(bytes).to_string());
        assert_eq!(written, ["0 bytes", "1 byte", "1,023 bytes", "1.5 KB", "100 MB", "1 GB"]);
    }

    #[test]
    fn money_has_its_cents_only_if_there_are_any() {
        let written = [0, 5, 99_900, 100_000, 12_000_050, 420_000_000]
            .map(|cents| figure(Money::from_cents(cents).unwrap()));
        assert_eq!(written, ["0", "0.05", "999", "1,000", "120,000.50", "4,200,000"]);
    }
}
