//! Telling investors of newly listed films that fit their mandates, at once or in a daily digest.
//!
//! An item in the investor's partition says that they have had a film's alert. It is written in the same transaction
//! as the notification or the digest's entry, so a film is told once, however often it is approved.

use std::collections::BTreeMap;

use api::{App, Result, retrying};
use futures_util::{StreamExt, TryStreamExt, stream};
use model::{
    entity::{Alerts, Mandate, Project, RelatedProject, User},
    matching,
    notice::{Channel, Digest, Notification, NotificationPayload, Task, Work},
    policy,
    query::Query,
    record::Record,
    related::References,
    value::Id,
};
use store::TransactItem;
use strum::VariantArray;

use crate::{
    domain_event::ChangeKey,
    post::{MAX_TRIES, Posting},
};

const INVESTORS_AT_ONCE: usize = 16;
const FILMS_NAMED: usize = 10;

pub async fn raise(app: &App, project: Id<Project>, change: ChangeKey) -> Result<()> {
    let film = app.referenced(project).await?;
    let wanted = Query::one_of(Mandate::ALERTS, [Alerts::Instant, Alerts::Daily]);
    let (mandates, related) = app.mandates_for(&film, wanted, None).await?;
    if !policy::sees(None, &film, &related) {
        return Ok(());
    }
    let mut is_instant = BTreeMap::<_, bool>::new();
    for mandate in mandates.iter().filter(|mandate| mandate.alerts != Alerts::Off) {
        *is_instant.entry(mandate.investor_user_id).or_default() |= mandate.alerts == Alerts::Instant;
    }
    let (film, investors) = (
        RelatedProject::from(&film),
        is_instant.iter().filter_map(|(&id, &own)| Some((related.active_user(id)?, own))),
    );
    let alerts = Vec::from_iter(investors.map(|(investor, is_instant)| {
        retrying(MAX_TRIES, move || alert(app, investor, film, change, is_instant))
    }));
    stream::iter(alerts).buffer_unordered(INVESTORS_AT_ONCE).try_collect().await
}

async fn alert(
    app: &App,
    investor: &Record<User>,
    film: RelatedProject,
    change: ChangeKey,
    is_instant: bool,
) -> Result<()> {
    let was_alerted = app.store.alert(investor.id, film.id).await?;
    if was_alerted.value {
        return Ok(());
    }
    let mut writes = vec![was_alerted.keep(&true)?];
    if is_instant {
        let about = NotificationPayload::Matches { projects: vec![film], count: 1 };
        writes.extend(
            notification_writes(
                app,
                investor,
                Notification::new(change.derived_id(), about, change.updated_at),
                Some(film.owner_id),
            )
            .await?,
        );
    } else {
        let digest = app.store.digest(investor.id).await?;
        writes.push(digest.keep(&digest.value.with(film))?);
        if digest.value.projects.is_empty() {
            let due_at = Digest::due_after(app.clock.now());
            writes.push(TransactItem::queue(&Task::new(
                Id::generate(),
                Work::Digest { user: investor.id },
                due_at,
            ))?);
        }
    }
    Ok(app.store.transact(&writes).await?)
}

/// Ends `task`, and tells the investor of those films in their digest that still fit, and whose owners they have
/// not blocked meanwhile.
pub async fn send_digest(app: &App, task: &Task, investor: Id<User>) -> Result<()> {
    let (digest, mandates) =
        tokio::try_join!(app.store.digest(investor), app.store.listed_for::<Mandate>(investor))?;
    let films =
        digest.value.projects.iter().map(|film| References::default().project(film.id, film.owner_id));
    let related = app.store.related_records(References::from_iter(films).user(investor)).await?;
    let owners = digest.value.projects.iter().map(|film| film.owner_id).collect();
    let blocked = app.store.blocked_among(owners, investor).await?;
    let still_fits = |film: &Record<Project>| {
        let fits = |mandate: &Record<Mandate>| {
            mandate.alerts != Alerts::Off
                && policy::mandate::is_in_force_for(film, mandate, &related)
                && matching::reasons(&mandate.criteria, film).is_some()
        };
        policy::sees(None, film, &related) && mandates.iter().any(fits)
    };
    let mut projects = digest.value.projects.clone();
    projects.retain(|film| !blocked.contains(&film.owner_id));
    projects.retain(|film| related.projects.get(&film.id).is_some_and(still_fits));

    let mut writes = vec![TransactItem::unqueue(task), digest.clear()];
    if let Some(investor) = related.active_user(investor).filter(|_| !projects.is_empty()) {
        let count = projects.len() + digest.value.more;
        projects.truncate(FILMS_NAMED);
        let now = app.clock.now();
        let change = ChangeKey { id: Id::from_uuid(task.id.uuid()), record_version: 0, updated_at: now };
        let notification =
            Notification::new(change.derived_id(), NotificationPayload::Matches { projects, count }, now);
        writes.extend(notification_writes(app, investor, notification, None).await?);
    }
    Ok(app.store.transact(&writes).await?)
}

async fn notification_writes(
    app: &App,
    investor: &Record<User>,
    notification: Notification,
    actor: Option<Id<User>>,
) -> Result<Vec<TransactItem>> {
    let posting = Posting::stored(actor, Channel::VARIANTS);
    Ok(posting.prepare(app, investor, &notification).await?.0)
}
