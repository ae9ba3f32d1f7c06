//! Giving a member a notification: one transaction for their list, and for a task on each channel.

use api::App;
use model::{
    entity::{Role, User},
    notice::{
        Channel, Delivery, Destination, Held, MailLimit, Notification, NotificationPayload, Task, Topic, Work,
    },
    policy::{self, Member},
    record::Record,
    value::{Email, Id, Mobile, Timestamp},
};
use serde_json::json;
use store::{Error, OutboxEntry, Personal, Result, RouteEvent, Signal, Subject, TransactItem};
use tokio::try_join;
use uuid::Uuid;

use crate::mail_limits::MailLimits;

pub const MAX_TRIES: u32 = 20;

/// How a notification is to go out, as far as its member allows.
pub struct Posting<'a> {
    /// Whose action caused it.
    pub actor: Option<Id<User>>,
    pub channels: &'a [Channel],
    pub is_stored: bool,
    /// In place of the member's own.
    pub email: Option<Email>,
    pub mobile: Option<Mobile>,
}

/// Does nothing if the member has it already, or has blocked whoever caused it.
pub async fn once(
    app: &App,
    user: &Record<User>,
    notification: &Notification,
    actor: Option<Id<User>>,
    channels: &[Channel],
) -> Result<()> {
    if !policy::notice::may_be_told(user, &notification.about) {
        return Ok(());
    }
    if let Some(actor) = actor
        && Box::pin(is_silenced(app, user.id, actor, &notification.about)).await?
    {
        return Ok(());
    }
    for attempt in 0..MAX_TRIES {
        if !app.store.notifications_by_id(user.id, &[notification.id]).await?.is_empty() {
            return Ok(());
        }
        let posting = Posting::stored(actor, channels);
        let (writes, _) = posting.prepare(app, user, notification).await?;
        match app.store.transact(&writes).await {
            Err(Error::Contended) => store::back_off(attempt).await,
            outcome => return outcome,
        }
    }
    Err(Error::Contended)
}

/// Whether `user` has blocked `actor`, and a block suppresses this kind of notification.
async fn is_silenced(
    app: &App,
    user: Id<User>,
    actor: Id<User>,
    about: &NotificationPayload,
) -> Result<bool> {
    // The actor's role matters only once there is a block, so it is not read before.
    if !policy::block::silences(about, Member { id: actor, role: Role::User })
        || !app.store.has_blocked(user, actor).await?
    {
        return Ok(false);
    }
    Ok(app.store.get(actor).await?.is_some_and(|actor| policy::block::silences(about, (&actor).into())))
}

impl<'a> Posting<'a> {
    /// The usual posting: it goes in the member's list, and to their own addresses.
    pub fn stored(actor: Option<Id<User>>, channels: &'a [Channel]) -> Self {
        Self { actor, channels, is_stored: true, email: None, mobile: None }
    }

    /// The writes, and the channels on which it will go out.
    pub async fn prepare(
        self,
        app: &App,
        user: &Record<User>,
        notification: &Notification,
    ) -> Result<(Vec<TransactItem>, Vec<Channel>)> {
        let (store, now) = (&app.store, app.clock.now());
        let topic = notification.about.topic();
        let added = Signal { user_id: user.id, notification_ids: vec![notification.id], are_seen: false };
        let (inbox, preferences, devices, signal, mut limits) = try_join!(
            store.inbox(user.id),
            store.preferences(user.id),
            store.devices(user.id),
            store.signal(added, now),
            MailLimits::load(store, user, self.limits(user, topic), now),
        )?;
        let allowed = preferences.value.channels(topic);
        let destinations = (self.addresses(user).into_iter())
            .chain(devices.value.working_for(user).map(|device| Destination::Device(device.id.clone())))
            .filter(|to| self.channels.contains(&to.channel()) && allowed.has(to.channel()));

        let (mut writes, mut channels, mut stopped) = (Vec::new(), Vec::new(), None);
        for to in destinations {
            if let Err(limit) = limits.admit(&to) {
                stopped.get_or_insert((limit, Held::one(topic, &to)));
                continue;
            }
            channels.push(to.channel());
            let about = notification.about.clone();
            writes.extend(queued(
                Delivery { user_id: user.id, notification_id: notification.id, about, to },
                now,
            )?);
        }
        // What went out as an email needs no summary, even if its text did not go.
        let stopped = stopped.filter(|_| channels.iter().all(|&channel| channel == Channel::Push));
        // A summary only counts it and points to the list, so its words must be there.
        if self.is_stored || stopped.is_some() {
            writes.push(Personal::Notification(notification.clone()).added_for(user.id)?);
            writes.push(inbox.keep(&inbox.value.with_one_more())?);
            writes.extend(signal);
        }
        if let Some((limit, held)) = stopped {
            limits.hold(limit, held);
        }
        writes.extend(limits.into_writes()?);
        channels.dedup();
        Ok((writes, channels))
    }

    fn addresses(&self, user: &User) -> Vec<Destination> {
        let has_number = self.mobile.is_some() || user.verified_mobile().is_some();
        let number = has_number.then(|| Destination::Sms(self.mobile.clone()));
        [Destination::Email(self.email.clone())].into_iter().chain(number).collect()
    }

    /// The limits that it may count toward.
    fn limits(&self, user: &User, topic: Topic) -> Vec<MailLimit> {
        let mut addresses = self.addresses(user);
        addresses.retain(|to| self.channels.contains(&to.channel()));
        let unverified = (topic != Topic::Security).then_some(MailLimit::Unverified);
        let all = self.actor.map(MailLimit::From).into_iter().chain(unverified);
        all.filter(|limit| addresses.iter().any(|to| limit.covers(user, to))).collect()
    }
}

/// The writes that queue a delivery: its task, and an event on its channel's topic. The event holds no address or text.
pub fn queued(delivery: Delivery, now: Timestamp) -> Result<Vec<TransactItem>> {
    // An announcement's deliveries wait for the dispatcher. Events would start as many senders as Lambda allows.
    if matches!(delivery.about, NotificationPayload::Announcement { .. }) {
        return Ok(vec![TransactItem::queue(&Task::new(Id::generate(), Work::Deliver(delivery), now))?]);
    }
    let (id, topic) = (Id::generate(), delivery.to.channel().topic());
    let data = json!({
        "id": delivery.notification_id, "userId": delivery.user_id, "kind": delivery.about.topic(),
        "taskId": id, "dueAt": now,
    });
    let event = OutboxEntry {
        id: Uuid::now_v7(),
        at: now,
        request_id: delivery.notification_id.to_string(),
        actor_user_id: None,
        route: Some(RouteEvent::created(topic)),
        subject: Subject::Read { name: "notification".to_owned(), data },
        writes: Vec::new(),
    };
    Ok(vec![
        TransactItem::queue(&Task::new(id, Work::Deliver(delivery), now))?,
        TransactItem::Announce(Box::new(event)),
    ])
}
