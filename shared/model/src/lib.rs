//! The platform's nouns, how they may change, and who may see and do what.
//!
//! This crate does no I/O and knows nothing of HTTP, Lambda or DynamoDB.

pub mod change;
pub mod chat;
pub mod deal;
mod deprecated;
pub mod entity;
pub mod erasure;
mod kind;
pub mod kinds;
pub mod matching;
pub mod notice;
pub mod pipeline;
pub mod policy;
pub mod query;
pub mod realtime;
pub mod record;
pub mod refusal;
pub mod related;
pub mod review;
pub mod saved_filter;
pub mod sliding_window;
pub mod storage;
mod unique_key;
pub mod value;
pub mod view;
