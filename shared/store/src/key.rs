//! Every key in the table, apart from those of [lookups](crate::lookups).
//!
//! These spellings are stored data, so changing one needs a migration. That is why some
//! of them, such as `claim` and `outlook`, differ from the names in the code.

use std::{
    fmt::{self, Display},
    time::{Duration, UNIX_EPOCH},
};

use model::{
    entity::{Project, RelatedProject, Thread, User},
    notice::{DeviceToken, MailLimit, Priority, Task},
    record::{Address, Kind, UniqueKey},
    storage::StoredFile,
    value::{ConversationId, Email, Id, Timestamp},
};
use sha2::{Digest, Sha256};
use uuid::Uuid;

/// It sorts after any id.
pub(crate) const LAST: &str = "~";
const RECORD: &str = "record";
const PLACES: &str = "message#";
pub(crate) const PASSWORD: &str = "password";
pub(crate) const API_KEYS: &str = "apiKey#";
pub(crate) const CODES: &str = "codes";
const OPERATIONS: &str = "act#";
const OUTBOX: &str = "outbox";
pub(crate) const TITLES: &str = "title#";
pub(crate) const OFFERS: &str = "offer#";
pub(crate) const BOOKMARKS: &str = "bookmark#";
pub(crate) const FOLLOWS: &str = "follow#";
pub(crate) const STORAGE: &str = "storage#";
pub(crate) const SESSIONS: &str = "session#";
/// What a list must know of its caller shares this prefix, so that one query reads it all.
pub(crate) const LIST_CONTEXT: &str = "outlook#";
pub(crate) const ACCESS: &str = "outlook#access#";
const EDITOR: &str = "outlook#editor#";
pub(crate) const INDEX_JOBS: &str = "outlook#unindexed#";
/// What only its user sees shares this prefix, so that one query erases it all.
pub(crate) const OWN: &str = "own#";
pub(crate) const SAVED_FILTERS: &str = "own#filter#";
pub(crate) const NOTIFICATIONS: &str = "own#notification#";
pub(crate) const INBOX: &str = "own#inbox";
pub(crate) const PREFERENCES: &str = "own#preferences";
pub(crate) const DEVICES: &str = "own#devices";
pub(crate) const AUTHENTICATOR: &str = "own#authenticator";
pub(crate) const CONVERSATIONS: &str = "own#conversation#";
/// A conversation's turns and confirmations share a prefix below this one, so that one query reads them.
pub(crate) const CHATS: &str = "own#chat#";
pub(crate) const TURNS: &str = "turn#";
pub(crate) const CONFIRMATIONS: &str = "confirmation#";
pub(crate) const DAILY_USE: &str = "own#dailyUse";
/// What many members write to, such as the queue of tasks, is spread over this many partitions, so that none is hot.
pub(crate) const SHARDS: u8 = 8;

/// A sort key that sorts as its instant does.
pub(crate) fn in_time_order(at: Timestamp, id: impl Display) -> String {
    format!("{:015}#{id}", at.millis())
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub partition: String,
    pub sort: String,
}

impl Key {
    pub(crate) fn new(partition: impl Display, sort: impl Display) -> Self {
        Self { partition: partition.to_string(), sort: sort.to_string() }
    }

    /// A key in the partition of the user's own record.
    pub(crate) fn of_user(user: Id<User>, sort: impl Display) -> Self {
        Self::new(format_args!("{}#{user}", Kind::User), sort)
    }

    /// The item of a value that is unique among all users, and so has a partition of its own.
    fn unique(what: &str, text: &str) -> Self {
        Self::new(format_args!("{what}#{}", digest(text)), "claim")
    }

    pub(crate) fn record(address: impl Into<Address>) -> Self {
        Self::new(address.into(), RECORD)
    }

