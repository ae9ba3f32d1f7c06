//! Anyone sees an active user's name, avatar and role. Members also see the profile. The rest is for themselves and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, Scoped, SearchExposure,
    Viewer, Visible, admins_or, allow_if,
};
use crate::{
    entity::{People, ReviewStatus, Role, SUPER_ADMIN_ID, Standing, User},
    erasure::{Erasable, Remains},
    query::{Query, field},
    record::Record,
    refusal::{Ground, Refusal},
    related::Related,
    value::{Email, Id},
};

impl Visible for User {
    fn is_visible(user: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        user.is_in_good_standing() || viewer.is_some_and(Member::is_admin)
    }
}

impl Scoped for User {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |_| Query::is(User::STANDING, Standing::Active))
    }
}

impl Exposed for User {
    const EXPOSURE: Exposure = Exposure {
        // Members find each other by name and profile, although `listUsers` is for admins.
        search: SearchExposure {
            get: Audience::Anyone,
            public_fields: Some(&[
                field::ID,
                Self::FULLNAME,
                Self::ROLE_ID,
                Self::HEADLINE,
                Self::COMPANY,
                Self::LOCATION,
                Self::BIO,
                Self::LINKS,
            ]),
            ..SearchExposure::to(Audience::Members)
        },
        events: Events { service: "auth", payload: Payload::All },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for User {
    /// See [`erase_account`](crate::erasure::erase_account).
    fn without(&self, _: &People) -> Remains<Self> {
        Remains::Untouched
    }
}

pub fn must_be_own(caller: Member, user: Id<User>) -> Result<(), Refusal> {
    allow_if(caller.id == user, || "userId: must be your own")
}

/// A profile form may send these back, but only as they are.
pub fn may_send_back(
    user: &User,
    email: Option<&Email>,
    role: Option<Role>,
    approval_status: Option<ReviewStatus>,
) -> Result<(), Refusal> {
    allow_if(
        email.is_none_or(|email| email.is_same_as(&user.email)),
        || "email: cannot be changed here; its owner uses the flow email-change",
    )?;
    allow_if(
        role.is_none_or(|role| role == user.role_id),
        || "roleId: changes only by an admin's updateUserRole",
    )?;
    allow_if(
        approval_status.is_none_or(|status| status == user.approval_status),
        || "approvalStatus: you cannot change your own",
    )
}

/// To edit someone, set their password, suspend them or lift that.
pub fn may_manage(caller: Member, user: &User) -> Result<(), Refusal> {
    must_outrank(caller, user, "AHigherUserCantBeUpdated")
}

pub fn may_delete(caller: Member, user: &Record<User>) -> Result<(), Refusal> {
    must_not_be_super_admin(user.id)?;
    must_outrank(caller, user, "AHigherOrEqualUserRoleCantBeDeleted")
}

pub fn may_archive(caller: Member, user: Id<User>) -> Result<(), Refusal> {
    must_be_own(caller, user)?;
    must_not_be_super_admin(user)
}

fn must_not_be_super_admin(user: Id<User>) -> Result<(), Refusal> {
    if user == SUPER_ADMIN_ID {
        let detail = "userId: the super admin cannot be deleted or archived";
        return Err(Refusal::new(Ground::Forbidden, "SuperAdminCantBeDeleted", detail));
    }
    Ok(())
}

fn must_outrank(caller: Member, user: &User, code: &str) -> Result<(), Refusal> {
    if !outranks(caller, user.role_id) {
        let detail = "userId: you can change only a user whose role is below your own";
        return Err(Refusal::new(Ground::Forbidden, code, detail));
    }
    Ok(())
}

pub fn sees_profile(viewer: Viewer) -> bool {
    viewer.is_some()
}

/// The operator sets the super admin's address, and each start of the platform applies that.
pub fn may_change_email(caller: Member) -> Result<(), Refusal> {
    allow_if(caller.id != SUPER_ADMIN_ID, || "email: the operator sets the super admin's address")
}

pub fn sees_private_details(viewer: Viewer, user: Id<User>) -> bool {
    viewer.is_some_and(|member| member.is_or_administers(user))
}

pub fn may_read_in_full(caller: Member, user: Id<User>) -> Result<(), Refusal> {
    allow_if(sees_private_details(Some(caller), user), || "only its owner and admins read an account in full")
}

/// Whether giving `role` promotes the user to an admin. An API key may not do that, because whoever holds the key could
/// promote an account of their own, and stay an admin after the key is revoked.
pub fn makes_an_admin(user: &User, role: Role) -> bool {
    super::ADMINS.contains(&role) && role != user.role_id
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
    if !outranks(caller, role) {
        let detail = "roleId: you can assign only a role below your own";
        return Err(Refusal::new(Ground::Forbidden, "AHigherRoleCantBeAssigned", detail));
    }
    must_outrank(caller, user, "AHigherUserRoleCantBeChanged")
}
