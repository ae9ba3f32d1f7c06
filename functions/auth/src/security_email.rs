//! Telling a member of a change to how their account is secured. The email is queued in the transaction that makes the change.

use std::time::Duration;

use api::{Context, Result};
use model::{
    change::Change,
    entity::User,
    notice::{Delivery, Destination, NotificationPayload, SecurityEvent, Topic, Work},
    record::Record,
    sliding_window::Rate,
    value::Id,
};
use store::TransactItem;

/// The address may be a stranger's, who must not be flooded through it. Each kind counts apart, so that an intruder
/// cannot silence one with another.
const RATE: Rate = Rate { most: 20, window: Duration::from_secs(24 * 60 * 60) };

/// The writes that queue the email, or none if the rate limit has been reached. For a change of address, pass the
/// account as it was, since the email goes to the old address.
pub async fn queue(cx: &Context, user: &Record<User>, event: SecurityEvent) -> Result<Vec<TransactItem>> {
    let (sent, now) = (cx.store().security_emails(user.id, &event).await?, cx.now());
    let is_for_old_address = matches!(event, SecurityEvent::EmailChanged { .. });
    // Changes of address have a limit of their own, and this email is the way to undo one.
    if !sent.value.wait(RATE, now).is_zero() && !is_for_old_address {
        return Ok(Vec::new());
    }
    let id = Id::generate();
    let delivery = Delivery {
        user_id: user.id,
        notification_id: id,
        about: NotificationPayload::Security(event),
        to: Destination::Email(is_for_old_address.then(|| user.email.clone())),
    };
    let mut writes =
        Vec::from(cx.email_task(Work::Deliver(delivery), user.id, id.uuid(), Topic::Security)?);
    writes.push(sent.set(&sent.value.with(RATE, now), now.plus(RATE.window))?);
    Ok(writes)
}

/// Commits a change to the account, with `writes` and with the email that tells of it.
pub async fn commit(
    cx: &Context,
    change: Change,
    user: &Record<User>,
    event: SecurityEvent,
    writes: impl IntoIterator<Item = TransactItem>,
) -> Result<()> {
    let mut writes = Vec::from_iter(writes);
    writes.extend(queue(cx, user, event).await?);
    cx.commit_with(change, &writes).await
}
