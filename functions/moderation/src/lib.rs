//! The moderationAdmin service: applications for a role, and the review of projects.

mod apis;

use api::Service;

pub fn service() -> Service {
    Service::new(
        "moderationadmin",
        "moderation",
        "Applications for a role, and the review of projects.",
        apis::all(),
    )
}
