use api::{
    lambda::{self, Fatal, setting},
    worker::BusEvent,
};
use auteurlabb_documents::{renderer, sandbox, service};
use futures_util::FutureExt;
use lambda_runtime::{LambdaEvent, run, service_fn};

fn main() -> Result<(), Fatal> {
    sandbox::enter_if_asked();
    if setting("_HANDLER")? != "renderer" {
        return lambda::run_with_files(service());
    }
    lambda::start(async |app, aws| {
        let app = lambda::with_files(app, &aws);
        let render = async |event: BusEvent| Ok::<_, Fatal>(renderer::handle(&app, &event).await?);
        // Boxed, because its type is too deep for the compiler to lay out in place.
        run(service_fn(|event: LambdaEvent<BusEvent>| render(event.payload).boxed_local())).await
    })
}
