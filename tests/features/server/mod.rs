//! The `auteurlabb` binary: starting, stopping, its settings and its subcommands.

mod command;
mod containers;
mod data_loss;
mod files;
mod operate;
mod settings;
mod smoke;
