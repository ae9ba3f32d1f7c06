//! The HTTP server, in place of API Gateway.

use std::{convert::Infallible, io, pin::pin, sync::Arc, time::Duration};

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
use hyper::{body::Incoming, server::conn::http1, service::service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use model::refusal::Refusal;
use tokio::{
    net::{TcpListener, TcpStream},
    sync::watch,
    task::JoinSet,
    time::{Instant, timeout, timeout_at},
};

use crate::{backends::LocalBucket, sockets::Sockets};

/// How long requests that are under way get to finish, once the server is told to stop.
const GRACE: Duration = Duration::from_secs(5);
/// A client that is still sending may never see its 413, so this much is read and thrown away.
const MAX_DISCARDED_BYTES: usize = 32 * MAX_BODY_BYTES;
/// A body that comes at least this fast is waited for.
const SLOWEST_BYTES_PER_SECOND: usize = 8 * 1024;

#[derive(Clone)]
pub struct Gateway {
    pub(crate) router: Arc<Router>,
    pub(crate) app: Arc<App>,
    pub(crate) sockets: Sockets,
    /// Presigned URLs point at this server too.
    pub(crate) bucket: LocalBucket,
    pub(crate) site: Site,
    pub(crate) patience: Duration,
}

pub async fn listen(
    mut listener: TcpListener,
    gateway: Gateway,
    stop: impl Future<Output = ()>,
) -> io::Result<()> {
    let (stopping, stopped) = watch::channel(());
    let (mut stop, mut connections) = (pin!(stop), JoinSet::new());
    loop {
        tokio::select! {
            (stream, _) = Listener::accept(&mut listener) => {
                connections.spawn(converse(stream, gateway.clone(), stopped.clone()));
            }
            Some(_) = connections.join_next() => {}
            () = &mut stop => break,
        }
    }
    drop((listener, stopping));
    let _ = timeout(GRACE, async { while connections.join_next().await.is_some() {} }).await;
    Ok(())
}

/// `axum::serve` would wait for ever on a client that never finishes a request's head.
async fn converse(stream: TcpStream, gateway: Gateway, mut stopped: watch::Receiver<()>) {
    drop(stream.set_nodelay(true));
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

async fn answer(gateway: Gateway, request: http::Request<Incoming>) -> Result<Response, Response> {
    let Gateway { router, app, sockets, bucket, site, patience } = gateway;
    let (mut head, body) = request.into_parts();
    if head.uri.path() == Sockets::PATH
        && let Ok(upgrade) = WebSocketUpgrade::from_request_parts(&mut head, &()).await
    {
        let accepted = sockets.accept(app.clone(), upgrade, head.uri.query().unwrap_or_default()).await;
        return accepted.map_err(|error| relayed(error.into_response(app.clock.now())));
    }
    let mut request = Request {
        method: head.method.clone(),
        path: head.uri.path().to_owned(),
        query: head.uri.query().unwrap_or_default().to_owned(),
        headers: head.headers.clone(),
        body: Bytes::new(),
        site,
    };
    if LocalBucket::serves(&request.path) {
        let body = s3s::Body::http_body_unsync(Body::from_stream(pieces(body, patience)));
        return Ok(bucket.answer_client(http::Request::from_parts(head, body)).await.map(Body::new));
    }
    let body = read(body, router.max_body_bytes(&request), patience).await;
    let body = request.check_url().and(body);
    request.body = body.map_err(|refusal| relayed(router.respond(&request, Err(refusal.into()))))?;
    // In a task of its own, a request runs to its end even if its client leaves, as on Lambda.
    let response = tokio::spawn(async move { router.handle(request).await }).await;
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
