//! The engine on OpenSearch.
//!
//! Searches go to an alias. While an index is being rebuilt it has the alias `<alias>-next`, and
//! every document is written to both, so the two can be swapped at any moment.

mod composite;
mod indexes;
mod layout;
mod regexp;

use std::{
    collections::HashMap,
    num::NonZeroU16,
    sync::{Arc, LazyLock, atomic::AtomicBool},
    time::Duration,
};

use async_trait::async_trait;
pub use indexes::Rebuild;
use model::{query::Document, record::Address};
pub use opensearch::auth::Credentials;
use opensearch::{
    BulkParts, CountParts, MgetParts, SearchParts,
    http::{
        response::Response,
        transport::{SingleNodeConnectionPool, TransportBuilder},
    },
    params::Refresh,
};
use serde_json::{Value, json};
use url::Url;

use crate::{Aggregation, Cell, Engine, Failure, Hits, Search};

const TIMEOUT: Duration = Duration::from_secs(10);
/// A call that has taken this long may be slow, or the cluster may hang.
const SLOW: Duration = Duration::from_secs(1);
/// A cluster that works says what its alias is within this.
const HUNG: Duration = Duration::from_secs(2);
/// The smallest instances take 10 MiB in one request.
const MAX_BULK_BYTES: usize = 4_000_000;
const NO_INDEX: &str = "index_not_found_exception";

type Connect = Box<dyn FnOnce() -> Result<opensearch::OpenSearch, Failure> + Send>;

#[derive(Clone)]
pub struct OpenSearch {
    client: Arc<LazyLock<Result<opensearch::OpenSearch, Failure>, Connect>>,
    alias: String,
    /// Of an index that it creates.
    shards: NonZeroU16,
    /// Whether this process has seen to it that the index exists and has every field.
    is_prepared: Arc<AtomicBool>,
}

impl OpenSearch {
    /// Connects on first use. With `credentials`, every request is signed.
    pub fn new(url: Url, alias: &str, credentials: Option<Credentials>) -> Self {
        let connect = move || {
            let transport =
                TransportBuilder::new(SingleNodeConnectionPool::new(url)).timeout(TIMEOUT).disable_proxy();
            let transport = credentials.into_iter().fold(transport, TransportBuilder::auth);
            transport.build().map(opensearch::OpenSearch::new).map_err(Failure::unavailable)
        };
        Self {
            client: Arc::new(LazyLock::new(Box::new(connect))),
            alias: alias.to_owned(),
            shards: NonZeroU16::MIN,
            is_prepared: Arc::default(),
        }
    }

    /// An index keeps the number of shards that it was created with, so a new number takes a rebuild.
    #[must_use]
    pub fn with_shards(self, shards: NonZeroU16) -> Self {
        Self { shards, ..self }
    }

    fn client(&self) -> Result<&opensearch::OpenSearch, Failure> {
        LazyLock::force(&self.client).as_ref().map_err(Failure::clone)
    }

    async fn ask(&self, body: Value) -> Result<Value, Failure> {
        let (client, alias) = (self.client()?, [self.alias.as_str()]);
        let answer = Answer::to(|| {
            // Until the first write there is no index, and nothing to find.
            let request = client.search(SearchParts::Index(&alias)).ignore_unavailable(true);
            request.allow_partial_search_results(false).body(&body).send()
        });
        self.unless_hung(answer).await?.success()
    }

    /// For what a list waits on: slow work gets all of [`TIMEOUT`], and a silent cluster does not.
    async fn unless_hung<T>(&self, work: impl Future<Output = Result<T, Failure>>) -> Result<T, Failure> {
        let hangs = async {
            tokio::time::sleep(SLOW).await;
            tokio::time::timeout(HUNG, self.live_indexes()).await.is_err()
        };
        tokio::select! {
            biased;
            outcome = work => outcome,
            true = hangs => Err(Failure::unavailable("it has stopped answering")),
        }
    }

    async fn write_with(&self, refresh: Refresh, documents: &[Document]) -> Result<(), Failure> {
        // The next index first: if the swap comes between the two writes, the second still reaches it.
        let next = self.next_alias();
        if self.unless_hung(self.has_alias(&next)).await? {
            // An earlier release may have begun it.
            let answer = self.add_fields(&next).await?;
            if answer.error_type() != Some(NO_INDEX) {
                answer.success()?;
            }
            self.bulk(&next, documents, refresh).await?;
        }
        self.prepare().await?;
        if self.bulk(&self.alias, documents, refresh).await? { Ok(()) } else { Err(self.lost_index()) }
    }

