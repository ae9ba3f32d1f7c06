//! S3, embedded: s3s speaks the protocol and checks signatures, and `objects` keeps the bytes.

use std::path::PathBuf;

use http::{HeaderValue, Method, StatusCode, header};
use s3s::{
    Body,
    auth::SimpleAuth,
    service::{S3Service, S3ServiceBuilder},
};

use super::{NAME, objects::Objects};

pub(super) const ACCESS_KEY: &str = "local";

#[derive(Clone)]
pub struct LocalBucket {
    /// Made anew at each start, so nobody else can sign a URL.
    pub(super) secret: String,
    signed: S3Service,
    open: S3Service,
}

impl LocalBucket {
    pub(super) fn new(folder: PathBuf) -> api::Result<Self> {
        let secret = api::random::text(40, api::random::LETTERS_AND_DIGITS)?;
        let mut signed = S3ServiceBuilder::new(Objects(folder.clone()));
        signed.set_auth(SimpleAuth::from_single(ACCESS_KEY, secret.as_str()));
        Ok(Self { secret, signed: signed.build(), open: S3ServiceBuilder::new(Objects(folder)).build() })
    }

    /// `KEY:SECRET`, with which another process can presign URLs for this bucket.
    pub(crate) fn credentials(&self) -> String {
        format!("{ACCESS_KEY}:{}", self.secret)
    }

    pub fn serves(path: &str) -> bool {
        path.split('/').nth(1) == Some(NAME)
    }

    /// For whoever has a presigned URL.
    pub(crate) async fn answer_client(&self, request: http::Request<Body>) -> http::Response<Body> {
        // S3 refuses such a header unless it is signed, and s3s does not. `x-amz-copy-source` would read any object.
        if request.headers().keys().any(|name| name.as_str().starts_with("x-amz-")) {
            return failure(StatusCode::FORBIDDEN);
        }
        self.answer(request).await
    }

    /// For the SDK in this process.
    pub(super) async fn answer(&self, request: http::Request<Body>) -> http::Response<Body> {
        let mut response = match *request.method() {
            Method::OPTIONS => http::Response::default(),
            _ => call(&self.signed, request).await,
        };
        // As in the stack's bucket: the URL is the credential, so any page that has one may use it.
        response.headers_mut().extend(
            [
                (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
                (header::ACCESS_CONTROL_ALLOW_METHODS, "GET, PUT"),
                (header::ACCESS_CONTROL_ALLOW_HEADERS, "*"),
                (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
            ]
            .map(|(name, value)| (name, HeaderValue::from_static(value))),
        );
        response
    }

    /// For `--backends-port`, whose callers sign with keys of their own.
    pub(super) async fn answer_unchecked(&self, mut request: http::Request<Body>) -> http::Response<Body> {
        let pairs = request.uri().query().unwrap_or_default().split('&');
        let unsigned = Vec::from_iter(pairs.filter(|pair| !pair.starts_with("X-Amz-"))).join("&");
        *request.uri_mut() = format!("{}?{unsigned}", request.uri().path()).parse().unwrap_or_default();
        request.headers_mut().remove(header::AUTHORIZATION);
        call(&self.open, request).await
    }
}

async fn call(service: &S3Service, request: http::Request<Body>) -> http::Response<Body> {
    service.call(request).await.unwrap_or_else(|_| failure(StatusCode::INTERNAL_SERVER_ERROR))
}

fn failure(status: StatusCode) -> http::Response<Body> {
    let mut response = http::Response::default();
    *response.status_mut() = status;
    response
}
