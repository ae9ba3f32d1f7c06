use std::{collections::BTreeSet, time::Duration};

use serde::{Deserialize, Serialize};
use uuid::uuid;

use super::{FormerEmail, Profile, ReviewStatus, Suspension, choice, is_default};
use crate::{
    notice::Task,
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    value::{Avatar, Email, Id, Link, Mobile, Name, Patch, Timestamp},
};

/// There is one super admin, and every installation gives it this id.
pub const SUPER_ADMIN_ID: Id<User> = Id::from_uuid(uuid!("f7103b85-fcda-4dec-92c6-c336f71fd3a2"));

/// How long an archived or deleted account is kept before it is erased.
pub const KEPT_AFTER_CLOSING: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub type People = BTreeSet<Id<User>>;

choice!(Role { SuperAdmin, Admin, User, Filmmaker, Studio, Investor, NormalUser });

choice!(
    /// Whether an account can be used, and if not, why.
    Standing { Active, Suspended, Archived, Deleted, Erased }
);

/// Sessions and API keys work only while they carry their account's present epoch. So one write
/// to the account ends them all, even one that is being made at that moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Epoch(u64);

impl Epoch {
    fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }
}

/// The second factors that an account asks for, or that a session still owes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Factors {
    pub email: bool,
    pub mobile: bool,
    /// A code from an authenticator app.
    #[serde(default, skip_serializing_if = "is_default")]
    pub totp: bool,
}

impl Factors {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

/// The operator's terms and privacy notice, as a member accepted them when they registered.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AcceptedTerms {
    pub version: Name,
    pub accepted_at: Timestamp,
}

/// An account. Its password hash is stored apart, so no view, event or index can carry it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct User {
    pub email: Email,
    pub fullname: Name,
    /// `None` for the generated one.
    pub avatar: Option<Link>,
    pub role_id: Role,
    pub email_verified: bool,
    pub approval_status: ReviewStatus,
    pub standing: Standing,
    pub mobile: Option<Mobile>,
    #[serde(default)]
    pub mobile_verified: bool,
    #[serde(default)]
    pub second_factors: Factors,
    /// When it was archived or deleted.
    pub closed_at: Option<Timestamp>,
    /// The suspension that is in force.
    pub suspension_id: Option<Id<Suspension>>,
    #[serde(default)]
    pub session_epoch: Epoch,
    #[serde(default)]
    pub key_epoch: Epoch,
    /// Push devices carry this one too. It moves with a change of password, which keeps the API keys.
    #[serde(default, skip_serializing_if = "is_default")]
    pub password_epoch: Epoch,
    #[serde(default, skip_serializing_if = "is_default")]
    pub profile: Profile,
    #[serde(default, skip_serializing_if = "is_default")]
    pub shows_funded_deals: bool,
    /// When an admin gave or approved the role. Earlier releases did not record it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub role_since: Option<Timestamp>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub accepted_terms: Option<AcceptedTerms>,
    /// When the number was last changed. Earlier releases did not record it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mobile_since: Option<Timestamp>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub authenticator_since: Option<Timestamp>,
    /// Oldest first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub former_emails: Vec<FormerEmail>,
}

