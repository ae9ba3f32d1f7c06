//! All that stands between a request and a handler: the API declarations, input parsing,
//! the caller, retries, envelopes, the system routes and the Lambda entry.
//!
//! This crate holds no business rule, and knows no service.

mod app;
mod caller;
mod context;
mod declare;
pub mod docs;
mod error;
mod input;
pub mod lambda;
mod list;
pub mod logging;
mod origin;
mod path;
pub mod reply;
mod request;
mod router;
mod system;
pub mod token;

pub use app::{App, Clock, Settings, SystemClock};
pub use caller::{Anyone, Login, LoginNeed, SessionView, TOKEN_NAME};
pub use context::{Context, Found};
pub use declare::{Action, Api, Rights, SYSTEM_FUNCTION, Service};
pub use error::{Error, Result};
pub use http::Method;
pub use input::NoInput;
pub use list::{Filter, ListRequest, Page};
pub use origin::AllowedOrigins;
pub use request::{MAX_BODY_BYTES, Request, Response, Site};
pub use router::Router;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
