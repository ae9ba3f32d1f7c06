//! Following by polling. Lines reach CloudWatch late and out of order, so polls overlap.

use std::{
    collections::{HashMap, VecDeque},
    time::{Duration, Instant},
};

use futures_util::{StreamExt, stream, stream::BoxStream};
use model::value::Timestamp;

use super::{
    Pace,
    group::{Event, Group, Range, ReadError},
};
use crate::{Entry, Failure, Filter};

/// The pages of one poll follow each other faster than polls do.
const PAGES_PER_POLL_INTERVAL: u32 = 4;
const MAX_FAILURES_IN_A_ROW: u8 = 5;

pub(super) fn start(
    group: Group,
    filter: Filter,
    now: Timestamp,
    pace: Pace,
) -> BoxStream<'static, Result<Entry, Failure>> {
    let follower = Follower {
        group,
        filter,
        pace,
        began: (now, Instant::now()),
        start: now.millis(),
        polled_at: now,
        token: None,
        delay: Duration::ZERO,
        failures: 0,
        seen: HashMap::new(),
        ready: VecDeque::new(),
    };
    stream::try_unfold(follower, Follower::next).boxed()
}

struct Follower {
    group: Group,
    filter: Filter,
    pace: Pace,
    /// One moment, by the caller's clock and by the one that measures how long ago it was.
    began: (Timestamp, Instant),
    /// Where the current poll reads from.
    start: i64,
    polled_at: Timestamp,
    token: Option<String>,
    /// Before the next call.
    delay: Duration,
    failures: u8,
    /// The ids and times of the entries that a poll may bring again.
    seen: HashMap<String, i64>,
    ready: VecDeque<Entry>,
}

impl Follower {
    async fn next(mut self) -> Result<Option<(Entry, Self)>, Failure> {
        loop {
            if let Some(entry) = self.ready.pop_front() {
                return Ok(Some((entry, self)));
            }
            tokio::time::sleep(self.delay).await;
            match self.read_page().await {
                Ok(()) => self.failures = 0,
                // The window has not moved, so nothing is lost.
                Err(ReadError::Throttled | ReadError::TimedOut) if self.failures < MAX_FAILURES_IN_A_ROW => {
                    self.failures += 1;
                    self.delay = self.pace.poll * u32::from(self.failures);
                }
                Err(error) => return Err(error.into()),
            }
        }
    }

    async fn read_page(&mut self) -> Result<(), ReadError> {
        if self.token.is_none() {
            self.polled_at = self.began.0.plus(self.began.1.elapsed());
        }
        let range = Range::OldestFirst { start: self.start };
        let page = self.group.page(&self.filter, range, self.token.clone(), self.pace.search).await?;
        for Event { millis, entry } in page.events {
            self.ready.extend(entry.filter(|entry| self.seen.insert(entry.id.clone(), millis).is_none()));
        }
        self.token = page.token;
        self.delay = self.pace.poll / PAGES_PER_POLL_INTERVAL;
        if self.token.is_none() {
            self.end_poll();
        }
        Ok(())
    }

    fn end_poll(&mut self) {
        let overlap = i64::try_from(self.pace.overlap.as_millis()).unwrap_or(i64::MAX);
        self.start = self.start.max(self.polled_at.millis().saturating_sub(overlap));
        self.seen.retain(|_, millis| *millis >= self.start);
        self.delay = self.pace.poll;
    }
}
