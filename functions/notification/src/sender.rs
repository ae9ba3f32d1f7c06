//! Runs the tasks. A sender claims a task by rescheduling it for its next try, so a repeated event sends nothing.
//!
//! A message goes out twice only if the provider's confirmation is lost, or its sender stops before deleting the task.

use std::{sync::Arc, time::Instant};

use api::{
    App, Error, Result, retrying,
    worker::{as_worker, part},
};
use delivery::{Action, Failure, Letter, OptOut};
use futures_util::{FutureExt, future::BoxFuture};
use model::{
    entity::{Invitation, User},
    notice::{
        Channel, Delivery, Destination, Device, Notification, Preferences, Task, Topic, Undelivered, Work,
    },
    policy,
    record::Record,
    value::{Id, Name},
};
use store::{TransactItem, Versioned};
use tokio::try_join;

use crate::{
    BusEvent, accounts, alerts, announce, data_room, listener,
    outdated::{is_late, is_outdated},
    post::MAX_TRIES,
    summary, unsubscribe,
    wording::{self, Sources, Wording},
};

type Sent = std::result::Result<(), Failure>;

/// What the list of failures says of a message.
struct Sending {
    user_id: Id<User>,
    notification_id: Id<Notification>,
    kind: Topic,
    channel: Channel,
}

impl From<&Delivery> for Sending {
    fn from(Delivery { user_id, notification_id, about, to }: &Delivery) -> Self {
        Self {
            user_id: *user_id,
            notification_id: *notification_id,
            kind: about.topic(),
            channel: to.channel(),
        }
    }
}

#[derive(Clone)]
pub struct Sender {
    pub(crate) app: Arc<App>,
    /// Where the platform is served, with its stage.
    api_url: String,
}

impl Sender {
    pub fn new(app: Arc<App>, api_url: String) -> Self {
        Self { app, api_url }
    }

    /// The target of the channels' topics. If it fails, the task is still there for [`Self::dispatch`].
    pub async fn handle(&self, event: &BusEvent) -> Result<()> {
        let named = &event.detail["notification"];
        as_worker("sender", async {
            match self.app.store.task(part(&named["taskId"])?, part(&named["dueAt"])?).await? {
                Some(task) => self.attempt(task, Instant::now()).boxed().await,
                None => Ok(()),
            }
        })
        .await
    }

    pub(crate) async fn attempt(&self, waiting: Task, until: Instant) -> Result<()> {
        if waiting.has_had_its_tries() {
            return self.give_up(&waiting).boxed().await;
        }
        let task = waiting.tried(self.app.clock.now());
        match self.replace(&waiting, TransactItem::queue(&task)?).await {
            // Someone else has it, or it is still there for the next run.
            Err(Error::Contended) => return Ok(()),
            outcome => outcome?,
        }
        match task.work.clone() {
            Work::Announce { entry, after } => {
                announce::resume(self, task, entry, after, until).boxed().await
            }
            Work::Tell { notification, about, at, subject, actor } => {
                let notification = Notification::new(notification, about, at);
                listener::post_to_all(&self.app, &notification, subject, Some(actor)).boxed().await?;
                self.replace(&task, None).await
            }
            Work::Summarize { user, limit } => {
                finish(|| summary::queue(&self.app, &task, user, limit).boxed()).await
            }
            Work::WarnOfExpiry { grant, at } => data_room::warn_of_expiry(&self.app, &task, grant, at).await,
            Work::Expire { grant } => finish(|| data_room::expire(&self.app, &task, grant).boxed()).await,
            Work::Digest { user } => finish(|| alerts::send_digest(&self.app, &task, user).boxed()).await,
            Work::Lift { suspension } => {
                finish(|| accounts::lift(&self.app, &task, suspension).boxed()).await
            }
            Work::ReleaseEmail { user } => {
                finish(|| accounts::release_email(&self.app, &task, user).boxed()).await
            }
            Work::Invite { invitation } => self.invite(&task, invitation).boxed().await,
            Work::Deliver(delivery)
                if (waiting.tries > 0 || is_late(&delivery, self.app.clock.now()))
                    && is_outdated(&self.app.store, &delivery.about).boxed().await? =>
            {
                self.replace(&task, None).await
            }
            Work::Deliver(delivery) => {
                let sent = self.send(&delivery).boxed().await?;
                self.settle(&task, (&delivery).into(), sent).await
            }
        }
    }

