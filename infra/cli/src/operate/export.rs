//! `auteurlabb export`.

use std::{
    io::{BufWriter, Write},
    path::PathBuf,
    pin::pin,
};

use anyhow::{Context, Result, bail, ensure};
use futures_util::TryStreamExt;
use local::backends::Backends;
use store::{Bucket, Contents, NamedFile, Object, Skipped, Store};

use super::{
    Progress,
    draft::Draft,
    export_file::Writer,
    export_item::{Chunk, Item, Picture},
    files,
    installation::{Installation, Place, Target},
};
use crate::serve::stop_signal;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to make. It holds password hashes and private projects
    file: PathBuf,
    #[command(flatten)]
    target: Target,
    /// Read this table, such as a point-in-time restore, in place of the stack's own
    #[arg(long, value_name = "NAME", requires = "stack")]
    table: Option<String>,
}

pub async fn run(Arguments { file, target, table }: Arguments) -> Result<()> {
    ensure!(!file.exists(), "{} exists already", file.display());
    let draft = Draft::of(&file).with_context(|| format!("cannot make {}", file.display()))?;
    let installation = target.open().await?;
    ensure!(
        installation.app.store.unfinished_import().await?.is_none(),
        "an import was interrupted; run it again"
    );
    // A signal would otherwise end the process before the copy of the table is removed.
    let stop = stop_signal()?;
    let Written { items, not_found, skipped } = tokio::select! {
        biased;
        () = stop => bail!("the export was interrupted, and no file was made"),
        written = export(&installation, table, draft) => {
            written.with_context(|| format!("cannot export to {}", file.display()))?
        }
    };
    println!("Exported {items} items to {}.", file.display());

    let gaps = [
        files::must_not_be_missing(&installation.app.store, &not_found).await,
        skipped.into_result().map_err(Into::into),
    ];
    let gaps = Vec::from_iter(gaps.into_iter().filter_map(|gap| Some(format!("{:#}", gap.err()?))));
    ensure!(gaps.is_empty(), "the export can be imported, but it is not complete:\n{}", gaps.join("\n"));
    Ok(())
}

struct Written {
    items: u64,
    not_found: Vec<Object>,
    skipped: Skipped,
}

async fn export(installation: &Installation, table: Option<String>, draft: Draft) -> Result<Written> {
    let bucket = installation.app.bucket()?;
    match (&installation.place, table) {
        // A scan is not one moment's data, and a server may be writing. A copy is.
        (Place::Folder { dir, backends, .. }, _) => {
            let (folder, copy) = dir.scratch()?;
            backends.table.copy_to(&copy.table())?;
            let mut copied = Backends::open(&copy)?;
            copied.table.allow_removal();
            let store = copied.connect(|backends| backends).await?.store;
            // On Unix, open files outlive their names, so from here on even a kill leaves nothing.
            drop(std::fs::remove_dir_all(folder.path()));
            write(&store, bucket, draft).await
        }
        (Place::Stack(stack), Some(table)) => {
            let client = aws_sdk_dynamodb::Client::new(&stack.aws);
            write(&Store::new(&table, move || client), bucket, draft).await
        }
        (Place::Stack(_), None) => write(&installation.app.store, bucket, draft).await,
    }
}

async fn write(store: &Store, bucket: &Bucket, draft: Draft) -> Result<Written> {
    let (skipped, mut not_found) = (Skipped::default(), Vec::new());
    let (mut writer, progress) =
        (Writer::new(BufWriter::new(draft.file()))?, Progress::new("Exporting items:", None));
    let mut pages = pin!(store.scan_readable_items(&skipped));
    while let Some(page) = pages.try_next().await? {
        for item in page {
            let files = files::named_by(&item)?;
            writer.write(&Item::Table(item))?;
            progress.step()(1);
            for file in files {
                match open(bucket, file).await? {
                    Some(contents) => progress.step()(write_file(&mut writer, file.object, contents).await?),
                    None => not_found.push(file.object),
                }
            }
        }
    }
    writer.finish()?;
    draft.publish()?;
    Ok(Written { items: progress.finish(), not_found, skipped })
}

/// A table that was restored under another name can name a file that the stack's own table has set aside.
async fn open(bucket: &Bucket, file: NamedFile) -> Result<Option<Contents>> {
    for object in [file.object, file.object.set_aside()] {
        if let Some(contents) = bucket.open(object).await?.filter(|contents| file.is_whole_at(contents.size))
        {
            return Ok(Some(contents));
        }
    }
    Ok(None)
}

/// Returns how many lines it wrote.
async fn write_file(
    writer: &mut Writer<impl Write>,
    object: Object,
    mut contents: Contents,
) -> Result<usize> {
    let (mut unwritten, mut offset, mut lines) = (Vec::new(), 0, 0);
    if let Object::Avatar(id) = object {
        contents.read_to(&mut unwritten, usize::MAX).await?;
        return writer.write(&Item::Avatar(Picture::new(id, &unwritten))).map(|()| 1);
    }
    while offset < contents.size {
        contents.read_to(&mut unwritten, Chunk::BYTES).await?;
        let length = unwritten.len().min(Chunk::BYTES);
        ensure!(length > 0, "{object} broke off");
        writer.write(&Item::Chunk(Chunk::new(object, contents.size, offset, &unwritten[..length])))?;
        unwritten.drain(..length);
        (offset, lines) = (offset + length as u64, lines + 1);
    }
    Ok(lines)
}
