//! Checks on the people in a thread: that they are active, and have not blocked the caller.

use api::{Context, Result};
use futures_util::future::try_join;
use model::{
    entity::{People, Thread},
    policy::{self, Member},
    refusal::Refusal,
    related::{References, Related},
};
use store::TransactItem;

/// Loads the people who are to join a thread. They must all be active, and none may have blocked the caller.
pub async fn newcomers(cx: &Context, caller: Member, thread: &Thread, users: People) -> Result<Related> {
    let guarded = if policy::block::guards_joining(caller, thread) { users.clone() } else { People::new() };
    let (related, blockers) = try_join(
        cx.store().related_records(References { users: users.clone(), ..References::default() }),
        cx.store().blockers_among(guarded, caller.id),
    )
    .await?;
    match users.into_iter().find(|&user| !related.is_active_user(user)) {
        Some(user) => Err(Refusal::invalid("participantIds", format!("{user} is not an active user")).into()),
        None if !blockers.is_empty() => Err(policy::block::refusal().into()),
        None => Ok(related),
    }
}

/// The conditions that fail the transaction if a block forbids the caller to write in this thread.
pub fn unless_blocked(caller: Member, thread: &Thread) -> Vec<TransactItem> {
    TransactItem::unless_blocked(caller.id, policy::block::guards_thread(caller, thread))
}
