use api::lambda::{self, Fatal};
use auteurlabb_workers::{StreamEvent, index};
use lambda_runtime::{LambdaEvent, service_fn};

fn main() -> Result<(), Fatal> {
    lambda::start(async |app| {
        let indexer = app.indexer();
        let handle =
            async |event: LambdaEvent<StreamEvent>| index(&indexer, event.payload).await.map_err(Fatal::from);
        lambda_runtime::run(service_fn(handle)).await
    })
}
