//! The bucket's files, held against the records that name them.

use std::{
    collections::{BTreeMap, BTreeSet},
    pin::pin,
};

use anyhow::{Result, ensure};
use api::App;
use futures_util::TryStreamExt;
use store::{ExportItem, Listed, NamedFile, Naming, Object, Skipped, Store};

/// The files that the bucket must have for this item.
pub fn named_by(item: &ExportItem) -> Result<Vec<NamedFile>> {
    let ExportItem::Record { kind, record } = item else { return Ok(Vec::new()) };
    Ok(NamedFile::all_of(*kind, record)?)
}

/// Fails, naming the files that were not found. One that has been deleted since the table was read is not missing.
pub async fn must_not_be_missing(store: &Store, not_found: &[Object]) -> Result<()> {
    let namings = store.naming_of(not_found, &Skipped::default()).await?;
    let missing = not_found.iter().zip(namings).filter(|(_, naming)| *naming != Naming::OfDeletedRecord);
    let keys = Vec::from_iter(missing.map(|(object, _)| object.to_string()));
    ensure!(
        keys.is_empty(),
        "these files are missing from the bucket, empty or cut short: {}. Put them back from a backup, or delete them through the API",
        keys.join(", ")
    );
    Ok(())
}

/// Checks that the bucket has each of the files whole, and puts back those of them that the eraser has set aside.
pub async fn check(app: &App, named: Vec<NamedFile>) -> Result<String> {
    let named = BTreeMap::from_iter(named.into_iter().map(|file| (file.object, file)));
    let (bucket, mut not_found) = (app.bucket()?, BTreeSet::from_iter(named.keys().copied()));
    let (mut pages, mut wanted_back, mut unnamed) = (pin!(bucket.list_with_sizes()), Vec::new(), 0);
    while let Some(page) = pages.try_next().await? {
        for Listed { object, size, .. } in page {
            match (named.get(&object.in_use()).map(|file| file.is_whole_at(size)), object.is_set_aside()) {
                (Some(true), false) => drop(not_found.remove(&object)),
                (Some(true), true) => wanted_back.push(object),
                (None, true) => unnamed += 1,
                _ => {}
            }
        }
    }
    wanted_back.retain(|object| not_found.remove(&object.in_use()));
    for object in &wanted_back {
        bucket.rename(*object, object.in_use()).await?;
    }
    must_not_be_missing(&app.store, &Vec::from_iter(not_found)).await?;

    let mut state = format!("{}, as in the table", named.len());
    if !wanted_back.is_empty() {
        state += &format!("; put back {} that had been set aside", wanted_back.len());
    }
    if unnamed > 0 {
        state += &format!("; {unnamed} that no record names are set aside, each for 30 days");
    }
    Ok(state)
}
