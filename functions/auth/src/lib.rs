//! The auth service: accounts and sessions.
//!
//! It is the only code that sees a password.

mod apis;
mod password;
mod session;
pub mod super_admin;

use api::Service;

pub fn service() -> Service {
    let mut apis = apis::all();
    apis.extend(session::routes());
    Service::new("auth", "auth", "Accounts and sessions.", apis)
}
