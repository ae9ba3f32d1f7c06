//! Clients that take more than their share.

use std::{
    io::ErrorKind,
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use futures_util::future::join_all;
use local::Options;
use tempfile::TempDir;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::Notify,
};

use crate::harness::*;

const HALF_A_HEAD: &str = "GET /auth-api/health HTTP/1.1\r\nHost: 127";
const HALF_A_BODY: &str = "POST /auth-api/login HTTP/1.1\r\nHost: 127.0.0.1\r\nOrigin: http://localhost:5173\r\nContent-Length: 99\r\n\r\n{";

async fn stalled(server: &Client, start: &str) -> TcpStream {
    let mut connection = TcpStream::connect(server.url.trim_start_matches("http://")).await.unwrap();
    connection.write_all(start.as_bytes()).await.unwrap();
    connection
}

/// A visitor of a second gateway, which takes one connection at a time.
async fn with_one_connection(app: &TestApp) -> Client {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let visitor = Client::new(&format!("http://{}", listener.local_addr().unwrap()), None);
    tokio::spawn(local::listen(
        listener,
        app.platform.gateway().with_max_connections(1),
        std::future::pending(),
    ));
    visitor
}

async fn until_served(visitor: &Client) {
    let served = async { while visitor.get(PROJECTS).await.status != 200 {} };
    tokio::time::timeout(Duration::from_secs(30), served).await.expect("the connection is never freed");
}

#[tokio::test]
async fn a_client_that_stalls_is_cut_off() {
    let mut options = Options { patience: Duration::from_secs(1), ..Options::default() };
    options.settings.origins = options.settings.origins.and("http://localhost:5173").unwrap();
    let app = TestApp::with_options(options).await;

    let mut heard = [String::new(), String::new()];
    for (start, heard) in [HALF_A_HEAD, HALF_A_BODY].into_iter().zip(&mut heard) {
        let mut connection = stalled(&app.visitor(), start).await;
        let until_closed = tokio::time::timeout(Duration::from_secs(30), connection.read_to_string(heard));
        until_closed.await.expect("it stays open").unwrap();
    }

    assert_eq!(heard[0], "");
    for part in ["HTTP/1.1 400", "body: must arrive whole", "allow-origin: http://localhost:5173"] {
        assert!(heard[1].contains(part), "{}", heard[1]);
    }
}

#[tokio::test]
async fn past_its_limit_on_connections_the_server_refuses_at_once_and_later_serves_again() {
    let app = TestApp::start().await;
    let server = with_one_connection(&app).await;
    let first = stalled(&server, HALF_A_HEAD).await;

    server.get(PROJECTS).await.refused(503, "the server has as many connections as it takes");

    drop(first);
    until_served(&server).await;
}

#[tokio::test]
async fn a_client_that_never_reads_is_cut_off() {
    let app = TestApp::with_options(Options { patience: Duration::from_secs(1), ..Options::default() }).await;
    let server = with_one_connection(&app).await;
    // Together their answers are far more than a socket's buffers hold.
    let requests = "GET /openapi.json HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".repeat(100);
    let mut deaf = stalled(&server, &requests).await;
    let mut start = [0; 12];
    deaf.read_exact(&mut start).await.unwrap();
    assert_eq!(&start, b"HTTP/1.1 200");

    until_served(&server).await;

    let mut rest = Vec::new();
    drop(deaf.read_to_end(&mut rest).await);
    assert!(String::from_utf8_lossy(&rest).matches("HTTP/1.1 200").count() < 99, "it got every answer");
}

#[tokio::test]
async fn more_stalled_clients_than_the_usual_limit_on_files_hold_up_nobody() {
    let folder = TempDir::new().unwrap();
    let server = Process::limited(folder.path(), "ulimit -S -n 128").await;
    rlimit::increase_nofile_limit(4_096).unwrap();
    let mut crowd = Vec::new();
    for start in [HALF_A_HEAD, HALF_A_BODY].repeat(150) {
        crowd.push(stalled(&server.visitor, start).await);
    }

    let admin = server.super_admin().await;
    admin.submit(json!({ "title": "Through the crowd" })).await;

    assert_eq!(titles(&admin.get(PROJECTS).await.rows()), ["Through the crowd"]);
    let still_waits =
        |own: &TcpStream| own.try_read(&mut [0]).is_err_and(|error| error.kind() == ErrorKind::WouldBlock);
    assert!(crowd.iter().all(still_waits), "the work waited for them to be cut off");
}

#[tokio::test]
async fn other_requests_overtake_a_flood_of_logins() {
    let logins = (100 * std::thread::available_parallelism().unwrap().get()).min(800);
    rlimit::increase_nofile_limit(4_096).unwrap();
    let folder = TempDir::new().unwrap();
    // All at once, their hashes would take 19 MB each.
    let server = Process::limited(folder.path(), "ulimit -d 2097152").await;
    let admin = server.super_admin().await;
    let project = admin.submit(json!({})).await;
    let (answered, is_hashing) = (AtomicUsize::new(0), Notify::new());

    let flood = join_all((0..logins).map(async |number| {
        let guess = json!({ "email": format!("{number}@example.com"), "password": PASSWORD });
        assert_eq!(server.visitor.post(LOGIN, guess).await.status, 401);
        answered.fetch_add(1, Ordering::Relaxed);
        is_hashing.notify_one();
    }));
    let meanwhile = async {
        is_hashing.notified().await;
        admin.read(&project).await.ok();
        admin.edit(&project, json!({ "budget": 2 })).await.ok();
        answered.load(Ordering::Relaxed)
    };

    let (_, answered_before) = tokio::join!(flood, meanwhile);
    assert!(answered_before < logins * 3 / 4, "they waited for {answered_before} of {logins} logins");
}
