//! The eraser's work on the bucket.
//!
//! A file that no record names may be left from a failed upload. But the table may also have been restored to an
//! earlier time, and then the file is the only copy. So such a file is set aside, and is deleted only much later.

use std::{pin::pin, time::Duration};

use futures_util::TryStreamExt;
use model::{entity::People, value::Timestamp};
use store::{Bucket, Naming, Object, Result, Skipped, Store};

/// An object that no record names after this long is not an upload that is still under way.
const ABANDONED_AFTER: Duration = Duration::from_secs(60 * 60);
const SET_ASIDE_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub async fn tidy(
    store: &Store,
    bucket: &Bucket,
    erased: &People,
    now: Timestamp,
    skipped: &Skipped,
) -> Result<()> {
    let mut pages = pin!(bucket.list());
    while let Some(page) = pages.try_next().await? {
        let objects = Vec::from_iter(page.iter().map(|&(object, _)| object));
        for ((object, written), naming) in page.into_iter().zip(store.naming_of(&objects, skipped).await?) {
            let is_older_than = |age| written.plus(age) <= now;
            match (object, naming) {
                // It was never confirmed, so nobody was told that it is stored.
                (Object::Incoming { from, .. }, _)
                    if is_older_than(ABANDONED_AFTER) || erased.contains(&from) =>
                {
                    bucket.delete(object).await?;
                }
                (Object::Incoming { .. }, _) => {}
                (_, Naming::OfDeletedRecord) => bucket.delete(object).await?,
                (_, Naming::Named) if object.is_set_aside() => bucket.rename(object, object.in_use()).await?,
                (_, Naming::Unnamed) if object.is_set_aside() && is_older_than(SET_ASIDE_FOR) => {
                    bucket.delete(object).await?;
                }
                (_, Naming::Unnamed) if !object.is_set_aside() && is_older_than(ABANDONED_AFTER) => {
                    tracing::warn!(file = %object, "no record names a file, so it is kept aside for 30 days");
                    bucket.rename(object, object.set_aside()).await?;
                }
                _ => {}
            }
        }
    }
    Ok(())
}
