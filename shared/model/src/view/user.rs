use schemars::JsonSchema;
use serde::Serialize;

use super::{History, View};
use crate::{
    entity::{ReviewStatus, Role, User},
    policy::{self, Viewer},
    record::{Kind, Record},
    related::Related,
    value::{Email, Id, Link, Name},
};

/// An account in full, for its owner and admins.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "User")]
pub struct UserView {
    id: Id<User>,
    email: Email,
    fullname: Name,
    avatar: Option<Link>,
    #[schemars(example = Role::User)]
    role_id: Role,
    email_verified: bool,
    approval_status: ReviewStatus,
    #[serde(rename = "approvalStatus_idx")]
    approval_status_idx: u8,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<User>> for UserView {
    fn from(user: &Record<User>) -> Self {
        Self {
            id: user.id,
            email: user.email.clone(),
            fullname: user.fullname.clone(),
            avatar: user.avatar.clone(),
            role_id: user.role_id,
            email_verified: user.email_verified,
            approval_status: user.approval_status,
            approval_status_idx: user.approval_status as u8,
            history: user.into(),
        }
    }
}

impl View for UserView {
    const KIND: Kind = Kind::User;
}

/// What anyone may know of a user.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Person {
    id: Id<User>,
    fullname: Name,
    avatar: Option<Link>,
    #[schemars(example = Role::Filmmaker)]
    role_id: Role,
}

impl Person {
    /// `None` for a user whom the viewer may not see.
    pub fn joined(id: impl Into<Option<Id<User>>>, viewer: Viewer, related: &Related) -> Option<Self> {
        visible_user(id.into()?, viewer, related).map(Self::from)
    }
}

impl From<&Record<User>> for Person {
    fn from(user: &Record<User>) -> Self {
        Self {
            id: user.id,
            fullname: user.fullname.clone(),
            avatar: user.avatar.clone(),
            role_id: user.role_id,
        }
    }
}

/// A user's public profile.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct BriefUser {
    #[serde(flatten)]
    person: Person,
    is_active: bool,
}

impl From<&Record<User>> for BriefUser {
    fn from(user: &Record<User>) -> Self {
        Self { person: user.into(), is_active: user.is_active }
    }
}

impl View for BriefUser {
    const KIND: Kind = Kind::User;
}

/// A person, with their address where the caller may know it.
#[derive(Debug, Serialize, JsonSchema)]
pub struct Contact {
    #[serde(flatten)]
    person: Person,
    /// Null except for admins and the person themselves.
    email: Option<Email>,
}

impl Contact {
    pub fn joined(id: impl Into<Option<Id<User>>>, viewer: Viewer, related: &Related) -> Option<Self> {
        let user = visible_user(id.into()?, viewer, related)?;
        let email = policy::user::sees_private_details(viewer, user.id).then(|| user.email.clone());
        Some(Self { person: user.into(), email })
    }
}

fn visible_user(id: Id<User>, viewer: Viewer, related: &Related) -> Option<&Record<User>> {
    related.users.get(&id).filter(|user| policy::sees(viewer, user, related))
}
