//! Puts the embedded backends and the services together.

use std::{sync::Arc, time::Duration};

use anyhow::{Context, Result, ensure};
use api::{App, Clock, Router, Settings, Site, SystemClock, UploadOrigin, WorkerHealth, client::Direct};
use aws_config::SdkConfig;
use aws_smithy_runtime_api::client::http::SharedHttpConnector;
use search::Engine;
use tokio::task::JoinSet;
use workers::{Budget, Eraser, Worker};

use crate::{
    Cluster, DataDir, Gateway, Notifier, Pump, Renderer,
    backends::{self, Backends, Clients, Subscription},
    broadcaster::Broadcaster,
    connections::Connections,
    search_index::SearchIndex,
    sockets::Sockets,
};

type Intercept<T> = Box<dyn FnOnce(T) -> T + Send>;

const HOUR: Duration = Duration::from_secs(60 * 60);
const BEFORE_REPAIR: Duration = Duration::from_secs(5 * 60);

pub struct Options {
    pub delivery: delivery::Config,
    /// How to reach SES and SNS, if `delivery` uses them.
    pub delivery_aws: SdkConfig,
    pub models: mcp::Models,
    /// What admins read as the log.
    pub log: logs::Recent,
    pub settings: Settings,
    /// Where it will be served.
    pub site: Site,
    /// How long a client may take over a request's head, how far its body may lag, and how long it may leave an answer unread.
    pub patience: Duration,
    pub cluster: Cluster,
    pub clock: Arc<dyn Clock>,
    /// These stand between the code and its backends, where a test can watch calls or make them fail.
    pub intercept_aws: Intercept<SharedHttpConnector>,
    pub intercept_search: Intercept<Arc<dyn Engine>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            delivery: delivery::Config::default(),
            delivery_aws: SdkConfig::builder().build(),
            models: mcp::Models::default(),
            log: logs::Recent::default(),
            settings: Settings::default(),
            site: Site { origin: "http://127.0.0.1".to_owned(), base_path: String::new() },
            patience: Duration::from_secs(60),
            cluster: Cluster::default(),
            clock: Arc::new(SystemClock),
            intercept_aws: Box::new(|backends| backends),
            intercept_search: Box::new(|engine| engine),
        }
    }
}

pub struct Platform {
    pub app: Arc<App>,
    pub router: Arc<Router>,
    /// The indexer and the relay.
    pub workers: [Worker; 2],
    pub eraser: Eraser,
    pub pump: Arc<Pump>,
    pub notifier: Arc<Notifier>,
    pub renderer: Arc<Renderer>,
    /// The store's own client.
    pub dynamodb: aws_sdk_dynamodb::Client,
    #[doc(hidden)]
    pub backends: Backends,
    gateway: Gateway,
    index: SearchIndex,
    health: WorkerHealth,
    background: JoinSet<()>,
}

impl Platform {
    pub const TABLE_NAME: &str = backends::NAME;

    /// Returns once every write in the table can be found in the index.
    pub async fn open(dir: &DataDir, options: Options) -> Result<Self> {
        Self::open_with(dir, options, |app| app).await
    }

