//! The one message that sums up what a limit on mail has held back.

use api::{App, Result};
use model::{
    entity::User,
    notice::{Delivery, MailLimit, NotificationPayload, Task},
    value::Id,
};
use store::TransactItem;

use crate::{mail_limits::MailLimits, post};

/// Ends `task`, and queues the summary. The summary counts toward the limits too, so it may be held in its turn.
pub async fn queue(app: &App, task: &Task, user: Id<User>, limit: MailLimit) -> Result<()> {
    let (user, preferences) = (app.referenced(user).await?, app.store.preferences(user).await?.value);
    let mut all_limits = vec![limit, MailLimit::Unverified];
    all_limits.dedup();
    let now = app.clock.now();
    let mut limits = MailLimits::load(&app.store, &user, all_limits, now).await?;
    let (mut held, mut writes) = (limits.take_held(limit), vec![TransactItem::unqueue(task)]);
    let to = held.destination();
    held.counts.retain(|&topic, _| preferences.channels(topic).has(to.channel()));
    if !held.is_empty() {
        match limits.admit(&to) {
            Ok(()) => {
                let about = NotificationPayload::Summary { counts: held.counts };
                let delivery = Delivery { user_id: user.id, notification_id: Id::generate(), about, to };
                writes.extend(post::queued(delivery, now)?);
            }
            Err(full) => limits.hold(full, held),
        }
    }
    writes.extend(limits.into_writes()?);
    Ok(app.store.transact(&writes).await?)
}
