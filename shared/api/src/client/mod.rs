//! How a service calls the public API, with its caller's own token and so with no more rights.

mod over_http;

use std::sync::{Arc, OnceLock, Weak};

use async_trait::async_trait;
use bytes::Bytes;
use http::{HeaderMap, HeaderValue, Method, header};
pub use over_http::OverHttp;
use serde_json::Value;
use url::form_urlencoded;

use crate::{App, Context, Error, Request, Response, Result, Router, reply::JSON};

#[async_trait]
pub trait Client: Send + Sync {
    async fn send(&self, request: Request) -> Result<Response>;

    /// Sends a request that changes nothing, and so may be sent again.
    async fn read(&self, request: Request) -> Result<Response> {
        self.send(request).await
    }
}

/// To the router of the same process.
#[derive(Default)]
pub struct Direct(OnceLock<Weak<Router>>);

impl Direct {
    /// A second step, since the router holds the app that holds this.
    pub fn connect(&self, router: &Arc<Router>) {
        self.0.get_or_init(|| Arc::downgrade(router));
    }
}

#[async_trait]
impl Client for Direct {
    async fn send(&self, request: Request) -> Result<Response> {
        let router = self.0.get().and_then(Weak::upgrade).ok_or_else(|| down("the server is stopping"))?;
        // In a task of its own, it runs to its end even if its caller gives up, as another function would.
        tokio::spawn(async move { router.handle(request).await }).await.map_err(down)
    }
}

fn down(cause: impl ToString) -> Error {
    Error::unavailable("api", cause.to_string())
}

fn json_body(body: Option<Value>) -> Bytes {
    body.map(|body| body.to_string().into()).unwrap_or_default()
}

impl App {
    #[must_use]
    pub fn with_client(self, client: Arc<dyn Client>) -> Self {
        self.with(client)
    }
}

impl Context {
    /// Calls the API as the caller, under this request's id. `path` is percent-encoded.
    pub async fn call_api(
        &self,
        method: Method,
        path: String,
        query: &[(String, String)],
        body: Option<Value>,
    ) -> Result<Response> {
        self.send_to_api(method, path, query, HeaderValue::from_static(JSON), json_body(body)).await
    }

    /// [`Self::call_api`] for a route that changes nothing whatever its method, such as a search.
    pub async fn read_from_api(
        &self,
        method: Method,
        path: String,
        query: &[(String, String)],
        body: Option<Value>,
    ) -> Result<Response> {
        let request =
            self.api_request(method, path, query, HeaderValue::from_static(JSON), json_body(body))?;
        self.client()?.read(request).await
    }

    /// For a function that cannot check a token itself. The API will.
    #[must_use]
    pub fn with_token(self, token: Option<&str>) -> Self {
        Self { token: token.map(Into::into), ..self }
    }

    /// [`Self::call_api`] with any body.
    pub async fn send_to_api(
        &self,
        method: Method,
        path: String,
        query: &[(String, String)],
        content_type: HeaderValue,
        body: Bytes,
    ) -> Result<Response> {
        let request = self.api_request(method, path, query, content_type, body)?;
        if request.method == Method::GET {
            self.client()?.read(request).await
        } else {
            self.client()?.send(request).await
        }
    }

    fn client(&self) -> Result<&dyn Client> {
        self.app().part::<Arc<dyn Client>>().map(Arc::as_ref)
    }

    fn api_request(
        &self,
        method: Method,
        path: String,
        query: &[(String, String)],
        content_type: HeaderValue,
        body: Bytes,
    ) -> Result<Request> {
        let mut headers = HeaderMap::from_iter([(header::CONTENT_TYPE, content_type)]);
        // A session that the site begins is named after the visitor's browser.
        headers.extend(
            self.request().headers.get(header::USER_AGENT).map(|own| (header::USER_AGENT, own.clone())),
        );
        if let Some(token) = &self.token {
            let mut bearer = HeaderValue::try_from(format!("Bearer {token}")).map_err(Error::internal)?;
            bearer.set_sensitive(true);
            headers.insert(header::AUTHORIZATION, bearer);
        }
        // To the log's search, the id is a filter, so one that is given stands alone.
        let has_id = query.iter().any(|(name, _)| name == "requestId");
        let query = (form_urlencoded::Serializer::new(String::new()).extend_pairs(query))
            .extend_pairs((!has_id).then_some(("requestId", &self.call.request_id)))
            .finish();
        let request = Request { method, path, query, headers, body, site: self.site().clone() };
        request.check_url()?;
        Ok(request)
    }
}