    /// False if there is no such alias.
    async fn bulk(&self, alias: &str, documents: &[Document], refresh: Refresh) -> Result<bool, Failure> {
        let (mut lines, mut bytes) = (Vec::new(), 0);
        for (number, document) in (1..).zip(documents) {
            let action = json!({
                "index": { "_id": document.address.to_string(), "version": document.version, "version_type": "external_gte" },
            });
            let pair = [action.to_string(), layout::source(document).to_string()];
            bytes += pair[1].len();
            lines.extend(pair);
            if bytes > MAX_BULK_BYTES || number == documents.len() {
                bytes = 0;
                if !self.send_bulk(alias, &std::mem::take(&mut lines), refresh).await? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    async fn send_bulk(&self, alias: &str, lines: &[String], refresh: Refresh) -> Result<bool, Failure> {
        let client = self.client()?;
        let answer = Answer::to(|| {
            // Without `require_alias`, a write to an alias that is gone would create an index of that name.
            let request = client.bulk(BulkParts::Index(alias)).require_alias(true).refresh(refresh);
            request.body(lines.iter().map(String::as_str).collect()).send()
        });
        let answer = answer.await?.success()?;
        // Items fail one by one, inside a 200.
        for item in answer["items"].as_array().into_iter().flatten() {
            let item = item.get("index").unwrap_or(&item["delete"]);
            match (item["status"].as_u64(), item["error"]["type"].as_str()) {
                // A newer document is there, and may not be visible yet. A write that changes nothing waits for no refresh.
                (Some(409), _) if refresh == Refresh::WaitFor => {
                    return Box::pin(self.send_bulk(alias, lines, Refresh::True)).await;
                }
                (_, None) | (Some(409), _) => {}
                (_, Some(NO_INDEX)) => return Ok(false),
                (Some(400), Some(cause)) => {
                    return Err(Failure::Rejected(format!("{}: {cause}", item["_id"])));
                }
                (_, Some(cause)) => return Err(Failure::unavailable(cause)),
            }
        }
        Ok(true)
    }
}

#[async_trait]
impl Engine for OpenSearch {
    fn warm_up(&self) {
        // Making a client reads and parses every root certificate.
        let engine = self.clone();
        tokio::task::spawn_blocking(move || engine.client().is_ok());
    }

    async fn write(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.write_with(Refresh::True, &documents).await
    }

    /// Each forced refresh leaves a small segment to merge, so this waits for the index's own, which comes each second.
    async fn write_in_background(&self, documents: Vec<Document>) -> Result<(), Failure> {
        self.write_with(Refresh::WaitFor, &documents).await
    }

    async fn remove(&self, records: &[Address]) -> Result<(), Failure> {
        let lines =
            records.iter().map(|address| json!({ "delete": { "_id": address.to_string() } }).to_string());
        if self.send_bulk(&self.alias, &Vec::from_iter(lines), Refresh::True).await? {
            Ok(())
        } else {
            Err(self.lost_index())
        }
    }

    async fn search(&self, search: Search) -> Result<Hits, Failure> {
        let answer = self.ask(layout::request(&search)).await?;
        layout::hits(&search, &answer)
            .ok_or_else(|| Failure::unavailable("its answer is not a search result"))
    }

    async fn tally(&self, aggregation: Aggregation) -> Result<Option<Vec<Cell>>, Failure> {
        let (mut cells, mut after) = (Vec::new(), None);
        loop {
            let answer = self.ask(composite::request(&aggregation, after)).await?;
            let (page, last) = composite::page(&aggregation, &answer)
                .ok_or_else(|| Failure::unavailable("its answer is not an aggregation"))?;
            let is_full = page.len() == composite::CELLS_PER_PAGE;
            cells.extend(page);
            if cells.len() > aggregation.limit {
                return Ok(None);
            } else if !is_full {
                return Ok(Some(cells));
            }
            after = Some(last);
        }
    }

    async fn versions(&self, records: &[Address]) -> Result<HashMap<Address, u64>, Failure> {
        let ids: Vec<String> = records.iter().map(Address::to_string).collect();
        let (client, body) = (self.client()?, json!({ "ids": ids }));
        let answer =
            Answer::to(|| client.mget(MgetParts::Index(&self.alias)).body(&body).send()).await?.success()?;
        let found = records.iter().zip(answer["docs"].as_array().into_iter().flatten());
        Ok(found.filter_map(|(address, document)| Some((*address, document["_version"].as_u64()?))).collect())
    }

    async fn count(&self) -> Result<u64, Failure> {
        let (client, alias) = (self.client()?, [self.alias.as_str()]);
        let count = || client.count(CountParts::Index(&alias)).ignore_unavailable(true).send();
        let answer = Answer::to(count).await?.success()?;
        answer["count"].as_u64().ok_or_else(|| Failure::unavailable("its answer is not a count"))
    }
}

struct Answer {
    status: u16,
    body: Value,
}

impl Answer {
    /// The domain may close an idle connection while a function is frozen, and the client finds that
    /// out only by using it. A node may also leave the cluster in the middle of a call, and the next one goes to a replica.
    /// No call here does harm if it arrives twice, so it is sent once more.
    async fn to<F: Future<Output = Result<Response, opensearch::Error>>>(
        send: impl Fn() -> F,
    ) -> Result<Self, Failure> {
        let sent = match send().await {
            Err(error) if !error.is_timeout() => send().await,
            Ok(response) if response.status_code().is_server_error() => send().await,
            sent => sent,
        };
        let response = sent.map_err(Failure::unavailable)?;
        let status = response.status_code().as_u16();
        let text = response.text().await.map_err(Failure::unavailable)?;
        Ok(Self { status, body: serde_json::from_str(&text).unwrap_or_default() })
    }

    fn error_type(&self) -> Option<&str> {
        self.body["error"]["type"].as_str()
    }

    /// The failure gives only the error's type, since its reason may quote a query.
    fn success(self) -> Result<Value, Failure> {
        if (200..300).contains(&self.status) {
            Ok(self.body)
        } else {
            Err(Failure::unavailable(format!(
                "it answered {} {}",
                self.status,
                self.error_type().unwrap_or_default()
            )))
        }
    }
}
