//! The `date_histogram` aggregation: a bucket for each interval of time.

use std::collections::BTreeMap;

use api::Result;
use chrono::SecondsFormat;
use model::{query::Field, value::Timestamp};
use search::{Cell, Grouping};

use super::{
    buckets::{Bucket, Key, Metrics, count},
    calendar::{DAY, HOUR, MINUTE, Unit, Zone},
    date_math::{Dates, End},
    metric::json_number,
    node::{Node, Parsed},
};
use crate::{column::Holds, index::Index};

const CALENDAR_INTERVALS: [(&str, &str, Unit); 7] = [
    ("minute", "1m", Unit::Fixed(MINUTE)),
    ("hour", "1h", Unit::Fixed(HOUR)),
    ("day", "1d", Unit::Fixed(DAY)),
    ("week", "1w", Unit::Week),
    ("month", "1M", Unit::Months(1)),
    ("quarter", "1q", Unit::Months(3)),
    ("year", "1y", Unit::Months(12)),
];

pub struct Histogram {
    field: Field,
    unit: Unit,
    zone: Zone,
    min_doc_count: usize,
    /// Instants that are to have a bucket, even an empty one.
    bounds: Vec<i64>,
    /// In chrono's syntax.
    format: Option<String>,
}

impl Histogram {
    pub fn read(index: &Index, now: Timestamp, node: &Node) -> Parsed<Self> {
        let options = node.options(&[
            "field",
            "calendar_interval",
            "fixed_interval",
            "time_zone",
            "format",
            "min_doc_count",
            "extended_bounds",
        ])?;
        let unit = match options.either("calendar_interval", "fixed_interval")? {
            Some(interval) if interval.name == "fixed_interval" => fixed_interval(interval)?,
            _ => calendar_interval(options.required("calendar_interval")?)?,
        };
        let zone = options.read("time_zone", Zone::read)?.unwrap_or_default();
        let bounds = |bounds: &Node| {
            let ends = bounds.options(&["min", "max"])?;
            let ends = ["min", "max"].into_iter().filter_map(|name| ends.get(name));
            ends.map(|end| Dates { now, zone }.read(end, End::First)).collect()
        };
        Ok(Self {
            field: options.required("field")?.column_that(index, |column| column.holds == Holds::Date)?.field,
            unit,
            zone,
            min_doc_count: options.read("min_doc_count", |least| least.number(0..=1_000_000))?.unwrap_or(0),
            bounds: options.read("extended_bounds", bounds)?.unwrap_or_default(),
            format: options.read("format", format)?,
        })
    }

    /// The engine groups by a fixed step. Months and weeks are assembled here, so every engine gives the same buckets.
    pub fn grouping(&self) -> Grouping {
        Grouping::Step(self.field, self.zone.grain_of(self.unit))
    }

    /// Oldest first. It stops at one more than `most`.
    pub fn buckets(&self, cells: Vec<Cell>, metrics: &Metrics, most: usize) -> Result<Vec<Bucket>> {
        let start_of = |instant| self.zone.start_of(self.unit, instant);
        let mut groups: BTreeMap<i64, Vec<Cell>> =
            self.bounds.iter().filter_map(|&bound| Some((start_of(bound)?, Vec::new()))).collect();
        for cell in cells {
            if let Some(start) = start_of(cell.group.as_number()) {
                groups.entry(start).or_default().push(cell);
            }
        }
        let starts: Vec<i64> = if self.min_doc_count == 0 {
            let (first, last) = (groups.keys().next().copied(), groups.keys().next_back().copied());
            let all = std::iter::successors(first, |&start| self.zone.add(1, self.unit, start));
            all.take_while(|&start| Some(start) <= last).take(most + 1).collect()
        } else {
            let full = groups.iter().filter(|(_, cells)| count(cells) >= self.min_doc_count);
            full.map(|(&start, _)| start).take(most + 1).collect()
        };
        let bucket = |start: i64| {
            let cells = groups.get(&start).map_or(&[][..], Vec::as_slice);
            metrics.bucket(Key::Number(json_number(start.into())?), self.written(start), cells)
        };
        starts.into_iter().map(bucket).collect()
    }

    fn written(&self, instant: i64) -> Option<String> {
        let clock = self.zone.clock_at(instant)?;
        Some(match &self.format {
            Some(format) => clock.format(format).to_string(),
            None => clock.to_rfc3339_opts(SecondsFormat::Millis, true),
        })
    }
}

fn calendar_interval(node: &Node) -> Parsed<Unit> {
    let text = node.text()?;
    let found =
        CALENDAR_INTERVALS.iter().find(|(name, short, _)| name.eq_ignore_ascii_case(&text) || *short == text);
    found.map(|&(.., unit)| unit).ok_or_else(|| {
        node.refuse(format!("must be one of: {}", CALENDAR_INTERVALS.map(|(name, ..)| name).join(", ")))
    })
}

fn fixed_interval(node: &Node) -> Parsed<Unit> {
    let text = node.text()?;
    let count = text.strip_suffix(['s', 'm', 'h', 'd']).and_then(|count| count.parse::<u16>().ok());
    match (count, text.chars().next_back().and_then(Unit::of_letter)) {
        (Some(count @ 1..=10_000), Some(Unit::Fixed(length))) => Ok(Unit::Fixed(i64::from(count) * length)),
        _ => Err(node.refuse("must be 1 to 10000 of s, m, h or d, such as 90m")),
    }
}

fn format(node: &Node) -> Parsed<String> {
    const PARTS: [(&str, &str); 6] =
        [("yyyy", "%Y"), ("MM", "%m"), ("dd", "%d"), ("HH", "%H"), ("mm", "%M"), ("ss", "%S")];
    const MAX_CHARS: usize = 32;

    let letters = Vec::from_iter(node.text()?.chars());
    let part = |run: &[char]| match String::from_iter(run) {
        between if between.starts_with(['-', '/', '.', ':', ' ']) => Some(between),
        run => PARTS.iter().find(|(java, _)| *java == run).map(|(_, own)| (*own).to_owned()),
    };
    let format: Option<String> = letters.chunk_by(|a, b| a == b).map(part).collect();
    format.filter(|_| (1..=MAX_CHARS).contains(&letters.len())).ok_or_else(|| {
        node.refuse("must be made of yyyy, MM, dd, HH, mm and ss, with - / . : or a space between")
    })
}