impl User {
    pub fn registered(email: Email, fullname: Name, avatar: Option<Link>) -> Self {
        Self {
            email: email.in_a_standard_spelling(),
            fullname,
            avatar,
            role_id: Role::User,
            email_verified: false,
            approval_status: ReviewStatus::Pending,
            standing: Standing::Active,
            mobile: None,
            mobile_verified: false,
            second_factors: Factors::default(),
            closed_at: None,
            suspension_id: None,
            session_epoch: Epoch::default(),
            key_epoch: Epoch::default(),
            password_epoch: Epoch::default(),
            profile: Profile::default(),
            shows_funded_deals: false,
            role_since: None,
            accepted_terms: None,
            mobile_since: None,
            authenticator_since: None,
            former_emails: Vec::new(),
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

    /// [`Self::with_role`], by an admin's decision.
    #[must_use]
    pub fn given_role(&self, role_id: Role, at: Timestamp) -> Self {
        if role_id == self.role_id {
            self.clone()
        } else {
            Self { role_since: Some(at), ..self.with_role(role_id) }
        }
    }

    #[must_use]
    pub fn with_profile(&self, fullname: Patch<Name>, avatar: Patch<Option<Avatar>>) -> Self {
        let avatar = match avatar {
            Patch::Keep => self.avatar.clone(),
            Patch::Set(avatar) => avatar.and_then(Avatar::chosen),
        };
        Self { fullname: fullname.applied_to(&self.fullname), avatar, ..self.clone() }
    }

    pub fn verified_mobile(&self) -> Option<&Mobile> {
        self.mobile.as_ref().filter(|_| self.mobile_verified)
    }

    pub fn secured_with(&self, mobile: Option<Mobile>, second_factors: Factors) -> Result<Self, Refusal> {
        let is_same_mobile = mobile == self.mobile;
        let mobile_verified = self.mobile_verified && is_same_mobile;
        // Otherwise whoever registered a stranger's address could keep a way in after the stranger's reset.
        if mobile.is_some() && !is_same_mobile && !self.email_verified {
            Err(Refusal::invalid("mobile", "can be added once your email address is verified"))
        } else if second_factors.email && !self.email_verified {
            Err(Refusal::invalid("email2FAEnabled", "needs a verified email address"))
        } else if second_factors.mobile && !mobile_verified {
            Err(Refusal::invalid("mobile2FAEnabled", "needs a verified number; turn it off to change yours"))
        } else {
            Ok(Self { mobile, mobile_verified, second_factors, ..self.clone() })
        }
    }

    #[must_use]
    pub fn without_sessions(&self) -> Self {
        Self { session_epoch: self.session_epoch.next(), ..self.clone() }
    }

    /// With no session and no push device.
    #[must_use]
    pub fn after_password_change(&self) -> Self {
        Self { password_epoch: self.password_epoch.next(), ..self.without_sessions() }
    }

    /// With an app that is set up at this time or, with `None`, without one.
    #[must_use]
    pub fn with_authenticator(&self, since: Option<Timestamp>) -> Self {
        let second_factors = Factors { totp: since.is_some(), ..self.second_factors };
        Self { second_factors, authenticator_since: since, ..self.clone() }
    }

    /// With no session and no API key.
    #[must_use]
    pub fn locked_out(&self) -> Self {
        Self { key_epoch: self.key_epoch.next(), ..self.without_sessions() }
    }

    /// The way back in for someone who has lost their mailbox or their phone.
    #[must_use]
    pub fn reset_by_admin(&self) -> Self {
        Self { second_factors: Factors::default(), ..self.locked_out() }
    }

    #[must_use]
    pub fn archived(&self, at: Timestamp) -> Self {
        Self { standing: Standing::Archived, closed_at: Some(at), ..self.locked_out() }
    }

    /// After a step of a login. The last step restores an archived account.
    #[must_use]
    pub fn logged_in(&self, still_owed: Factors) -> Self {
        if self.standing == Standing::Archived && still_owed.is_empty() {
            Self { standing: Standing::Active, closed_at: None, ..self.clone() }
        } else {
            self.clone()
        }
    }

    #[must_use]
    pub fn deleted(&self, at: Timestamp) -> Self {
        Self { standing: Standing::Deleted, closed_at: self.closed_at.or(Some(at)), ..self.locked_out() }
    }

    /// An archived account can be suspended too, or archiving would be a way to dodge it.
    pub fn suspended(&self, suspension: Id<Suspension>) -> Result<Self, Refusal> {
        match self.suspension_id {
            Some(active) => Err(Refusal::conflict("AlreadySuspended", "userId: is already suspended")
                .with_existing_id(active.uuid())),
            None => Ok(Self {
                standing: Standing::Suspended,
                suspension_id: Some(suspension),
                ..self.locked_out()
            }),
        }
    }

    #[must_use]
    pub fn reinstated(&self) -> Self {
        let standing = match self.standing {
            Standing::Suspended if self.closed_at.is_some() => Standing::Archived,
            Standing::Suspended => Standing::Active,
            other => other,
        };
        Self { standing, suspension_id: None, ..self.clone() }
    }

    pub fn can_be_restored(&self, now: Timestamp) -> bool {
        self.standing == Standing::Archived && !self.is_due_for_erasure(now)
    }

    /// From then on nothing brings the account back, so the erasure has no login to race with.
    pub fn is_due_for_erasure(&self, now: Timestamp) -> bool {
        self.erasure_due_at().is_some_and(|due_at| due_at <= now)
    }

    /// `None` unless the account is closed.
    pub fn erasure_due_at(&self) -> Option<Timestamp> {
        self.closed_at.map(|closed| closed.plus(KEPT_AFTER_CLOSING))
    }
}

impl Record<User> {
    pub fn picture(&self) -> Avatar {
        Avatar::of(self.avatar.as_ref(), self.id.uuid())
    }

    pub fn is_in_good_standing(&self) -> bool {
        self.is_active && self.standing == Standing::Active
    }
}

impl Entity for User {
    const KIND: Kind = Kind::User;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        [&self.email]
            .into_iter()
            .chain(self.former_emails.iter().map(|own| &own.email))
            .map(UniqueKey::email)
            .chain(self.verified_mobile().cloned().map(UniqueKey::Mobile))
            .collect()
    }

    fn needs_format_3(&self) -> bool {
        self.second_factors.totp
    }

    fn tasks(user: &Record<Self>) -> Vec<Task> {
        user.email_releases()
    }
}
