//! Members act at once through the real API while the table, the index, the bus and the stream misbehave. A small
//! model, which shares no code with the platform, says what each answer and the end state must be.
//!
//! A seed fixes the acts and the dice for faults, but not how threads interleave. `benches/simulation` is the long run.

mod acts;
mod ledger;
mod listing;
pub mod season;
mod stream;

#[tokio::test(flavor = "multi_thread")]
async fn nothing_is_lost_doubled_or_leaked_whatever_fails() {
    season::season(crate::harness::TestApp::start().await, 1, 25, None).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_table_that_acknowledges_one_message_and_drops_it_is_caught() {
    use crate::harness::{Fault, TestApp};
    let season = season::season(TestApp::start().await, 1, 25, Some(Fault::Swallow("messageThread#")));

    let verdict =
        futures_util::FutureExt::catch_unwind(std::panic::AssertUnwindSafe(season)).await.unwrap_err();

    let words = verdict.downcast_ref::<String>().unwrap();
    assert!(words.contains(ledger::DISAGREES), "{words}");
}
