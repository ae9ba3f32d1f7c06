use std::{sync::Arc, time::Duration};

use axum::body::Body;
use bytes::Bytes;
use http::HeaderMap;
use http_body_util::{BodyExt, Full};
use hyper_util::{
    client::legacy::{self, connect::HttpConnector},
    rt::TokioExecutor,
};
use local::Pump;
use serde_json::Value;

use super::{ENDLESS, contract};

/// One person's way to the server.
#[derive(Clone)]
pub struct Client {
    pub url: String,
    pub id: String,
    pub token: String,
    headers: Vec<(String, String)>,
    http: legacy::Client<HttpConnector, Full<Bytes>>,
    pump: Option<Arc<Pump>>,
}

impl Client {
    pub fn new(url: &str, pump: Option<Arc<Pump>>) -> Self {
        // The server closes a connection after a minute idle, and a request sent just then would be lost.
        let idle = Duration::from_secs(30);
        let http = legacy::Client::builder(TokioExecutor::new()).pool_idle_timeout(idle).build_http();
        Self { url: url.to_owned(), id: String::new(), token: String::new(), headers: Vec::new(), http, pump }
    }

    pub fn logged_in(&self, id: &str, token: &str) -> Self {
        Self { id: id.to_owned(), token: token.to_owned(), ..self.clone() }
    }

    pub fn with_header(&self, name: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name.to_owned(), value.to_owned()));
        client
    }

    /// Returns once the headers have come. `None` if the server went away.
    pub(super) async fn open(&self, method: &str, path: &str, body: Bytes) -> Option<http::Response<Body>> {
        let mut request = http::Request::builder().method(method).uri(format!("{}{path}", self.url));
        if !self.token.is_empty() {
            request = request.header("authorization", format!("Bearer {}", self.token));
        }
        for (name, value) in &self.headers {
            request = request.header(name, value);
        }
        Some(self.http.request(request.body(Full::new(body)).unwrap()).await.ok()?.map(Body::new))
    }

    /// `None` if the server went away. Every answer is checked against the OpenAPI document.
    pub async fn try_send(&self, method: &str, path: &str, body: impl Into<Bytes>) -> Option<Answer> {
        let (head, body) = self.open(method, path, body.into()).await?.into_parts();
        let is_endless = head.status == 200 && ENDLESS.iter().any(|own| path.starts_with(own));
        let bytes = if is_endless { Bytes::new() } else { body.collect().await.ok()?.to_bytes() };
        let answer = Answer {
            status: head.status.as_u16(),
            headers: head.headers,
            json: serde_json::from_slice(&bytes).unwrap_or_default(),
            // No text is that long, and a large file takes seconds to decode.
            text: String::from_utf8_lossy(&bytes[..bytes.len().min(8 << 20)]).into_owned(),
            bytes,
        };
        if method != "HEAD" {
            contract::check(method, path, &answer);
        }
        Some(answer)
    }

    pub async fn send(&self, method: &str, path: &str, body: impl Into<Bytes>) -> Answer {
        self.try_send(method, path, body).await.expect("the server did not answer")
    }

    pub async fn get(&self, path: &str) -> Answer {
        self.send("GET", path, "").await
    }

    pub async fn post(&self, path: &str, body: Value) -> Answer {
        self.send("POST", path, body.to_string()).await
    }

    pub async fn patch(&self, path: &str, body: Value) -> Answer {
        self.send("PATCH", path, body.to_string()).await
    }

    pub async fn delete(&self, path: &str) -> Answer {
        self.send("DELETE", path, "").await
    }

    /// Waits until the index has everyone's writes.
    pub async fn catch_up(&self) {
        if let Some(pump) = &self.pump {
            pump.drain().await.unwrap();
        }
    }

    /// A list's answer, once the index has caught up.
    pub async fn page(&self, path: &str) -> Answer {
        self.catch_up().await;
        self.get(path).await
    }

    pub async fn list(&self, path: &str) -> Vec<Value> {
        self.page(path).await.rows()
    }
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub json: Value,
    pub text: String,
    pub bytes: Bytes,
}

impl Answer {
    /// The data in the envelope, or the whole body if there is no envelope.
    #[track_caller]
    pub fn ok(&self) -> Value {
        assert!(matches!(self.status, 200 | 201), "{}: {}", self.status, self.text);
        self.json["dataName"].as_str().map_or(&self.json, |name| &self.json[name]).clone()
    }

    #[track_caller]
    pub fn rows(&self) -> Vec<Value> {
        self.ok().as_array().unwrap().clone()
    }

    #[track_caller]
    pub fn total(&self) -> u64 {
        self.json["paging"]["totalRowCount"].as_u64().expect(&self.text)
    }

    /// Checks the status, and that the error's `detail` starts with `cause`.
    #[track_caller]
    pub fn refused(&self, status: u16, cause: &str) -> &Self {
        assert_eq!(self.status, status, "{}", self.text);
        assert!(
            self.json["detail"].as_str().unwrap().starts_with(cause),
            "expected {cause:?} in {}",
            self.text
        );
        self
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }
}

pub trait Row {
    fn id(&self) -> &str;
}

pub trait Fields {
    fn text(&self, field: &str) -> &str;
}

impl Row for Value {
    fn id(&self) -> &str {
        self.text("id")
    }
}

impl Fields for Value {
    fn text(&self, field: &str) -> &str {
        self[field].as_str().unwrap_or_else(|| panic!("no {field} in {self}"))
    }
}

impl Row for Client {
    fn id(&self) -> &str {
        &self.id
    }
}

impl Row for &str {
    fn id(&self) -> &str {
        self
    }
}

pub fn at(collection: &str, row: &impl Row) -> String {
    format!("{collection}/{}", row.id())
}

pub fn titles(projects: &[Value]) -> Vec<&str> {
    projects.iter().map(|project| project.text("title")).collect()
}
