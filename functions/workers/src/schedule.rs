//! How much a scheduled job does in one run.

use std::time::{Duration, Instant};

use model::value::Timestamp;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use store::{Error, Result, Store, Versioned};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
/// Less than the 30 days before a closed account is erased, so that each of its records is checked first.
const DAYS_PER_ROUND: u64 = 28;
/// With this minimum, a small installation is checked in full each day.
const LEAST_PAGES_PER_DAY: u64 = 200;

/// The time that a run has. A job always takes one step, and stops at the first step that ends past its budget.
#[derive(Clone, Copy, Debug)]
pub struct Budget(Option<Instant>);

impl Budget {
    /// All of the work, now: a rolling check does not spread it over days either.
    pub const UNLIMITED: Self = Self(None);

    pub fn of(time: Duration) -> Self {
        Self(Some(Instant::now() + time))
    }

    pub(crate) fn is_spent(self) -> bool {
        self.0.is_some_and(|end| end <= Instant::now())
    }
}

/// One pass of a rolling check over everything, a page at a time.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Round<P> {
    started_at: Timestamp,
    /// `None` once the round is over.
    next: Option<P>,
    pages: u64,
    /// Those in which nothing was wrong. Only they count toward a day's share, so mending goes on at full speed.
    sound_pages: u64,
    /// `None` in the first round, whose size nobody knows, and which is therefore not spread out.
    pages_per_day: Option<u64>,
}

impl<P> Round<P> {
    fn is_due(&self, now: Timestamp) -> bool {
        let days = self.started_at.until(now).as_secs() / DAY.as_secs();
        match self.next {
            Some(_) => self.pages_per_day.is_none_or(|share| self.sound_pages < share * (days + 1)),
            // The next round starts on the day after the last share of this one.
            None => days > 0 && self.pages_per_day.is_none_or(|share| self.sound_pages <= share * days),
        }
    }

    /// `last` with one more page done, or a new round with its first.
    fn after_page(last: Option<Self>, next: Option<P>, was_sound: bool, now: Timestamp) -> Self {
        let round = match last {
            Some(round @ Self { next: Some(_), .. }) => round,
            over => {
                let share = |over: Self| over.pages.div_ceil(DAYS_PER_ROUND).max(LEAST_PAGES_PER_DAY);
                Self { started_at: now, next: None, pages: 0, sound_pages: 0, pages_per_day: over.map(share) }
            }
        };
        Self { next, pages: round.pages + 1, sound_pages: round.sound_pages + u64::from(was_sound), ..round }
    }
}

/// What checking one page came to.
pub(crate) struct Checked<P> {
    /// `None` after the last page.
    pub next: Option<P>,
    pub was_sound: bool,
}

/// A check of everything that is spread over days. Its place, a `P`, is saved after each page.
pub(crate) struct RollingCheck<'a> {
    pub store: &'a Store,
    pub job: &'static str,
    pub now: Timestamp,
    pub budget: Budget,
}

/// The page that is to be checked next.
pub(crate) struct Page<P> {
    /// `None` for the first of a round.
    pub place: Option<P>,
    saved: Versioned<Option<Round<P>>>,
}

impl RollingCheck<'_> {
    /// `None` if today's share is done.
    pub async fn due_page<P: Clone + DeserializeOwned>(&self) -> Result<Option<Page<P>>> {
        let saved = self.store.job_progress::<Option<Round<P>>>(self.job).await?;
        let is_due =
            self.budget.0.is_none() || saved.value.as_ref().is_none_or(|round| round.is_due(self.now));
        Ok(is_due.then(|| Page { place: saved.value.clone().and_then(|round| round.next), saved }))
    }

    /// Returns whether this run is to go on.
    pub async fn save<P: Clone + Serialize>(&self, page: Page<P>, checked: Checked<P>) -> Result<bool> {
        let is_over = checked.next.is_none();
        let round = Round::after_page(page.saved.value.clone(), checked.next, checked.was_sound, self.now);
        match self.store.transact(&[page.saved.keep(&Some(round))?]).await {
            // Another run has saved a place, and goes on from there.
            Err(Error::Contended) => Ok(false),
            outcome => outcome.map(|()| !is_over && !self.budget.is_spent()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many pages an hourly job checks on each day, in a table of `size` pages that it has been over before.
    fn pages_by_day(size: u64, is_sound: bool, days: u32) -> Vec<u64> {
        let start = Timestamp::from_millis(0);
        let mut round =
            Round { started_at: start, next: None, pages: size, sound_pages: size, pages_per_day: None };
        let mut check_on = |day: u32| {
            let mut checked = 0;
            for now in (0..24).map(|hour| start.plus(DAY * day + DAY / 24 * hour)) {
                while round.is_due(now) {
                    let next = Some(round.next.unwrap_or(0) + 1).filter(|&page| page < size);
                    round = Round::after_page(Some(round.clone()), next, is_sound, now);
                    checked += 1;
                }
            }
            checked
        };
        (1..=days).map(&mut check_on).collect()
    }

    #[test]
    fn a_small_table_is_checked_once_a_day() {
        assert_eq!(pages_by_day(150, true, 3), [150; 3]);
    }

    #[test]
    fn a_large_table_is_checked_in_equal_parts_over_four_weeks() {
        assert_eq!(pages_by_day(28_000, true, 30), [1_000; 30]);
    }

    #[test]
    fn mending_is_not_spread_out() {
        assert_eq!(pages_by_day(28_000, false, 1), [28_000]);
    }
}
