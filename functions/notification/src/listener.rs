//! The target of the business rules. An event may come twice, and in any order.

use api::{App, Result, worker::as_worker};
use futures_util::future::try_join_all;
use model::{
    entity::{Offer, OfferStatus, Place, Project, User},
    notice::{Channel, Notification, NotificationPayload, Task, Work},
    policy,
    query::{Direction, Query},
    record::Kind,
    value::{Id, Timestamp},
};
use sha2::{Digest, Sha256};
use store::{Store, TransactItem};
use strum::VariantArray;

use crate::{
    BusEvent, data_room,
    domain_event::{self, Change, DomainEvent},
    post,
};

/// A longer silence ends a burst of messages.
const BURST_GAP_MILLIS: i64 = 15 * 60 * 1_000;
const BURST_LOOKED_AT: usize = 20;

/// After a failure, deliver the event again.
pub async fn handle(app: &App, event: &BusEvent) -> Result<()> {
    as_worker("listener", tell(app, event)).await
}

async fn tell(app: &App, event: &BusEvent) -> Result<()> {
    let DomainEvent { about, change, subject, actor } = domain_event::of(event, app).await?;
    if let NotificationPayload::Announcement { entry } = about {
        if app.referenced(entry).await?.details.is_none() {
            return Ok(());
        }
        let task = Task::new(id_of(change), Work::Announce { entry, after: None }, change.updated_at);
        // A task that is there already is this one. One that has moved on is done again, and tells nobody twice.
        if app.store.task(task.id, task.due_at).await?.is_none() {
            app.store.transact(&[TransactItem::queue(&task)?]).await?;
        }
        return Ok(());
    }
    let related = app.store.related_records(about.references()).await?;
    let people = match about {
        NotificationPayload::NewVersion { document, .. } => data_room::earlier_readers(app, document).await?,
        NotificationPayload::Finances { project } => investors_in(app, project.id, change.updated_at).await?,
        _ => policy::notice::who_is_told(&about, subject, actor, &related),
    };
    let (users, burst) =
        tokio::try_join!(app.store.get_many(&people), burst_before(&app.store, &about, change.updated_at))?;
    let notification = Notification::new(id_of(change), about, change.updated_at);
    let postings = users.iter().map(|user| {
        let own = related.threads.values().find_map(|thread| thread.participant(user.id));
        let has_been_mailed = own.is_some_and(|own| {
            burst.iter().any(|earlier| own.has_received(earlier.sender_id, earlier.sent_at))
        });
        post::once(
            app,
            user,
            &notification,
            actor,
            if has_been_mailed { &[Channel::Push] } else { Channel::VARIANTS },
        )
    });
    Ok(try_join_all(postings).await.map(drop)?)
}

/// Those who had made an offer on the project by then, and whose offer is still pending or accepted. Only the index finds a project's offers.
async fn investors_in(app: &App, project: Id<Project>, at: Timestamp) -> Result<Vec<Id<User>>> {
    let ids = app.engine.all(Kind::InvestmentOffer, Query::is(Offer::PROJECT_ID, project)).await?;
    let offers = app.store.get_many::<Offer>(&Vec::from_iter(ids.into_iter().map(Id::from_uuid))).await?;
    let open =
        offers.iter().filter(|offer| matches!(offer.status, OfferStatus::Pending | OfferStatus::Accepted));
    Ok(open.filter(|offer| offer.created_at <= at).map(|offer| offer.investor_user_id).collect())
}

/// The messages that came shortly before one. They are read from the thread, so the order of events has no say.
async fn burst_before(
    store: &Store,
    about: &NotificationPayload,
    at: Timestamp,
) -> store::Result<Vec<Place>> {
    let &NotificationPayload::Message { thread, message, .. } = about else { return Ok(Vec::new()) };
    // A message's place can be a little later than its writing.
    let sent_at = store.get(message).await?.map_or(at, |message| message.sent_at).millis();
    let before = Timestamp::from_millis(sent_at - BURST_GAP_MILLIS)..=Timestamp::from_millis(sent_at - 1);
    store.places(thread, before, Direction::Descending, BURST_LOOKED_AT).await
}

/// A UUIDv7 of the change's time, with a digest of the change for its random part.
pub(crate) fn id_of<T>(Change { id, record_version, updated_at }: Change) -> Id<T> {
    let mut rest = [0; 10];
    rest.copy_from_slice(&Sha256::digest(format!("{id}#{record_version}"))[..10]);
    Id::from_uuid(
        uuid::Builder::from_unix_timestamp_millis(updated_at.millis().unsigned_abs(), &rest).into_uuid(),
    )
}
