//! What a handler can reach while it serves one request.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use model::{
    change::Change,
    policy::{self, Member, Viewer, Visible},
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Id,
    view::{Joined, Shown},
};
use serde_json::Value;
use store::{Act, Credential, OutboxEntry, RouteEvent, Store, Subject};
use uuid::Uuid;

use crate::{
    Api, App, Error, Login, Request, Response, Result, Service, Site, request::Pairs, router::Route,
};

/// A request that has found its route.
pub(crate) struct Call {
    pub app: Arc<App>,
    pub route: Route,
    pub request: Arc<Request>,
    pub request_id: String,
    pub path_parameters: Vec<(String, String)>,
    pub query: Pairs,
    pub wants_joins: bool,
    pub started: Instant,
}

#[derive(Clone)]
pub struct Context {
    pub(crate) call: Arc<Call>,
    pub(crate) login: Option<Arc<Login>>,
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

    pub fn service(&self) -> &Service {
        &self.call.route.service
    }

    pub(crate) fn api(&self) -> &Api {
        self.call.route.api()
    }

    pub(crate) fn login(&self) -> Option<&Login> {
        self.login.as_deref()
    }

    pub(crate) fn viewer(&self) -> Viewer {
        self.login().map(Login::member)
    }

    /// The record, or a 404 if it is missing, deleted, or not the caller's to see.
    pub async fn find<T: Visible>(&self, id: Id<T>) -> Result<Found<T>> {
        let viewer = self.viewer();
        let record = self.store().get(id).await?.ok_or_else(|| Refusal::not_found(T::KIND))?;
        let related = self.store().related(record.references(), viewer.map(|member| member.id)).await?;
        if policy::sees(viewer, &record, &related) {
            Ok(Found { record, related })
        } else {
            Err(Refusal::not_found(T::KIND).into())
        }
    }

    /// A record that another one names, and so must exist.
    pub async fn referenced<T: Visible>(&self, id: Id<T>) -> Result<Record<T>> {
        self.store().get(id).await?.ok_or_else(|| Error::internal(format!("{} {id} is missing", T::KIND)))
    }

    /// [`Self::find`], as the caller sees it and with its joins.
    pub async fn show<T: Shown>(&self, id: Id<T>) -> Result<Joined<T>> {
        let Found { record, related } = self.find(id).await?;
        Ok(self.joined(&record, &related))
    }

    pub(crate) fn joined<T: Shown>(&self, record: &Record<T>, related: &Related) -> Joined<T> {
        Joined {
            view: T::view(record, self.viewer(), related),
            joins: self.call.wants_joins.then(|| T::joins(record, self.viewer(), related)),
        }
    }

    pub fn change(&self, by: Member) -> Change {
        Change::by(by, self.app().clock.now())
    }

    pub async fn commit(&self, change: Change) -> Result<()> {
        self.commit_with(change, &[]).await
    }

    pub async fn commit_with(&self, change: Change, credentials: &[Credential]) -> Result<()> {
        let api = self.api();
        let act = Act {
            name: api.name,
            subject: api
                .subject
                .ok_or_else(|| Error::internal("an API that commits must answer with a view"))?,
            route: self.route_event(),
            request_id: self.call.request_id.clone(),
        };
        Ok(self.store().commit(change, &act, credentials).await?)
    }

    /// Leaves the route event of a read in the outbox, if the operator has asked for those.
    pub(crate) async fn announce_read(&self, response: &Response) -> Result<()> {
        if !self.app().settings.read_events || self.api().writes {
            return Ok(());
        }
        let Some(route) = self.route_event() else { return Ok(()) };
        let mut envelope: Value = serde_json::from_slice(response.body()).map_err(Error::internal)?;
        let name = envelope["dataName"].as_str().unwrap_or_default().to_owned();
        let entry = OutboxEntry {
            id: Uuid::now_v7(),
            at: self.app().clock.now(),
            request_id: self.call.request_id.clone(),
            actor_user_id: self.viewer().map(|member| member.id),
            route: Some(route),
            subject: Subject::Read { data: envelope[&name].take(), name },
            writes: Vec::new(),
        };
        Ok(self.store().add_to_outbox(&entry).await?)
    }

    fn route_event(&self) -> Option<RouteEvent> {
        let api = self.api();
        Some(RouteEvent {
            topic: self.service().topic_of(api)?,
            method: api.method.to_string(),
            action: api.action?.as_str().to_owned(),
            status_code: api.success_status().as_u16(),
        })
    }
}
