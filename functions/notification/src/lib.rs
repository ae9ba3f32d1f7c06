//! The notification service: a member's list, devices and preferences, and the workers that fill and send them.
//!
//! The listener turns a business event into notifications and tasks. The sender does a task when
//! its channel's topic tells of it, and the dispatcher does whatever is due, the most urgent first.
//! No business write waits for any of this.

mod accounts;
mod alerts;
mod announce;
mod bursts;
mod data_room;
mod dispatcher;
mod domain_event;
mod entries;
pub mod listener;
mod mail_limits;
mod moderation;
mod outdated;
mod post;
mod routes;
pub mod rules;
mod sender;
mod summary;
mod unsubscribe;
mod wording;

use api::Service;
pub use api::worker::BusEvent;
pub use bursts::Bursts;
pub use sender::Sender;

const NAME: &str = "notification";

pub fn service() -> Service {
    Service::new(NAME, NAME, "Notifications, devices and preferences.", routes::all())
}
