use api::{
    App,
    lambda::{self, Fatal, setting},
};
use auteurlabb_workers::{StreamEvent, Worker, sweep};
use events::Bus;
use futures_util::FutureExt;
use lambda_runtime::{LambdaEvent, run, service_fn};
use serde::de::IgnoredAny;

fn main() -> Result<(), Fatal> {
    lambda::start(async |app, aws| {
        let indexer = Worker::Indexer(app.indexer());
        let relay = || {
            let bus = Bus { client: aws_sdk_eventbridge::Client::new(&aws), name: setting("EVENT_BUS")? };
            Ok::<_, Fatal>(Worker::Relay(app.store.clone(), bus))
        };
        match setting("_HANDLER")?.as_str() {
            "indexer" => follow_the_stream(indexer).await,
            "relay" => follow_the_stream(relay()?).await,
            "sweeper" => sweep_on_schedule(&app, [indexer, relay()?]).await,
            other => Err(format!("_HANDLER: this binary has no function {other:?}").into()),
        }
    })
}

// The futures are boxed because their types are too deep for the compiler to lay out in place.

async fn follow_the_stream(worker: Worker) -> Result<(), Fatal> {
    run(service_fn(|event: LambdaEvent<StreamEvent>| {
        worker.handle(event.payload).map(Ok::<_, Fatal>).boxed_local()
    }))
    .await
}

async fn sweep_on_schedule(app: &App, workers: [Worker; 2]) -> Result<(), Fatal> {
    let handle = |_: LambdaEvent<IgnoredAny>| {
        sweep(&workers, app.clock.now()).map(|outcome| outcome.map_err(Fatal::from))
    };
    run(service_fn(|event| handle(event).boxed_local())).await
}
