//! The rules that an operator sets for their network. With none, anyone can register, and no terms are shown.

use model::value::{Email, Link, Name};

use crate::settings::{choice, parsed, switch};

/// An [`App`](crate::App) that lacks this part has the default.
#[derive(Clone, Debug, Default)]
pub struct Network {
    /// `None` unless the operator has set terms or a privacy notice.
    pub terms: Option<Terms>,
    pub contact_email: Option<Email>,
    pub is_by_invitation: bool,
    pub requires_admin_2fa: bool,
}

/// What a new member must accept.
#[derive(Clone, Debug)]
pub struct Terms {
    pub terms_url: Option<Link>,
    pub privacy_url: Option<Link>,
    pub version: Name,
}

impl Network {
    pub(crate) const OPEN: Self =
        Self { terms: None, contact_email: None, is_by_invitation: false, requires_admin_2fa: false };

    pub fn from_env() -> Result<Self, String> {
        let (terms_url, privacy_url) = (parsed("TERMS_URL")?, parsed("PRIVACY_URL")?);
        let version =
            parsed("TERMS_VERSION")?.map_or_else(|| "1".parse(), Ok).map_err(|cause| format!("{cause}"))?;
        let sign_up = choice("SIGN_UP", &["open", "invitation"])?;
        Ok(Self {
            terms: (terms_url.is_some() || privacy_url.is_some()).then_some(Terms {
                terms_url,
                privacy_url,
                version,
            }),
            contact_email: parsed("CONTACT_EMAIL")?,
            is_by_invitation: sign_up == Some("invitation"),
            requires_admin_2fa: switch("REQUIRE_ADMIN_2FA")?.unwrap_or(false),
        })
    }
}