    /// For a task whose last try ended in an error of our own. After a provider's failure, [`Self::settle`] gives up.
    async fn give_up(&self, task: &Task) -> Result<()> {
        const CAUSE: &str = "an internal error ended its last try";
        // While anything is gathered for a digest or a summary, no new task is queued for it.
        let outcome = match task.work {
            Work::Deliver(ref delivery) => self.record_failure(task, delivery.into(), CAUSE.to_owned()).await,
            Work::Digest { user } => self.replace(task, TransactItem::drop_digest(user)).await,
            Work::Summarize { user, limit } => {
                self.replace(task, TransactItem::drop_mail_count(user, limit)).await
            }
            _ => self.replace(task, None).await,
        };
        // These two can hold someone's words, which must not be logged.
        let work = match task.work {
            Work::Deliver(Delivery { notification_id: id, .. }) | Work::Tell { notification: id, .. } => {
                format!("notification {id}")
            }
            ref work => format!("{work:?}"),
        };
        match outcome {
            // Someone else has it, or it is still there for the next run.
            Err(Error::Contended) => Ok(()),
            outcome => outcome.and(Err(Error::internal(format!("{work} was given up on: {CAUSE}")))),
        }
    }

    /// Emails an invitation. A failure is listed under the inviter, since the invitee may have no account.
    async fn invite(&self, task: &Task, id: Id<Invitation>) -> Result<()> {
        let invitation = self.app.referenced(id).await?;
        let related = self.app.store.related_records(invitation.references()).await?;
        let is_open = invitation.is_active
            && invitation.is_open(self.app.clock.now())
            && !self.is_unwanted(&invitation).boxed().await?;
        let Some(wording) = wording::invitation(&invitation, &related).filter(|_| is_open) else {
            return self.replace(task, None).await;
        };
        let sent = match self.letter(wording).mail(invitation.email.clone()) {
            Ok(mail) => self.app.courier()?.mail(&mail).await,
            Err(failure) => Err(failure),
        };
        let (user_id, notification_id) = (invitation.created_by, Id::from_uuid(id.uuid()));
        self.settle(
            task,
            Sending { user_id, notification_id, kind: Topic::Access, channel: Channel::Email },
            sent,
        )
        .await
    }

    /// Whether its address is that of a member who has blocked its sender. The sender never learns that it was not sent.
    async fn is_unwanted(&self, invitation: &Record<Invitation>) -> Result<bool> {
        let Some(invitee) = self.app.store.holder_of_email(&invitation.email).await? else {
            return Ok(false);
        };
        let sender = self.app.referenced(invitation.created_by).await?;
        Ok(match policy::block::guards_invitation((&sender).into(), invitation.project_owner_id, invitee) {
            Some(blocker) => self.app.store.has_blocked(blocker, sender.id).await?,
            None => false,
        })
    }

    async fn settle(&self, task: &Task, sending: Sending, sent: Sent) -> Result<()> {
        let (now, channel) = (self.app.clock.now(), sending.channel);
        match sent {
            Ok(()) | Err(Failure::Off) => self.replace(task, None).await,
            Err(failure @ (Failure::Unavailable(_) | Failure::Throttled(_))) if !task.has_had_its_tries() => {
                tracing::warn!(%channel, tries = task.tries, cause = %failure, "not sent yet");
                match failure {
                    Failure::Throttled(wait) if now.plus(wait) > task.due_at => {
                        self.replace(
                            task,
                            TransactItem::queue(&Task { due_at: now.plus(wait), ..task.clone() })?,
                        )
                        .await
                    }
                    _ => Ok(()),
                }
            }
            Err(failure) => self.record_failure(task, sending, failure.to_string()).await,
        }
    }

