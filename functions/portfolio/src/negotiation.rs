//! What keeps a side from being bound to a proposal that it has not seen.

use api::{Context, Result};
use model::{entity::Offer, record::Record};

/// Refuses to go on if the proposal is not the one that the caller answered. They may say which by its version.
/// A counter that arrives while their request runs is caught in any case.
pub fn must_be_as_read(cx: &Context, offer: &Record<Offer>, record_version: Option<u64>) -> Result<()> {
    offer.expect_version(record_version)?;
    if cx.as_first_read(offer.counters.len()) != offer.counters.len() {
        return Err(offer.changed_meanwhile().into());
    }
    Ok(())
}
