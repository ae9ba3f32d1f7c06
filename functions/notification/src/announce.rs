//! An announcement, to every active user, a batch at a time.
//!
//! The users come from the table's list of members, since the search index could have missed one. A batch that is
//! cut off is done again, and tells nobody twice.

use std::time::Instant;

use api::Result;
use futures_util::{StreamExt, TryStreamExt, stream};
use model::{
    entity::AuditEntry,
    notice::{Channel, Notification, NotificationPayload, Priority, ScanPlace, Task, Work},
    value::Id,
};
use store::{Skipped, TransactItem};
use strum::VariantArray;

use crate::{Sender, domain_event::ChangeKey, post};

const USERS_PER_BATCH: usize = 200;
const USERS_AT_ONCE: usize = 16;

/// The caller has claimed `task`. After each batch it is replaced by one that records the progress.
pub async fn resume(
    sender: &Sender,
    mut task: Task,
    entry: Id<AuditEntry>,
    mut after: Option<ScanPlace>,
    until: Instant,
) -> Result<()> {
    let app = &*sender.app;
    let entry = app.referenced(entry).await?;
    let change = ChangeKey {
        id: Id::from_uuid(entry.id.uuid()),
        record_version: entry.version,
        updated_at: entry.updated_at,
    };
    let notification = Notification::new(
        change.derived_id(),
        NotificationPayload::Announcement { entry: entry.id },
        entry.created_at,
    );
    let skipped = Skipped::default();
    loop {
        // Until the table is migrated, the list lacks the members of earlier releases.
        let is_migrated = app.store.migrate_next(&skipped).await?;
        let (ids, next) = match is_migrated {
            true => app.store.members(after, USERS_PER_BATCH).await?,
            false => (Vec::new(), after),
        };
        let mut users = app.store.get_readable(&ids, &skipped).await?;
        users.retain(|user| user.id != entry.actor_user_id && user.created_at <= entry.created_at);
        let postings = Vec::from_iter(users.iter().map(|user| async {
            let posting = post::once(app, user, &notification, Some(entry.actor_user_id), Channel::VARIANTS);
            skipped.unless_unreadable(posting.await).map(drop)
        }));
        stream::iter(postings).buffer_unordered(USERS_AT_ONCE).try_collect::<()>().await?;
        if is_migrated && next.is_none() {
            app.store.transact(&[TransactItem::unqueue(&task)]).await?;
            return Ok(skipped.into_result()?);
        }

        // A new id, since a transaction may not name an item twice.
        let (now, has_time) = (app.clock.now(), Instant::now() < until);
        let rest = Task::new(Id::generate(), Work::Announce { entry: entry.id, after: next.clone() }, now);
        let rest = if has_time { rest.tried(now) } else { rest };
        app.store.transact(&[TransactItem::unqueue(&task), TransactItem::queue(&rest)?]).await?;
        if !has_time {
            return Ok(skipped.into_result()?);
        }
        // More urgent tasks run between batches. Their failures are logged, and do not stop the announcement.
        drop(sender.run_queues_above(Priority::Bulk, until).await);
        (task, after) = (rest, next);
    }
}
