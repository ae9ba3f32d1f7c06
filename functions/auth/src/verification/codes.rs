//! One account's codes and wrong guesses. They are one item, so one conditional write keeps every limit.

use std::{collections::BTreeMap, time::Duration};

use model::{
    refusal::{Ground, Refusal},
    sliding_window::{Rate, SlidingWindow},
    value::Timestamp,
};
use serde::{Deserialize, Serialize};

use super::flow::Flow;
use crate::limit::Limit;

/// The item's lifetime. No code or limit in it lasts longer.
pub const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const TRIES: u8 = 5;

const RESENDS: Limit = Limit {
    rate: Rate { most: 1, window: Duration::from_secs(60) },
    code: "CodeSentRecently",
    cause: "a code has just been sent",
};
/// Each one costs the operator money, and may be pestering a stranger.
const SENDS: Limit = Limit {
    rate: Rate { most: 20, window: DAY },
    code: "TooManyCodes",
    cause: "too many codes have been sent today",
};
const WRONG: Limit = Limit {
    rate: Rate { most: 20, window: DAY },
    code: "TooManyWrongCodes",
    cause: "too many wrong codes today",
};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Codes {
    wrong: SlidingWindow,
    pub flows: BTreeMap<Flow, Issued>,
    /// Failed sends have a limit too, because a provider that answers too late may still deliver, and charge.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    failed: BTreeMap<Flow, SlidingWindow>,
    /// Guesses at an authenticator's code need the password. They count apart, so that a stranger cannot use them up.
    #[serde(default)]
    wrong_from_app: SlidingWindow,
}

/// The latest code of a flow.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Issued {
    /// `None` once it has been used.
    seal: Option<String>,
    expires_at: Timestamp,
    tries_left: u8,
    sent: SlidingWindow,
}

impl Codes {
    /// Replaces the flow's code, and returns the new one's number.
    pub fn issue(&mut self, flow: Flow, seal: String, now: Timestamp) -> Result<usize, Refusal> {
        let last = self.flows.get(&flow);
        let sent = last.map(|last| last.sent.clone()).unwrap_or_default();
        WRONG.must_allow_more(&self.wrong, now)?;
        SENDS.must_allow_more(&sent, now)?;
        self.failed.get(&flow).map_or(Ok(()), |failed| SENDS.must_allow_more(failed, now))?;
        if last.is_some_and(|last| last.seal.is_some()) {
            RESENDS.must_allow_more(&sent, now)?;
        }
        let sent = sent.with(SENDS.rate, now);
        let index = sent.count();
        self.flows.insert(
            flow,
            Issued { seal: Some(seal), expires_at: now.plus(flow.lifetime()), tries_left: TRIES, sent },
        );
        Ok(index)
    }

    /// Puts the earlier code back in place of one that could not be sent, unless that has been tried or replaced.
    pub fn roll_back(&mut self, flow: Flow, seal: &str, earlier: Option<&Issued>, now: Timestamp) -> bool {
        let is_untried = |code: &Issued| code.seal.as_deref() == Some(seal) && code.tries_left == TRIES;
        if !self.flows.get(&flow).is_some_and(is_untried) {
            return false;
        }
        self.flows.remove(&flow);
        self.flows.extend(earlier.map(|code| (flow, code.clone())));
        let failed = self.failed.entry(flow).or_default();
        *failed = failed.with(SENDS.rate, now);
        true
    }

    pub fn count_app_guess(&mut self, is_right: bool, now: Timestamp) -> Result<(), Refusal> {
        WRONG.must_allow_more(&self.wrong_from_app, now)?;
        if !is_right {
            self.wrong_from_app = self.wrong_from_app.with(WRONG.rate, now);
        }
        Ok(())
    }

    /// Uses the code up, or one of its tries. The answer counts only once this has been stored.
    pub fn try_guess(&mut self, flow: Flow, seal: &str, now: Timestamp) -> Result<bool, Refusal> {
        WRONG.must_allow_more(&self.wrong, now)?;
        match self.flows.get_mut(&flow).filter(|code| code.seal.is_some()) {
            None => Err(refusal("NoOngoingVerification", "none is waiting; ask for a new one")),
            Some(code) if code.expires_at <= now => {
                Err(refusal("SecretCodeExpired", "has expired; ask for a new one"))
            }
            Some(code) if code.tries_left == 0 => {
                Err(refusal("SecretCodeExpired", "has had five wrong tries; ask for a new one"))
            }
            Some(code) if code.seal.as_deref() == Some(seal) => {
                code.seal = None;
                // Emails that are answered pester nobody, but every text is paid for.
                if flow.is_by_email() {
                    code.sent = SlidingWindow::default();
                }
                Ok(true)
            }
            Some(code) => {
                code.tries_left -= 1;
                self.wrong = self.wrong.with(WRONG.rate, now);
                Ok(false)
            }
        }
    }
}

pub fn refusal(code: &str, cause: &str) -> Refusal {
    Refusal::new(Ground::Forbidden, code, format!("secretCode: {cause}"))
}
