//! The HTTP server, in place of API Gateway.

use std::{convert::Infallible, future::ready, io, pin::pin, sync::Arc, time::Duration};

use api::{App, MAX_BODY_BYTES, Request, Router, Site};
use axum::{
    body::Body,
    extract::{FromRequestParts, WebSocketUpgrade},
    response::{IntoResponse, Response},
    serve::Listener,
};
use bytes::Bytes;
use futures_util::{Stream, TryStreamExt, stream};
use http::StatusCode;
use http_body_util::BodyExt;
use hyper::{
    body::{Body as _, Incoming},
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::{TokioIo, TokioTimer};
use model::refusal::{Ground, Refusal};
use tokio::{
    net::TcpListener,
    sync::watch,
    task::JoinSet,
    time::{Instant, timeout, timeout_at},
};

use crate::{
    backends::LocalBucket,
    connections::{Connection, Connections},
    sockets::Sockets,
};

/// How long requests that are under way get to finish, once the server is told to stop.
const GRACE: Duration = Duration::from_secs(5);
/// A client that is still sending may never see its 413, so this much is read and thrown away.
const MAX_DISCARDED_BYTES: usize = 32 * MAX_BODY_BYTES;
/// A body that comes at least this fast is waited for.
const SLOWEST_BYTES_PER_SECOND: usize = 8 * 1024;
/// Past the limit on connections, this many are told so, each within this time. Any more are closed at once.
const REFUSED_AT_ONCE: usize = 64;
const REFUSED_WITHIN: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub struct Gateway {
    pub(crate) router: Arc<Router>,
    pub(crate) app: Arc<App>,
    pub(crate) sockets: Sockets,
    /// Presigned URLs point at this server too.
    pub(crate) bucket: LocalBucket,
    pub(crate) site: Site,
    pub(crate) patience: Duration,
    pub(crate) connections: Connections,
}

impl Gateway {
    pub const MAX_CONNECTIONS: usize = 10_000;

    /// Its clones share the limit.
    #[must_use]
    pub fn with_max_connections(self, most: usize) -> Self {
        Self { connections: Connections::new(most, self.patience), ..self }
    }
}

pub async fn listen(
    mut listener: TcpListener,
    gateway: Gateway,
    stop: impl Future<Output = ()>,
) -> io::Result<()> {
    let (gateway, refused) = (Arc::new(gateway), Connections::new(REFUSED_AT_ONCE, REFUSED_WITHIN));
    let (stopping, stopped) = watch::channel(());
    let (mut stop, mut connections) = (pin!(stop), JoinSet::new());
    loop {
        tokio::select! {
            (stream, _) = Listener::accept(&mut listener) => {
                match gateway.connections.admit(stream).map_err(|stream| refused.admit(stream)) {
                    Ok(admitted) => drop(connections.spawn(converse(admitted, gateway.clone(), stopped.clone()))),
                    Err(Ok(refused)) => drop(connections.spawn(refuse(refused, gateway.clone()))),
                    Err(Err(_closed)) => {}
                }
            }
            Some(_) = connections.join_next() => {}
            () = &mut stop => break,
        }
    }
    drop((listener, stopping));
    let _ = timeout(GRACE, async { while connections.join_next().await.is_some() {} }).await;
    Ok(())
}

async fn refuse(connection: Connection, gateway: Arc<Gateway>) {
    let service = service_fn(|_| {
        let detail = "the server has as many connections as it takes; try again in a moment";
        let refusal = api::Error::from(Refusal::new(Ground::Unavailable, "TooManyConnections", detail));
        ready(Ok::<_, Infallible>(relayed(refusal.into_response(gateway.app.clock.now()))))
    });
    let answer = http1::Builder::new().keep_alive(false).serve_connection(TokioIo::new(connection), service);
    drop(timeout(REFUSED_WITHIN, answer).await);
}

/// `axum::serve` would wait for ever on a client that never finishes a request's head.
async fn converse(stream: Connection, gateway: Arc<Gateway>, mut stopped: watch::Receiver<()>) {
    let service = service_fn(|request| {
        let answer = answer(gateway.clone(), request);
        async { Ok::<_, Infallible>(answer.await.into_response()) }
    });
    let mut server = http1::Builder::new();
    server.timer(TokioTimer::new()).header_read_timeout(gateway.patience);
    let mut connection = pin!(server.serve_connection(TokioIo::new(stream), service).with_upgrades());
    tokio::select! {
        _ = &mut connection => return,
        _ = stopped.changed() => connection.as_mut().graceful_shutdown(),
    }
    drop(connection.await);
}

async fn answer(gateway: Arc<Gateway>, request: http::Request<Incoming>) -> Result<Response, Response> {
    let Gateway { ref router, ref app, ref sockets, ref bucket, ref site, patience, .. } = *gateway;
    let (mut head, body) = request.into_parts();
    if head.uri.path() == Sockets::PATH
        && let Ok(upgrade) = WebSocketUpgrade::from_request_parts(&mut head, &()).await
    {
        let accepted =
            sockets.clone().accept(app.clone(), upgrade, head.uri.query().unwrap_or_default()).await;
        return accepted.map_err(|error| relayed(error.into_response(app.clock.now())));
    }
    if LocalBucket::serves(head.uri.path()) {
        let body = s3s::Body::http_body_unsync(Body::from_stream(pieces(body, patience)));
        return Ok(bucket.clone().answer_client(http::Request::from_parts(head, body)).await.map(Body::new));
    }
    let mut request = Request {
        method: head.method,
        path: head.uri.path().to_owned(),
        query: head.uri.query().unwrap_or_default().to_owned(),
        headers: head.headers,
        body: Bytes::new(),
        site: site.clone(),
    };
    let body = match body.is_end_stream() {
        true => Ok(Bytes::new()),
        false => read(body, router.max_body_bytes(&request), patience).await,
    };
    let body = request.check_url().and(body);
    request.body = body.map_err(|refusal| relayed(router.respond(&request, Err(refusal.into()))))?;
    // In a task of its own, a request runs to its end even if its client leaves, as on Lambda.
    let response = tokio::spawn(async move { gateway.router.handle(request).await }).await;
    response.map(relayed).map_err(|_| StatusCode::SERVICE_UNAVAILABLE.into_response())
}

fn relayed(response: api::Response) -> Response {
    response.map(|body| match body {
        api::Body::Whole(bytes) => Body::from(bytes),
        live => Body::from_stream(live.pieces()),
    })
}

/// The body as it comes. It fails if the client falls too far behind.
fn pieces(body: Incoming, patience: Duration) -> impl Stream<Item = Result<Bytes, Refusal>> {
    let began = Instant::now();
    stream::try_unfold((body, 0), move |(mut body, seen)| async move {
        let earned = Duration::from_secs((seen / SLOWEST_BYTES_PER_SECOND) as u64);
        // What a fast start has earned does not excuse a long silence.
        let deadline = (began + earned).min(Instant::now()) + patience;
        match timeout_at(deadline, body.frame()).await {
            Ok(None) => Ok(None),
            Ok(Some(Ok(frame))) => {
                let data = frame.into_data().unwrap_or_default();
                let seen = seen + data.len();
                Ok(Some((data, (body, seen))))
            }
            Ok(Some(Err(_))) | Err(_) => {
                Err(Refusal::invalid("body", "must arrive whole, and without stalling"))
            }
        }
    })
}

/// Half a request must not be acted on.
async fn read(body: Incoming, max_bytes: usize, patience: Duration) -> Result<Bytes, Refusal> {
    let (mut pieces, mut kept, mut seen) = (pin!(pieces(body, patience)), Vec::new(), 0);
    while seen <= MAX_DISCARDED_BYTES
        && let Some(data) = pieces.try_next().await?
    {
        seen += data.len();
        if kept.len() <= max_bytes {
            kept.extend_from_slice(&data);
        }
    }
    Ok(kept.into())
}
