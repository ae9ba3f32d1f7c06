use api::{Router, lambda};
use auteurlabb_portfolio::{routes_of_documents, service};

fn main() -> Result<(), lambda::Fatal> {
    lambda::serve(async |app, aws| {
        Ok(Router::new(lambda::with_files(app, &aws).into(), vec![service()])
            .forwarding(routes_of_documents()))
    })
}
