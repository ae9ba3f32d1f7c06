//! What a handler can reach while it serves one request.

use std::{
    sync::{Arc, OnceLock},
    time::{Duration, Instant},
};

use futures_util::future::join;
use model::{
    change::Change,
    entity::User,
    notice::{Channel, Task, Topic, Work},
    policy::{self, Member, Payload, Viewer, Visible},
    record::{Address, Kind, Record},
    refusal::Refusal,
    related::{References, Related},
    value::{Id, Timestamp},
    view::{Joined, Shown},
};
use serde_json::{Value, json};
use store::{Operation, OutboxEntry, RouteEvent, Store, Subject, TransactItem};
use uuid::Uuid;

use crate::{
    Action, Api, App, Error, Identity, Request, Result, Service, Site, declare::Route, request::Pairs,
};

/// A page can be 6 MB, and its event must fit in an item.
const MAX_ANNOUNCED_BYTES: usize = 150 * 1024;

/// A request that has found its route.
pub(crate) struct Call {
    pub app: Arc<App>,
    pub route: Route,
    pub request: Arc<Request>,
    /// A HEAD, which `request` shows as a GET.
    pub is_head: bool,
    pub request_id: String,
    pub path_parameters: Vec<(String, String)>,
    pub query: Pairs,
    pub wants_joins: bool,
    pub started: Instant,
    pub first_read: OnceLock<usize>,
    /// The conversation that the request has tried to rewrite.
    pub busy_record: OnceLock<Address>,
}

#[derive(Clone)]
pub struct Context {
    pub(crate) call: Arc<Call>,
    pub(crate) identity: Option<Arc<Identity>>,
    /// The one that calls to the API carry: that which `identity` was found by, or a page's choice.
    pub(crate) token: Option<Arc<str>>,
    pub(crate) login_time: Duration,
}

/// A record that the caller may see, with what was read to decide that.
pub struct Found<T> {
    pub record: Record<T>,
    pub related: Related,
}

impl Context {
    pub fn app(&self) -> &App {
        &self.call.app
    }

    /// The table, with no policy applied. To read what the caller may see, use [`Self::find`].
    pub fn store(&self) -> &Store {
        &self.call.app.store
    }

    pub fn site(&self) -> &Site {
        &self.call.request.site
    }

    /// For a protocol that reads the request by itself.
    pub fn request(&self) -> &Request {
        &self.call.request
    }

    /// What names this request in the log.
    pub fn request_id(&self) -> &str {
        &self.call.request_id
    }

    /// Whether the request is a HEAD, which must have no side effect. It is otherwise served as a GET.
    pub fn is_head(&self) -> bool {
        self.call.is_head
    }

    /// The caller as they are by now, for work that goes on for a while. `None` if their login has ended.
    pub async fn caller_by_now(&self) -> Result<Viewer> {
        let Some(token) = &self.token else { return Ok(None) };
        Ok(Box::pin(Identity::of(self.app(), token)).await?.as_ref().map(Identity::member))
    }

    pub fn service(&self) -> &Service {
        &self.call.route.service
    }

    pub(crate) fn api(&self) -> &Api {
        self.call.route.api()
    }

