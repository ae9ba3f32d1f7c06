//! What every page is built on: the request, the client that calls the API, and the response.

pub mod address;
mod answer;
pub mod assets;
mod client;
mod fields;
mod page;
pub mod paging;
mod problem;
mod search;
mod visit;

pub use answer::{Answer, LinkPreview};
pub use client::Client;
pub use fields::{Fields, digest};
pub use page::Page;
pub use problem::{Outcome, Problem};
pub use search::Search;
pub use visit::{Permission, Visit};
