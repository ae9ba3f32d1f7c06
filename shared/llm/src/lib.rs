//! Language models: the streams of Anthropic Messages and OpenAI Chat Completions, as one interface.
//!
//! It knows nothing of the platform. Who may ask, and what a tool does, is the caller's business.

mod answer;
mod anthropic;
mod calls;
mod config;
mod endpoint;
mod failure;
mod frames;
mod model;
mod openai;
mod progress;
mod prompt;
mod refusal;

pub use answer::{Answer, Piece, Usage};
pub use config::{Config, Provider};
pub use failure::Failure;
pub use prompt::{Call, CallResult, Message, Prompt, Tool};

pub use self::model::Model;
