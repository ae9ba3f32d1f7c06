//! `--demo`: a small fictional community, made through the API like any other.

mod data_room;
mod listing;
mod pdf;
mod story;

use std::fs;

use anyhow::{Context, Result};
use model::{entity::Role, value::Password};
use notification::rules::Target;
use tracing::{instrument::WithSubscriber, subscriber::NoSubscriber};
use web::{DemoLogin, DemoLogins};

use crate::{DataDir, Platform, data_dir};

/// A marker file that exists while the demo is being made. It is removed before the first request is served.
const UNFINISHED: &str = "demo-unfinished";
pub const LOGINS: &str = "demo-logins.txt";

/// Throws away half a demo. Nobody else can have written to it.
pub fn discard_if_unfinished(dir: &DataDir) -> Result<()> {
    if dir.file(UNFINISHED).exists() {
        let table = dir.table();
        let journal = ["sqlite-wal", "sqlite-shm"].map(|extension| table.with_extension(extension));
        for path in journal.into_iter().chain([
            table,
            dir.index(),
            dir.bucket(),
            dir.events(),
            dir.file(LOGINS),
            dir.file(UNFINISHED),
        ]) {
            data_dir::remove(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
    }
    Ok(())
}

/// Fills an empty folder. `set_up` creates the super admin, whose login is `super_admin`.
pub async fn fill(
    dir: &DataDir,
    platform: &Platform,
    set_up: impl Future<Output = api::Result<()>>,
    super_admin: (&str, &Password),
    password: &Password,
) -> Result<()> {
    data_dir::write_private(&dir.file(UNFINISHED), "")?;
    set_up.await?;
    // A hundred log lines would push the logins off the screen.
    let story = story::play(platform, super_admin, password).with_subscriber(NoSubscriber::default());
    let logins = story.await.context("cannot make the demo")?;
    platform.pump.drain().await?;
    platform.notifier.drain(Target::Listener).await?;

    let lines: Vec<String> = logins
        .iter()
        .map(|(role, email)| format!("  {role:<11}{email:<24}{}\n", password.expose()))
        .collect();
    data_dir::write_private(&dir.file(LOGINS), lines.concat())?;
    Ok(data_dir::remove(&dir.file(UNFINISHED))?)
}

/// What to tell someone who started with `--demo`.
pub fn logins(dir: &DataDir) -> String {
    match fs::read_to_string(dir.file(LOGINS)) {
        Ok(lines) => format!("Demo logins (every person and film is fiction):\n{lines}"),
        Err(_) => {
            "No demo was added, because the data folder is not empty. Try another --data-dir.\n".to_owned()
        }
    }
}

/// Puts the demo's accounts on the login page, and the super admin's if this start knows its password.
pub fn offer_logins(
    dir: &DataDir,
    platform: &Platform,
    super_admin: Option<(&str, &Password)>,
) -> Result<()> {
    let Ok(lines) = fs::read_to_string(dir.file(LOGINS)) else { return Ok(()) };
    let login = |role, email: &str, password: &str| DemoLogin {
        role,
        email: email.into(),
        password: password.into(),
    };
    let demo = lines.lines().filter_map(|line| match Vec::from_iter(line.split_whitespace())[..] {
        [role, email, password] => Some(login(serde_json::from_value(role.into()).ok()?, email, password)),
        _ => None,
    });
    // `normalUser` is left out, since the site treats it just as it does `user`.
    let mut logins = Vec::from_iter(demo.filter(|login| login.role != Role::NormalUser));
    logins.extend(super_admin.map(|(email, password)| login(Role::SuperAdmin, email, password.expose())));
    platform.app.part::<DemoLogins>()?.offer(logins);
    Ok(())
}
