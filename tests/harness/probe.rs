//! Stands between the SDK and the backends. It counts round trips, and fails as AWS can and the
//! embedded backends never do.

use std::sync::{Arc, Mutex};

use aws_smithy_runtime_api::client::{
    http::{HttpConnector, HttpConnectorFuture, SharedHttpConnector},
    orchestrator::{HttpRequest, HttpResponse},
    result::ConnectorError,
};
use fastrand::Rng;
use serde_json::{Value, json};
use store::Key;

use super::{
    Meter,
    roles::{Roles, needed_for},
};

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// The next transaction is cancelled for this reason.
    Cancel(&'static str),
    /// The next transaction commits, and its answer is lost.
    LoseAnswer,
    /// The next batch read leaves all of its keys unprocessed.
    LeaveUnread,
    /// The next `PutEvents` takes all of its entries but the first.
    FailFirstEntry,
    /// The next call of this operation is refused.
    Deny(&'static str),
    /// The next transaction with this text is acknowledged, and not made. DynamoDB never does that: it is for testing a test.
    Swallow(&'static str),
    /// Likewise for testing a test: the next transaction with this text is made without its write of a project.
    LeaveProjectOut(&'static str),
}

/// What chance can bring.
const EVERYDAY: [Fault; 9] = [
    Fault::Cancel("TransactionConflict"),
    Fault::Cancel("ThrottlingError"),
    Fault::LoseAnswer,
    Fault::Deny("TransactWriteItems"),
    Fault::Deny("GetItem"),
    Fault::Deny("DeleteItem"),
    Fault::Deny("Query"),
    Fault::LeaveUnread,
    Fault::FailFirstEntry,
];

#[derive(Debug, Default)]
struct State {
    faults: Vec<Fault>,
    is_down: bool,
    search_is_down: bool,
    /// A write to the index waits for it.
    index_gate: Arc<tokio::sync::RwLock<()>>,
    /// Dice, and one call in how many fails by them.
    chaos: Option<(Rng, u8)>,
    chance_faults: usize,
    /// The tokens of transactions whose retries fail too.
    doomed: Vec<Value>,
    /// The longest chain of calls in which each started after the one before had ended.
    depth: usize,
    operations: Vec<String>,
    items_queried: u64,
    calls_to_the_index: usize,
    meter: Option<Meter>,
    /// Once asked for.
    keys_put: Option<Vec<Key>>,
}

impl State {
    fn by_chance<T>(&mut self, faults: Vec<T>) -> Option<T> {
        let (dice, odds) = self.chaos.as_mut()?;
        let fault = (dice.u8(..*odds) == 0).then(|| dice.choice(faults))??;
        self.chance_faults += 1;
        Some(fault)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Probe(Arc<Mutex<State>>);

impl Probe {
    pub fn intercept(
        &self,
        roles: Roles,
    ) -> Box<dyn FnOnce(SharedHttpConnector) -> SharedHttpConnector + Send> {
        let probe = self.clone();
        Box::new(move |table| SharedHttpConnector::new(Intercept { probe, roles, table }))
    }

    pub fn inject(&self, fault: Fault) {
        self.0.lock().unwrap().faults.push(fault);
    }

    pub fn faults_left(&self) -> usize {
        self.0.lock().unwrap().faults.len()
    }

    /// How many items the queries of the last [`Self::measure`] went through.
    pub fn items_queried(&self) -> u64 {
        self.0.lock().unwrap().items_queried
    }

    /// During the last [`Self::measure`].
    pub fn calls_to_the_index(&self) -> usize {
        self.0.lock().unwrap().calls_to_the_index
    }

    pub fn set_down(&self, is_down: bool) {
        self.0.lock().unwrap().is_down = is_down;
    }

    pub fn set_search_down(&self, is_down: bool) {
        self.0.lock().unwrap().search_is_down = is_down;
    }

    /// Writes to the index hang until the guard is dropped.
    pub async fn stall_index_writes(&self) -> impl Sized + use<> {
        self.index_gate().write_owned().await
    }

    pub(super) fn index_gate(&self) -> Arc<tokio::sync::RwLock<()>> {
        self.0.lock().unwrap().index_gate.clone()
    }

    pub(super) fn fails_search(&self) -> bool {
        let mut state = self.0.lock().unwrap();
        state.calls_to_the_index += 1;
        state.search_is_down || state.by_chance(vec![()]).is_some()
    }

    /// Returns how many faults chance has brought so far.
    pub fn set_chaos(&self, chaos: Option<(Rng, u8)>) -> usize {
        let mut state = self.0.lock().unwrap();
        state.chaos = chaos;
        state.chance_faults
    }

    /// What transactions have put since the last call, in place of the table's stream.
    pub fn take_keys_put(&self) -> Vec<Key> {
        self.0.lock().unwrap().keys_put.replace(Vec::new()).unwrap_or_default()
    }

    pub fn start_metering(&self) {
        self.0.lock().unwrap().meter = Some(Meter::default());
    }

    pub fn stop_metering(&self) -> Meter {
        self.0.lock().unwrap().meter.take().unwrap()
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
    roles: Roles,
    table: SharedHttpConnector,
}

impl HttpConnector for Intercept {
    fn call(&self, mut request: HttpRequest) -> HttpConnectorFuture {
        let Self { probe, roles, table } = self.clone();
        let mut body: Value =
            serde_json::from_slice(request.body().bytes().unwrap_or_default()).unwrap_or_default();
        let operation = match (request.headers().get("x-amz-target"), request.method()) {
            (Some(target), _) => target.rsplit('.').next().unwrap(),
            (None, "PUT") => "s3:PutObject",
            (None, "DELETE") => "s3:DeleteObject",
            (None, _) if request.uri().contains("list-type") => "s3:ListBucket",
            (None, _) => "s3:GetObject",
        }
        .to_owned();
        roles.check(|| {
            if operation.starts_with("s3:") {
                vec![(operation.clone(), String::new())]
            } else {
                needed_for(&operation, &body)
            }
        });
        if probe.0.lock().unwrap().meter.is_some() && !operation.starts_with("s3:") {
            body["ReturnConsumedCapacity"] = "TOTAL".into();
            *request.body_mut() = body.to_string().into();
        }
        let (is_down, fault, depth) = {
            let mut state = probe.0.lock().unwrap();
            let applies = |fault: &Fault| match fault {
                Fault::LeaveUnread => operation == "BatchGetItem",
                Fault::FailFirstEntry => operation == "PutEvents",
                Fault::Deny(own) => operation == *own,
                Fault::Cancel(_) | Fault::LoseAnswer => operation == "TransactWriteItems",
                Fault::Swallow(text) | Fault::LeaveProjectOut(text) => {
                    operation == "TransactWriteItems" && body.to_string().contains(text)
                }
            };
            let is_doomed =
                operation == "TransactWriteItems" && state.doomed.contains(&body["ClientRequestToken"]);
            let fault = match is_doomed {
                true => Some(Fault::Deny("TransactWriteItems")),
                false => state.faults.iter().position(applies).map(|index| state.faults.remove(index)),
            };
            let fault = fault.or_else(|| state.by_chance(EVERYDAY.into_iter().filter(applies).collect()));
            // The SDK's own retry would hide nearly every lost answer from the caller.
            if matches!(fault, Some(Fault::LoseAnswer))
                && state.chaos.as_mut().is_some_and(|(dice, _)| dice.bool())
            {
                state.doomed.push(body["ClientRequestToken"].clone());
            }
            state.operations.push(operation.clone());
            (state.is_down, fault, state.depth + 1)
        };
        HttpConnectorFuture::new(async move {
            // Calls that are sent together must all have started before one of them ends.
            tokio::task::yield_now().await;
            let answer = |status: u16, body: Value| {
                Ok(HttpResponse::new(status.try_into().unwrap(), body.to_string().into()))
            };
            let mut is_committed = false;
            let outcome = match fault {
                _ if is_down => answer(
                    400,
                    json!({ "__type": "ResourceNotFoundException", "message": "no table secret-name" }),
                ),
                Some(Fault::Cancel(code)) => answer(
                    400,
                    json!({ "__type": "TransactionCanceledException", "CancellationReasons": [{ "Code": code }] }),
                ),
                Some(Fault::Deny(_)) => answer(403, json!({ "__type": "AccessDenied" })),
                Some(Fault::Swallow(_)) => answer(200, json!({})),
                Some(Fault::LeaveProjectOut(_)) => {
                    let (mut rest, mut request) = (body.clone(), request);
                    let is_project = |action: &Value| {
                        action["Put"]["Item"]["pk"]["S"]
                            .as_str()
                            .is_some_and(|key| key.starts_with("filmProject#"))
                    };
                    rest["TransactItems"].as_array_mut().unwrap().retain(|action| !is_project(action));
                    *request.body_mut() = rest.to_string().into();
                    table.call(request).await
                }
                Some(Fault::LeaveUnread) => {
                    answer(200, json!({ "Responses": {}, "UnprocessedKeys": body["RequestItems"] }))
                }
                Some(Fault::FailFirstEntry) => {
                    let (mut rest, mut request) = (body["Entries"].as_array().unwrap().clone(), request);
                    let mut outcomes = vec![json!({ "EventId": "taken" }); rest.len()];
                    outcomes[0] = json!({ "ErrorCode": "InternalFailure" });
                    *request.body_mut() = json!({ "Entries": rest.split_off(1) }).to_string().into();
                    table
                        .call(request)
                        .await
                        .and(answer(200, json!({ "FailedEntryCount": 1, "Entries": outcomes })))
                }
                Some(Fault::LoseAnswer) | None => {
                    let outcome = table.call(request).await;
                    is_committed = outcome.as_ref().is_ok_and(|answer| answer.status().is_success());
                    if fault.is_some() { Err(ConnectorError::io("connection reset".into())) } else { outcome }
                }
            };
            let mut state = probe.0.lock().unwrap();
            state.depth = state.depth.max(depth);
            if let Some(keys) = state.keys_put.as_mut().filter(|_| is_committed) {
                keys.extend(keys_put_by(&body));
            }
            if let Ok(answer) = &outcome {
                let answer = || serde_json::from_slice::<Value>(answer.body().bytes().unwrap()).unwrap();
                if operation == "Query" {
                    state.items_queried += answer()["ScannedCount"].as_u64().unwrap_or(0);
                }
                if let Some(meter) =
                    state.meter.as_mut().filter(|_| body.get("ReturnConsumedCapacity").is_some())
                {
                    meter.count(&operation, &body, &answer());
                }
            }
            outcome
        })
    }
}

fn keys_put_by(request: &Value) -> impl Iterator<Item = Key> {
    request["TransactItems"].as_array().into_iter().flatten().filter_map(|action| {
        let text = |name: &str| action["Put"]["Item"][name]["S"].as_str().map(String::from);
        Some(Key { partition: text("pk")?, sort: text("sk")? })
    })
}