    async fn record_failure(&self, task: &Task, sending: Sending, cause: String) -> Result<()> {
        let (failed_at, Sending { user_id, notification_id, kind, channel }) =
            (self.app.clock.now(), sending);
        tracing::warn!(%channel, userId = %user_id, cause, "undelivered");
        let undelivered = Undelivered {
            id: Id::generate(),
            user_id,
            notification_id,
            kind,
            channel,
            cause,
            tries: task.tries,
            failed_at,
        };
        self.replace(task, TransactItem::record(&undelivered)?).await
    }

    async fn replace(&self, task: &Task, with: impl Into<Option<TransactItem>>) -> Result<()> {
        let writes = Vec::from_iter([TransactItem::unqueue(task)].into_iter().chain(with.into()));
        Ok(self.app.store.transact(&writes).await?)
    }

    /// Checks the member's current state and preferences first. A message that they should no longer get counts as
    /// sent.
    async fn send(&self, Delivery { user_id, about, to, .. }: &Delivery) -> Result<Sent> {
        let (store, courier, topic) = (&self.app.store, self.app.courier()?, about.topic());
        let (user, preferences, sources) = try_join!(
            self.app.referenced(*user_id),
            async { Ok(store.preferences(*user_id).await?) },
            Box::pin(Sources::load(&self.app, *user_id, [about])),
        )?;
        if !policy::notice::still_concerns(&user, about, &sources.related)
            || !preferences.value.channels(topic).has(to.channel())
        {
            return Ok(Ok(()));
        }
        let mut letter = self.letter(sources.wording((&user).into(), about));
        if to.channel() == Channel::Email && topic != Topic::Security {
            letter.opt_out = Some(self.opt_out(user.id, topic, &preferences).await?);
        }
        Ok(match to {
            Destination::Email(other) => match letter.mail(other.clone().unwrap_or(user.data.email)) {
                Ok(mail) => courier.mail(&mail).await,
                Err(failure) => Err(failure),
            },
            Destination::Sms(other) => match other.as_ref().or(user.verified_mobile()) {
                Some(number) => courier.text(&letter.sms(number.clone())).await,
                None => Ok(()),
            },
            Destination::Device(id) => self.push(&user, id, &letter).await?,
        })
    }

    async fn push(&self, user: &Record<User>, device: &Name, letter: &Letter) -> Result<Sent> {
        let store = &self.app.store;
        let devices = store.devices(user.id).await?.value;
        let Some(Device { token, os, .. }) = devices.working_for(user).find(|own| own.id == *device) else {
            return Ok(Ok(()));
        };
        let sent = self.app.courier()?.push(&letter.push(token.as_str(), *os)).await;
        if sent == Err(Failure::BadRecipient) {
            let devices = store.devices(user.id).await?;
            store.transact(&devices.replace(&devices.value.without(|own| own.token == *token))?).await?;
        }
        Ok(sent)
    }

    fn letter(&self, Wording { title, body, quote, code, link, .. }: Wording) -> Letter {
        let action = link.map(|(label, path)| Action { label, url: self.page(&path) });
        Letter { title, body, quote, code, action, opt_out: None }
    }

    async fn opt_out(
        &self,
        user: Id<User>,
        topic: Topic,
        preferences: &Versioned<Preferences>,
    ) -> Result<OptOut> {
        let path = unsubscribe::path(&self.app.store, user, topic, preferences).await?;
        Ok(OptOut {
            unsubscribe_url: format!("{}{path}", self.api_url),
            settings_url: self.page("/settings/notifications"),
        })
    }

    fn page(&self, path: &str) -> String {
        format!("{}{path}", self.app.settings.frontend_url.as_ref().unwrap_or(&self.api_url))
    }
}

/// Runs a task whose work is one transaction, again at once if another write comes first.
async fn finish<'a>(write: impl FnMut() -> BoxFuture<'a, Result<()>>) -> Result<()> {
    match retrying(MAX_TRIES, write).await {
        // The task is still there for its next try.
        Err(Error::Contended) => Ok(()),
        outcome => outcome,
    }
}
