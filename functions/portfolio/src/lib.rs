//! The projectPortfolio service: projects, and the grants, offers, bookmarks and follows around them.

mod apis;

use api::Service;

pub fn service() -> Service {
    Service::new(
        "projectportfolio",
        "portfolio",
        "Projects, access grants, offers, bookmarks and follows.",
        apis::all(),
    )
}
