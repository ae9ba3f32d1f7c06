//! Applies the limits on a member's mail. The counts are written in the transaction that queues the mail.

use std::time::Duration;

use futures_util::future::try_join_all;
use model::{
    entity::User,
    notice::{Destination, Held, MailCount, MailLimit, Task, Work},
    record::Record,
    value::{Id, Timestamp},
};
use store::{Result, Store, TransactItem, Versioned};

/// A day's window, and then two days for a summary that is held up.
const KEPT_FOR: Duration = Duration::from_secs(3 * 24 * 60 * 60);

pub struct MailLimits<'a> {
    user: &'a Record<User>,
    now: Timestamp,
    counters: Vec<Counter>,
}

struct Counter {
    limit: MailLimit,
    stored: Versioned<MailCount>,
    count: MailCount,
    /// Whether a task will sum up what is held.
    has_task: bool,
}

impl<'a> MailLimits<'a> {
    /// Mail that several of `limits` stop is held under the first of them.
    pub async fn load(
        store: &Store,
        user: &'a Record<User>,
        limits: Vec<MailLimit>,
        now: Timestamp,
    ) -> Result<Self> {
        let counters = limits.into_iter().map(|limit| async move {
            let stored = store.mail_count(user.id, limit).await?;
            let count = stored.value.clone();
            Ok::<_, store::Error>(Counter { limit, has_task: !count.held.is_empty(), stored, count })
        });
        Ok(Self { user, now, counters: try_join_all(Vec::from_iter(counters)).await? })
    }

    /// Counts one message, or returns the limit that has no room for it.
    pub fn admit(&mut self, to: &Destination) -> std::result::Result<(), MailLimit> {
        let (user, now) = (self.user, self.now);
        let covering =
            Vec::from_iter(self.counters.iter_mut().filter(|counter| counter.limit.covers(user, to)));
        if let Some(full) = covering.iter().find(|counter| !counter.wait(now).is_zero()) {
            return Err(full.limit);
        }
        for counter in covering {
            counter.count.sent = counter.count.sent.with(counter.limit.rate(), now);
        }
        Ok(())
    }

    pub fn hold(&mut self, limit: MailLimit, held: Held) {
        if let Some(counter) = self.counter(limit) {
            counter.count.held.add(held);
        }
    }

    /// Takes the held mail for its summary. The caller must delete the summary's task in the same transaction.
    pub fn take_held(&mut self, limit: MailLimit) -> Held {
        self.counter(limit).map_or_else(Held::default, |counter| {
            counter.has_task = false;
            std::mem::take(&mut counter.count.held)
        })
    }

    /// The counts that have changed, and a task for each summary that has none yet.
    pub fn into_writes(self) -> Result<Vec<TransactItem>> {
        let (now, mut writes) = (self.now, Vec::new());
        for counter in &self.counters {
            if counter.count != counter.stored.value {
                writes.push(counter.stored.set(&counter.count, now.plus(KEPT_FOR))?);
            }
            if !counter.count.held.is_empty() && !counter.has_task {
                let work = Work::Summarize { user: self.user.id, limit: counter.limit };
                writes.push(TransactItem::queue(&Task::new(
                    Id::generate(),
                    work,
                    now.plus(counter.wait(now)),
                ))?);
            }
        }
        Ok(writes)
    }

    fn counter(&mut self, limit: MailLimit) -> Option<&mut Counter> {
        self.counters.iter_mut().find(|counter| counter.limit == limit)
    }
}

impl Counter {
    fn wait(&self, now: Timestamp) -> Duration {
        self.count.sent.wait(self.limit.rate(), now)
    }
}
