//! The eraser's work on the bucket.
//!
//! A file that no record names may be left from a failed upload. But the table may also have been restored to an
//! earlier time, and then the file is the only copy. So such a file is set aside, and is deleted only much later.

use std::{pin::pin, time::Duration};

use futures_util::TryStreamExt;
use model::{
    entity::User,
    record::Address,
    value::{Id, Timestamp},
};
use store::{Bucket, Listed, Naming, Object, Result, Skipped, Store, TransactItem};

use crate::{
    Budget,
    schedule::{Checked, RollingCheck},
};

/// An object that no record names after this long is not an upload that is still under way.
const ABANDONED_AFTER: Duration = Duration::from_secs(60 * 60);
const SET_ASIDE_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub struct Files<'a> {
    pub store: &'a Store,
    pub bucket: &'a Bucket,
    pub now: Timestamp,
    pub budget: Budget,
    pub skipped: &'a Skipped,
}

impl Files<'_> {
    /// Returns whether it had time for all of them.
    pub async fn remove_those_of_deleted_records(&self) -> Result<bool> {
        let (mut records, mut outcome) = (pin!(self.store.deleted_files()), Ok(()));
        while let Some(record) = records.try_next().await? {
            // One file that cannot be deleted must not hold up the others.
            outcome = outcome.and(self.remove_those_of(record).await);
            if self.budget.is_spent() {
                return outcome.map(|()| false);
            }
        }
        outcome.map(|()| true)
    }

    async fn remove_those_of(&self, record: Address) -> Result<()> {
        for prefix in Object::prefixes_of(record) {
            self.tidy(&self.bucket.list_under(prefix).try_concat().await?).await?;
        }
        self.store.transact(&[TransactItem::drop_deleted_files(record)]).await
    }

    pub async fn remove_uploads_of(&self, user: Id<User>) -> Result<()> {
        for upload in self.bucket.list_under(Object::prefix_of_uploads(user)).try_concat().await? {
            self.bucket.delete(upload.object).await?;
        }
        Ok(())
    }

    /// No item of the table leads to a file that no record names, so only going over the bucket finds those.
    pub async fn check_due_part(&self) -> Result<()> {
        let check = RollingCheck { store: self.store, job: "bucket", now: self.now, budget: self.budget };
        while let Some(page) = check.due_page().await? {
            let (objects, next) = self.bucket.list_after(page.place.clone()).await?;
            let was_sound = self.tidy(&objects).await?;
            if !check.save(page, Checked { next, was_sound }).await? {
                break;
            }
        }
        Ok(())
    }

    /// Returns whether there was nothing to do.
    async fn tidy(&self, listed: &[Listed]) -> Result<bool> {
        let (bucket, objects) = (self.bucket, Vec::from_iter(listed.iter().map(|own| own.object)));
        let mut was_sound = true;
        for (own, naming) in listed.iter().zip(self.store.naming_of(&objects, self.skipped).await?) {
            let (object, is_older_than) = (own.object, |age| own.written_at.plus(age) <= self.now);
            match (object, naming) {
                // It was never confirmed, so nobody was told that it is stored.
                (Object::Incoming { .. }, _) if is_older_than(ABANDONED_AFTER) => {
                    bucket.delete(object).await?
                }
                (Object::Incoming { .. }, _) => continue,
                (_, Naming::OfDeletedRecord) => bucket.delete(object).await?,
                (_, Naming::Named) if object.is_set_aside() => bucket.rename(object, object.in_use()).await?,
                (_, Naming::Unnamed) if object.is_set_aside() && is_older_than(SET_ASIDE_FOR) => {
                    bucket.delete(object).await?;
                }
                (_, Naming::Unnamed) if !object.is_set_aside() && is_older_than(ABANDONED_AFTER) => {
                    tracing::warn!(file = %object, "no record names a file, so it is kept aside for 30 days");
                    bucket.rename(object, object.set_aside()).await?;
                }
                _ => continue,
            }
            was_sound = false;
        }
        Ok(was_sound)
    }
}
