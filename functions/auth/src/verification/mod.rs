//! The flows that prove something with a code: to verify an address or a number, to reset a password, to change the
//! address, and as a second factor.

mod authenticator;
mod challenge;
mod codes;
mod contact;
mod email_change;
mod flow;
mod second_factor;
mod totp;

use api::{Api, Method, Rights};
pub use challenge::page_url;
use flow::Flow;

/// The start and the completion of one flow. A macro, since a handler cannot capture its flow.
macro_rules! flow_routes {
    ($flow:expr, $name:literal, $path:literal, $start:path, $complete:path, $sends:literal, $does:literal) => {
        [
            Api::system(
                Method::POST,
                concat!("start", $name),
                concat!("/verification-services/", $path, "/start"),
                |cx, caller, input| $start(cx, caller, input, $flow),
            )
            .summary($sends),
            Api::system(
                Method::POST,
                concat!("complete", $name),
                concat!("/verification-services/", $path, "/complete"),
                |cx, caller, input| $complete(cx, caller, input, $flow),
            )
            .summary($does),
        ]
    };
}

pub fn routes() -> impl Iterator<Item = Api> {
    [
        flow_routes!(
            Flow::VerifyEmail,
            "EmailVerification",
            "email-verification",
            contact::start,
            contact::verify,
            "Email a code that verifies the address.",
            "Verify an email address with its code."
        ),
        flow_routes!(
            Flow::VerifyMobile,
            "MobileVerification",
            "mobile-verification",
            contact::start,
            contact::verify,
            "Text a code that verifies the account's number.",
            "Verify a number with its code."
        ),
        flow_routes!(
            Flow::ResetByEmail,
            "PasswordResetByEmail",
            "password-reset-by-email",
            contact::start,
            contact::reset,
            "Email a code that resets the password.",
            "Set a new password with an emailed code. Sessions and API keys end."
        ),
        flow_routes!(
            Flow::ResetByMobile,
            "PasswordResetByMobile",
            "password-reset-by-mobile",
            contact::start,
            contact::reset,
            "Text a code that resets the password.",
            "Set a new password with a texted code. Sessions and API keys end."
        ),
        flow_routes!(
            Flow::EmailFactor,
            "EmailSecondFactor",
            "email-2factor-verification",
            second_factor::start,
            second_factor::complete,
            "Email the code that this session needs.",
            "Give the emailed second factor."
        ),
        flow_routes!(
            Flow::MobileFactor,
            "MobileSecondFactor",
            "mobile-2factor-verification",
            second_factor::start,
            second_factor::complete,
            "Text the code that this session needs.",
            "Give the texted second factor."
        ),
    ]
    .into_iter()
    .flatten()
    .chain(email_change::routes())
    .chain(authenticator::routes())
    .map(|api| api.needs(Rights::SEND_CODES | Rights::HASH_PASSWORDS | Rights::SIGN_TOKENS))
}
