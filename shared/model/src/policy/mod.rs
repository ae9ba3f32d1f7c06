//! Who may see and do what. Nothing outside this module decides that.
//!
//! What a caller may not see is refused as not found. What they see but may not do is forbidden.

mod access_change;
pub mod agent;
mod agreement;
pub mod approval;
pub mod avatar;
pub mod block;
pub mod bookmark;
pub mod bucket_file;
mod deal_note;
pub mod discovery;
pub mod document;
mod exchange_rate;
mod exposure;
pub mod follow;
pub mod grant;
pub mod invitation;
pub mod mandate;
pub mod message;
pub mod moderation;
pub mod notice;
pub mod offer;
pub mod own_data;
pub mod permission;
pub mod picture;
pub mod project;
pub mod project_access;
mod project_reference;
pub mod project_update;
pub mod realtime;
mod revision;
pub mod team;
pub mod user;

use std::collections::BTreeSet;

#[allow(deprecated)]
pub use crate::deprecated::Reach;
use crate::{
    entity::{Project, Role, SUPER_ADMIN_ID, Thread, User},
    query::Query,
    record::{Entity, Kind, Record},
    refusal::Refusal,
    related::{Granted, Related},
    value::Id,
};
pub use access_change::changes_who_sees;
pub use exposure::{Audience, Events, Export, Exposed, Exposure, Payload, SearchExposure};
pub use project_access::{ProjectAccess, ProjectAction};
pub use project_reference::{Acquaintance, ProjectReference, ProjectState};

/// Someone who is logged in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub id: Id<User>,
    pub role: Role,
}

impl Member {
    /// The actor of what the platform does by itself. It is no admin, so its changes are not in the audit log.
    pub const PLATFORM: Self = Self { id: SUPER_ADMIN_ID, role: Role::User };

    pub fn is_admin(self) -> bool {
        ADMINS.contains(&self.role)
    }

    fn is_or_administers(self, user: Id<User>) -> bool {
        self.id == user || self.is_admin()
    }

    pub fn must_be_one_of(self, roles: &[Role]) -> Result<(), Refusal> {
        allow_if(roles.contains(&self.role), || {
            let roles: Vec<String> = roles.iter().map(Role::to_string).collect();
            format!("your role is {}, and this needs one of: {}", self.role, roles.join(", "))
        })
    }
}

impl From<&Record<User>> for Member {
    fn from(user: &Record<User>) -> Self {
        Self { id: user.id, role: user.role_id }
    }
}

/// Whoever is calling: a member, or `None` for a visitor.
pub type Viewer = Option<Member>;

pub const ADMINS: &[Role] = &[Role::SuperAdmin, Role::Admin];

/// Who sees a record of this kind.
pub trait Visible: Entity {
    /// The rule itself. [`sees`] also hides deleted records.
    fn is_visible(record: &Record<Self>, viewer: Viewer, related: &Related) -> bool;
}

/// The projects and threads to which a viewer has been given access, for a list's scope.
#[derive(Debug, Default)]
pub struct AccessScope {
    pub granted: Granted,
    /// The projects of which they are an editor, and whose owner is active.
    pub edited: BTreeSet<Id<Project>>,
    /// Filled in only if [`Scoped::needs_threads`] says so.
    pub threads: BTreeSet<Id<Thread>>,
}

/// Which records a list shows, as a query for the index. It never allows more than [`Visible`] does.
pub trait Scoped: Visible {
    fn needs_threads(_: Member) -> bool {
        false
    }

    /// The records among which `viewer` may look for `wanted`. A kind that is listed from the table has none.
    fn scope(_viewer: Viewer, _scope: &AccessScope, _wanted: &Query) -> Query {
        Query::nothing()
    }
}

pub fn sees<T: Visible>(viewer: Viewer, record: &Record<T>, related: &Related) -> bool {
    record.is_active && T::is_visible(record, viewer, related)
}

/// Whether a change to a record of the kind `subject` goes in the audit log.
pub fn is_audited(actor: Member, subject: Kind) -> bool {
    actor.is_admin() && subject.exposure().is_audited
}

fn allow_if<S: Into<String>>(allowed: bool, otherwise: impl FnOnce() -> S) -> Result<(), Refusal> {
    if allowed { Ok(()) } else { Err(Refusal::forbidden(otherwise())) }
}

/// Everything for an admin, nothing for a visitor, and `own` for any other member.
fn admins_or(viewer: Viewer, own: impl FnOnce(Id<User>) -> Query) -> Query {
    match viewer {
        Some(member) if member.is_admin() => Query::everything(),
        Some(member) => own(member.id),
        None => Query::nothing(),
    }
}
