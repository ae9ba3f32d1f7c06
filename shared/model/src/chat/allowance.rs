use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{
    refusal::{Ground, Refusal},
    value::Timestamp,
};

const DAY_MS: i64 = 24 * 60 * 60 * 1_000;
/// Tokens are counted as a run ends, so this bounds how far the allowance can be overshot.
const MAX_AT_ONCE: usize = 4;

/// How much one member may use the agents in a day, by UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance {
    pub runs: u64,
    pub tokens: u64,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { runs: 200, tokens: 2_000_000 }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DailyUse {
    /// The number of days since 1 January 1970.
    day: i64,
    runs: u64,
    tokens: u64,
    /// The deadline of each run under way, so that one whose function died stops counting.
    running: Vec<Timestamp>,
}

impl DailyUse {
    pub fn with_run(
        &self,
        allowance: Allowance,
        now: Timestamp,
        deadline: Timestamp,
    ) -> Result<Self, Refusal> {
        let mut today = self.on(now);
        let spent = if today.runs >= allowance.runs {
            format!("{} questions", allowance.runs)
        } else if today.tokens >= allowance.tokens {
            format!("{} tokens", allowance.tokens)
        } else if today.running.len() >= MAX_AT_ONCE {
            let detail = format!("you have {MAX_AT_ONCE} questions under way; wait for an answer");
            return Err(Refusal::new(Ground::TooFast(Duration::from_secs(5)), "TooManyRuns", detail));
        } else {
            today.running.push(deadline);
            return Ok(Self { runs: today.runs + 1, ..today });
        };
        let detail = format!("you have used today's {spent}; there are more at midnight UTC");
        Err(Refusal::new(Ground::TooFast(now.until(today.ends_at())), "DailyLimitReached", detail))
    }

    #[must_use]
    pub fn after_run(&self, deadline: Timestamp, tokens: u64, now: Timestamp) -> Self {
        let mut today = self.on(now);
        if let Some(own) = today.running.iter().position(|&other| other == deadline) {
            today.running.remove(own);
        }
        Self { tokens: today.tokens.saturating_add(tokens), ..today }
    }

    pub fn ends_at(&self) -> Timestamp {
        Timestamp::from_millis((self.day + 1) * DAY_MS)
    }

    fn on(&self, now: Timestamp) -> Self {
        let day = now.millis().div_euclid(DAY_MS);
        let running = self.running.iter().copied().filter(|&deadline| deadline > now).collect();
        if day > self.day { Self { day, running, ..Self::default() } } else { Self { running, ..*self } }
    }
}
