//! Members act at once through the real API while the table, the index, the bus and the stream misbehave. A small
//! model, which shares no code with the platform, says what each answer and the end state must be.
//!
//! A seed fixes the acts and the dice for faults, but not how threads interleave. `benches/simulation` is the long run.

mod acts;
mod deals;
mod ledger;
mod listing;
pub mod season;
mod stream;

#[tokio::test(flavor = "multi_thread")]
async fn nothing_is_lost_doubled_or_leaked_whatever_fails() {
    season::season(crate::harness::TestApp::start().await, 1, 25, None).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn the_scheduled_jobs_change_none_of_that() {
    season::season(crate::harness::TestApp::start().await, 2, 25, None).await;
}

/// What the model says of a season in which the table makes one mistake.
#[allow(dead_code, reason = "the long run includes this file without its tests")]
async fn verdict_on(fault: crate::harness::Fault, rounds: usize) -> String {
    let season = season::season(crate::harness::TestApp::start().await, 1, rounds, Some(fault));
    let verdict =
        futures_util::FutureExt::catch_unwind(std::panic::AssertUnwindSafe(season)).await.unwrap_err();
    *verdict.downcast().unwrap()
}

#[tokio::test(flavor = "multi_thread")]
async fn a_table_that_acknowledges_one_message_and_drops_it_is_caught() {
    let words = verdict_on(crate::harness::Fault::Swallow("messageThread#"), 25).await;
    assert!(words.contains(ledger::DISAGREES), "{words}");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_cancellation_that_leaves_its_amount_in_the_projects_sum_is_caught() {
    // It ends with the round of the first cancellation.
    let words = verdict_on(crate::harness::Fault::LeaveProjectOut("cancelled"), 200).await;
    assert!(words.contains(&format!("{}: money", ledger::DISAGREES)), "{words}");
}
