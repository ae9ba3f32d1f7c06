//! Puts the embedded backends and the services together.

use std::sync::Arc;

use anyhow::{Context, Result};
use api::{AllowedOrigins, App, Clock, Router, SystemClock};
use aws_smithy_runtime_api::client::http::SharedHttpConnector;
use tokio::task::JoinSet;

use crate::{DataDir, Pump, index::LocalIndex, table::Table};

pub struct Options {
    pub origins: AllowedOrigins,
    pub clock: Arc<dyn Clock>,
    /// Stands between the SDK and the table, where a test can count calls or make them fail.
    pub intercept: Box<dyn FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            origins: AllowedOrigins::default(),
            clock: Arc::new(SystemClock),
            intercept: Box::new(|table| table),
        }
    }
}

pub struct Platform {
    pub app: Arc<App>,
    pub router: Arc<Router>,
    pub pump: Arc<Pump>,
    /// The store's own client.
    pub dynamodb: aws_sdk_dynamodb::Client,
    index: LocalIndex,
    background: JoinSet<()>,
}

impl Platform {
    pub const TABLE_NAME: &str = crate::table::NAME;

    /// Returns once every write in the table can be found in the index.
    pub async fn open(dir: &DataDir, options: Options) -> Result<Self> {
        let table = Table::open(&dir.table(), options.intercept)
            .await
            .with_context(|| format!("cannot open {}", dir.table().display()))?;
        let resumed = LocalIndex::open(dir.index()).await;
        let resumed =
            resumed.filter(|index| index.position().is_some_and(|position| table.stream.reaches(position)));
        let needs_rebuild = resumed.is_none();
        let index = match resumed {
            Some(index) => index,
            None => LocalIndex::create(dir.index())
                .with_context(|| format!("cannot create {}", dir.index().display()))?,
        };

        let app = Arc::new(App::new(
            table.store(),
            Arc::new(index.clone()),
            dir.signing_key(),
            options.clock,
            options.origins,
        ));
        app.tokens
            .current_key_id()
            .await
            .with_context(|| format!("cannot use {}", dir.signing_key().0.display()))?;
        if needs_rebuild {
            tracing::info!("building the search index from the table");
            app.indexer().rebuild().await.context("cannot build the search index")?;
        }
        let pump = Arc::new(Pump::new(table.stream.clone(), index.clone(), app.indexer()));
        pump.drain().await.context("cannot bring the search index up to date")?;

        let mut background = JoinSet::new();
        background.spawn(pump.clone().run());
        background.spawn(table.expire_items());
        let router = Arc::new(Router::new(app.clone(), crate::services()));
        Ok(Self { app, router, pump, dynamodb: table.client, index, background })
    }

    /// Nothing is lost without this. It only spares the next start some work.
    pub async fn close(mut self) -> Result<()> {
        let _between_batches = self.pump.pause().await;
        self.background.shutdown().await;
        Ok(self.index.close().await?)
    }
}
