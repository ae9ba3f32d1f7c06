//! The documents service: it draws the pages of a project's documents, and serves them with each reader's mark.
//!
//! It is a binary of its own so that no other function carries a PDF renderer and fonts. The documents' records belong
//! to the portfolio service, under whose prefix these routes are.

mod download;
mod open;
mod page;
pub mod renderer;
pub mod sandbox;

use api::Service;

const NAME: &str = "documents";

pub fn service() -> Service {
    let apis =
        page::routes().into_iter().chain([download::api()]).map(|api| api.under("/projectportfolio-api"));
    Service::new(NAME, NAME, "The pages of a project's documents.", apis.collect())
}
