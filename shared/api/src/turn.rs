//! A queue for the requests that lose a race for a conversation's record.
//!
//! If each of fifty writers retried at random, most tries would collide, and some writers would never win. The queue
//! is only advice: the conditions of each transaction still decide, so a fault here costs time and nothing else.

use std::time::{Duration, Instant};

use model::record::Address;
use store::Key;

use crate::App;

/// Counted from the start of the request. It is inside a function's timeout.
pub const LONGEST_WAIT: Duration = Duration::from_secs(20);
/// A request that stays at the front for this long has probably been killed.
const LONGEST_TURN: Duration = Duration::from_secs(2);
/// The guess until the queue has been seen to move.
const USUAL_TURN: Duration = Duration::from_millis(20);
const SHORTEST_PAUSE: Duration = Duration::from_millis(2);
const LONGEST_PAUSE: Duration = Duration::from_millis(500);

pub struct Turn(Key);

impl Turn {
    /// Returns when those who came earlier are done, or at `deadline`. `None` if the queue could not be joined.
    pub async fn wait_for(app: &App, record: Address, deadline: Instant) -> Option<Self> {
        let now = app.clock.now();
        let turn = Self(app.store.take_turn(record, now, now.plus(LONGEST_WAIT)).await.ok()?);
        if let Err(error) = turn.wait(app, record, deadline).await {
            tracing::warn!(cause = %error, "a request goes ahead of its turn");
        }
        Some(turn)
    }

    async fn wait(&self, app: &App, record: Address, deadline: Instant) -> store::Result<()> {
        let since = app.clock.now().minus(LONGEST_WAIT);
        let mut ahead = app.store.turns_before(record, since, &self.0).await?;
        let (began, ahead_at_first) = (Instant::now(), ahead.len());
        let mut moved_at = began;
        while let Some(front) = ahead.first().filter(|_| Instant::now() < deadline).cloned() {
            if moved_at.elapsed() > LONGEST_TURN {
                app.store.delete(std::slice::from_ref(&front)).await?;
            } else {
                let served = ahead_at_first.saturating_sub(ahead.len());
                tokio::time::sleep(pause(began.elapsed(), served, ahead.len())).await;
            }
            ahead = app.store.turns_before(record, since, &self.0).await?;
            if ahead.first() != Some(&front) {
                moved_at = Instant::now();
            }
        }
        Ok(())
    }

    pub async fn end(self, app: &App) {
        if let Err(error) = app.store.delete(&[self.0]).await {
            tracing::warn!(cause = %error, "a turn is left for the next request to remove");
        }
    }
}

/// Half of the wait that is left at the pace so far, so that a request far back looks seldom and the next one often.
fn pause(waited: Duration, served: usize, ahead: usize) -> Duration {
    let per_turn = if served == 0 { USUAL_TURN } else { waited.div_f64(served as f64) };
    per_turn.mul_f64(ahead as f64 / 2.0).clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
}
