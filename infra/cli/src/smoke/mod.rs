//! `auteurlabb smoke`: the main job against a running platform, then what only a deployment can show.

mod admin;
mod checks;
mod client;
mod main_job;
mod report;

use std::time::Duration;

use admin::Admin;
use anyhow::{Result, ensure};
use checks::Check;
use clap::ValueEnum;
use client::Client;
use main_job::MainJob;
use report::Report;
use url::Url;

use crate::serve;

#[derive(clap::Args)]
#[command(
    after_help = "It needs an admin: ADMIN_EMAIL and ADMIN_PASSWORD, or ADMIN_TOKEN with an access token or API key.\n\
        For a platform on this machine, SUPER_ADMIN_PASSWORD or the demo in --data-dir will do."
)]
pub struct Arguments {
    /// The platform's address, with its stage: a stack's output ApiUrl
    #[arg(long, value_parser = base_url)]
    url: Url,
    /// Leave out checks that this platform is known not to carry, separated by commas
    #[arg(long, value_name = "CHECK", value_delimiter = ',', ignore_case = true)]
    skip: Vec<Check>,
    /// How long to wait for the index, and for the bus
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..=3_600))]
    wait: u64,
    #[command(flatten)]
    admin: admin::Arguments,
}

fn base_url(text: &str) -> Result<Url, &'static str> {
    let is_plain = |url: &Url| url.query().is_none() && url.fragment().is_none() && url.username().is_empty();
    let url = Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https") && is_plain(url));
    url.ok_or("must be an address such as http://127.0.0.1:3000 or https://api.example.com/prod")
}

pub async fn run(arguments: Arguments) -> Result<()> {
    let login = arguments.admin.login(&arguments.url)?;
    let visitor = Client::new(&arguments.url, Duration::from_secs(arguments.wait))?;
    let mut report = Report::default();
    if report.step("health", checks::health(&visitor).await).is_some()
        && let Some(admin) = report.step("login", Admin::log_in(&visitor, login).await)
    {
        let mut job = MainJob::new(visitor, admin.client.clone());
        let stop = serve::stop_signal()?;
        let is_interrupted = tokio::select! {
            _ = run_steps(&mut job, &arguments.skip, &mut report) => false,
            () = stop => true,
        };
        report.step("clean-up", job.clean_up().await);
        admin.log_out().await;
        ensure!(!is_interrupted, "interrupted");
    }
    report.finish()
}

/// Each step of the main job needs the one before. The checks do not need each other.
async fn run_steps(job: &mut MainJob, skipped: &[Check], report: &mut Report) -> Option<()> {
    let members = report.step("accounts", job.approve_members().await)?;
    let project = report.step("project", job.approve_project(&members).await)?;
    report.step("access", main_job::grant_access(&members, project).await)?;
    report.step("offer", main_job::accept_offer(&members, project).await)?;
    for &check in Check::value_variants() {
        if skipped.contains(&check) {
            report.skip(check.name());
        } else {
            report.step(check.name(), check.run(job, &members, project).await);
        }
    }
    Some(())
}
