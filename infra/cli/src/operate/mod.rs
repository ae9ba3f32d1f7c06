//! The operator's commands. Each works on a data folder or, with `--stack`, on a deployment.

mod chunks;
mod doctor;
mod draft;
mod export;
mod export_file;
mod export_item;
mod files;
mod import;
mod installation;
mod keys_seen;
mod repair;
mod stack;
mod tail;

use std::{path::PathBuf, time::Duration};

use anyhow::Result;
use auth::super_admin;
pub use import::check_export;
use indicatif::{ProgressBar, ProgressStyle};
use installation::{Installation, Target};

use crate::serve;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check each dependency, the files and the index against the table, and for dead letters. It puts back files that were set aside
    Doctor(Target),
    /// Rebuild the search index from the table, while the platform keeps serving
    Reindex(Target),
    /// Do the indexing and publish the events that are still waiting
    Replay(Target),
    /// Add what the scheduled jobs need to the records of an earlier release, while the platform keeps serving
    Migrate(Target),
    /// Sign new tokens with a new key. Earlier tokens live out their time
    RotateKeys(Target),
    /// Set the super admin's password to SUPER_ADMIN_PASSWORD or a random one, and end their sessions, API keys and second factors
    ResetAdminPassword(Target),
    /// Write all data to a file
    Export(export::Arguments),
    /// Fill an empty data folder or stack from an export
    Import {
        /// The export
        file: PathBuf,
        /// Only say whether the file is whole and sound
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        target: Target,
    },
    /// The local event bus
    #[command(subcommand)]
    Events(tail::Command),
}

impl Command {
    pub async fn run(self) -> Result<()> {
        api::logging::start().map_err(anyhow::Error::msg)?;
        match self {
            Self::Doctor(target) => doctor::run(&target.open().await?).await,
            Self::Reindex(target) => repair::reindex(&target.open().await?).await,
            Self::Replay(target) => repair::replay(&target.open().await?).await,
            Self::Migrate(target) => migrate(&target.open().await?).await,
            Self::RotateKeys(target) => rotate_keys(&target.open().await?).await,
            Self::ResetAdminPassword(target) => reset_admin_password(&target.open().await?).await,
            Self::Export(arguments) => export::run(arguments).await,
            Self::Import { file, check: true, .. } => {
                println!("It is sound, and has {} items.", check_export(&file)?);
                Ok(())
            }
            Self::Import { file, target, .. } => import::run(&file, target).await,
            Self::Events(command) => command.run().await,
        }
    }
}

async fn migrate(installation: &Installation) -> Result<()> {
    let (store, skipped) = (&installation.app.store, store::Skipped::default());
    let progress = Progress::new("Migrating, in steps:", None);
    store.repeat_migration().await?;
    while !store.migrate_next(&skipped).await? {
        progress.step()(1);
    }
    drop(progress);
    println!("The table is migrated.");
    Ok(skipped.into_result()?)
}

async fn rotate_keys(installation: &Installation) -> Result<()> {
    let key_id = installation.app.tokens.rotate().await?;
    println!("The signing key is now {key_id}. Earlier tokens live out their time.");
    Ok(())
}

async fn reset_admin_password(installation: &Installation) -> Result<()> {
    let (password, shown) = match serve::chosen_password()? {
        Some(password) => (password, "the one in SUPER_ADMIN_PASSWORD".to_owned()),
        None => serve::random_password().map(|password| (password.clone(), password.expose().to_owned()))?,
    };
    super_admin::reset(&installation.app, installation.super_admin_email().parse()?, password).await?;
    println!("The super admin's password is now {shown}");
    Ok(())
}

/// Shown on a terminal only, and gone when the work is done.
struct Progress(ProgressBar);

impl Progress {
    /// A bar if the amount of work is known, else a count.
    fn new(what: &'static str, total: Option<usize>) -> Self {
        let (bar, template) = match total {
            Some(total) => {
                (ProgressBar::new(total as u64), "{msg} {wide_bar} {human_pos}/{human_len}, {eta} left")
            }
            None => (ProgressBar::no_length(), "{spinner} {msg} {human_pos} so far, in {elapsed}"),
        };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = bar.with_style(style).with_message(what);
        bar.enable_steady_tick(Duration::from_millis(120));
        Self(bar)
    }

    fn step(&self) -> impl Fn(usize) + '_ {
        |done| self.0.inc(done as u64)
    }

    fn finish(self) -> u64 {
        self.0.position()
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
