use std::{sync::Arc, time::Duration};

use api::{
    App,
    lambda::{self, Fatal, setting},
};
use auteurlabb_notification::{Bursts, BusEvent, Sender, listener, service};
use futures_util::FutureExt;
use lambda_runtime::{LambdaEvent, run, service_fn};
use serde::{Deserialize, de::IgnoredAny};
use serde_json::{Value, json};

/// The next run starts a minute after this one.
const DISPATCH_FOR: Duration = Duration::from_secs(55);

// The futures are boxed because their types are too deep for the compiler to lay out in place.
fn main() -> Result<(), Fatal> {
    match setting("_HANDLER")?.as_str() {
        "listener" => lambda::start(async |app, _| {
            let app = app.with(Bursts::default());
            run(service_fn(|event: LambdaEvent<Batch>| listen(&app, event.payload).boxed_local())).await
        }),
        "sender" => with_sender(async |sender| {
            let send = async |event: BusEvent| Ok::<_, Fatal>(sender.handle(&event).await?);
            run(service_fn(|event: LambdaEvent<BusEvent>| send(event.payload).boxed_local())).await
        }),
        "dispatcher" => with_sender(async |sender| {
            let dispatch = async || Ok::<_, Fatal>(sender.dispatch(DISPATCH_FOR).await?);
            run(service_fn(|_: LambdaEvent<IgnoredAny>| dispatch().boxed_local())).await
        }),
        _ => lambda::run(service()),
    }
}

fn with_sender(main: impl AsyncFnOnce(Sender) -> Result<(), Fatal>) -> Result<(), Fatal> {
    lambda::start(async |app, aws| {
        let courier = lambda::courier(&app, &aws)?;
        main(Sender::new(Arc::new(app.with_courier(courier)), setting("API_URL")?)).await
    })
}

/// What Lambda delivers from the queue that the rules fill.
#[derive(Deserialize)]
struct Batch {
    #[serde(rename = "Records")]
    messages: Vec<QueueMessage>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct QueueMessage {
    message_id: String,
    body: String,
}

/// The queue delivers again those that the answer names.
async fn listen(app: &App, batch: Batch) -> Result<Value, Fatal> {
    let mut failures = Vec::new();
    for QueueMessage { message_id, body } in batch.messages {
        if listener::handle(app, &serde_json::from_str(&body).unwrap_or_default()).await.is_err() {
            failures.push(json!({ "itemIdentifier": message_id }));
        }
    }
    Ok(json!({ "batchItemFailures": failures }))
}
