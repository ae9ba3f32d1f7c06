//! A data folder or a stack, opened in the same shape.

use std::{path::PathBuf, sync::Arc};

use anyhow::{Result, anyhow};
use api::{App, Settings, SystemClock};
use events::Bus;
use local::{
    Cluster, DataDir,
    backends::{Backends, Clients},
    demo,
    search_index::SearchIndex,
};
use search::{Engine, NoEngine};
use workers::Worker;

use super::stack::Stack;
use crate::serve::SUPER_ADMIN_EMAIL;

#[derive(clap::Args)]
pub struct Target {
    /// The data folder. A server may be running on it
    #[arg(long, value_name = "DIR", default_value = DataDir::DEFAULT)]
    data_dir: PathBuf,
    #[command(flatten)]
    cluster: Cluster,
    /// A CloudFormation stack in place of a folder, reached with your usual AWS settings
    #[arg(long, value_name = "NAME", conflicts_with_all = ["data_dir", "opensearch_url"])]
    stack: Option<String>,
}

pub(super) struct Installation {
    pub app: App,
    pub bus: Bus,
    /// `None` if the embedded index is missing or damaged.
    pub index: Option<SearchIndex>,
    pub place: Place,
}

pub(super) enum Place {
    Folder { dir: DataDir, backends: Box<Backends>, cluster: Box<Cluster> },
    Stack(Box<Stack>),
}

impl Target {
    pub(super) async fn open(self) -> Result<Installation> {
        self.open_with(|path| DataDir::existing(path)?.locked_if_free()).await
    }

    /// A folder is made if it is missing, and must have no server running on it.
    pub(super) async fn open_to_fill(self) -> Result<Installation> {
        self.open_with(|path| {
            let dir = DataDir::lock(path)?;
            demo::discard_if_unfinished(&dir).map(|()| dir)
        })
        .await
    }

    async fn open_with(self, open_dir: fn(&std::path::Path) -> Result<DataDir>) -> Result<Installation> {
        if let Some(name) = self.stack {
            return on_stack(Stack::describe(&name).await?);
        }
        let dir = open_dir(&self.data_dir)?;
        let backends = Backends::open(&dir)?;
        let Clients { store, bucket, bus, .. } = backends.connect(|backends| backends).await?;
        let index = self.cluster.open(&dir).await?;
        let engine: Arc<dyn Engine> = index.as_ref().map_or(Arc::new(NoEngine), SearchIndex::engine);
        let app = App::new(store, engine, dir.signing_key(), Arc::new(SystemClock), Settings::default())
            .with_bucket(bucket);
        Ok(Installation {
            app,
            bus,
            index,
            place: Place::Folder { dir, backends: Box::new(backends), cluster: Box::new(self.cluster) },
        })
    }
}

fn on_stack(stack: Stack) -> Result<Installation> {
    let app = stack.resources.app(&stack.aws, Settings::default()).map_err(|error| anyhow!(error))?;
    let app = app.with_bucket(api::lambda::bucket(&stack.aws, &stack.bucket));
    let cluster = stack.resources.search(&stack.aws).map_err(|error| anyhow!(error))?;
    let bus = Bus { client: aws_sdk_eventbridge::Client::new(&stack.aws), name: stack.event_bus.clone() };
    Ok(Installation {
        app,
        bus,
        index: Some(SearchIndex::Cluster(cluster.with_shards(stack.search_shards))),
        place: Place::Stack(Box::new(stack)),
    })
}

impl Installation {
    pub fn super_admin_email(&self) -> &str {
        match &self.place {
            Place::Folder { .. } => SUPER_ADMIN_EMAIL,
            Place::Stack(stack) => &stack.super_admin_email,
        }
    }

    pub fn workers(&self) -> [Worker; 2] {
        [Worker::Indexer(self.app.indexer()), Worker::Relay(self.app.store.clone(), self.bus.clone())]
    }

    /// Whether a running server has the embedded index, which takes one writer at a time.
    pub fn server_has_the_index(&self) -> bool {
        matches!(&self.place, Place::Folder { dir, cluster, .. } if !dir.is_locked() && cluster.opensearch_url.is_none())
    }
}
