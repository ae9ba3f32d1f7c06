use std::time::Duration;

use model::entity::User;
use serde::{Deserialize, Serialize};

/// What a code is for. The names are stored, as keys of [`super::codes::Codes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Flow {
    VerifyEmail,
    VerifyMobile,
    ResetByEmail,
    ResetByMobile,
    EmailFactor,
    MobileFactor,
    ChangeEmail,
}

impl Flow {
    pub fn is_by_email(self) -> bool {
        matches!(self, Self::VerifyEmail | Self::ResetByEmail | Self::EmailFactor | Self::ChangeEmail)
    }

    /// Whatever a code is for, it also shows that its address or number is the user's.
    pub fn proved_for(self, user: &User) -> User {
        if self.is_by_email() {
            User { email_verified: true, ..user.clone() }
        } else {
            User { mobile_verified: true, ..user.clone() }
        }
    }

    pub fn lifetime(self) -> Duration {
        Duration::from_secs(if self.is_by_email() { 24 * 60 * 60 } else { 5 * 60 })
    }

    /// It completes "Your code to …".
    pub fn purpose(self) -> &'static str {
        match self {
            Self::VerifyEmail => "verify your email address",
            Self::VerifyMobile => "verify your number",
            Self::ResetByEmail | Self::ResetByMobile => "reset your password",
            Self::EmailFactor | Self::MobileFactor => "finish logging in",
            Self::ChangeEmail => "move your account to this address",
        }
    }

    /// As it stands in its event's topic and in an emailed link.
    pub fn name(self) -> &'static str {
        match self {
            Self::VerifyEmail => "email-verification",
            Self::VerifyMobile => "mobile-verification",
            Self::ResetByEmail => "password-reset-by-email",
            Self::ResetByMobile => "password-reset-by-mobile",
            Self::EmailFactor => "email-2FA",
            Self::MobileFactor => "mobile-2FA",
            Self::ChangeEmail => "email-change",
        }
    }

    /// The others have none, since they are completed in the session that began them.
    pub fn has_link(self) -> bool {
        matches!(self, Self::VerifyEmail | Self::ResetByEmail)
    }
}
