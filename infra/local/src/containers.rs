//! The port at which the containers of `sam local` reach the backends, the index and the API.
//!
//! On Linux it cannot be a loopback port, so others may reach it too. Every path on it therefore
//! starts with a secret, which is made at each start and given only to the functions.

use std::{
    net::{IpAddr, Ipv4Addr},
    path::PathBuf,
    sync::Arc,
};

use anyhow::{Context, Result, anyhow};
use axum::{
    body::{Body, Bytes, to_bytes},
    extract::{Request, State},
    response::{IntoResponse, Response},
};
use base64::{Engine as _, engine::general_purpose::STANDARD};
use http::{StatusCode, header, request::Parts};
use search::{Engine, RemoteEngine};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use tokio::net::TcpListener;
use uuid::Uuid;

use crate::{
    DataDir, Platform,
    backends::{self, Backends},
    data_dir,
};

/// Docker Desktop's name for the host. On Linux, `samconfig.toml` has Docker define it.
const HOST: &str = "host.docker.internal";
const INDEX: &str = "/index";
const API: &str = "/api";
const SEND_EMAIL: &str = "/v2/email/outbound-emails";

#[derive(clap::Args)]
#[command(next_help_heading = "For scripts/sam-local.sh")]
#[group(id = "containers")]
pub struct Arguments {
    /// Serve the functions of `sam local`, whose gateway is at API_URL, and write their --env-vars to this file
    #[arg(long, value_name = "FILE")]
    pub containers_env: Option<PathBuf>,
    /// The address at which containers reach this machine
    #[arg(long, value_name = "IP", default_value_t = Ipv4Addr::LOCALHOST.into(), requires = "containers_env")]
    pub containers_host: IpAddr,
    /// The port at which they reach the backends; 0 picks a free one
    #[arg(long, value_name = "PORT", default_value_t = 4000, requires = "containers_env")]
    pub containers_port: u16,
}

pub struct ContainerPort {
    secret: String,
    backends: Backends,
    engine: Arc<dyn Engine>,
    outbox: PathBuf,
    /// SAM's gateway listens on loopback, where a container cannot reach it.
    gateway_url: String,
    http: reqwest::Client,
}

impl ContainerPort {
    pub fn new(platform: &Platform, dir: &DataDir, gateway_url: String) -> Result<Self> {
        Ok(Self {
            secret: api::random::text(40, api::random::LETTERS_AND_DIGITS)?,
            backends: platform.backends.clone(),
            engine: platform.app.engine.clone(),
            outbox: dir.outbox(),
            gateway_url,
            http: reqwest::Client::builder()
                .no_proxy()
                .redirect(reqwest::redirect::Policy::none())
                .build()?,
        })
    }

    /// The functions' environment, as `sam local --env-vars` takes it. Presigned URLs point to `own_url`.
    pub fn environment(&self, port: u16, own_url: &str) -> Value {
        let url = format!("http://{HOST}:{port}/{}", self.secret);
        let signer = format!("://{}@", self.backends.bucket.credentials());
        json!({ "Parameters": {
            // The S3 client appends the bucket's name with no slash before it.
            "AWS_ENDPOINT_URL": format!("{url}/"),
            "SEARCH_URL": format!("{}{url}{INDEX}", RemoteEngine::URL_PREFIX),
            "API_URL": format!("{url}{API}"),
            "LOCAL_BUCKET_URL": own_url.replacen("://", &signer, 1),
            "UPLOAD_ORIGIN": own_url,
            "TABLE_NAME": backends::NAME,
            "EVENT_BUS": backends::NAME,
            "AVATAR_BUCKET": backends::NAME,
            "SIGNING_KEY_SECRET": "local",
            "SUPER_ADMIN_SECRET": "",
            "EMAIL_PROVIDER": "ses",
            "EMAIL_FROM": "auteurlabb@example.com",
            "SMS_PROVIDER": "none",
            "CORS_ORIGINS": crate::DEVELOPMENT_ORIGIN,
        } })
    }

    pub async fn listen(self, listener: TcpListener) -> std::io::Result<()> {
        axum::serve(listener, axum::Router::new().fallback(answer).with_state(Arc::new(self))).await
    }

    /// What follows the secret, if the path starts with it.
    fn admit(&self, target: &str) -> Option<String> {
        let (given, rest) = target.strip_prefix('/')?.split_once('/')?;
        // Comparing digests takes a time that says nothing of the secret.
        (Sha256::digest(given) == Sha256::digest(&self.secret)).then(|| format!("/{rest}"))
    }

    async fn route(&self, mut head: Parts, target: String, body: Body) -> Result<Response> {
        let whole = |body| to_bytes(body, backends::MAX_BODY_BYTES);
        match target.as_str() {
            INDEX => {
                Ok(RemoteEngine::answer(&*self.engine, &whole(body).await?).await.to_string().into_response())
            }
            SEND_EMAIL => self.keep_email(&whole(body).await?),
            _ => match target.strip_prefix(API).filter(|rest| rest.starts_with('/')) {
                Some(path) => self.call_gateway(head, path, whole(body).await?).await,
                None => {
                    head.uri = target.parse()?;
                    Ok(self.backends.clone().answer_over_http(head, body).await)
                }
            },
        }
    }

    async fn call_gateway(&self, mut head: Parts, path: &str, body: Bytes) -> Result<Response> {
        // The functions make their links from it.
        head.headers.remove(header::HOST);
        let request = self.http.request(head.method, format!("{}{path}", self.gateway_url));
        let answer =
            request.headers(head.headers).body(body).send().await.map_err(reqwest::Error::without_url)?;
        Ok(http::Response::from(answer).map(Body::new))
    }

    /// SES's `SendEmail`. A function's own outbox would vanish with its container.
    fn keep_email(&self, call: &[u8]) -> Result<Response> {
        let call: Value = serde_json::from_slice(call)?;
        let message = STANDARD
            .decode(call["Content"]["Raw"]["Data"].as_str().ok_or_else(|| anyhow!("no raw message"))?)?;
        let id = Uuid::now_v7();
        data_dir::create_private_folder(&self.outbox)
            .and_then(|()| data_dir::write_private(&self.outbox.join(format!("{id}.eml")), message))
            .context("cannot write to the outbox")?;
        Ok(json!({ "MessageId": id }).to_string().into_response())
    }
}

async fn answer(State(port): State<Arc<ContainerPort>>, request: Request) -> Response {
    let (head, body) = request.into_parts();
    let Some(target) = head.uri.path_and_query().and_then(|target| port.admit(target.as_str())) else {
        return StatusCode::FORBIDDEN.into_response();
    };
    port.route(head, target, body).await.unwrap_or_else(|error| {
        tracing::warn!(cause = format!("{error:#}"), "a container's call failed");
        StatusCode::BAD_GATEWAY.into_response()
    })
}
