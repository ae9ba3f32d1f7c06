//! Turns the events that [`crate::rules`] select into notifications. An event may come twice, and in any order.

use api::{App, Result, worker::as_worker};
use futures_util::{FutureExt, future::try_join_all};
use model::{
    entity::{Offer, People, Place, Project, User},
    notice::{Channel, Notification, NotificationPayload, Task, Topic, Work},
    policy,
    query::{Direction, Query},
    record::Record,
    value::{Id, Timestamp},
};
use store::{Store, TransactItem};
use strum::VariantArray;

use crate::{
    Bursts, BusEvent, alerts, data_room,
    domain_event::{self, DomainEvent, ProjectEvent},
    moderation, post,
};

/// A longer silence ends a burst of messages.
const BURST_GAP_MILLIS: i64 = 15 * 60 * 1_000;
const BURST_MESSAGES_READ: usize = 20;

/// After a failure, deliver the event again.
pub async fn handle(app: &App, event: &BusEvent) -> Result<()> {
    as_worker("listener", handle_event(app, event).boxed()).await
}

// The futures are boxed, since several of them would fill the stack.
async fn handle_event(app: &App, event: &BusEvent) -> Result<()> {
    if let Some(events) = moderation::events_of(event, app).boxed().await? {
        for event in events {
            notify(app, event).boxed().await?;
        }
        return Ok(());
    }
    let Some(ProjectEvent { project, change, actor, was_featured, was_listed, was_withdrawn }) =
        ProjectEvent::of(event)?
    else {
        return notify(app, domain_event::of(event, app).boxed().await?).boxed().await;
    };
    if was_featured {
        notify(
            app,
            DomainEvent { about: NotificationPayload::Featured { project }, change, subject: None, actor },
        )
        .boxed()
        .await?;
    }
    if was_withdrawn {
        // An investor with several offers is told once, since the notification's id follows from the change.
        for offer in standing_offers(app, project.id, change.updated_at).boxed().await? {
            let about = NotificationPayload::ProjectWithdrawn { offer: offer.id, project };
            notify(app, DomainEvent { about, change, subject: Some(offer.investor_user_id), actor })
                .boxed()
                .await?;
        }
    }
    if was_listed {
        alerts::raise(app, project.id, change).boxed().await?;
    }
    Ok(())
}

async fn notify(app: &App, DomainEvent { about, change, subject, actor }: DomainEvent) -> Result<()> {
    if let NotificationPayload::Announcement { entry } = about {
        if app.referenced(entry).await?.details.is_none() {
            return Ok(());
        }
        let task = Task::new(change.derived_id(), Work::Announce { entry, after: None }, change.updated_at);
        // A task that is there already is this one. One that has moved on is done again, and tells nobody twice.
        if app.store.task(task.id, task.due_at).await?.is_none() {
            app.store.transact(&[TransactItem::queue(&task)?]).await?;
        }
        return Ok(());
    }
    let notification = Notification::new(change.derived_id(), about, change.updated_at);
    // Finding a project's investors takes a search, which the dispatcher has no right to make.
    let can_wait = notification.about.topic() != Topic::Security
        && !matches!(notification.about, NotificationPayload::Finances { .. });
    let watched = app.part::<Bursts>().ok().zip(actor).filter(|_| can_wait);
    if let Some((bursts, actor)) = watched
        && bursts.is_bursting(actor, app.clock.now())
    {
        let work = Work::Tell {
            notification: notification.id,
            about: notification.about,
            at: change.updated_at,
            subject,
            actor,
        };
        let task = Task::new(Id::generate(), work, app.clock.now());
        return Ok(app.store.transact(&[TransactItem::queue(&task)?]).await?);
    }
    let notified = post_to_all(app, &notification, subject, actor).boxed().await?;
    if let Some((bursts, actor)) = watched {
        bursts.count(actor, notified, app.clock.now());
    }
    Ok(())
}

/// Gives the notification to those whom it concerns, and returns how many they are.
pub(crate) async fn post_to_all(
    app: &App,
    notification: &Notification,
    subject: Option<Id<User>>,
    actor: Option<Id<User>>,
) -> Result<usize> {
    let (about, at) = (&notification.about, notification.created_at);
    let related = app.store.related_records(about.references()).await?;
    let people = match *about {
        NotificationPayload::NewVersion { document, .. } => {
            data_room::earlier_readers(app, document).boxed().await?
        }
        NotificationPayload::Finances { project } => {
            let offers = standing_offers(app, project.id, at).boxed().await?;
            Vec::from_iter(People::from_iter(offers.iter().map(|offer| offer.investor_user_id)))
        }
        _ => policy::notice::who_is_told(about, subject, actor, &related),
    };
    let (users, burst) = tokio::try_join!(app.store.get_many(&people), burst_before(&app.store, about, at))?;
    let postings = users.iter().map(|user| {
        let own = related.threads.values().find_map(|thread| thread.participant(user.id));
        let has_been_mailed = own.is_some_and(|own| {
            burst.iter().any(|earlier| own.has_received(earlier.sender_id, earlier.sent_at))
        });
        post::once(
            app,
            user,
            notification,
            actor,
            if has_been_mailed { &[Channel::Push] } else { Channel::VARIANTS },
        )
    });
    Ok(try_join_all(postings).await?.len())
}

/// The offers that had been made on the project by then, and that still stand. Only the index finds a project's offers.
async fn standing_offers(app: &App, project: Id<Project>, at: Timestamp) -> Result<Vec<Record<Offer>>> {
    let mut offers = app.all_matching::<Offer>(Query::is(Offer::PROJECT_ID, project)).await?;
    offers.retain(|offer| offer.stands() && offer.created_at <= at);
    Ok(offers)
}

/// The messages that came shortly before this one. They are read from the thread, so the order of events does not
/// matter.
async fn burst_before(
    store: &Store,
    about: &NotificationPayload,
    at: Timestamp,
) -> store::Result<Vec<Place>> {
    let &NotificationPayload::Message { thread, message, .. } = about else { return Ok(Vec::new()) };
    // A message's place can be a little later than its writing.
    let sent_at = store.get(message).await?.map_or(at, |message| message.sent_at).millis();
    let before = Timestamp::from_millis(sent_at - BURST_GAP_MILLIS)..=Timestamp::from_millis(sent_at - 1);
    store.places(thread, before, Direction::Descending, BURST_MESSAGES_READ).await
}
