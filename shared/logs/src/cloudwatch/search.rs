//! A search from the newest line backwards, within a budget of time and calls.
//!
//! It goes window by window because an empty page does not say how far CloudWatch has looked, while
//! a finished window does.

use std::time::{Duration, Instant};

use model::value::Timestamp;

use super::group::{Group, Range, ReadError};
use crate::{Entry, Failure, Filter, Found, source::MAX_ENTRIES};

const MAX_CALLS: usize = 30;
const HOUR: i64 = 60 * 60 * 1_000;
const DEFAULT_RANGE: i64 = 24 * HOUR;
const FIRST_WINDOW: i64 = HOUR;
const WINDOW_GROWTH: i64 = 4;
/// How much later than the time in a line CloudWatch may have dated it.
const LAG: i64 = 2_000;
/// The start of 2024. CloudWatch does not read newest first from before it, and we wrote nothing then.
const EARLIEST: i64 = 1_704_067_200_000;

pub(super) async fn find(
    group: &Group,
    filter: &Filter,
    now: Timestamp,
    within: Duration,
) -> Result<Found, Failure> {
    let started = Instant::now();
    let to = filter.to.map_or(now, |to| to.min(now)).millis();
    let from = filter.from.map_or(to.saturating_sub(DEFAULT_RANGE), Timestamp::millis).max(EARLIEST);
    let mut search = Search::new(from, to.saturating_add(LAG));
    for call in 0..MAX_CALLS {
        if search.is_over() {
            break;
        }
        match search.step(group, filter, within.saturating_sub(started.elapsed())).await {
            Ok(()) => {}
            // What was found is worth having, and `complete_since` says where it ends.
            Err(ReadError::Throttled | ReadError::TimedOut) if call > 0 => break,
            Err(error) => return Err(error.into()),
        }
    }
    let complete_since =
        (search.complete_since > from).then(|| Timestamp::from_millis(search.complete_since));
    Ok(Found::new(search.entries, complete_since))
}

struct Search {
    from: i64,
    /// The current window's.
    end: i64,
    width: i64,
    token: Option<String>,
    complete_since: i64,
    entries: Vec<Entry>,
}

impl Search {
    fn new(from: i64, end: i64) -> Self {
        let complete_since = end.saturating_add(1);
        Self { from, end, width: FIRST_WINDOW, token: None, complete_since, entries: Vec::new() }
    }

    fn is_over(&self) -> bool {
        self.complete_since <= self.from || self.entries.len() >= MAX_ENTRIES
    }

    async fn step(&mut self, group: &Group, filter: &Filter, within: Duration) -> Result<(), ReadError> {
        let start = self.end.saturating_sub(self.width).max(self.from);
        let page = group
            .page(filter, Range::NewestFirst { start, end: self.end }, self.token.take(), within)
            .await?;
        for event in page.events {
            // The next page may hold more of this millisecond.
            self.complete_since = self.complete_since.min(event.millis.saturating_add(1));
            self.entries.extend(event.entry);
        }
        self.token = page.token;
        if self.token.is_none() {
            self.complete_since = start;
            self.end = start - 1;
            self.width = self.width.saturating_mul(WINDOW_GROWTH);
        }
        Ok(())
    }
}
