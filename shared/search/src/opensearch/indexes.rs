//! Creating, rebuilding and swapping the indexes behind the alias.

use std::{collections::HashMap, sync::atomic::Ordering};

use async_trait::async_trait;
use model::{query::Document, record::Address};
use opensearch::indices::{
    IndicesCreateParts, IndicesDeleteParts, IndicesGetAliasParts, IndicesPutMappingParts, IndicesRefreshParts,
};
use opensearch::params::Refresh;
use serde_json::json;
use uuid::Uuid;

use super::{Answer, NO_INDEX, OpenSearch, TIMEOUT, layout};
use crate::{Aggregation, Cell, Engine, Failure, Hits, Search, trigrams};

impl OpenSearch {
    pub(super) fn next_alias(&self) -> String {
        format!("{}-next", self.alias)
    }

    fn old_alias(&self) -> String {
        format!("{}-old", self.alias)
    }

    /// The names of the indexes that searches go to: one, or none before the first write.
    pub async fn live_indexes(&self) -> Result<Vec<String>, Failure> {
        self.indexes_of(&self.alias).await
    }

    pub(super) async fn has_alias(&self, alias: &str) -> Result<bool, Failure> {
        Ok(!self.indexes_of(alias).await?.is_empty())
    }

    async fn indexes_of(&self, alias: &str) -> Result<Vec<String>, Failure> {
        let (indices, alias) = (self.client()?.indices(), [alias]);
        let answer = Answer::to(|| indices.get_alias(IndicesGetAliasParts::Index(&alias)).send()).await?;
        if answer.error_type() == Some(NO_INDEX) {
            return Ok(Vec::new());
        }
        Ok(answer.success()?.as_object().into_iter().flatten().map(|(name, _)| name.clone()).collect())
    }

    /// Adds the fields that a new release brings, or creates the first index.
    pub(super) async fn prepare(&self) -> Result<(), Failure> {
        if self.is_prepared.load(Ordering::Relaxed) {
            return Ok(());
        }
        let mut answer = self.add_fields(&self.alias).await?;
        if answer.error_type() == Some(NO_INDEX) {
            // Functions that start together all choose this name, so one of them creates it.
            answer = self.create(&self.index_name("first"), &self.alias).await?;
        }
        if answer.error_type() != Some("resource_already_exists_exception") {
            answer.success()?;
        }
        self.is_prepared.store(true, Ordering::Relaxed);
        Ok(())
    }

    pub(super) async fn add_fields(&self, alias: &str) -> Result<Answer, Failure> {
        let (indices, alias) = (self.client()?.indices(), [alias]);
        Answer::to(|| {
            indices.put_mapping(IndicesPutMappingParts::Index(&alias)).body(layout::mappings()).send()
        })
        .await
    }

    /// The next write makes a new index.
    pub(super) fn lost_index(&self) -> Failure {
        self.is_prepared.store(false, Ordering::Relaxed);
        Failure::unavailable(format!("the alias {} is gone", self.alias))
    }

    fn index_name(&self, suffix: impl std::fmt::Display) -> String {
        format!("{}-v{}-{suffix}", self.alias, trigrams::VERSION)
    }

    async fn create(&self, name: &str, alias: &str) -> Result<Answer, Failure> {
        let index = json!({
            "settings": {
                "number_of_shards": self.shards,
                "auto_expand_replicas": "0-2",
                // A background write waits for it, whatever the cluster's own default is.
                "refresh_interval": "1s",
                // Only the repair removes a document, and it wants the version forgotten.
                "gc_deletes": "0s",
            },
            "mappings": layout::mappings(),
            "aliases": { alias: {} },
        });
        let indices = self.client()?.indices();
        Answer::to(|| indices.create(IndicesCreateParts::Index(name)).body(&index).send()).await
    }

    async fn delete_indexes_of(&self, alias: &str) -> Result<(), Failure> {
        for index in self.indexes_of(alias).await? {
            let (indices, index) = (self.client()?.indices(), [index.as_str()]);
            Answer::to(|| indices.delete(IndicesDeleteParts::Index(&index)).send()).await?.success()?;
        }
        Ok(())
    }

    /// Starts an empty index, and deletes whatever an interrupted rebuild has left.
    pub async fn begin_rebuild(&self) -> Result<Rebuild, Failure> {
        let next = Self { alias: self.next_alias(), ..self.clone() };
        self.delete_indexes_of(&next.alias).await?;
        self.delete_indexes_of(&self.old_alias()).await?;
        let index = self.index_name(Uuid::now_v7().simple());
        self.create(&index, &next.alias).await?.success()?;
        Ok(Rebuild { live: self.clone(), next, index })
    }
}

/// An index that is being filled, and that searches do not see yet.
#[derive(Clone)]
pub struct Rebuild {
    live: OpenSearch,
    next: OpenSearch,
    index: String,
}

impl Rebuild {
    async fn write_with(&self, refresh: Refresh, documents: &[Document]) -> Result<(), Failure> {
        if self.next.bulk(&self.next.alias, documents, refresh).await? {
            Ok(())
        } else {
            Err(Failure::unavailable("another rebuild has taken over"))
        }
    }

    /// Makes it the live index in one step, and then deletes the old one.
    pub async fn finish(self) -> Result<(), Failure> {
        let Self { live, next, index } = self;
        let moved = |index: &str, from: &str, to: &str| {
            [
                json!({ "remove": { "index": index, "alias": from } }),
                json!({ "add": { "index": index, "alias": to } }),
            ]
        };
        let (indices, name) = (live.client()?.indices(), [index.as_str()]);
        Answer::to(|| indices.refresh(IndicesRefreshParts::Index(&name)).send()).await?.success()?;
        let old = live.live_indexes().await?;
        let mut actions = Vec::from(moved(&index, &next.alias, &live.alias));
        actions.extend(old.iter().flat_map(|old| moved(old, &live.alias, &live.old_alias())));
        let body = json!({ "actions": actions });
        Answer::to(|| indices.update_aliases().body(&body).send()).await?.success()?;
        if !old.is_empty() {
            // A request that chose the old index before the swap would fail without it. None takes longer than this.
            tokio::time::sleep(TIMEOUT).await;
        }
        live.delete_indexes_of(&live.old_alias()).await
    }
}

#[async_trait]
impl Engine for Rebuild {
    async fn write(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.write_with(Refresh::True, &documents).await
    }

    /// No search comes here before [`Rebuild::finish`], which refreshes the index.
    async fn write_in_background(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.write_with(Refresh::False, &documents).await
    }

    async fn remove(&self, records: &[Address]) -> Result<(), Failure> {
        self.next.remove(records).await
    }

    async fn search(&self, search: Search) -> Result<Hits, Failure> {
        self.next.search(search).await
    }

    async fn tally(&self, aggregation: Aggregation) -> Result<Option<Vec<Cell>>, Failure> {
        self.next.tally(aggregation).await
    }

    async fn versions(&self, records: &[Address]) -> Result<HashMap<Address, u64>, Failure> {
        self.next.versions(records).await
    }

    async fn count(&self) -> Result<u64, Failure> {
        self.next.count().await
    }
}
