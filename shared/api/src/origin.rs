//! Which sites' pages may call the API with a visitor's cookie.

use http::{HeaderValue, header};
use url::Url;

use crate::{Request, Response};

#[derive(Clone, Debug, Default)]
pub struct AllowedOrigins(Vec<String>);

impl AllowedOrigins {
    /// The origins of `FRONTEND_URL` and of `CORS_ORIGINS`, which are separated by commas.
    pub fn from_env() -> Result<Self, String> {
        ["FRONTEND_URL", "CORS_ORIGINS"].into_iter().try_fold(Self::default(), |origins, name| {
            origins.and(&std::env::var(name).unwrap_or_default()).map_err(|cause| format!("{name}: {cause}"))
        })
    }

    /// Adds addresses, separated by commas.
    pub fn and(mut self, list: &str) -> Result<Self, String> {
        for text in list.split(',').map(str::trim).filter(|text| !text.is_empty()) {
            match Url::parse(text) {
                Ok(url) if matches!(url.scheme(), "http" | "https") && !text.contains('*') => {
                    self.0.push(url.origin().ascii_serialization());
                }
                _ => return Err(format!("{text:?} is not an origin such as https://app.example.com")),
            }
        }
        Ok(self)
    }

    fn lists(&self, origin: &str) -> bool {
        self.0.iter().any(|allowed| allowed == origin)
    }

    /// Whether a browser sent this for a page that is neither ours nor listed.
    pub fn is_foreign(&self, request: &Request) -> bool {
        let Some(origin) = request.headers.get(header::ORIGIN) else {
            return matches!(request.header("sec-fetch-site"), Some("cross-site" | "same-site"));
        };
        let origin = origin.to_str().unwrap_or_default();
        // A page cannot set Host, so an origin that equals it is the site that the browser asked.
        let scheme = if request.is_https() { "https" } else { "http" };
        let is_own = request.header(header::HOST).is_some_and(|host| origin == format!("{scheme}://{host}"));
        !is_own && !self.lists(origin)
    }

    /// Whether a browser sent this for a page that is not listed, nor at the address that we serve.
    /// Unlike [`Self::is_foreign`], it is not fooled by a name that has been pointed at this machine.
    pub fn is_unknown(&self, request: &Request) -> bool {
        let is_known = |origin: &str| {
            self.lists(origin)
                || origin == request.site.origin
                || request.is_from_this_machine() && !self.is_foreign(request)
        };
        request.headers.get(header::ORIGIN).is_some_and(|origin| !origin.to_str().is_ok_and(is_known))
    }

    pub(crate) fn add_cors_headers(&self, request: &Request, response: &mut Response) {
        let headers = response.headers_mut();
        headers.insert(header::VARY, HeaderValue::from_static("origin"));
        let listed = |origin: &&HeaderValue| origin.to_str().is_ok_and(|origin| self.lists(origin));
        let Some(origin) = request.headers.get(header::ORIGIN).filter(listed) else { return };
        headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin.clone());
        headers.insert(header::ACCESS_CONTROL_ALLOW_CREDENTIALS, HeaderValue::from_static("true"));
        headers.insert(
            header::ACCESS_CONTROL_EXPOSE_HEADERS,
            HeaderValue::from_static(
                "auteurlabb-access-token, idempotent-replayed, retry-after, x-request-id, \
                content-disposition, grpc-status, grpc-message, grpc-status-details-bin",
            ),
        );
        if request.method == http::Method::OPTIONS {
            headers.insert(
                header::ACCESS_CONTROL_ALLOW_METHODS,
                HeaderValue::from_static("GET, POST, PATCH, DELETE"),
            );
            headers.insert(header::ACCESS_CONTROL_MAX_AGE, HeaderValue::from_static("7200"));
            if let Some(wanted) = request.headers.get(header::ACCESS_CONTROL_REQUEST_HEADERS) {
                headers.insert(header::ACCESS_CONTROL_ALLOW_HEADERS, wanted.clone());
            }
        }
    }
}