    pub fn unique_key(unique_key: &UniqueKey) -> Self {
        match unique_key {
            UniqueKey::Email { caseless } => Self::unique("email", caseless),
            UniqueKey::Title { owner, caseless } => {
                Self::of_user(*owner, format_args!("{TITLES}{}", digest(caseless)))
            }
            UniqueKey::Grant { grantee, project } => Self::of_user(*grantee, format_args!("grant#{project}")),
            UniqueKey::Access { grantee, project } | UniqueKey::AccessUntil { grantee, project, .. } => {
                Self::of_user(*grantee, format_args!("{ACCESS}{project}"))
            }
            UniqueKey::OpenOffer { investor, project } => {
                Self::of_user(*investor, format_args!("{OFFERS}{project}"))
            }
            UniqueKey::PendingTopUp { investor, project } => {
                Self::of_user(*investor, format_args!("topUp#{project}"))
            }
            UniqueKey::MemberListing { user, record } => Self::member_listing(*user, record.kind, record.id),
            UniqueKey::Bookmark { user, project } => {
                Self::of_user(*user, format_args!("{BOOKMARKS}{project}"))
            }
            UniqueKey::Follow { follower, following } => {
                Self::of_user(*follower, format_args!("{FOLLOWS}{following}"))
            }
            UniqueKey::Block { blocker, blocked } => Self::of_user(*blocker, format_args!("block#{blocked}")),
            UniqueKey::PendingApplication { applicant, role } => {
                Self::of_user(*applicant, format_args!("application#{role}"))
            }
            UniqueKey::Mobile(number) => Self::unique("mobile", number.as_str()),
            UniqueKey::AccessKey(key) => Self::unique("accessKey", key),
            UniqueKey::Agent { caseless } => Self::unique("agent", caseless),
            UniqueKey::Thread { people, is_group, project } => {
                let people = Vec::from_iter(people.iter().map(Id::to_string)).join(",");
                let project = project.map(|id| id.to_string()).unwrap_or_default();
                Self::unique("people", &format!("{people};{is_group};{project}"))
            }
            UniqueKey::Place { thread, sent_at, sender } => Self::place(*thread, *sent_at, sender),
            UniqueKey::Listing { project, record } => Self::listing(*project, record.kind, record.id),
            UniqueKey::CurrentAgreement { project, number } => Self::current_agreement(*project, number),
            UniqueKey::Acceptance { reader, agreement } => {
                Self::of_user(*reader, format_args!("accepted#{agreement}"))
            }
            UniqueKey::OpenRevision { project } => Self::new(Address::from(*project), "openRevision"),
            UniqueKey::TeamMember { user, project } => Self::of_user(*user, format_args!("team#{project}")),
            UniqueKey::Editor { user, project } => {
                Self::of_user(*user, format_args!("{EDITOR}{}#{}", project.id, project.owner_id))
            }
            UniqueKey::Storage { owner, file: StoredFile { upload, size, bucket } } => {
                let bucket = bucket.map(|visibility| visibility.to_string()).unwrap_or_default();
                Self::of_user(*owner, format_args!("{STORAGE}{upload}#{size}#{bucket}"))
            }
        }
    }

    /// With no id, the prefix of all of that kind.
    pub(crate) fn listing(project: Id<Project>, kind: Kind, id: impl Display) -> Self {
        Self::new(Address::from(project), format_args!("{kind}#{id}"))
    }

    /// With no id, the prefix of all of that kind.
    pub(crate) fn member_listing(user: Id<User>, kind: Kind, id: impl Display) -> Self {
        Self::of_user(user, format_args!("listed#{kind}#{id}"))
    }

    pub(crate) fn alert(user: Id<User>, project: Id<Project>) -> Self {
        Self::of_user(user, format_args!("{OWN}alerted#{project}"))
    }

    pub(crate) fn digest(user: Id<User>) -> Self {
        Self::of_user(user, format_args!("{OWN}digest"))
    }

    /// With no number, their prefix.
    pub(crate) fn current_agreement(project: Id<Project>, number: impl Display) -> Self {
        Self::new(Address::from(project), format_args!("terms#{number}"))
    }

    pub(crate) fn as_edited_project(&self) -> Option<RelatedProject> {
        let (id, owner_id) = self.sort.strip_prefix(EDITOR)?.split_once('#')?;
        Some(RelatedProject { id: id.parse().ok()?, owner_id: owner_id.parse().ok()? })
    }

    pub(crate) fn recent_offer(project: Id<Project>) -> Self {
        Self::new(Address::from(project), "recentOffer")
    }

    pub(crate) fn invitations_sent(user: Id<User>, to: Option<&Email>) -> Self {
        let address = to.map(|address| digest(&address.caseless())).unwrap_or_default();
        Self::of_user(user, format_args!("{OWN}invited#{address}"))
    }

