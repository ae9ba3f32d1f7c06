//! Stands between the SDK and the table. It counts round trips, and fails as DynamoDB can
//! and the embedded table never does.

use std::sync::{Arc, Mutex};

use aws_smithy_runtime_api::client::{
    http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
    orchestrator::{HttpRequest, HttpResponse},
    result::ConnectorError,
};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// The next transaction is cancelled for this reason.
    Cancel(&'static str),
    /// The next transaction commits, and its answer is lost.
    LoseAnswer,
    /// The next batch read leaves all of its keys unprocessed.
    LeaveUnread,
}

#[derive(Debug, Default)]
struct State {
    faults: Vec<Fault>,
    is_down: bool,
    /// The longest chain of calls in which each started after the one before had ended.
    depth: usize,
    operations: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Probe(Arc<Mutex<State>>);

impl Probe {
    pub fn intercept(&self) -> Box<dyn FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send> {
        let probe = self.clone();
        Box::new(|table| SharedHttpConnector::new(Intercept { probe, table }))
    }

    pub fn inject(&self, fault: Fault) {
        self.0.lock().unwrap().faults.push(fault);
    }

    pub fn faults_left(&self) -> usize {
        self.0.lock().unwrap().faults.len()
    }

    pub fn set_down(&self, is_down: bool) {
        self.0.lock().unwrap().is_down = is_down;
    }

    /// The round trips that `work` makes one after another, and all of its operations.
    pub async fn measure(&self, work: impl Future) -> (usize, Vec<String>) {
        *self.0.lock().unwrap() = State::default();
        work.await;
        let state = self.0.lock().unwrap();
        (state.depth, state.operations.clone())
    }
}

#[derive(Clone, Debug)]
struct Intercept {
    probe: Probe,
    table: SharedHttpConnector,
}

impl HttpConnector for Intercept {
    fn call(&self, request: HttpRequest) -> HttpConnectorFuture {
        let Self { probe, table } = self.clone();
        let operation = request.headers().get("x-amz-target").unwrap().rsplit('.').next().unwrap().to_owned();
        let (is_down, fault, depth) = {
            let mut state = probe.0.lock().unwrap();
            let applies = |fault: &Fault| match fault {
                Fault::LeaveUnread => operation == "BatchGetItem",
                Fault::Cancel(_) | Fault::LoseAnswer => operation == "TransactWriteItems",
            };
            let fault = state.faults.iter().position(applies).map(|index| state.faults.remove(index));
            state.operations.push(operation);
            (state.is_down, fault, state.depth + 1)
        };
        HttpConnectorFuture::new(async move {
            // Calls that are sent together must all have started before one of them ends.
            tokio::task::yield_now().await;
            let answer = |status: u16, body: Value| {
                Ok(HttpResponse::new(status.try_into().unwrap(), body.to_string().into()))
            };
            let outcome = match fault {
                _ if is_down => answer(
                    400,
                    json!({ "__type": "ResourceNotFoundException", "message": "no table secret-name" }),
                ),
                Some(Fault::Cancel(code)) => answer(
                    400,
                    json!({ "__type": "TransactionCanceledException", "CancellationReasons": [{ "Code": code }] }),
                ),
                Some(Fault::LeaveUnread) => {
                    let asked: Value = serde_json::from_slice(request.body().bytes().unwrap()).unwrap();
                    answer(200, json!({ "Responses": {}, "UnprocessedKeys": asked["RequestItems"] }))
                }
                Some(Fault::LoseAnswer) => {
                    table.call(request).await.and(Err(ConnectorError::io("connection reset".into())))
                }
                None => table.call(request).await,
            };
            let mut state = probe.0.lock().unwrap();
            state.depth = state.depth.max(depth);
            outcome
        })
    }
}
