//! One platform's life under faults, from its first member to the audit.

use std::time::Duration;

use fastrand::Rng;
use futures_util::future::join_all;
use notification::rules::Target;
use workers::Budget;

use super::{
    acts::{Cast, Operation, ROUND},
    ledger::Ledger,
    stream::Scrambler,
};
use crate::harness::*;

pub const ACTS_AT_ONCE: usize = 12;
/// One call in this many fails.
const ODDS: u8 = 12;
const ROUNDS_PER_JOB: usize = 20;

/// They race with the members and the stream, and may fail. Whatever they do, the model must not notice.
async fn one_step_of_each_job(app: &TestApp) {
    let (platform, now, step) = (&app.platform, app.now(), Budget::of(Duration::ZERO));
    let indexer = platform.app.indexer();
    drop(tokio::join!(
        // To it, all that the stream has yet to deliver is overdue.
        workers::sweep_within(&platform.workers, now.plus(workers::OVERDUE_AFTER), step),
        workers::repair_due_part(&indexer, now, step),
        platform.eraser.run_within(now, step),
    ));
}

/// Returns how many faults there were. It panics if the model disagrees.
pub async fn season(app: TestApp, seed: u64, rounds: usize, planted: Option<Fault>) -> usize {
    let mut dice = Rng::with_seed(seed);
    let cast = Cast::gather(&app).await;
    // It is never resumed, since the real stream would make up for a worker that reports work it has not done.
    let _paused = app.pause_indexer().await;
    let (mut ledger, mut stream) = (Ledger::default(), Scrambler::new(&app, dice.fork()));
    planted.into_iter().for_each(|fault| app.probe.inject(fault));
    app.probe.set_chaos(Some((dice.fork(), ODDS)));

    for round in 0..rounds {
        let acts = Operation::choose(&mut dice, &ledger, ACTS_AT_ONCE);
        let began = app.now();
        let played = acts
            .iter()
            .enumerate()
            .map(|(place, act)| cast.play(act, format!("{round}.{place}"), &ledger, began));
        let jobs = async {
            // They make up for work that a worker has dropped, so half of the seeds do without them.
            if seed.is_multiple_of(2) && round.is_multiple_of(ROUNDS_PER_JOB) {
                one_step_of_each_job(&app).await;
            }
        };
        let (outcomes, (), ()) = tokio::join!(join_all(played), stream.deliver_some(), Box::pin(jobs));
        ledger.judge(&cast, &acts, &outcomes).await;
        app.advance_clock(app.now().until(began.plus(ROUND)));
        ledger.pause();
    }

    let faults = app.probe.set_chaos(None);
    stream.deliver_the_rest().await;
    app.platform.notifier.drain(Target::Listener).await.unwrap();
    // The listener has had the whole season in one instant, and so has put off much of it as a burst.
    app.dispatch_after(Duration::ZERO).await;
    // The dispatcher has also ended the grants that have expired.
    stream.deliver_the_rest().await;
    ledger.audit(&app, &cast).await;
    assert!(faults > rounds, "only {faults} faults");
    faults
}