    /// [`Self::open`], where `configure` can give the app further parts, such as a storage quota.
    pub async fn open_with(
        dir: &DataDir,
        options: Options,
        configure: impl FnOnce(App) -> App,
    ) -> Result<Self> {
        dir.must_not_have_lost_its_table()?;
        dir.remove_abandoned_scratch()?;
        dir.remove_unfinished_uploads()?;
        let backends = Backends::open(dir)?;
        let Clients { dynamodb, store, bucket, bus } = backends.connect(options.intercept_aws).await?;
        ensure!(
            store.unfinished_import().await?.is_none(),
            "an import into this folder was interrupted; run it again"
        );

        let (stream, position) = (backends.table.stream.clone(), options.cluster.position(dir)?);
        let resume_at = position.get().filter(|&position| stream.reaches(position));
        let (index, resume_at) = match (options.cluster.open(dir).await?, resume_at) {
            (Some(index), Some(resume_at)) if index.exists().await? => (index, resume_at),
            _ => {
                let (index, skipped) = options
                    .cluster
                    .build(dir, &store, drop)
                    .await
                    .context("cannot build the search index")?;
                tracing::info!("built the search index from the table");
                if let Err(error) = skipped.into_result() {
                    tracing::error!(cause = %error, "some records are not in the search index");
                }
                (index, 0)
            }
        };

        let engine = (options.intercept_search)(index.engine());
        let app = App::new(store.clone(), engine, dir.signing_key(), options.clock, options.settings);
        let courier = options.delivery.courier(&dir.outbox(), &options.delivery_aws);
        let client = Arc::new(Direct::default());
        let health = WorkerHealth::default();
        let app = (app.with_bucket(bucket.clone()).with_courier(courier).with_client(client.clone()))
            .with(mcp::ModelSource::Given(options.models))
            .with(health.clone())
            .with(Sockets::url(&options.site).context("the server's address is not a URL")?)
            .with(UploadOrigin(options.site.origin.clone()))
            .with(mcp::Connections::default())
            .with(notification::Bursts::default())
            .with(web::DemoLogins::default())
            .with::<Arc<dyn logs::Source>>(Arc::new(options.log));
        let app = Arc::new(configure(app));
        let eraser = Eraser { store: store.clone(), bucket };
        app.tokens.current_key_id().await.with_context(|| {
            format!("cannot use {} or store its public half", dir.signing_key().0.display())
        })?;
        let workers = [Worker::Indexer(app.indexer()), Worker::Relay(store, bus)];
        // Before anything is relayed, so that it misses nothing.
        let site = options.site;
        let notifier =
            Notifier::open(app.clone(), &backends.bus, format!("{}{}", site.origin, site.base_path));
        let notifier = Arc::new(notifier.context("cannot follow the bus")?);
        let renderer = Arc::new(Renderer::open(app.clone(), &backends.bus).context("cannot follow the bus")?);
        let pump = Arc::new(Pump::new(stream, workers.clone(), position, resume_at));
        pump.drain().await.context("cannot catch up with the table's stream")?;

        let mut background = JoinSet::new();
        pump.start(&mut background, &health);
        background.spawn(index.clone().merge());
        background.spawn(backends.table.clone().expire_items());
        let sockets = Sockets::default();
        let subscription = Subscription::unsaved(&backends.bus, vec![realtime::broadcaster::pattern()])?;
        let broadcaster = Broadcaster { app: app.clone(), sockets: sockets.clone(), subscription };
        background.spawn(broadcaster.run(health.clone()));
        let router = Arc::new(Router::new(app.clone(), crate::services()));
        client.connect(&router);
        let (bucket, patience) = (backends.bucket.clone(), options.patience);
        let connections = Connections::new(Gateway::MAX_CONNECTIONS, patience);
        let gateway = Gateway {
            router: router.clone(),
            app: app.clone(),
            sockets,
            bucket,
            site,
            patience,
            connections,
        };
        Ok(Self {
            app,
            router,
            workers,
            eraser,
            pump,
            notifier,
            renderer,
            dynamodb,
            backends,
            gateway,
            index,
            health,
            background,
        })
    }

    pub fn gateway(&self) -> Gateway {
        self.gateway.clone()
    }

    /// Starts the notifier and the renderer. Runs the eraser now, since a laptop is seldom up for long, the repair once the
    /// start is over, and then both hourly. The pump never gives up on its work, so there is nothing to sweep.
    pub fn start_jobs(&mut self) {
        self.notifier.start(&mut self.background, &self.health);
        self.background.spawn(self.renderer.clone().run(self.health.clone()));
        let (eraser, app) = (self.eraser.clone(), self.app.clone());
        self.background.spawn(async move {
            loop {
                if let Err(error) = eraser.run_within(app.clock.now(), Budget::of(HOUR)).await {
                    tracing::error!(cause = %error, "the eraser failed, and will run again");
                }
                tokio::time::sleep(BEFORE_REPAIR).await;
                if let Err(error) =
                    workers::repair_due_part(&app.indexer(), app.clock.now(), Budget::of(HOUR)).await
                {
                    tracing::error!(cause = %error, "the repair failed, and will run again");
                }
                tokio::time::sleep(HOUR).await;
            }
        });
    }

    /// Nothing is lost without this. It only spares the next start some work.
    pub async fn close(mut self) -> Result<()> {
        let _between_batches = self.pump.pause().await;
        self.background.shutdown().await;
        self.gateway.sockets.close_all();
        self.index.close().await
    }
}
