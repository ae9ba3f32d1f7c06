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
use store::{Act, Credential, Store};

use crate::{Api, App, Error, Login, Request, Result, Service, Site, request::Pairs, router::Route};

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
    pub async fn named<T: Visible>(&self, id: Id<T>) -> Result<Record<T>> {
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
            topic: self.service().topic_of(api),
            request_id: self.call.request_id.clone(),
        };
        Ok(self.store().commit(change, &act, credentials).await?)
    }
}
