//! The bus's target. An event may come twice, late and in any order, so who is told follows from the table as it is now.

use std::{
    collections::{BTreeMap, HashSet},
    sync::LazyLock,
};

use api::{
    App, Error, Identity, Result,
    worker::{BusEvent, as_worker, part},
};
use futures_util::future::join_all;
use model::{
    entity::{Grant, Message, Offer, People, Project, Thread, User},
    policy::{
        Member,
        realtime::{Changed, Watched},
    },
    realtime::{Hint, Topic},
    record::Kind,
    value::Id,
};
use serde::Deserialize;
use serde_json::{Value, json};
use store::{Credential, Signal, Socket};
use uuid::Uuid;

use crate::{Transport, sockets};

/// `User` is among them because a suspension or a new password must close their sockets.
const KINDS: [Kind; 6] = [
    Kind::Message,
    Kind::MessageThread,
    Kind::AccessGrant,
    Kind::InvestmentOffer,
    Kind::FilmProject,
    Kind::User,
];

/// The kind of record and the change that each topic tells of.
static TOPICS: LazyLock<BTreeMap<String, (Kind, &str)>> = LazyLock::new(|| {
    let changes =
        KINDS.into_iter().flat_map(|kind| ["created", "updated", "deleted"].map(|change| (kind, change)));
    changes.map(|(kind, change)| (kind.topic(change), (kind, change))).collect()
});

/// The pattern of its rule on the bus.
pub fn pattern() -> Value {
    let topics = Vec::from_iter(TOPICS.keys().map(String::as_str).chain([Signal::TOPIC]));
    json!({ "source": ["auteurlabb"], "detail-type": topics })
}

/// After a failure, deliver the event again.
pub async fn handle(app: &App, transport: &dyn Transport, event: &BusEvent) -> Result<()> {
    as_worker("broadcaster", Broadcaster { app, transport }.on(event)).await
}

/// What an event says of its record.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Subject {
    id: Uuid,
    record_version: u64,
    #[serde(default)]
    participant_ids: People,
}

#[derive(Clone, Copy)]
struct Broadcaster<'a> {
    app: &'a App,
    transport: &'a dyn Transport,
}

impl Broadcaster<'_> {
    async fn on(self, event: &BusEvent) -> Result<()> {
        let Some(&(kind, change)) = TOPICS.get(&event.topic) else {
            return self.on_signal(part(&event.detail[Signal::NAME])?).await;
        };
        let (after, before): (Subject, Option<Subject>) = match change {
            "updated" => {
                (part(&event.detail[kind.to_string()])?, part(&event.detail[format!("old_{kind}")])?)
            }
            _ => (part(&event.detail)?, None),
        };
        let removed =
            before.map(|before| &before.participant_ids - &after.participant_ids).unwrap_or_default();
        let is_deletion = change == "deleted";
        match kind {
            Kind::Message => self.on_change::<Message>(after, is_deletion, removed).await,
            Kind::MessageThread => self.on_change::<Thread>(after, is_deletion, removed).await,
            Kind::AccessGrant => self.on_change::<Grant>(after, is_deletion, removed).await,
            Kind::InvestmentOffer => self.on_change::<Offer>(after, is_deletion, removed).await,
            Kind::FilmProject => self.on_change::<Project>(after, is_deletion, removed).await,
            _ => self.on_signal(Signal::login_ended(Id::from_uuid(after.id))).await,
        }
    }

    async fn on_change<T: Watched>(self, subject: Subject, is_deletion: bool, removed: People) -> Result<()> {
        let record = &self.app.referenced::<T>(Id::from_uuid(subject.id)).await?;
        let related = &self.app.store.related_records(record.references()).await?;
        let changed = Changed { record, related, version: subject.record_version, is_deletion, removed };
        self.tell(changed.audience(), &|member| Vec::from_iter(changed.hint_for(member))).await
    }

    async fn on_signal(self, Signal { user_id, notification_ids, are_seen }: Signal) -> Result<()> {
        let hints = Vec::from_iter(notification_ids.iter().map(|id| Hint {
            topic: Topic::Notifications,
            kind: "notification".to_owned(),
            id: id.uuid(),
            // A notification changes only once, when it is seen.
            record_version: if are_seen { 2 } else { 1 },
            thread_id: None,
            gone: false,
        }));
        self.tell([user_id].into(), &|_| hints.clone()).await
    }

    async fn tell(self, people: People, hints_for: &(dyn Fn(Member) -> Vec<Hint> + Sync)) -> Result<()> {
        let all = self.app.store.sockets_of_each(&people).await?;
        let mut sendings = Vec::new();
        for (user, sockets) in &all {
            for credential in
                HashSet::<Credential>::from_iter(sockets.iter().map(|own| own.subscription.credential))
            {
                let own =
                    Vec::from_iter(sockets.iter().filter(|own| own.subscription.credential == credential));
                sendings.push(self.tell_login(*user, credential, own, hints_for));
            }
        }
        join_all(sendings).await.into_iter().collect()
    }

    /// Sends to the sockets that one session or API key has opened, or closes them if it has ended.
    async fn tell_login(
        self,
        user: Id<User>,
        credential: Credential,
        sockets: Vec<&Socket>,
        hints_for: &(dyn Fn(Member) -> Vec<Hint> + Sync),
    ) -> Result<()> {
        let ended = match Identity::member_with(self.app, user, credential).await? {
            Some(member) => self.send(&hints_for(member), sockets).await?,
            None => sockets,
        };
        if ended.is_empty() {
            return Ok(());
        }
        let ids = Vec::from_iter(ended.iter().map(|socket| socket.id.as_str()));
        join_all(Vec::from_iter(ids.iter().map(|id| self.transport.close(id)))).await;
        sockets::forget(self.app, user, &ids).await
    }

    /// Returns the sockets that no longer take frames.
    async fn send<'s>(self, hints: &[Hint], mut sockets: Vec<&'s Socket>) -> Result<Vec<&'s Socket>> {
        let mut failed = Vec::new();
        for hint in hints {
            let frame = serde_json::to_string(hint).map_err(Error::internal)?;
            let sendings = sockets.iter().map(|&socket| self.deliver(socket, hint.topic, &frame));
            let mut outcomes = join_all(Vec::from_iter(sendings)).await.into_iter();
            failed.extend(sockets.extract_if(.., |_| outcomes.next() == Some(false)));
        }
        failed.retain(|socket| !sockets::may_still_be_opening(socket, self.app.clock.now()));
        Ok(failed)
    }

    /// False only if the socket wants this topic and the frame could not be sent.
    async fn deliver(self, socket: &Socket, topic: Topic, frame: &str) -> bool {
        let topics = &socket.subscription.topics;
        let is_wanted = topics.is_empty() || topics.contains(&topic);
        !is_wanted || self.transport.send(&socket.id, frame).await.is_ok()
    }
}
