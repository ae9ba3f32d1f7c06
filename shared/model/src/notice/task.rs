use std::time::Duration;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Channel, MailLimit, Notification, NotificationPayload, Topic};
use crate::{
    entity::{AuditEntry, Grant, Invitation, Suspension, User},
    value::{Email, Id, Mobile, Name, Timestamp},
};

/// Work that waits in the table until it is done.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub id: Id<Task>,
    pub due_at: Timestamp,
    pub tries: u32,
    pub work: Work,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Work {
    Deliver(Delivery),
    /// Those before `after` have been told.
    Announce {
        entry: Id<AuditEntry>,
        after: Option<ScanPlace>,
    },
    /// Send one message for the notifications that a limit has held back.
    Summarize {
        user: Id<User>,
        limit: MailLimit,
    },
    /// Email an invitation. It may be for someone who has no account.
    Invite {
        invitation: Id<Invitation>,
    },
    /// Tell a grantee that their access ends `at`, if it still does.
    WarnOfExpiry {
        grant: Id<Grant>,
        at: Timestamp,
    },
    /// Store a grant that has expired as revoked.
    Expire {
        grant: Id<Grant>,
    },
    /// Tell an investor of the films that have gathered in their digest.
    Digest {
        user: Id<User>,
    },
    /// Lift a suspension whose end has come.
    Lift {
        suspension: Id<Suspension>,
    },
    /// Free the former addresses of an account that can no longer undo their change.
    ReleaseEmail {
        user: Id<User>,
    },
    /// Give a notification to those whom it concerns. It was put off, because its actor had caused too many at once.
    Tell {
        notification: Id<Notification>,
        about: NotificationPayload,
        at: Timestamp,
        subject: Option<Id<User>>,
        actor: Id<User>,
    },
}

/// The order in which tasks that are due get done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Priority {
    /// Codes and security notices.
    Urgent,
    Personal,
    /// Announcements, and the rest of one member's burst.
    Bulk,
}

impl Priority {
    /// The one that goes just before this one.
    pub fn above(self) -> Option<Self> {
        match self {
            Self::Urgent => None,
            Self::Personal => Some(Self::Urgent),
            Self::Bulk => Some(Self::Personal),
        }
    }
}

/// The key of the last item that a job has read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ScanPlace(pub String, pub String);

/// One notification, to one address or device.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Delivery {
    pub user_id: Id<User>,
    pub notification_id: Id<Notification>,
    pub about: NotificationPayload,
    pub to: Destination,
}

/// `None` is the member's own address or number, as it is when the message goes out.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Destination {
    Email(Option<Email>),
    Sms(Option<Mobile>),
    Device(Name),
}

impl Destination {
    pub fn channel(&self) -> Channel {
        match self {
            Self::Email(_) => Channel::Email,
            Self::Sms(_) => Channel::Sms,
            Self::Device(_) => Channel::Push,
        }
    }
}

impl Task {
    /// Longer than a try can take, so nobody else starts on a task that is under way.
    const FIRST_PAUSE: Duration = Duration::from_secs(30);
    const LONGEST_PAUSE: Duration = Duration::from_secs(60 * 60);
    /// With the pauses between them, this many tries take two days.
    const MAX_TRIES: u32 = 54;
    /// These take a quarter of an hour, after which a code is of no use.
    const MAX_TRIES_OF_A_CODE: u32 = 6;

    pub fn new(id: Id<Self>, work: Work, at: Timestamp) -> Self {
        Self { id, due_at: at, tries: 0, work }
    }

    /// The task as it waits while a try is made. If that fails or is cut off, nothing more need be written.
    #[must_use]
    pub fn tried(&self, now: Timestamp) -> Self {
        let pause =
            Self::FIRST_PAUSE.saturating_mul(2_u32.saturating_pow(self.tries)).min(Self::LONGEST_PAUSE);
        Self { due_at: now.plus(pause), tries: self.tries.saturating_add(1), ..self.clone() }
    }

    pub fn priority(&self) -> Priority {
        match &self.work {
            Work::Deliver(Delivery { about, .. }) if about.topic() == Topic::Security => Priority::Urgent,
            Work::Deliver(Delivery { about: NotificationPayload::Announcement { .. }, .. })
            | Work::Announce { .. }
            | Work::Tell { .. } => Priority::Bulk,
            _ => Priority::Personal,
        }
    }

    pub fn has_had_its_tries(&self) -> bool {
        let is_code = matches!(&self.work, Work::Deliver(Delivery { about: NotificationPayload::Direct(direct), .. }) if direct.code.is_some());
        self.tries >= if is_code { Self::MAX_TRIES_OF_A_CODE } else { Self::MAX_TRIES }
    }
}

/// A message that was given up on.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Undelivered {
    pub id: Id<Undelivered>,
    pub user_id: Id<User>,
    pub notification_id: Id<Notification>,
    pub kind: Topic,
    pub channel: Channel,
    #[schemars(example = &"the provider does not deliver to this recipient")]
    pub cause: String,
    pub tries: u32,
    pub failed_at: Timestamp,
}
