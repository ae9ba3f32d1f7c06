//! The moderationAdmin service: approval requests, reports, suspensions and the audit log.

mod apis;
mod application;
mod measures;

use api::Service;

pub fn service() -> Service {
    Service::new(
        "moderationadmin",
        "moderation",
        "Approval requests, reports, suspensions and the audit log.",
        apis::all(),
    )
}
