use std::time::Duration;

use api::lambda::{self, Fatal, setting};
use auteurlabb_workers::{Budget, Eraser, StreamEvent, Worker, repair_due_part, sweep_within};
use events::Bus;
use futures_util::FutureExt;
use lambda_runtime::{LambdaEvent, run, service_fn};
use serde::de::IgnoredAny;

/// A function's 15 minutes, less time for the step that is under way.
const RUN_FOR: Duration = Duration::from_secs(13 * 60);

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
            "sweeper" => {
                let workers = [indexer, relay()?];
                on_schedule(async |budget| Ok(sweep_within(&workers, app.clock.now(), budget).await?)).await
            }
            "repairer" => {
                on_schedule(async |budget| {
                    Ok(repair_due_part(&app.indexer(), app.clock.now(), budget).await.map(drop)?)
                })
                .await
            }
            "eraser" => {
                let eraser = Eraser {
                    store: app.store.clone(),
                    bucket: lambda::bucket(&aws, &setting("AVATAR_BUCKET")?),
                };
                on_schedule(async |budget| Ok(eraser.run_within(app.clock.now(), budget).await.map(drop)?))
                    .await
            }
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

async fn on_schedule(job: impl AsyncFn(Budget) -> Result<(), Fatal>) -> Result<(), Fatal> {
    run(service_fn(|_: LambdaEvent<IgnoredAny>| job(Budget::of(RUN_FOR)).boxed_local())).await
}
