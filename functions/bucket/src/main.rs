use api::{
    Router,
    lambda::{self, Fatal, setting},
};
use auteurlabb_bucket::service;

fn main() -> Result<(), Fatal> {
    lambda::serve(async |mut app, aws| {
        if let Ok(name) = setting("AVATAR_BUCKET") {
            app = app.with_bucket(lambda::bucket(&aws, &name));
        }
        Ok(Router::new(app.into(), vec![service()]))
    })
}
