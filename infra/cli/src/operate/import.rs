//! `auteurlabb import`. It reads the whole file once before it writes anything.

use std::{io::Write, ops::RangeInclusive, path::Path, pin::pin};

use anyhow::{Context, Result, anyhow, bail, ensure};
use futures_util::TryStreamExt;
use model::{
    change::AnyRecord,
    entity::SUPER_ADMIN_ID,
    kinds::any_record,
    record::{Address, Kind, UniqueKey},
    value::Email,
};
use serde_json::Value;
use store::{ExportItem, Key, Object, Restorable, Skipped, Store};
use tempfile::NamedTempFile;
use tokio::task::JoinSet;

use super::{
    Progress,
    chunks::Sequence,
    export_file::{Reader, Trailer},
    export_item::Item,
    installation::{Installation, Place, Target},
    keys_seen::KeysSeen,
    repair,
};

/// The index adds several records' versions together, and each must have room to rise.
const VERSIONS: RangeInclusive<u64> = 1..=u32::MAX as u64;
const BATCHES_AT_ONCE: usize = 4;

pub async fn run(file: &Path, target: Target) -> Result<()> {
    let (trailer, mut taken) = check(file).with_context(|| format!("cannot import {}", file.display()))?;
    let installation = target.open_to_fill().await?;
    let store = &installation.app.store;
    let resumes = store.unfinished_import().await?.map(|digest| digest == trailer.sha256);
    match resumes {
        Some(true) => {}
        Some(false) => {
            bail!("an import of another file was interrupted here; finish that one, or start from empty")
        }
        None => must_be_empty(store).await?,
    }
    let own_super_admin = own_super_admin(&installation).await?;
    if let Some(email) = &own_super_admin {
        for spelling in email.spellings() {
            let clashes = taken.has(&Key::unique_key(&UniqueKey::email(&spelling)))?;
            ensure!(!clashes, "a member in the export has the super admin's address, {}", email.as_str());
        }
    }

    if let Some(index) = &installation.index {
        // The last step needs it, so find out now.
        index.exists().await?;
    }
    // An import writes its records' lookups itself, so this spares the first start a scan of them all.
    while !store.migrate_next(&Skipped::default()).await? {}
    store.begin_import(&trailer.sha256).await?;
    let (mut reader, mut writer) = (Reader::open(file)?, Writer::new(store));
    let (mut chunks, mut spool) = (Sequence::default(), NamedTempFile::new()?);
    let progress = Progress::new("Importing", Some(trailer.items));
    while let Some(item) = reader.next()? {
        match item {
            Item::Avatar(picture) => {
                installation.app.bucket()?.put(Object::Avatar(picture.id), picture.bytes()?).await?
            }
            Item::Chunk(chunk) => {
                let (bytes, ended) = chunks.take(&chunk)?;
                spool
                    .write_all(&bytes)
                    .with_context(|| format!("cannot write {}", spool.path().display()))?;
                if let Some(object) = ended {
                    installation.app.bucket()?.put_file(object, spool.path()).await?;
                    spool = NamedTempFile::new()?;
                }
            }
            Item::Table(item) => {
                let (restorable, is_super_admin) = restorable(item)?;
                if !(is_super_admin && own_super_admin.is_some()) {
                    writer.add(restorable).await?;
                }
            }
        }
        progress.step()(1);
    }
    writer.finish().await?;
    drop(progress);
    ensure!(reader.trailer() == trailer, "{} changed while it was being imported", file.display());
    repair::reindex(&installation).await?;
    store.end_import().await?;

    println!("Imported {} items.", trailer.items);
    if let Some(email) = own_super_admin {
        println!("The super admin here is still {}, with their own password.", email.as_str());
    }
    Ok(())
}

/// Writes to the table in batches, while the file is read on.
struct Writer<'a> {
    store: &'a Store,
    batch: Vec<Restorable>,
    under_way: JoinSet<store::Result<()>>,
}

impl<'a> Writer<'a> {
    fn new(store: &'a Store) -> Self {
        Self { store, batch: Vec::new(), under_way: JoinSet::new() }
    }

    async fn add(&mut self, thing: Restorable) -> Result<()> {
        self.batch.push(thing);
        if self.batch.len() == Store::RESTORABLE_AT_ONCE {
            self.wait_until_at_most(BATCHES_AT_ONCE - 1).await?;
            let (store, batch) = (self.store.clone(), std::mem::take(&mut self.batch));
            self.under_way.spawn(async move { store.restore(&batch).await });
        }
        Ok(())
    }

