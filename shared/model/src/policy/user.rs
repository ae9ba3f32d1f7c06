//! Anyone sees an active user's name, avatar and role. The rest is for themselves and admins.

use super::{Member, Viewer, Visible, allow_if};
use crate::{
    entity::{Role, User},
    record::Record,
    refusal::{Ground, Refusal},
    related::Related,
    value::Id,
};

impl Visible for User {
    fn is_visible(user: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        user.is_in_good_standing() || viewer.is_some_and(Member::is_admin)
    }
}

pub fn sees_private_details(viewer: Viewer, user: Id<User>) -> bool {
    viewer.is_some_and(|member| member.is_or_administers(user))
}

pub fn may_read_in_full(caller: Member, user: Id<User>) -> Result<(), Refusal> {
    allow_if(sees_private_details(Some(caller), user), || "only its owner and admins read an account in full")
}

pub fn outranks(caller: Member, role: Role) -> bool {
    let rank = |role: Role| match role {
        Role::SuperAdmin => 2,
        Role::Admin => 1,
        Role::User | Role::Filmmaker | Role::Studio | Role::Investor | Role::NormalUser => 0,
    };
    rank(caller.role) > rank(role)
}

/// Nobody outranks themselves or the super admin, so this also protects both of those.
pub fn may_assign(caller: Member, user: &User, role: Role) -> Result<(), Refusal> {
    let refuse = |code: &str, detail: &str| Err(Refusal::new(Ground::Forbidden, code, detail));
    if !outranks(caller, role) {
        refuse("AHigherRoleCantBeAssigned", "roleId: you can assign only a role below your own")
    } else if !outranks(caller, user.role_id) {
        refuse(
            "AHigherUserRoleCantBeChanged",
            "userId: you can change only a user whose role is below your own",
        )
    } else {
        Ok(())
    }
}
