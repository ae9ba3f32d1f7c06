//! The scheduled job that erases accounts 30 days after they were closed, and tidies the bucket.
//!
//! It finds a person's records by scanning the table, since an index could have missed one. Each
//! step can be repeated and the account itself goes last, so the next run finishes a broken one.

use std::pin::pin;

use futures_util::TryStreamExt;
use model::{
    change::Change,
    entity::{People, User},
    erasure,
    kinds::{ForKind, Stored},
    policy::Member,
    record::{Kind, Record},
    value::Timestamp,
};
use serde_json::Value;
use store::{Bucket, Error, Operation, Result, Skipped, Store};
use tracing::Instrument;

use crate::files;

const MAX_PASSES: usize = 5;

#[derive(Clone)]
pub struct Eraser {
    pub store: Store,
    pub bucket: Bucket,
}

impl Eraser {
    /// Returns how many accounts it erased. If some items cannot be read, it does the rest and then fails.
    pub async fn run(&self, now: Timestamp) -> Result<usize> {
        let work = async {
            let skipped = Skipped::default();
            let (due, unfinished) = (self.due(now, &skipped).await?, self.store.unfinished_erasure().await?);
            let people: People = due.iter().map(|user| user.id).chain(unfinished.value.clone()).collect();
            self.remove_traces(&people, now, &skipped).await?;
            // An unreadable record may hold their words, so later runs look for them until it has been mended.
            let still_unfinished = if skipped.is_empty() { People::new() } else { people.clone() };
            if still_unfinished != unfinished.value {
                self.store.transact(&[unfinished.keep(&still_unfinished)?]).await?;
            }
            files::tidy(&self.store, &self.bucket, &people, now, &skipped).await?;
            for user in &due {
                skipped.unless_unreadable(self.erase_account(user, now).await)?;
            }
            skipped.into_result().map(|()| due.len())
        };
        work.instrument(tracing::error_span!("worker", api = "eraser")).await
    }

    async fn due(&self, now: Timestamp, skipped: &Skipped) -> Result<Vec<Record<User>>> {
        let (mut pages, mut due) = (pin!(self.store.scan_readable_records(skipped)), Vec::new());
        while let Some(page) = pages.try_next().await? {
            for (kind, record) in page {
                if kind == Kind::User {
                    let user: Record<User> = serde_json::from_value(record)?;
                    due.extend(user.is_due_for_erasure(now).then_some(user));
                }
            }
        }
        Ok(due)
    }

    /// Goes over the table until a pass finds nothing, since others may copy or edit a record meanwhile.
    async fn remove_traces(&self, people: &People, now: Timestamp, skipped: &Skipped) -> Result<()> {
        for _ in 0..MAX_PASSES {
            if people.is_empty() || !self.pass(people, now, skipped).await? {
                return Ok(());
            }
        }
        Err(Error::Contended)
    }

    /// Whether it found anything to remove.
    async fn pass(&self, people: &People, now: Timestamp, skipped: &Skipped) -> Result<bool> {
        let (mut pages, mut found) = (pin!(self.store.scan_readable_records(skipped)), false);
        while let Some(page) = pages.try_next().await? {
            for (kind, record) in page {
                let mut change = Change::erasing(Member::PLATFORM, now);
                kind.run(RemoveTraces { change: &mut change, record, people })?;
                found |= !change.writes().is_empty();
                match self.commit(change).await {
                    Err(Error::Contended) => {}
                    outcome => outcome?,
                }
            }
        }
        Ok(found)
    }

    async fn erase_account(&self, user: &Record<User>, now: Timestamp) -> Result<()> {
        self.store.erase_credentials_of(user.id).await?;
        self.store.erase_personal_things_of(user.id).await?;
        let mut change = Change::erasing(Member::PLATFORM, now);
        erasure::erase_account(&mut change, user);
        self.commit(change).await
    }

    async fn commit(&self, change: Change) -> Result<()> {
        let operation = Operation::of_worker("erase", Kind::User, "eraser");
        self.store.commit(change, &operation, &[]).await
    }
}

struct RemoveTraces<'a> {
    change: &'a mut Change,
    record: Value,
    people: &'a People,
}

impl ForKind for RemoveTraces<'_> {
    type Output = serde_json::Result<()>;

    fn run<T: Stored>(self) -> Self::Output {
        erasure::remove_traces::<T>(self.change, &serde_json::from_value(self.record)?, self.people);
        Ok(())
    }
}
