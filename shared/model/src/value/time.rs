use std::{fmt, str::FromStr, time::Duration};

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat, Utc};
use serde::{Deserialize, Serialize, Serializer};

use super::{Invalid, parsed_from_string};

/// An instant, to the millisecond.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Timestamp(i64);

impl Timestamp {
    pub fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    /// The last instant, in UTC, of a day such as `2027-03-04`.
    pub fn end_of_day(day: &str) -> Result<Self, Invalid> {
        format!("{}T23:59:59.999Z", day.trim()).parse()
    }

    /// The first instant after this one.
    #[must_use]
    pub fn next(self) -> Self {
        self.plus(Duration::from_millis(1))
    }

    /// Zero if `later` is not later.
    pub fn until(self, later: Self) -> Duration {
        Duration::from_millis(u64::try_from(later.0.saturating_sub(self.0)).unwrap_or(0))
    }

    /// Its day in UTC, such as `2027-03-04`.
    pub fn date(self) -> String {
        self.to_string().chars().take_while(|&c| c != 'T').collect()
    }

    pub fn millis(self) -> i64 {
        self.0
    }

    pub fn seconds(self) -> i64 {
        self.0.div_euclid(1_000)
    }

    #[must_use]
    pub fn minus(self, duration: Duration) -> Self {
        Self::from_millis(self.millis().saturating_sub(duration.as_millis().try_into().unwrap_or(i64::MAX)))
    }

    #[must_use]
    pub fn plus(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(i64::try_from(duration.as_millis()).unwrap_or(i64::MAX)))
    }
}

impl From<std::time::SystemTime> for Timestamp {
    fn from(time: std::time::SystemTime) -> Self {
        Self(DateTime::<Utc>::from(time).timestamp_millis())
    }
}

impl FromStr for Timestamp {
    type Err = Invalid;

    /// Reads RFC 3339, and what HTML date and datetime-local fields send, which counts as UTC.
    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim();
        // Without a four-digit year first, "03-04-27" would be read as the year 3.
        if !text.get(..4).is_some_and(|year| year.bytes().all(|b| b.is_ascii_digit())) {
            return Err(Invalid::Date);
        }
        let instant = DateTime::parse_from_rfc3339(text)
            .or_else(|_| DateTime::parse_from_str(text, "%Y-%m-%dT%H:%M%#z"))
            .map(|instant| instant.naive_utc())
            .or_else(|_| text.replacen(' ', "T", 1).parse::<NaiveDateTime>())
            .or_else(|_| NaiveDateTime::parse_from_str(text, "%Y-%m-%dT%H:%M"))
            .or_else(|_| text.parse::<NaiveDate>().map(|day| day.and_time(NaiveTime::MIN)))
            .map_err(|_| Invalid::Date)?;
        // An offset or a leap second can carry it out of the years that can be written back.
        DateTime::from_timestamp_millis(instant.and_utc().timestamp_millis())
            .filter(|instant| (0..=9999).contains(&instant.year()))
            .map(|instant| Self(instant.timestamp_millis()))
            .ok_or(Invalid::Date)
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let instant = DateTime::from_timestamp_millis(self.0).unwrap_or(DateTime::<Utc>::MAX_UTC);
        f.write_str(&instant.to_rfc3339_opts(SecondsFormat::Millis, true))
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

parsed_from_string!(Timestamp, {
    "type": "string", "format": "date-time", "examples": ["2027-03-04T10:30:00.000Z"],
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_come_back_as_utc_with_milliseconds() {
        for (sent, read) in [
            ("2027-03-04", "2027-03-04T00:00:00.000Z"),
            ("2027-03-04T10:30", "2027-03-04T10:30:00.000Z"),
            ("2027-03-04T10:30Z", "2027-03-04T10:30:00.000Z"),
            ("2027-03-04T12:30+02:00", "2027-03-04T10:30:00.000Z"),
            ("2027-03-04 10:30:15", "2027-03-04T10:30:15.000Z"),
            ("2027-03-04T12:30:00.123456+02:00", "2027-03-04T10:30:00.123Z"),
        ] {
            assert_eq!(sent.parse::<Timestamp>().unwrap().to_string(), read);
        }
    }

    #[test]
    fn ambiguous_and_impossible_dates_are_refused() {
        for text in [
            "03/04/2027",
            "03-04-27",
            "2027-02-30",
            "1804156200",
            "9999-12-31T23:00:00-05:00",
            "9999-12-31T23:59:60Z",
        ] {
            assert_eq!(text.parse::<Timestamp>(), Err(Invalid::Date), "{text}");
        }
    }
}
