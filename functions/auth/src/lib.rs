//! The auth service: accounts, sessions, API keys, verification codes and avatars.
//!
//! It is the only code that hashes or checks a password.

mod api_keys;
mod apis;
mod avatars;
mod device;
mod enrol;
mod hashing;
mod limit;
mod login;
mod password;
mod secret;
mod security_email;
mod session;
mod session_list;
mod sign_up;
pub mod super_admin;
mod verification;

use api::Service;

pub fn service() -> Service {
    let mut apis = apis::all();
    apis.extend(login::routes());
    apis.extend(session::routes());
    apis.extend(session_list::routes());
    apis.extend(sign_up::routes());
    apis.extend(api_keys::routes());
    apis.extend(verification::routes());
    apis.extend(avatars::routes());
    Service::new("auth", "auth", "Accounts, sessions, API keys, verification and avatars.", apis)
}