    pub(crate) fn as_stored_file(&self) -> Option<StoredFile> {
        let (upload, rest) = self.sort.strip_prefix(STORAGE)?.split_once('#')?;
        let (size, bucket) = rest.split_once('#')?;
        Some(StoredFile {
            upload: upload.parse().ok()?,
            size: size.parse().ok()?,
            bucket: bucket.parse().ok(),
        })
    }

    pub(crate) fn uploads(user: Id<User>) -> Self {
        Self::of_user(user, format_args!("{OWN}uploads"))
    }

    /// The time is padded, so that keys sort by it.
    pub(crate) fn place(thread: Id<Thread>, sent_at: Timestamp, sender: impl Display) -> Self {
        Self::new(Address::from(thread), format_args!("{PLACES}{}", in_time_order(sent_at, sender)))
    }

    pub(crate) fn as_place(&self) -> Option<(Timestamp, Id<User>)> {
        let (millis, sender) = self.sort.strip_prefix(PLACES)?.split_once('#')?;
        Some((Timestamp::from_millis(millis.parse().ok()?), sender.parse().ok()?))
    }

    pub(crate) fn api_key(user: Id<User>, key: impl Display) -> Self {
        Self::of_user(user, format_args!("{API_KEYS}{key}"))
    }

    /// With no id, the prefix of all for that index.
    pub(crate) fn saved_filter(user: Id<User>, index: &str, id: impl Display) -> Self {
        Self::of_user(user, format_args!("{SAVED_FILTERS}{index}#{id}"))
    }

    pub(crate) fn notification(user: Id<User>, id: impl Display) -> Self {
        Self::of_user(user, format_args!("{NOTIFICATIONS}{id}"))
    }

    pub(crate) fn conversation(user: Id<User>, id: impl Display) -> Self {
        Self::of_user(user, format_args!("{CONVERSATIONS}{id}"))
    }

    /// `part` is [`TURNS`] or [`CONFIRMATIONS`].
    pub(crate) fn in_chat(
        user: Id<User>,
        conversation: &ConversationId,
        part: &str,
        id: impl Display,
    ) -> Self {
        Self::of_user(user, format_args!("{CHATS}{conversation}#{part}{id}"))
    }

    pub(crate) fn is_in_chat(&self, part: &str) -> bool {
        let below = self.sort.strip_prefix(CHATS).and_then(|rest| rest.split_once('#'));
        below.is_some_and(|(_, own)| own.starts_with(part))
    }

    pub(crate) fn addition_guard(user: Id<User>, things: &str) -> Self {
        Self::of_user(user, format_args!("{OWN}added#{things}"))
    }

    pub(crate) fn confirmed_upload(user: Id<User>, upload: Id<()>) -> Self {
        Self::of_user(user, format_args!("{OWN}confirmed#{upload}"))
    }

    pub(crate) fn mail_count(user: Id<User>, limit: MailLimit) -> Self {
        match limit {
            MailLimit::From(sender) => Self::of_user(user, format_args!("{OWN}mail#{sender}")),
            MailLimit::Unverified => Self::of_user(user, format_args!("{OWN}mail#unverified")),
        }
    }

    pub(crate) fn security_emails(user: Id<User>, kind: &str) -> Self {
        Self::of_user(user, format_args!("{OWN}mail#security#{kind}"))
    }

    pub(crate) fn sockets(user: Id<User>) -> Self {
        Self::of_user(user, format_args!("{OWN}sockets"))
    }

    pub(crate) fn socket_ticket(user: Id<User>, secret: &str) -> Self {
        Self::of_user(user, format_args!("{OWN}ticket#{}", digest(secret)))
    }

    pub(crate) fn socket_owner(socket: &str) -> Self {
        Self::new(format_args!("socket#{}", digest(socket)), "member")
    }

    pub(crate) fn sign_up_invitation(invitation: &str) -> Self {
        Self::new(format_args!("signUp#{}", digest(invitation)), "used")
    }

    pub(crate) fn device_token(token: &DeviceToken) -> Self {
        Self::unique("device", token.as_str())
    }

    pub(crate) fn task(task: &Task) -> Self {
        Self::task_of(task.priority(), task.id, task.due_at)
    }

    pub(crate) fn task_of(priority: Priority, id: Id<Task>, due_at: Timestamp) -> Self {
        Self::in_queue(priority, shard_of(id.uuid()), due_at, id)
    }

