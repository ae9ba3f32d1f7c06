use std::sync::Arc;

use api::{
    Router,
    client::OverHttp,
    lambda::{self, Fatal},
};
use auteurlabb_grpc::service;

fn main() -> Result<(), Fatal> {
    lambda::serve(async |app, _| {
        let app = app.with_client(Arc::new(OverHttp::from_env()?));
        Ok(Router::new(app.into(), vec![service()]))
    })
}
