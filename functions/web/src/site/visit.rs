//! One request to a page: who makes it, and what they sent.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

use api::{Context, Method, Request, SocketUrl, TOKEN_NAME, UploadOrigin};
use futures_util::join;
use http::{HeaderValue, StatusCode, header};
use model::entity::Role;
use uuid::Uuid;

use super::{Answer, Client, Fields, Outcome, Problem, address, assets};
use crate::{
    apis::{Endpoint, auth},
    wire::Session,
};

/// What the API says that a role may do.
#[derive(Clone, Copy, strum::IntoStaticStr)]
pub enum Permission {
    #[strum(serialize = "filmProject.create")]
    CreateProject,
    #[strum(serialize = "accessGrant.request")]
    RequestAccess,
    #[strum(serialize = "investmentOffer.create")]
    MakeOffer,
    #[strum(serialize = "adminPanel.access")]
    Administer,
    #[strum(serialize = "admin.manage")]
    ManageAdmins,
}

#[derive(Clone)]
pub struct Visit {
    pub cx: Context,
    /// This client carries the visitor's token once their login is complete.
    pub api: Client,
    /// What every link starts with: the stage, such as `/prod`, or nothing.
    pub root: String,
    pub query: Fields,
    pub posted: Fields,
    /// The visitor's login, which may still be waiting for a second factor.
    pub session: Option<Session>,
    permissions: Vec<String>,
    refusal: Option<Arc<Refused>>,
}

struct Refused {
    problem: Problem,
    is_shown: AtomicBool,
    form_is_shown: AtomicBool,
}

impl Visit {
    pub(super) fn new(cx: Context, max_body_bytes: usize) -> Self {
        let request = cx.request();
        let is_upload = request.header(header::CONTENT_TYPE).is_some_and(|own| own.starts_with("multipart/"));
        let is_form = request.method == Method::POST && !is_upload && request.body.len() <= max_body_bytes;
        Self {
            api: Client::new(&cx, None),
            root: cx.site().base_path.clone(),
            query: Fields::parse(request.query.as_bytes()),
            posted: if is_form { Fields::parse(&request.body) } else { Fields::default() },
            session: None,
            permissions: Vec::new(),
            refusal: None,
            cx,
        }
    }

    pub(super) async fn identify(&mut self) -> Outcome<()> {
        let Some(api) = self.api_with_cookie() else { return Ok(()) };
        let (session, held) = join!(api.call(auth::GetCurrentUser {}), api.call(auth::ListPermissions {}));
        match session {
            Ok(session) if session.pending_factor().is_some() => self.session = Some(session),
            Ok(session) => {
                self.permissions = held?.into_iter().map(|held| held.permission_name).collect();
                (self.api, self.session) = (api, Some(session));
            }
            Err(problem) if problem.status == StatusCode::UNAUTHORIZED => {}
            Err(problem) => return Err(problem),
        }
        Ok(())
    }

