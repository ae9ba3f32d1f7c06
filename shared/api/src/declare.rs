//! The one declaration of each API. Routes, OpenAPI, Postman and `template.yaml` follow from it.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use http::{Method, StatusCode};
use model::{entity::Role, record::Kind};
use schemars::{Schema, SchemaGenerator};

use crate::{Context, Filter, LoginNeed, Response, Result, Rights};

/// The name of the function that takes a service's system routes.
pub const SYSTEM_FUNCTION: &str = "system";
const WRITER_FUNCTION: &str = "writer";
/// Where each service with business APIs offers them as tools. The `mcp` binary serves it for all.
pub const MCP_PATH: &str = "/mcp";
/// The path of the page that a browser gets where there is no other.
pub const ANY_OTHER_PATH: &str = "/*";

/// The path parameter that may default to the caller.
pub(crate) const USER_ID: &str = "userId";

/// What a business API does, as its envelope reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Get,
    List,
    Create,
    Update,
    Delete,
}

impl Action {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Get => "get",
            Self::List => "list",
            Self::Create => "create",
            Self::Update => "update",
            Self::Delete => "delete",
        }
    }

    pub(crate) fn method(self) -> Method {
        match self {
            Self::Get | Self::List => Method::GET,
            Self::Create => Method::POST,
            Self::Update => Method::PATCH,
            Self::Delete => Method::DELETE,
        }
    }
}

type Handler = Box<dyn Fn(Context) -> BoxFuture<'static, Result<Response>> + Send + Sync>;

pub struct Api {
    pub name: &'static str,
    pub method: Method,
    /// Below the service's prefix, with parameters in braces.
    pub path: &'static str,
    /// `None` for a system route.
    pub action: Option<Action>,
    pub summary: &'static str,
    pub login: LoginNeed,
    /// The roles that may call it, if not all may.
    pub roles: Option<&'static [Role]>,
    pub filters: &'static [Filter],
    /// Whether it takes `sortOrder`.
    pub(crate) is_reversible: bool,
    /// The end of its route event's topic.
    pub event: Option<&'static str>,
    pub rights: Rights,
    /// Whether a cookie from a foreign origin is refused.
    pub(crate) writes: bool,
    /// Whether it can undo or overwrite something. Tools say so.
    pub is_destructive: bool,
    /// Whether its function answers as a stream, which API Gateway lets run for minutes.
    pub streams: bool,
    /// Whether it is a page of the site, or of another client of the API, and so no part of the API's description.
    pub is_page: bool,
    /// The name of the gRPC method that calls it, if it has one.
    pub grpc_method: Option<&'static str>,
    pub(crate) takes_bucket_token: bool,
    pub(crate) creates: bool,
    /// The prefix that it is under, if not that of its service.
    pub(crate) prefix: Option<&'static str>,
    /// Whether it is also served without the `{userId}` that ends its path.
    pub(crate) defaults_to_caller: bool,
    pub(crate) function: &'static str,
    pub(crate) no_login_message: Option<&'static str>,
    pub(crate) subject: Option<Kind>,
    pub(crate) content_type: &'static str,
    pub(crate) file_type: Option<&'static str>,
    pub(crate) input_type: &'static str,
    pub(crate) max_body_bytes: usize,
    pub(crate) if_too_large: &'static str,
    pub(crate) input_schema: fn(&mut SchemaGenerator) -> Schema,
    pub(crate) output_schema: fn(&mut SchemaGenerator) -> Schema,
    pub(crate) handler: Handler,
}

impl Api {
    #[must_use]
    pub fn summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    /// Takes one of the lists in [`model::policy`].
    #[must_use]
    pub fn only(self, roles: &'static [Role]) -> Self {
        Self { roles: Some(roles), ..self }
    }

    #[must_use]
    pub fn filters(self, filters: &'static [Filter]) -> Self {
        Self { filters, ..self }
    }

    #[must_use]
    pub fn reversible(self) -> Self {
        Self { is_reversible: true, ..self }
    }

    #[must_use]
    pub fn event(self, event: &'static str) -> Self {
        Self { event: Some(event), ..self }
    }

    /// Adds to the rights that follow from its method or action.
    #[must_use]
    pub fn needs(self, more: Rights) -> Self {
        Self { rights: self.rights | more, ..self }
    }

    /// Takes the place of those rights, for an API that needs fewer.
    #[must_use]
    pub fn rights(self, rights: Rights) -> Self {
        Self { rights, ..self }
    }

    /// Marks a GET that changes something.
    #[must_use]
    pub fn writing(self) -> Self {
        Self { writes: true, ..self }
    }

