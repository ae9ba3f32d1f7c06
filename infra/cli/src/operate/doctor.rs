//! `auteurlabb doctor`. The only change that it makes is to put back files that were set aside.

use std::pin::pin;

use anyhow::{Context, Result, ensure};
use api::lambda::Secret;
use futures_util::TryStreamExt;
use local::backends::bus;
use model::value::Id;
use search::Drift;
use store::{Object, Skipped};

use super::{
    Progress, files,
    installation::{Installation, Place},
};

pub async fn run(installation: &Installation) -> Result<()> {
    let mut failures = 0;
    let mut report = |what: &str, outcome: Result<String>| {
        failures += usize::from(outcome.is_err());
        match outcome {
            Ok(state) => println!("ok    {what:<13} {state}"),
            Err(error) => println!("FAIL  {what:<13} {error:#}"),
        }
    };
    report("table", table(installation).await);
    report("bucket", bucket(installation).await);
    report("signing key", signing_key(&installation.place).await);
    match &installation.place {
        Place::Folder { dir, .. } => {
            report(
                "event bus",
                bus::files(&dir.events())
                    .map(|days| format!("days of events: {}", days.len()))
                    .map_err(Into::into),
            );
        }
        Place::Stack(stack) => {
            report("event bus", stack.check_bus().await);
            report("search domain", stack.check_domain().await);
            report("concurrency", stack.check_concurrency().await);
        }
    }
    let skipped = Skipped::default();
    report("files", files(installation, &skipped).await);
    report("search index", index(installation, &skipped).await);
    report("items", skipped.into_result().map(|()| "none is unreadable".to_owned()).map_err(Into::into));
    report("dead letters", dead_letters(installation).await);
    ensure!(failures == 0, "{failures} of the checks failed");
    Ok(())
}

async fn table(installation: &Installation) -> Result<String> {
    let unfinished = installation.app.store.unfinished_import().await?;
    ensure!(unfinished.is_none(), "an import was interrupted; run it again");
    Ok("it answers".to_owned())
}

async fn bucket(installation: &Installation) -> Result<String> {
    installation.app.bucket()?.get(Object::Avatar(Id::generate())).await?;
    Ok("it answers".to_owned())
}

async fn signing_key(place: &Place) -> Result<String> {
    let key = match place {
        Place::Folder { dir, .. } => {
            let path = dir.signing_key().0;
            path.exists().then(|| std::fs::read_to_string(path)).transpose()?
        }
        Place::Stack(stack) => {
            Secret { aws: stack.aws.clone(), name: stack.resources.signing_key_secret.clone() }.read().await?
        }
    };
    match key {
        Some(key) => api::token::key_id(&key).context("it is not an RSA key; run `auteurlabb rotate-keys`"),
        None => Ok("none yet; it is made when it is first needed".to_owned()),
    }
}

async fn files(installation: &Installation, skipped: &Skipped) -> Result<String> {
    let (progress, mut named) = (Progress::new("Reading items:", None), Vec::new());
    let mut pages = pin!(installation.app.store.scan_readable_items(skipped));
    while let Some(page) = pages.try_next().await? {
        for item in &page {
            named.extend(files::named_by(item)?);
        }
        progress.step()(page.len());
    }
    files::check(&installation.app, named).await
}

async fn index(installation: &Installation, skipped: &Skipped) -> Result<String> {
    let progress = Progress::new("Comparing records with the index:", None);
    let Drift { expected, missing, stale, orphaned } =
        installation.app.indexer().drift_of_readable(skipped, progress.step()).await?;
    ensure!(
        missing + stale + orphaned == 0,
        "{missing} missing, {stale} stale and {orphaned} orphaned of {expected} documents; if that lasts, run `auteurlabb reindex`"
    );
    Ok(format!("{expected} documents, as in the table"))
}

async fn dead_letters(installation: &Installation) -> Result<String> {
    let app = &installation.app;
    let overdue = workers::waiting(&app.store, workers::OVERDUE_AFTER, app.clock.now()).await?.len();
    let batches = match &installation.place {
        Place::Stack(stack) => stack.abandoned_batches().await?,
        Place::Folder { .. } => 0,
    };
    ensure!(
        overdue == 0 && batches == 0,
        "{overdue} overdue items and {batches} abandoned batches; run `auteurlabb replay`"
    );
    Ok("none".to_owned())
}
