//! The platform from outside: over HTTP, on the real store code. One binary, so that it links once.

#![allow(clippy::unwrap_used, clippy::expect_used)]

mod harness;

mod access;
mod accounts;
mod approvals;
mod documentation;
mod events;
mod faults;
mod filters;
mod grants;
mod lambda;
mod main_job;
mod offers;
mod paging;
mod projects;
mod properties;
mod races;
mod secrets;
mod server;
mod sessions;
mod social;
mod stale_index;
mod template;
mod transactions;
mod wire;
