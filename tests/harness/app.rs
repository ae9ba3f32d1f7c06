use std::{
    collections::BTreeSet,
    fs,
    sync::{Arc, Mutex},
    time::Duration,
};

use api::{AllowedOrigins, Clock, Login, Settings, Site, SystemClock, network::Network};
use documents::sandbox::Limits;
use local::{Cluster, DataDir, Options, Platform};
use model::{entity::SUPER_ADMIN_ID, value::Timestamp};
use serde_json::Value;
use store::TransactItem;
use tempfile::TempDir;
use tokio::{net::TcpListener, task::JoinSet};

use super::{Client, PASSWORD, probe::Probe, roles::Roles};

pub struct TestApp {
    pub platform: Platform,
    pub probe: Probe,
    pub folder: TempDir,
    clock: Arc<TestClock>,
    url: String,
    events_seen: Mutex<usize>,
    _dir: DataDir,
    _server: JoinSet<std::io::Result<()>>,
}

/// Moves one millisecond each time that it is read, so what happens later is later.
struct TestClock(Mutex<Timestamp>);

impl Clock for TestClock {
    fn now(&self) -> Timestamp {
        let mut now = self.0.lock().unwrap();
        *now = now.plus(Duration::from_millis(1));
        *now
    }
}

impl TestApp {
    pub const FRONT_END: &str = "https://app.example.com";

    /// With `TEST_OPENSEARCH_URL` set, it searches there, under an alias of its own.
    pub async fn start() -> Self {
        Self::with(Settings {
            origins: AllowedOrigins::default().and(Self::FRONT_END).unwrap(),
            ..Settings::default()
        })
        .await
    }

    pub async fn with(settings: Settings) -> Self {
        Self::with_options(Options { settings, ..Options::default() }).await
    }

    pub async fn with_options(options: Options) -> Self {
        Self::with_limits(options, Limits::default()).await
    }

    /// `limits` are those of rendering a document.
    pub async fn with_limits(options: Options, limits: Limits) -> Self {
        Self::fresh(options, limits, Network::default()).await
    }

    pub async fn in_network(network: Network) -> Self {
        Self::fresh(Options::default(), Limits::default(), network).await
    }

    async fn fresh(options: Options, limits: Limits, network: Network) -> Self {
        let app = Self::open(TempDir::new().unwrap(), SystemClock.now(), options, limits, network).await;
        let (email, password) = ("admin@admin.com".parse().unwrap(), PASSWORD.parse().unwrap());
        auth::super_admin::ensure(&app.platform.app, email, password).await.unwrap();
        // From here on, the jobs find only what each write has left for them.
        app.migrate().await;
        app
    }

    /// Another server on the same folder, at the same time of day.
    pub async fn restart(self, options: Options) -> Self {
        let now = self.now();
        Self::open(self.stop().await, now, options, Limits::default(), Network::default()).await
    }

    pub async fn stop(self) -> TempDir {
        self.platform.close().await.unwrap();
        self.folder
    }

    async fn open(
        folder: TempDir,
        now: Timestamp,
        options: Options,
        limits: Limits,
        network: Network,
    ) -> Self {
        let roles = Roles { read_events: options.settings.read_events };
        let opensearch_url = std::env::var("TEST_OPENSEARCH_URL").ok().map(|url| url.parse().unwrap());
        let dir = DataDir::lock(folder.path()).unwrap();
        let (probe, clock) = (Probe::default(), Arc::new(TestClock(Mutex::new(now))));
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let options = Options {
            site: Site { origin: url.clone(), base_path: String::new() },
            cluster: Cluster { opensearch_url, opensearch_alias: None },
            clock: clock.clone(),
            intercept_aws: probe.intercept(roles),
            intercept_search: {
                let (probe, own) = (probe.clone(), options.intercept_search);
                Box::new(move |engine| roles.guarding(own(engine), probe))
            },
            ..options
        };
        let limits = Limits { program: Some(env!("CARGO_BIN_EXE_auteurlabb-under-test").into()), ..limits };
        let platform =
            Platform::open_with(&dir, options, |app| app.with(limits).with(network)).await.unwrap();
        let mut server = JoinSet::new();
        server.spawn(local::listen(listener, platform.gateway(), std::future::pending()));
        Self { platform, probe, folder, clock, url, events_seen: Mutex::new(0), _dir: dir, _server: server }
    }

    /// The events on the bus since the last call, once the relay has caught up.
    pub async fn new_events(&self) -> Vec<Value> {
        self.platform.pump.drain().await.unwrap();
        self.unseen_events()
    }

    /// The events on the bus since the last call, without the index events, which repeat the records' own.
    pub fn unseen_events(&self) -> Vec<Value> {
        self.unseen_events_where(|topic| !topic.starts_with("elastic-index"))
    }

    pub fn unseen_events_where(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<Value> {
        let files = fs::read_dir(self.folder.path().join("events")).unwrap().map(|day| day.unwrap().path());
        let days =
            BTreeSet::from_iter(files.filter(|file| file.extension().is_some_and(|own| own == "jsonl")));
        let log: String = days.iter().map(|day| fs::read_to_string(day).unwrap()).collect();
        let seen = std::mem::replace(&mut *self.events_seen.lock().unwrap(), log.len());
        let events = log[seen..].lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        events.filter(|event| is_wanted(event["detail-type"].as_str().unwrap())).collect()
    }

    pub fn now(&self) -> Timestamp {
        self.clock.now()
    }

    pub fn advance_clock(&self, by: Duration) {
        let mut now = self.clock.0.lock().unwrap();
        *now = now.plus(by);
    }

    pub fn visitor(&self) -> Client {
        Client::new(&self.url, Some(self.platform.pump.clone()))
    }

    pub async fn super_admin(&self) -> Client {
        self.session_for(&SUPER_ADMIN_ID.to_string()).await
    }

    /// A new session without the cost of a password.
    pub async fn session_for(&self, user: &str) -> Client {
        let app = &self.platform.app;
        let login = Login::begin(
            app,
            app.store.get(user.parse().unwrap()).await.unwrap().unwrap(),
            Default::default(),
        )
        .await
        .unwrap();
        app.store.transact(&[TransactItem::StartSession(login.session)]).await.unwrap();
        self.visitor().logged_in(user, &login.token)
    }

    /// Stops the indexer and the relay, once they have caught up, for as long as the guard lives.
    pub async fn pause_indexer(&self) -> impl Sized + use<> {
        self.platform.pump.drain().await.unwrap();
        self.platform.pump.pause().await
    }

    /// The bodies of the items whose `partition/sort` key has `part` in it, in the order of their keys.
    pub async fn stored(&self, part: &str) -> Vec<Value> {
        self.stored_items(part).await.into_iter().map(|item| item["body"].clone()).collect()
    }

    pub async fn stored_items(&self, part: &str) -> Vec<Value> {
        let scan =
            self.platform.dynamodb.scan().table_name(Platform::TABLE_NAME).into_paginator().items().send();
        let mut items: Vec<Value> = (scan.try_collect().await.unwrap().iter())
            .map(|item| {
                let text = |name: &str| item[name].as_s().unwrap();
                serde_json::json!({
                    "key": format!("{}/{}", text("pk"), text("sk")),
                    "body": serde_json::from_str::<Value>(text("body")).unwrap(),
                    "format": item["format"].as_n().unwrap(),
                    "expiresAt": item.get("expiresAt").map(|at| at.as_n().unwrap().parse::<i64>().unwrap()),
                })
            })
            .filter(|item| item["key"].as_str().unwrap().contains(part))
            .collect();
        items.sort_by_key(|item| item["key"].to_string());
        items
    }
}
