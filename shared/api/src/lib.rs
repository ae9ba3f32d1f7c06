//! All that stands between a request and a handler: the API declarations, input parsing,
//! the caller, retries, envelopes, the system routes and the Lambda entry.
//!
//! The business rules are in the model, and this crate depends on no service.

pub mod api_key;
mod app;
mod body;
mod bucket_token;
mod caller;
pub mod client;
mod context;
mod declare;
mod deprecated;
pub mod docs;
mod error;
mod handler;
mod health;
mod idempotency;
mod identity;
mod input;
pub mod lambda;
mod list;
pub mod logging;
pub mod network;
mod origin;
mod parse;
mod path;
mod permissions;
pub mod random;
pub mod reply;
mod request;
mod retry;
mod rights;
mod router;
mod session_use;
pub mod settings;
mod system;
pub mod token;
mod turn;
pub mod worker;

pub use app::{App, Clock, SystemClock};
pub use body::Body;
pub use caller::{Anyone, LoginNeed, MaybePending};
pub use context::{Context, Found};
pub use declare::{ANY_OTHER_PATH, Action, Api, MCP_PATH, SYSTEM_FUNCTION, Service};
pub use deprecated::*;
pub use error::{Error, Result};
pub use health::{WorkerHealth, health_route};
pub use http::Method;
pub use identity::{Identity, Login, SessionView, TOKEN_NAME};
pub use input::{
    Both, FormFile, InUrl, Multipart, NoInput, Split, TOO_DEEP, Upload, Wrapped, Wrapper, is_too_deep,
    read_fields,
};
pub use list::{
    Declared, DeclaredOne, DeclaredPage, ExtendedPage, Feed, Filter, ListRequest, Page, PageWanted, Paging,
    RecordPage, ScopedSearch, Wanted, Window,
};
pub use origin::AllowedOrigins;
pub use parse::{NOT_BOOLEAN, boolean, choice};
pub use request::{MAX_BODY_BYTES, MAX_URL_CHARS, Request, Response, Site};
pub use retry::retrying;
pub use rights::Rights;
pub use router::Router;
pub use settings::{Settings, SocketUrl, UploadOrigin};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