    /// Marks a system route that searches and changes nothing, whatever its method.
    #[must_use]
    pub fn searching(self) -> Self {
        Self { writes: false, rights: Rights::READ_TABLE | Rights::SEARCH, ..self }
    }

    /// Has a system route answer 201.
    #[must_use]
    pub fn creating(self) -> Self {
        Self { creates: true, ..self }
    }

    /// Moves a system route to the service's `writer` function, so that its neighbours need no right to write.
    #[must_use]
    pub fn in_writer_function(self) -> Self {
        self.in_function(WRITER_FUNCTION)
    }

    #[must_use]
    pub fn in_function(self, function: &'static str) -> Self {
        Self { function, ..self }
    }

    /// Moves a system route to a function whose every route streams.
    #[must_use]
    pub fn streaming_in(self, function: &'static str) -> Self {
        Self { streams: true, ..self.in_function(function) }
    }

    /// Serves it under another service's prefix, so that that service's binary need not link it.
    #[must_use]
    pub fn under(self, prefix: &'static str) -> Self {
        Self { prefix: Some(prefix), ..self }
    }

    /// Also serves it without the `{userId}` that ends its path, and then for the caller.
    #[must_use]
    pub fn defaulting_to_caller(self) -> Self {
        Self { defaults_to_caller: true, ..self }
    }

    /// Makes it a page. A page itself refuses a body over `max_body_bytes`, which may reach it cut off.
    #[must_use]
    pub fn page(self, max_body_bytes: usize) -> Self {
        Self { is_page: true, rights: Rights::empty(), content_type: "text/html", max_body_bytes, ..self }
    }

    /// Also offers it over gRPC, as this method of its service.
    #[must_use]
    pub fn grpc(self, method: &'static str) -> Self {
        Self { grpc_method: Some(method), ..self }
    }

    /// Lets a session's `userBucketToken` stand for its access token.
    #[must_use]
    pub fn taking_bucket_token(self) -> Self {
        Self { takes_bucket_token: true, ..self }
    }

    /// Marks a create that ends or overrides something, or that cannot be taken back.
    #[must_use]
    pub fn destructive(self) -> Self {
        Self { is_destructive: true, ..self }
    }

    /// Answers a missing login with `{status: "ERR", message}` in place of the error envelope.
    #[must_use]
    pub fn without_login_says(self, message: &'static str) -> Self {
        Self { no_login_message: Some(message), ..self }
    }

    pub fn success_status(&self) -> StatusCode {
        if self.creates { StatusCode::CREATED } else { StatusCode::OK }
    }

    /// The `Handler` of the Lambda function that serves it.
    pub fn function(&self) -> &'static str {
        self.function
    }
}

/// The APIs of one binary.
pub struct Service {
    /// As it stands in topics and, with `-api`, in paths. Empty for the root.
    pub name: &'static str,
    /// The name of its binary.
    pub binary: &'static str,
    pub description: &'static str,
    pub apis: Vec<Api>,
}

impl Service {
    pub fn prefix(&self) -> String {
        if self.name.is_empty() { String::new() } else { format!("/{}-api", self.name) }
    }

    pub(crate) fn name_in_logs(&self) -> &'static str {
        if self.name.is_empty() { self.binary } else { self.name }
    }

    pub fn path_of(&self, api: &Api) -> String {
        match api.path {
            "/" if !self.name.is_empty() => self.prefix(),
            path => api.prefix.map_or_else(|| self.prefix(), str::to_owned) + path,
        }
    }

    /// [`Self::path_of`], and then the shorter path of an API that defaults to its caller.
    pub fn paths_of(&self, api: &Api) -> impl Iterator<Item = String> + use<> {
        let path = self.path_of(api);
        let shorter = path
            .strip_suffix(&format!("/{{{USER_ID}}}"))
            .filter(|_| api.defaults_to_caller)
            .map(str::to_owned);
        [path].into_iter().chain(shorter)
    }

    /// The route under its prefix that another binary serves, if it has one.
    pub(crate) fn mcp_route(&self) -> Option<(Method, String)> {
        self.apis.iter().any(|api| api.action.is_some()).then(|| (Method::POST, self.prefix() + MCP_PATH))
    }

    pub fn topic_of(&self, api: &Api) -> Option<String> {
        api.event.map(|event| format!("auteurlabb-{}-service-{event}", self.name))
    }
}

/// One API of a service, with its whole path.
#[derive(Clone)]
pub(crate) struct Route {
    pub service: Arc<Service>,
    pub index: usize,
    pub pattern: Arc<str>,
}

impl Route {
    pub fn api(&self) -> &Api {
        &self.service.apis[self.index]
    }
}
