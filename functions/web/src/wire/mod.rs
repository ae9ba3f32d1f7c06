//! The API's answers, as far as the pages read them.

mod account;
mod chat;
mod data_room;
mod deal;
mod listing;
mod message;
mod moderation;
mod project;

pub use account::*;
pub use chat::*;
pub use data_room::*;
pub use deal::*;
pub use listing::*;
pub use message::*;
pub use moderation::*;
pub use project::*;