    /// Only the cookie counts: a token in a link would log whoever follows it in as someone else.
    pub fn token(&self) -> Option<String> {
        let is_token = |text: &String| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic());
        self.request().cookie(TOKEN_NAME).filter(is_token)
    }

    /// A client with the cookie's token, even if the login is still waiting for a second factor.
    pub fn api_with_cookie(&self) -> Option<Client> {
        self.token().map(|token| Client::new(&self.cx, Some(&token)))
    }

    pub fn member(&self) -> Option<&Session> {
        self.session.as_ref().filter(|session| session.pending_factor().is_none())
    }

    pub fn me(&self) -> Outcome<&Session> {
        self.member().ok_or_else(Problem::no_login)
    }

    pub fn is_me(&self, user: &Uuid) -> bool {
        self.member().is_some_and(|me| me.user_id == *user)
    }

    pub fn can(&self, permission: Permission) -> bool {
        self.permissions.iter().any(|held| held == <&str>::from(permission))
    }

    pub fn is_admin(&self) -> bool {
        self.can(Permission::Administer)
    }

    /// Whether this admin can manage someone who has `role`.
    pub fn outranks(&self, role: Role) -> bool {
        role != Role::SuperAdmin && (role != Role::Admin || self.can(Permission::ManageAdmins))
    }

    /// Where the page's script opens its WebSocket, if this deployment has them.
    pub fn socket_origin(&self) -> Option<String> {
        self.cx.app().part::<SocketUrl>().ok().map(|SocketUrl(url)| url.origin().ascii_serialization())
    }

    /// Where the site's scripts connect to, apart from the site itself.
    pub fn other_origins(&self) -> Vec<String> {
        let uploads = self.cx.app().part().ok().map(|UploadOrigin(origin)| origin.clone());
        self.socket_origin().into_iter().chain(uploads).collect()
    }

    pub fn request(&self) -> &Request {
        self.cx.request()
    }

    pub fn is_post(&self) -> bool {
        self.request().method == Method::POST
    }

    /// The request's content type, if its body is a multipart form.
    pub fn multipart_type(&self) -> Option<HeaderValue> {
        let content_type = self.request().headers.get(header::CONTENT_TYPE);
        content_type.filter(|own| own.as_bytes().starts_with(b"multipart/")).cloned()
    }

    pub(super) fn is_from_another_site(&self) -> bool {
        self.cx.app().settings.origins.is_foreign(self.request())
    }

    /// Whether a person will see the answer, which is not so of a HEAD, a prefetch or an image that points here.
    pub fn is_being_read(&self) -> bool {
        let request = self.request();
        !self.cx.is_head()
            && request.header("sec-purpose").is_none()
            && matches!(request.header("sec-fetch-dest"), None | Some("document" | "empty"))
    }

    pub fn is_htmx(&self) -> bool {
        self.request().header("hx-request").is_some()
    }

    /// Whether htmx is polling, which it does from an element whose id starts with `poll`.
    pub fn is_poll(&self) -> bool {
        self.request().header("hx-trigger").is_some_and(|id| id.starts_with("poll"))
    }

    /// The `{id}` of the path.
    pub fn id(&self) -> Outcome<Uuid> {
        Uuid::try_parse(self.parameter("id")).map_err(|_| Problem::not_found())
    }

    pub fn parameter(&self, name: &str) -> &str {
        self.cx.path_parameter(name).unwrap_or_default()
    }

    /// Which form was sent.
    pub fn action(&self) -> &str {
        self.posted.get("do")
    }

    /// The record that the sent form is about.
    pub fn subject(&self) -> Outcome<Uuid> {
        Uuid::try_parse(self.posted.get("id")).map_err(|_| Problem::unknown_form())
    }

    /// A field of the form or, failing that, of the query.
    pub fn posted_or_query(&self, name: &str) -> &str {
        self.posted.optional(name).unwrap_or(self.query.get(name))
    }

    /// This page with its query, below the root.
    pub fn here(&self) -> String {
        self.here_with(&self.query)
    }

    pub fn here_with(&self, query: &Fields) -> String {
        let path = format!("/{}", self.request().path.trim_start_matches('/'));
        address::with_query(address::local(&path).unwrap_or("/"), query)
    }

    pub fn is_at(&self, path: &str) -> bool {
        self.request().path.trim_end_matches('/').eq_ignore_ascii_case(path)
    }

    pub fn is_under(&self, path: &str) -> bool {
        self.is_at(path) || self.request().path.starts_with(&format!("{path}/"))
    }

    /// A link to `path` that leads back here afterwards.
    pub fn link_and_return(&self, path: &str) -> String {
        address::with_query(path, &Fields::default().with("next", &self.here()))
    }

    /// The full URL of `path`, for use outside the site.
    pub fn absolute(&self, path: &str) -> String {
        format!("{}{}{path}", self.cx.site().origin, self.root)
    }

    pub fn asset(&self, file: &str) -> String {
        format!("{}{}", self.root, assets::path_of(file))
    }

    /// Where to load a member's picture from, if it is safe to.
    pub fn image(&self, link: &str) -> Option<String> {
        address::image(&self.root, link)
    }

    pub fn back(&self, notice: &'static str) -> Answer {
        Answer::redirect(self.here()).with_notice(notice)
    }

    /// Creates a record under an id that follows from the form, so that sending it twice makes one.
    pub async fn create<E: Endpoint>(&self, request_with_id: impl FnOnce(Uuid) -> E) -> Outcome<Uuid> {
        let id = self.posted.fingerprint();
        match self.api.send(request_with_id(id)).await {
            Err(problem) if problem.code == "IdAlreadyInUse" || problem.existing_id() == Some(id) => Ok(id),
            outcome => outcome.map(|()| id),
        }
    }

    pub(super) fn refuse(&mut self, problem: Problem) {
        self.refusal =
            Some(Arc::new(Refused { problem, is_shown: false.into(), form_is_shown: false.into() }));
    }

    /// Why the form was refused, if it was over this field. The caller must then show it.
    pub fn take_refusal_of(&self, field: &str) -> Option<&Problem> {
        let refused = self.refusal.as_ref().filter(|refused| refused.problem.field() == Some(field))?;
        refused.is_shown.store(true, Ordering::Relaxed);
        Some(&refused.problem)
    }

    pub fn note_that_the_form_is_shown(&self) {
        self.refusal.iter().for_each(|refused| refused.form_is_shown.store(true, Ordering::Relaxed));
    }

    /// What the visitor typed into a refused form, if the page no longer shows that form.
    pub fn text_of_missing_form(&self) -> Vec<&str> {
        let form_is_missing =
            self.refusal.as_ref().is_some_and(|own| !own.form_is_shown.load(Ordering::Relaxed));
        if form_is_missing { self.posted.typed_text() } else { Vec::new() }
    }

    /// A refusal that no field has shown.
    pub fn unshown_refusal(&self) -> Option<&Problem> {
        let refused = self.refusal.as_ref().filter(|refused| !refused.is_shown.load(Ordering::Relaxed));
        refused.map(|refused| &refused.problem)
    }
}
