//! The type of a handler's second argument, which declares who may call it.

use model::{
    policy::{Member, Viewer},
    refusal::{Ground, Refusal},
};

use crate::{Identity, Login};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoginNeed {
    /// A token is not even looked at.
    Ignored,
    /// Without a valid token, the caller is a visitor.
    Optional,
    Required,
}

pub trait Caller: Sized + Send + 'static {
    const NEED: LoginNeed;
    /// Whether a session that still owes a second factor will do.
    const WHILE_PENDING: bool = false;

    /// `Ok(None)` if a login is missing.
    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal>;
}

/// The caller of a route that is the same for everyone.
pub struct Anyone;

impl Caller for Anyone {
    const NEED: LoginNeed = LoginNeed::Ignored;

    fn from_identity(_: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(Some(Self))
    }
}

impl Caller for Viewer {
    const NEED: LoginNeed = LoginNeed::Optional;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(Some(identity.map(Identity::member)))
    }
}

impl Caller for Member {
    const NEED: LoginNeed = LoginNeed::Required;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(identity.map(Identity::member))
    }
}

impl Caller for Option<Identity> {
    const NEED: LoginNeed = LoginNeed::Optional;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(Some(identity.cloned()))
    }
}

impl Caller for Identity {
    const NEED: LoginNeed = LoginNeed::Required;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(identity.cloned())
    }
}

/// A session, and not an API key.
impl Caller for Login {
    const NEED: LoginNeed = LoginNeed::Required;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        identity.map(|identity| identity.login().cloned()).transpose()
    }
}

/// The caller of one of the few routes that work before a second factor is given.
pub struct MaybePending<C>(pub C);

impl<C: Caller> Caller for MaybePending<C> {
    const NEED: LoginNeed = C::NEED;
    const WHILE_PENDING: bool = true;

    fn from_identity(identity: Option<&Identity>) -> Result<Option<Self>, Refusal> {
        Ok(C::from_identity(identity)?.map(Self))
    }
}

/// Front ends look for these in `errCode`.
pub(crate) const SECOND_FACTOR_CODES: [&str; 3] =
    ["EmailTwoFactorNeeded", "MobileTwoFactorNeeded", "TotpTwoFactorNeeded"];

/// The caller as a handler wants them, or `Ok(None)` if a login is missing.
pub(crate) fn admit<C: Caller>(identity: Option<&Identity>) -> Result<Option<C>, Refusal> {
    let owed = identity.map(Identity::owes).unwrap_or_default();
    let first = [owed.email, owed.mobile, owed.totp]
        .into_iter()
        .zip(SECOND_FACTOR_CODES)
        .find(|&(is_owed, _)| is_owed);
    match first {
        Some((_, code)) if !C::WHILE_PENDING => {
            Err(Refusal::new(Ground::Forbidden, code, "this session needs its second factor first"))
        }
        _ => C::from_identity(identity),
    }
}