    async fn finish(mut self) -> Result<()> {
        self.wait_until_at_most(0).await?;
        Ok(self.store.restore(&self.batch).await?)
    }

    async fn wait_until_at_most(&mut self, batches: usize) -> Result<()> {
        while self.under_way.len() > batches {
            self.under_way.join_next().await.transpose()?.transpose()?;
        }
        Ok(())
    }
}

/// How many items an import of the file would bring, or why it would refuse it.
pub fn check_export(file: &Path) -> Result<usize> {
    Ok(check(file).with_context(|| format!("cannot import {}", file.display()))?.0.items)
}

/// The file's trailer and the keys of all but its super admin, if every line is sound and no two take one key.
fn check(file: &Path) -> Result<(Trailer, KeysSeen)> {
    let no_room = || format!("cannot keep its keys in {}", std::env::temp_dir().display());
    let (mut reader, mut taken, mut chunks) = (Reader::open(file)?, KeysSeen::default(), Sequence::default());
    let progress = Progress::new("Checking items:", None);
    while let Some(item) = reader.next()? {
        let line = reader.line_number;
        progress.step()(1);
        let item = match item {
            Item::Table(item) => item,
            Item::Avatar(picture) => {
                picture.bytes().with_context(|| format!("line {line}"))?;
                continue;
            }
            Item::Chunk(chunk) => {
                chunks.take(&chunk).with_context(|| format!("line {line}"))?;
                continue;
            }
        };
        for key in keys_taken_by(item).with_context(|| format!("line {line}"))? {
            taken.add(line, &key).with_context(no_room)?;
        }
    }
    chunks.finish()?;
    match taken.first_repeat().with_context(no_room)? {
        Some((line, key)) => bail!("line {line} takes {key}, which an earlier line has taken"),
        None => Ok((reader.trailer(), taken)),
    }
}

/// None for the super admin's account, or what belongs to it.
fn keys_taken_by(item: ExportItem) -> Result<Vec<Key>> {
    let (keys, is_super_admin) = if let ExportItem::Record { kind, record } = item {
        let record = checked_record(kind, record)?;
        (Restorable::keys_of_record(record.as_ref())?, record.address() == Address::from(SUPER_ADMIN_ID))
    } else {
        restorable(item).map(|(thing, is_super_admin)| (thing.keys().collect(), is_super_admin))?
    };
    Ok(if is_super_admin { Vec::new() } else { keys })
}

fn checked_record(kind: Kind, exported: Value) -> Result<Box<dyn AnyRecord>> {
    let record = any_record(kind, exported).map_err(|cause| anyhow!("it is not a valid {kind}: {cause}"))?;
    ensure!(VERSIONS.contains(&record.version()), "its version is not from 1 to {}", VERSIONS.end());
    Ok(record)
}

/// Also whether it is the super admin's account, or belongs to it.
fn restorable(item: ExportItem) -> Result<(Restorable, bool)> {
    Ok(match item {
        ExportItem::Record { kind, record: exported } => {
            let record = checked_record(kind, exported.clone())?;
            (
                Restorable::exported_record(record.as_ref(), &exported)?,
                record.address() == Address::from(SUPER_ADMIN_ID),
            )
        }
        ExportItem::ApiKey { key } => (Restorable::api_key(&key)?, key.user_id == SUPER_ADMIN_ID),
        ExportItem::Personal { user_id, thing } => {
            (Restorable::personal(user_id, &thing)?, user_id == SUPER_ADMIN_ID)
        }
        ExportItem::Password { user_id, hash } => {
            (Restorable::password(user_id, &hash)?, user_id == SUPER_ADMIN_ID)
        }
    })
}

/// Empty, but for what a first start leaves: the super admin, and its audit entries.
async fn must_be_empty(store: &Store) -> Result<()> {
    let mut pages = pin!(store.scan_records());
    while let Some(page) = pages.try_next().await? {
        let is_from_setup =
            |address: &Address| address.kind == Kind::AuditLog || *address == Address::from(SUPER_ADMIN_ID);
        ensure!(
            page.iter().all(is_from_setup),
            "there is data here already; import only into an empty folder or a new stack"
        );
    }
    Ok(())
}

/// A stack keeps its own super admin: a laptop's has an address that nobody here controls.
async fn own_super_admin(installation: &Installation) -> Result<Option<Email>> {
    Ok(match &installation.place {
        Place::Stack(stack) => Some(stack.super_admin_email.parse()?),
        Place::Folder { .. } => None,
    })
}
