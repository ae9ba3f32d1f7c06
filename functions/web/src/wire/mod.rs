//! The API's answers, as far as the pages read them.

mod account;
mod chat;
mod data_room;
mod message;
mod moderation;
mod project;

pub use account::*;
pub use chat::*;
pub use data_room::*;
pub use message::*;
pub use moderation::*;
pub use project::*;
