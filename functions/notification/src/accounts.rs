//! The changes to an account that fall due by themselves.

use api::{App, Result};
use model::{
    change::Change,
    entity::{Suspension, User},
    notice::Task,
    policy::Member,
    record::Kind,
    value::Id,
};
use store::{Operation, TransactItem};

/// Lifts a suspension whose end has come. The update's event then notifies the member.
pub async fn lift(app: &App, task: &Task, suspension: Id<Suspension>) -> Result<()> {
    let (suspension, mut change) =
        (app.referenced(suspension).await?, Change::by(Member::PLATFORM, app.clock.now()));
    if suspension.is_active && suspension.is_due_to_end(change.at()) {
        Suspension::lift(&mut change, &suspension, &app.referenced(suspension.user_id).await?)?;
    }
    let operation = Operation::of_worker("liftSuspensionRecord", Kind::SuspensionRecord, "dispatcher");
    Ok(app.store.commit(change, &operation, &[TransactItem::unqueue(task)]).await?)
}

pub async fn release_email(app: &App, task: &Task, user: Id<User>) -> Result<()> {
    let (user, mut change) = (app.referenced(user).await?, Change::by(Member::PLATFORM, app.clock.now()));
    change.update(&user, user.without_old_emails(change.at()));
    let operation = Operation::of_worker("releaseFormerEmail", Kind::User, "dispatcher");
    Ok(app.store.commit(change, &operation, &[TransactItem::unqueue(task)]).await?)
}
