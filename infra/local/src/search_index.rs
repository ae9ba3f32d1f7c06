//! The index that goes with a data folder: tantivy's files in it, or an alias on a cluster.

use std::{fs, io, path::PathBuf, sync::Arc};

use anyhow::{Context, Result};
use search::{Engine, Indexer, OpenSearch};
use sha2::{Digest, Sha256};
use store::{Skipped, Store};
use url::Url;

use crate::{DataDir, data_dir, index::LocalIndex};

#[derive(Clone, Default, clap::Args)]
pub struct Cluster {
    /// Search with this OpenSearch cluster, in place of the embedded index
    #[arg(long, value_name = "URL", value_parser = cluster_url)]
    pub opensearch_url: Option<Url>,
    /// The alias to use on it [default: one of the data folder's own]
    #[arg(long, value_name = "NAME", requires = "opensearch_url", value_parser = alias)]
    pub opensearch_alias: Option<String>,
}

fn cluster_url(text: &str) -> Result<Url, &'static str> {
    let url = Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
    url.ok_or("must be an address such as http://127.0.0.1:9200")
}

fn alias(text: &str) -> Result<String, &'static str> {
    let is_plain = text.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'-');
    let is_name = is_plain && text.starts_with(char::is_alphabetic);
    is_name
        .then(|| text.to_owned())
        .ok_or("must start with a letter, and have only lower-case letters, digits and hyphens")
}

/// How far in the table's stream an index is. It is not synced to disk: if it is lost, the index is rebuilt.
#[derive(Clone)]
pub struct Position(PathBuf);

impl Position {
    pub fn get(&self) -> Option<i64> {
        fs::read_to_string(&self.0).ok()?.parse().ok()
    }

    pub fn set(&self, position: i64) -> io::Result<()> {
        let draft = self.0.with_extension("new");
        fs::write(&draft, position.to_string())?;
        fs::rename(draft, &self.0)
    }
}

#[derive(Clone)]
pub enum SearchIndex {
    Embedded(LocalIndex),
    Cluster(OpenSearch),
}

impl Cluster {
    fn on_cluster(&self, dir: &DataDir) -> Result<Option<(OpenSearch, Position)>> {
        let Some(url) = &self.opensearch_url else { return Ok(None) };
        let alias = match &self.opensearch_alias {
            Some(alias) => alias.clone(),
            None => own_alias(dir)?,
        };
        let which = hex::encode(&Sha256::digest(format!("{url} {alias}"))[..6]);
        Ok(Some((
            OpenSearch::new(url.clone(), &alias, None)
                .with_shards(api::settings::search_shards().map_err(anyhow::Error::msg)?),
            Position(dir.file(&format!("stream-position-{which}"))),
        )))
    }

    /// The embedded index's position lives, and is lost, with it.
    pub fn position(&self, dir: &DataDir) -> Result<Position> {
        Ok(self
            .on_cluster(dir)?
            .map_or_else(|| Position(dir.index().join("stream-position")), |(_, position)| position))
    }

    /// `None` if the embedded index is missing or damaged.
    pub async fn open(&self, dir: &DataDir) -> Result<Option<SearchIndex>> {
        Ok(match self.on_cluster(dir)? {
            Some((cluster, _)) => Some(SearchIndex::Cluster(cluster)),
            None => LocalIndex::open(dir.index()).await.map(SearchIndex::Embedded),
        })
    }

    /// A new index of every readable record. The embedded one is made only by whoever has locked the folder.
    pub async fn build(
        &self,
        dir: &DataDir,
        store: &Store,
        progress: impl Fn(usize),
    ) -> Result<(SearchIndex, Skipped)> {
        if let Some((cluster, _)) = self.on_cluster(dir)? {
            let skipped = rebuild_on(&cluster, store, progress).await?;
            return Ok((SearchIndex::Cluster(cluster), skipped));
        }
        let index = LocalIndex::create(dir.index())
            .with_context(|| format!("cannot create {}", dir.index().display()))?;
        let skipped = Indexer { store: store.clone(), engine: Arc::new(index.clone()) }
            .rebuild_readable(progress)
            .await?;
        Ok((SearchIndex::Embedded(index.filled().await?), skipped))
    }
}

/// Two folders must not share an alias, or each would overwrite the other's index.
fn own_alias(dir: &DataDir) -> Result<String> {
    let path = dir.file("opensearch-alias");
    if !path.exists() {
        data_dir::write_private(&path, format!("auteurlabb-{}", uuid::Uuid::new_v4().simple()))?;
    }
    Ok(fs::read_to_string(path)?)
}

/// Searches go to the old index until the new one is complete, and writes go to both.
pub async fn rebuild_on(cluster: &OpenSearch, store: &Store, progress: impl Fn(usize)) -> Result<Skipped> {
    let rebuild = cluster.begin_rebuild().await?;
    let skipped = Indexer { store: store.clone(), engine: Arc::new(rebuild.clone()) }
        .rebuild_readable(progress)
        .await?;
    Ok(rebuild.finish().await.map(|()| skipped)?)
}

impl SearchIndex {
    pub fn engine(&self) -> Arc<dyn Engine> {
        match self {
            Self::Embedded(index) => Arc::new(index.clone()),
            Self::Cluster(cluster) => Arc::new(cluster.clone()),
        }
    }

    pub async fn exists(&self) -> Result<bool> {
        Ok(match self {
            Self::Embedded(_) => true,
            Self::Cluster(cluster) => {
                !cluster.live_indexes().await.context("cannot reach OpenSearch")?.is_empty()
            }
        })
    }

    /// A failure only leaves searches slower. A cluster merges by itself.
    pub(crate) async fn merge(self) {
        if let Self::Embedded(index) = self
            && let Err(error) = index.merge().await
        {
            tracing::warn!(cause = %error, "cannot merge the search index");
        }
    }

    pub async fn close(&self) -> Result<()> {
        if let Self::Embedded(index) = self {
            index.close().await?;
        }
        Ok(())
    }
}
