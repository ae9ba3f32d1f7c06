use serde::{Deserialize, Serialize};
use uuid::uuid;

use super::{ReviewStatus, choice};
use crate::{
    record::{Claim, Entity, Kind, Record},
    value::{Email, Id, Link, Name},
};

/// There is one super admin, and every installation gives it this id.
pub const SUPER_ADMIN_ID: Id<User> = Id::from_uuid(uuid!("f7103b85-fcda-4dec-92c6-c336f71fd3a2"));

choice!(Role { SuperAdmin, Admin, User, Filmmaker, Studio, Investor, NormalUser });

choice!(
    /// Whether an account can be used, and if not, why.
    Standing { Active, Suspended, Archived, Deleted }
);

/// An account. Its password hash is stored apart, so no view, event or index can carry it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct User {
    pub email: Email,
    pub fullname: Name,
    pub avatar: Option<Link>,
    pub role_id: Role,
    pub email_verified: bool,
    pub approval_status: ReviewStatus,
    pub standing: Standing,
}

impl User {
    pub fn registered(email: Email, fullname: Name, avatar: Option<Link>) -> Self {
        Self {
            email,
            fullname,
            avatar,
            role_id: Role::User,
            email_verified: false,
            approval_status: ReviewStatus::Pending,
            standing: Standing::Active,
        }
    }

    pub fn super_admin(email: Email, fullname: Name) -> Self {
        Self {
            role_id: Role::SuperAdmin,
            email_verified: true,
            approval_status: ReviewStatus::Approved,
            ..Self::registered(email, fullname, None)
        }
    }

    #[must_use]
    pub fn with_role(&self, role_id: Role) -> Self {
        Self { role_id, ..self.clone() }
    }
}

impl Record<User> {
    pub fn is_in_good_standing(&self) -> bool {
        self.is_active && self.standing == Standing::Active
    }
}

impl Entity for User {
    const KIND: Kind = Kind::User;

    fn claims(&self) -> Vec<Claim> {
        vec![Claim::email(&self.email)]
    }
}