    /// Decoded.
    pub fn path_parameter(&self, name: &str) -> Option<&str> {
        self.call.path_parameters.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn now(&self) -> Timestamp {
        self.app().clock.now()
    }

    /// Whether secrets may be in the answer. Never through a proxy, nor for a page on a name
    /// that has been pointed at this machine.
    pub fn is_test_mode(&self) -> bool {
        self.app().settings.test_mode && self.call.request.is_from_this_machine()
    }

    pub(crate) fn identity(&self) -> Option<&Identity> {
        self.identity.as_deref()
    }

    pub(crate) fn viewer(&self) -> Viewer {
        self.identity().map(Identity::member)
    }

    /// The record, or a 404 if it is missing, deleted, or not the caller's to see.
    pub async fn find<T: Visible>(&self, id: Id<T>) -> Result<Found<T>> {
        let record = self.store().get(id).await?.ok_or_else(|| Refusal::not_found(T::KIND))?;
        self.if_seen(record).await
    }

    /// [`Self::find`], and with no more round trips a record that it names.
    pub async fn find_with<T: Visible, U: Visible>(
        &self,
        id: Id<T>,
        named: fn(&T) -> Id<U>,
    ) -> Result<(Found<T>, Record<U>)> {
        let record = self.store().get(id).await?.ok_or_else(|| Refusal::not_found(T::KIND))?;
        let other = self.referenced(named(&record.data));
        let (found, other) = join(self.if_seen(record), other).await;
        Ok((found?, other?))
    }

    async fn if_seen<T: Visible>(&self, record: Record<T>) -> Result<Found<T>> {
        let viewer = self.viewer();
        let related =
            self.store().related_for(record.references(), viewer.map(|member| member.id), self.now()).await?;
        if policy::sees(viewer, &record, &related) {
            Ok(Found { record, related })
        } else {
            Err(Refusal::not_found(T::KIND).into())
        }
    }

    /// [`Self::find`] in one read, for a kind whose visibility rests on no other record.
    pub async fn find_alone<T: Visible>(&self, id: Id<T>) -> Result<Record<T>> {
        let record = self.store().get(id).await?;
        let seen = record.filter(|record| policy::sees(self.viewer(), record, &Related::default()));
        seen.ok_or_else(|| Refusal::not_found(T::KIND).into())
    }

    /// Like [`Store::related_records`]. The caller's own record came with their login, and is not read again.
    pub async fn related(&self, mut references: References) -> Result<Related> {
        let own = self.identity().map(Identity::user).filter(|user| references.users.remove(&user.id));
        let mut related = self.store().related_records(references).await?;
        related.users.extend(own.map(|user| (user.id, user.clone())));
        Ok(related)
    }

    /// A record that another one names, and so must exist.
    pub async fn referenced<T: Visible>(&self, id: Id<T>) -> Result<Record<T>> {
        self.app().referenced(id).await
    }

    /// [`Self::find`], as the caller sees it and with its joins.
    pub async fn show<T: Shown>(&self, id: Id<T>) -> Result<Joined<T>> {
        let Found { record, related } = self.find(id).await?;
        Ok(self.joined(&record, &related))
    }

    /// A record that the caller may see, with its joins.
    pub fn joined<T: Shown>(&self, record: &Record<T>, related: &Related) -> Joined<T> {
        let record = &*record.as_of(self.now());
        Joined {
            view: T::view(record, self.viewer(), related),
            joins: self.call.wants_joins.then(|| T::joins(record, self.viewer(), related)),
        }
    }

    /// A record that the caller has just written, as they see it.
    pub fn view<T: Shown>(&self, record: &Record<T>, related: &Related) -> T::View {
        T::view(&record.as_of(self.now()), self.viewer(), related)
    }

    /// `value` as the first run of the handler gave it. A handler that runs again after losing a race can tell by this
    /// that what its caller meant has been replaced.
    pub fn as_first_read(&self, value: usize) -> usize {
        *self.call.first_read.get_or_init(|| value)
    }

    pub fn change(&self, by: Member) -> Change {
        Change::by(by, self.now())
    }

    pub async fn commit(&self, change: Change) -> Result<()> {
        self.commit_with(change, &[]).await
    }

    pub async fn commit_with(&self, change: Change, items: &[TransactItem]) -> Result<()> {
        let api = self.api();
        let mut rewritten = change.writes().iter().filter_map(|write| Some(write.before.as_ref()?.address()));
        if let Some(thread) = rewritten.find(|record| record.kind == Kind::MessageThread) {
            self.call.busy_record.get_or_init(|| thread);
        }
        // A system route has no view to tell its subject by.
        let first_written = change.writes().first().map(|write| write.after.address().kind);
        let operation = Operation {
            name: api.name,
            subject: api.subject.or(first_written).unwrap_or(Kind::User),
            route: self.route_event(),
            request_id: self.call.request_id.clone(),
        };
        Ok(self.store().commit_once(change, &operation, items, self.idempotency_key()?).await?)
    }

    /// Leaves the route event of a read in the outbox, if the operator has asked for those.
    pub(crate) async fn announce_read(&self, body: &[u8]) -> Result<()> {
        if !self.app().settings.read_events || self.api().writes || self.is_head() {
            return Ok(());
        }
        let Some(route) = self.route_event() else { return Ok(()) };
        let mut envelope: Value = serde_json::from_slice(body).map_err(Error::internal)?;
        let name = envelope["dataName"].as_str().unwrap_or_default().to_owned();
        let is_too_long = envelope[&name].is_array() && body.len() > MAX_ANNOUNCED_BYTES;
        let mut data = if is_too_long { Value::Array(Vec::new()) } else { envelope[&name].take() };
        // The event repeats the answer, unless the kind allows its events only certain fields.
        if let Some(payload @ Payload::Only(_)) =
            self.api().subject.map(|kind| kind.exposure().events.payload)
        {
            let rows = match &mut data {
                Value::Array(rows) => rows.as_mut_slice(),
                one => std::slice::from_mut(one),
            };
            rows.iter_mut()
                .filter_map(Value::as_object_mut)
                .for_each(|row| row.retain(|name, _| payload.carries(name)));
        }
        let subject = Subject::Read { data, name };
        let entry = self.outbox_entry(route, self.viewer().map(|member| member.id), subject);
        Ok(self.store().add_to_outbox(&entry).await?)
    }

    /// An event of a system route, to be written with the credentials that it tells of.
    pub fn announcement(&self, topic: String, user: Id<User>, name: &str, data: Value) -> TransactItem {
        let route = self.route(topic, Action::Create);
        let subject = Subject::Read { name: name.to_owned(), data };
        TransactItem::Announce(Box::new(self.outbox_entry(route, Some(user), subject)))
    }

    /// Queues an email, with the event that has the sender take it up at once. `id` names what it is about.
    pub fn email_task(&self, work: Work, user: Id<User>, id: Uuid, kind: Topic) -> Result<[TransactItem; 2]> {
        let task = Task::new(Id::generate(), work, self.now());
        let named =
            json!({ "id": id, "userId": user, "kind": kind, "taskId": task.id, "dueAt": task.due_at });
        Ok([
            TransactItem::queue(&task)?,
            self.announcement(Channel::Email.topic(), user, "notification", named),
        ])
    }

    fn outbox_entry(
        &self,
        route: RouteEvent,
        actor_user_id: Option<Id<User>>,
        subject: Subject,
    ) -> OutboxEntry {
        let (id, request_id) = (Uuid::now_v7(), self.call.request_id.clone());
        OutboxEntry {
            id,
            at: self.now(),
            request_id,
            actor_user_id,
            route: Some(route),
            subject,
            writes: Vec::new(),
        }
    }

    fn route_event(&self) -> Option<RouteEvent> {
        Some(self.route(self.service().topic_of(self.api())?, self.api().action?))
    }

    fn route(&self, topic: String, action: Action) -> RouteEvent {
        let api = self.api();
        RouteEvent {
            topic,
            method: api.method.to_string(),
            action: action.as_str().to_owned(),
            status_code: api.success_status().as_u16(),
        }
    }
}
