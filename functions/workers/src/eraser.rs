//! The scheduled job that erases accounts 30 days after they were closed, and tidies the bucket.
//!
//! It finds the accounts and their records through lookup items, and deletes each item together with the work that it
//! names. So a run that stops at any point leaves exactly the rest for the next one.

use std::{pin::pin, time::Duration};

use futures_util::{StreamExt, TryStreamExt, future::try_join_all};
use model::{
    change::Change,
    entity::{People, Standing, User},
    erasure,
    kinds::{ForKind, Stored},
    policy::Member,
    record::{Address, Kind, Record},
    value::{Id, Timestamp},
};
use serde_json::Value;
use store::{Bucket, ClosedAccount, Error, Operation, Result, Skipped, Store, TransactItem};
use tracing::Instrument;

use crate::{Budget, files::Files};

const MAX_PASSES: usize = 5;
const RECORDS_AT_ONCE: usize = 8;
/// A run is behind if its time ends while an account that was due this long ago is still waiting.
const BEHIND_AFTER: Duration = Duration::from_secs(24 * 60 * 60);
const ACCOUNTS_CHECKED: usize = 100;

#[derive(Clone)]
pub struct Eraser {
    pub store: Store,
    pub bucket: Bucket,
}

impl Eraser {
    /// [`Self::run_within`], for as long as it takes.
    pub async fn run(&self, now: Timestamp) -> Result<usize> {
        self.run_within(now, Budget::UNLIMITED).await
    }

    /// Returns how many accounts it erased. If some items cannot be read, it does the rest and then fails.
    pub async fn run_within(&self, now: Timestamp, budget: Budget) -> Result<usize> {
        let work = async {
            let (Self { store, bucket }, skipped) = (self, Skipped::default());
            let files = Files { store, bucket, now, budget, skipped: &skipped };
            let erased = Box::pin(Run { store, files, now, budget, skipped: &skipped }.all()).await?;
            skipped.into_result().map(|()| erased)
        };
        work.instrument(tracing::error_span!("worker", api = "eraser")).await
    }
}

struct Run<'a> {
    store: &'a Store,
    files: Files<'a>,
    now: Timestamp,
    budget: Budget,
    skipped: &'a Skipped,
}

/// How far the removal of a person's traces has come.
#[derive(Clone, Copy, PartialEq)]
enum Traces {
    Gone,
    /// Only those in unreadable records are left.
    Unreadable,
    OutOfTime,
}

