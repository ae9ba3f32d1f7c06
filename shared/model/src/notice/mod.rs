//! Notifications: what a member is told, where they can be reached, and what is still to be sent.
//!
//! A notification holds no names or titles. It is put into words each time that it is read or
//! sent, so it follows a change of name, a revocation and an erasure.

mod device;
mod digest;
mod group;
mod mail_limit;
mod payload;
mod preferences;
mod task;

pub use device::{Device, DeviceToken, Devices};
pub use digest::Digest;
pub use group::Group;
pub use mail_limit::{Held, MailCount, MailLimit};
pub use payload::{AuthorsContent, Direct, Moderated, NotificationPayload, SecurityEvent, Template};
pub use preferences::{Channel, Channels, Preferences, Topic};
use serde::{Deserialize, Serialize};
pub use task::{Delivery, Destination, Priority, ScanPlace, Task, Undelivered, Work};

pub use crate::deprecated::About;
use crate::value::{Id, Timestamp};

/// The topic of the event that says that a project's budget, goal or finance plan has changed.
pub const FINANCES_CHANGED: &str = "auteurlabb-projectportfolio-service-filmproject-finances-changed";

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Notification {
    /// It sorts by `created_at`, and is the same each time that the same change is heard of.
    pub id: Id<Notification>,
    pub about: NotificationPayload,
    pub is_seen: bool,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
}

impl Notification {
    pub fn new(id: Id<Self>, about: NotificationPayload, at: Timestamp) -> Self {
        Self { id, about, is_seen: false, created_at: at, updated_at: at }
    }

    #[must_use]
    pub fn seen(&self, at: Timestamp) -> Self {
        Self { is_seen: true, updated_at: at, ..self.clone() }
    }
}

/// Written with each notification, so that a list counts nothing.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Inbox {
    pub total: usize,
    pub unseen: usize,
}

impl Inbox {
    #[must_use]
    pub fn with_one_more(self) -> Self {
        Self { total: self.total + 1, unseen: self.unseen + 1 }
    }

    #[must_use]
    pub fn with_seen(self, count: usize) -> Self {
        Self { unseen: self.unseen.saturating_sub(count), ..self }
    }
}

impl Channel {
    /// The topic of the event that has the sender take up a task at once.
    pub fn topic(self) -> String {
        format!("auteurlabb-notification-service-notification-{self}")
    }
}