    /// The time is padded, so that keys sort by it.
    pub(crate) fn in_queue(priority: Priority, shard: u8, due_at: Timestamp, id: impl Display) -> Self {
        let partition = match priority {
            Priority::Urgent => "due#urgent".to_owned(),
            Priority::Personal => format!("due#{shard}"),
            Priority::Bulk => format!("due#bulk#{shard}"),
        };
        Self::new(partition, in_time_order(due_at, id))
    }

    /// A request's place in the queue of those that wait to write a record.
    pub(crate) fn turn(record: Address, since: Timestamp, request: impl Display) -> Self {
        Self::new(format_args!("turns#{}", record.id), in_time_order(since, request))
    }

    /// How far a scheduled job has come.
    pub(crate) fn job(name: &str) -> Self {
        Self::new(format_args!("job#{name}"), "progress")
    }

    pub(crate) fn undelivered(id: impl Display) -> Self {
        Self::new("undelivered", format_args!("at#{id}"))
    }

    pub(crate) fn codes(user: Id<User>) -> Self {
        Self::of_user(user, CODES)
    }

    pub(crate) fn idempotency_record(user: Id<User>, idempotency_key: &str) -> Self {
        Self::of_user(user, format_args!("receipt#{}", digest(idempotency_key)))
    }

    pub(crate) fn wrong_passwords(name: &str) -> Self {
        Self::new(format_args!("login#{}", digest(name)), "wrong")
    }

    pub(crate) fn password(user: Id<User>) -> Self {
        Self::of_user(user, PASSWORD)
    }

    pub(crate) fn session(user: Id<User>, session: impl Display) -> Self {
        Self::of_user(user, format_args!("{SESSIONS}{session}"))
    }

    pub(crate) fn public_key(key_id: &str) -> Self {
        Self::new(format_args!("signingKey#{key_id}"), "public")
    }

    pub(crate) fn outbox(operation: Uuid) -> Self {
        Self::new(format_args!("{OPERATIONS}{operation}"), OUTBOX)
    }

    pub(crate) fn import() -> Self {
        Self::new("import", "unfinished")
    }

    pub(crate) fn index_job(actor: Id<User>, operation: Uuid) -> Self {
        Self::of_user(actor, format_args!("{INDEX_JOBS}{operation}"))
    }

    pub(crate) fn erasure() -> Self {
        Self::new("erasure", "unfinished")
    }

    /// The second index job of an operation that changes who sees a record.
    pub(crate) fn access_change(operation: impl Display) -> Self {
        Self::new("accessChanges", format_args!("{INDEX_JOBS}{operation}"))
    }

    pub fn is_index_job(&self) -> bool {
        self.sort.starts_with(INDEX_JOBS)
    }

    pub fn is_outbox(&self) -> bool {
        self.sort == OUTBOX
    }

    /// The id of the operation that left an index job or an outbox item. It is a UUIDv7.
    pub(crate) fn operation(&self) -> Option<Uuid> {
        self.sort.strip_prefix(INDEX_JOBS).or(self.partition.strip_prefix(OPERATIONS))?.parse().ok()
    }

    /// When an index job or an outbox item was written.
    pub fn queued_at(&self) -> Option<Timestamp> {
        let (seconds, nanos) = self.operation()?.get_timestamp()?.to_unix();
        Some((UNIX_EPOCH + Duration::new(seconds, nanos)).into())
    }

    pub(crate) fn password_of(&self) -> Option<Id<User>> {
        self.user().filter(|_| self.sort == PASSWORD)
    }

    /// The user in whose partition it is.
    pub(crate) fn user(&self) -> Option<Id<User>> {
        self.partition.strip_prefix("user#")?.parse().ok()
    }

    /// The record that this is the key of, if it is one's.
    pub fn address(&self) -> Option<Address> {
        let (kind, id) = self.partition.split_once('#').filter(|_| self.sort == RECORD)?;
        Some(Address { kind: kind.parse().ok()?, id: id.parse().ok()? })
    }
}

pub(crate) fn shard_of(id: Uuid) -> u8 {
    id.as_bytes()[15] % SHARDS
}

/// Keeps users' text out of keys, which reach the stream and logs and may be only 1,024 bytes.
fn digest(text: &str) -> String {
    hex::encode(Sha256::digest(text))
}

impl Display for Key {
    /// Safe to log: a session's id is left out.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sort = if self.sort.starts_with(SESSIONS) { SESSIONS } else { &self.sort };
        write!(f, "{}/{sort}", self.partition)
    }
}