impl Run<'_> {
    async fn all(self) -> Result<usize> {
        while !self.store.migrate_next(self.skipped).await? {
            if self.budget.is_spent() {
                tracing::warn!("erasure waits until the table is migrated; `auteurlabb migrate` is quicker");
                return Ok(0);
            }
        }
        let has_all_lookups = self.store.retry_unreadable(self.skipped).await?;
        let (mut accounts, mut erased) = (pin!(self.store.closed_accounts(self.now)), 0);
        // One account that cannot be erased must not hold up those after it.
        let mut outcome = Ok(());
        while let Some(account) = accounts.try_next().await? {
            let is_erased = self.skipped.unless_unreadable(self.erase(account, has_all_lookups).await);
            outcome = outcome.and(is_erased.map(|own| erased += usize::from(own == Some(true))));
            if self.budget.is_spent() {
                self.report_if_behind().await?;
                return outcome.map(|()| erased);
            }
        }
        // This includes the erased people's files, since their records have just been deleted.
        if self.files.remove_those_of_deleted_records().await? {
            self.files.check_due_part().await?;
        }
        outcome.map(|()| erased)
    }

    /// Asks the accounts themselves, since the queue also holds some that were restored, or erased and queued again.
    async fn report_if_behind(&self) -> Result<()> {
        let late = self.now.minus(BEHIND_AFTER);
        let first = self.store.closed_accounts(late).take(ACCOUNTS_CHECKED).map_ok(|account| account.user);
        let users = self.store.get_readable(&first.try_collect::<Vec<_>>().await?, self.skipped).await?;
        let oldest = users.iter().filter_map(|user| user.erasure_due_at()).min();
        if let Some(due_at) = oldest.filter(|&due_at| due_at <= late) {
            // An alarm counts these lines.
            tracing::error!(%due_at, "erasure is behind");
        }
        Ok(())
    }

    /// Returns whether it is this call that has erased the account.
    async fn erase(&self, account: ClosedAccount, has_all_lookups: bool) -> Result<bool> {
        let is_to_go =
            |user: &Record<User>| user.standing == Standing::Erased || user.is_due_for_erasure(self.now);
        let end = [TransactItem::end_erasure(account)];
        let Some(user) = self.store.get(account.user).await?.filter(is_to_go) else {
            return self.store.transact(&end).await.map(|()| false);
        };
        let traces = self.remove_traces(user.id).await?;
        if traces == Traces::OutOfTime {
            return Ok(false);
        }
        let is_new = user.standing != Standing::Erased;
        if is_new {
            self.erase_account(&user).await?;
        }
        // An unreadable record may hold their words, so later runs come back until it has been mended.
        if traces == Traces::Gone && has_all_lookups {
            self.store.transact(&end).await?;
        }
        Ok(is_new)
    }

    /// Goes on until a pass finds nothing, since others may copy or edit a record meanwhile.
    async fn remove_traces(&self, person: Id<User>) -> Result<Traces> {
        for _ in 0..MAX_PASSES {
            let mut batches = pin!(self.store.traces_of(person).chunks(RECORDS_AT_ONCE));
            let (mut has_found_any, mut left) = (false, Traces::Gone);
            while let Some(batch) = batches.next().await {
                let removals = batch.into_iter().map(|record| async move {
                    self.skipped.unless_unreadable(self.remove_trace(person, record?).await)
                });
                let outcomes = try_join_all(Vec::from_iter(removals)).await?;
                has_found_any |= outcomes.contains(&Some(()));
                if outcomes.contains(&None) {
                    left = Traces::Unreadable;
                }
                if has_found_any && self.budget.is_spent() {
                    return Ok(Traces::OutOfTime);
                }
            }
            if !has_found_any {
                return Ok(left);
            }
        }
        Err(Error::Contended)
    }

    /// If another write comes first, the trace stays for the next pass.
    async fn remove_trace(&self, person: Id<User>, record: Address) -> Result<()> {
        let mut change = Change::erasing(Member::PLATFORM, self.now);
        let remove = |stored| record.kind.run(RemoveTraces { change: &mut change, stored, person });
        let version = self.store.stored_record(record).await?.map(remove).transpose()?;
        let outcome = match change.writes() {
            [] => self.store.drop_stale_trace(person, record, version).await,
            _ => self.commit(change, TransactItem::drop_trace(person, record)).await,
        };
        outcome.or_else(|error| if matches!(error, Error::Contended) { Ok(()) } else { Err(error) })
    }

    async fn erase_account(&self, user: &Record<User>) -> Result<()> {
        self.files.remove_uploads_of(user.id).await?;
        self.store.erase_credentials_of(user.id).await?;
        self.store.erase_personal_things_of(user.id).await?;
        let mut change = Change::erasing(Member::PLATFORM, self.now);
        erasure::erase_account(&mut change, user);
        self.commit(change, TransactItem::end_membership(user.id)).await
    }

    async fn commit(&self, change: Change, lookup: TransactItem) -> Result<()> {
        let operation = Operation::of_worker("erase", Kind::User, "eraser");
        self.store.commit(change, &operation, &[lookup]).await
    }
}

/// Gives the version of the record that it read.
struct RemoveTraces<'a> {
    change: &'a mut Change,
    stored: Value,
    person: Id<User>,
}

impl ForKind for RemoveTraces<'_> {
    type Output = serde_json::Result<u64>;

    fn run<T: Stored>(self) -> Self::Output {
        let record: Record<T> = serde_json::from_value(self.stored)?;
        erasure::remove_traces(self.change, &record, &People::from([self.person]));
        Ok(record.version)
    }
}
