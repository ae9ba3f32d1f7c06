//! The embedded table's writes. Transactions that arrive together share one wait for the disk.

use std::{
    collections::{HashSet, VecDeque},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use dynoxide::{
    DynoxideError, Result,
    actions::transact_write_items::{
        self, TransactWriteItemsRequest as Request, TransactWriteItemsResponse as Response,
    },
    storage::Storage,
};
use tokio::sync::{oneshot, watch};

use super::{
    plain_writes::{self, MAX_ACTIONS},
    sqlite,
};

/// The SDK retries within seconds, and the table takes fewer transactions than this in that time.
const TOKENS_KEPT: usize = 16_384;

struct Waiting {
    request: Request,
    answer: oneshot::Sender<Result<Response>>,
}

pub struct Commits {
    queue: Mutex<Queue>,
    writer: Mutex<Writer>,
    /// Told of every write, so that the stream is read at once.
    written: watch::Sender<()>,
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Waiting>,
    /// Whether a thread is committing, and so will come back for more.
    is_served: bool,
}

struct Writer {
    storage: Storage,
    /// The idempotency tokens of the latest transactions, and the same in the order of their commits.
    tokens: HashSet<String>,
    oldest_first: VecDeque<String>,
}

impl Commits {
    pub fn new(storage: Storage, written: watch::Sender<()>) -> Self {
        let writer = Writer { storage, tokens: HashSet::new(), oldest_first: VecDeque::new() };
        Self { queue: Mutex::default(), writer: Mutex::new(writer), written }
    }

    pub async fn commit(self: &Arc<Self>, request: Request) -> Result<Response> {
        let (answer, answered) = oneshot::channel();
        if !self.enqueue(Waiting { request, answer }) {
            let commits = self.clone();
            tokio::task::spawn_blocking(move || commits.serve());
        }
        answered
            .await
            .unwrap_or_else(|_| Err(DynoxideError::InternalServerError("the writer stopped".to_owned())))
    }

    /// For a write that is not a transaction. It blocks.
    pub fn write_alone<T>(&self, write: impl FnOnce(&Storage) -> Result<T>) -> Result<T> {
        write(&self.writer().storage).inspect(|_| self.written.send_replace(()))
    }

    /// Returns whether the queue was being served already.
    fn enqueue(&self, waiting: Waiting) -> bool {
        let mut queue = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        queue.waiting.push_back(waiting);
        std::mem::replace(&mut queue.is_served, true)
    }

    fn serve(&self) {
        while let Some(group) = self.next_group() {
            let mut writer = self.writer();
            if catch_unwind(AssertUnwindSafe(|| writer.commit_all(group))).is_err() {
                drop(writer.storage.rollback());
            }
            self.written.send_replace(());
        }
    }

    fn next_group(&self) -> Option<Vec<Waiting>> {
        let (mut queue, mut actions) = (self.queue.lock().unwrap_or_else(PoisonError::into_inner), 0);
        let fitting = queue.waiting.iter().take_while(|own| {
            actions += own.request.transact_items.len();
            // Units are reported for a whole transaction.
            actions <= MAX_ACTIONS && own.request.return_consumed_capacity.is_none()
        });
        let count = fitting.count().max(1);
        queue.is_served = !queue.waiting.is_empty();
        queue.is_served.then(|| queue.waiting.drain(..count).collect())
    }

    fn writer(&self) -> MutexGuard<'_, Writer> {
        self.writer.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Writer {
    /// dynoxide refuses a transaction that names an item twice. So if the group passes as one, its members touched
    /// nothing in common, and fared as they would have one by one. If not, nothing is written, and they go one by one.
    fn commit_all(&mut self, group: Vec<Waiting>) {
        let requests = Vec::from_iter(group.iter().map(|own| &own.request));
        let is_done = !requests.iter().any(|request| self.has_committed(request))
            && (plain_writes::commit(&self.storage, &requests) || self.commit_as_one(&requests));
        for Waiting { mut request, answer } in group {
            let is_done = is_done || self.has_committed(&request);
            let token = request.client_request_token.take();
            let outcome = if is_done { Ok(Response::default()) } else { self.transact(request) };
            if let (Ok(_), Some(token)) = (&outcome, token) {
                self.remember(token);
            }
            drop(answer.send(outcome));
        }
    }

    fn commit_as_one(&self, requests: &[&Request]) -> bool {
        requests.len() > 1 && {
            let transact_items = requests.iter().flat_map(|request| request.transact_items.clone()).collect();
            self.transact(Request { transact_items, ..Request::default() }).is_ok()
        }
    }

    fn transact(&self, request: Request) -> Result<Response> {
        sqlite::run(transact_write_items::execute(&self.storage, request))
    }

    fn has_committed(&self, request: &Request) -> bool {
        request.client_request_token.as_ref().is_some_and(|token| self.tokens.contains(token))
    }

    fn remember(&mut self, token: String) {
        if self.tokens.insert(token.clone()) {
            self.oldest_first.push_back(token);
        }
        if self.oldest_first.len() > TOKENS_KEPT
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.tokens.remove(&oldest);
        }
    }
}
