//! The scheduled job that mends the search index and the table's lookup items.

use model::{notice::ScanPlace, record::Kind, value::Timestamp};
use search::{Drift, Indexer, Position};
use serde::{Deserialize, Serialize};
use store::Skipped;
use strum::VariantArray;
use tracing::Instrument;

use crate::{
    Budget, Error,
    schedule::{Checked, RollingCheck},
};

/// A round goes over the table's records, and then over the index's documents.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Place {
    Records(ScanPlace),
    /// The number is the kind's index in the list of kinds, since after a rollback its name might be unknown.
    Documents(usize, Option<Position>),
}

/// Checks the part that is due, from where the last run stopped. If some records cannot be read, it does the rest
/// and then fails.
pub async fn repair_due_part(indexer: &Indexer, now: Timestamp, budget: Budget) -> Result<Drift, Error> {
    let work = async {
        let (skipped, mut drift) = (Skipped::default(), Drift::default());
        let check = RollingCheck { store: &indexer.store, job: "repair", now, budget };
        while let Some(page) = check.due_page().await? {
            let checked = repair_page(indexer, page.place.clone(), &skipped, &mut drift).await?;
            if !check.save(page, checked).await? {
                break;
            }
        }
        report(&drift);
        Ok(skipped.into_result().map(|()| drift)?)
    };
    work.instrument(tracing::error_span!("worker", api = "repairer")).await
}

/// Mends the whole index at once.
pub async fn repair(indexer: &Indexer) -> Result<Drift, Error> {
    let work = async { Ok(indexer.repair().await.inspect(report)?) };
    work.instrument(tracing::error_span!("worker", api = "repairer")).await
}

async fn repair_page(
    indexer: &Indexer,
    place: Option<Place>,
    skipped: &Skipped,
    drift: &mut Drift,
) -> Result<Checked<Place>, Error> {
    match place {
        None => repair_records(indexer, None, skipped, drift).await,
        Some(Place::Records(after)) => repair_records(indexer, Some(after), skipped, drift).await,
        Some(Place::Documents(number, after)) => {
            let Some(&kind) = Kind::VARIANTS.get(number) else {
                return Ok(Checked { next: None, was_sound: true });
            };
            let mended_before = drift.total();
            let next = match indexer.remove_orphans(kind, after, drift).await? {
                Some(last) => Place::Documents(number, Some(last)),
                None => Place::Documents(number + 1, None),
            };
            Ok(Checked { next: Some(next), was_sound: drift.total() == mended_before })
        }
    }
}

async fn repair_records(
    indexer: &Indexer,
    after: Option<ScanPlace>,
    skipped: &Skipped,
    drift: &mut Drift,
) -> Result<Checked<Place>, Error> {
    let (page, mended_before) = (indexer.store.check_lookups(after, skipped).await?, drift.total());
    match indexer.repair_records(&page.records, skipped, drift).await {
        // An alarm counts these lines. One document must not hold the round on its page for good.
        Err(error) if error.is_permanent() => tracing::error!(cause = %error, "set aside"),
        outcome => outcome?,
    }
    let next = Some(page.next.map_or(Place::Documents(0, None), Place::Records));
    Ok(Checked { next, was_sound: page.lookups_added == 0 && drift.total() == mended_before })
}

fn report(drift: &Drift) {
    if drift.total() > 0 {
        let Drift { missing, stale, orphaned, .. } = drift;
        tracing::warn!(missing, stale, orphaned, "mended the index");
    }
}
