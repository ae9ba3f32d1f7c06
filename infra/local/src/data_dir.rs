//! The data folder: what is in it, and the lock that keeps a second server out.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, bail};
use api::token::{KeySource, generate_key};
use async_trait::async_trait;
use tempfile::TempDir;

const LOCK: &str = "auteurlabb.lock";
const SCRATCH_PREFIX: &str = ".tmp";

pub struct DataDir {
    path: PathBuf,
    /// The system releases it however the process ends.
    lock: Option<File>,
}

/// Closing the file is not enough while a child process that is being started has a copy of it.
impl Drop for DataDir {
    fn drop(&mut self) {
        drop(self.lock.as_ref().map(File::unlock));
    }
}

impl DataDir {
    pub const DEFAULT: &str = ".auteurlabb";

    /// Makes the folder if it is missing, and keeps everyone else from changing it.
    pub fn lock(path: &Path) -> Result<Self> {
        create_private_folder(path).with_context(|| cannot_use(path))?;
        let dir = Self::at(path)?.locked_if_free()?;
        if !dir.is_locked() {
            bail!(
                "the data folder {} is in use by another server; stop it, or choose another with --data-dir",
                dir.path.display()
            );
        }
        Ok(dir)
    }

    /// A folder that has data, whether or not a server is running on it.
    pub fn existing(path: &Path) -> Result<Self> {
        let dir = Self::at(path)?;
        dir.must_not_have_lost_its_table()?;
        if !dir.table().try_exists().with_context(|| format!("cannot read {}", dir.path.display()))? {
            bail!("{} is not a data folder; name one with --data-dir", dir.path.display());
        }
        Ok(dir)
    }

    /// Without this, a server would start empty and take every uploaded file for an abandoned one.
    pub(crate) fn must_not_have_lost_its_table(&self) -> Result<()> {
        let has_table = self.table().metadata().is_ok_and(|table| table.len() > 0);
        let has_files = |folder: &PathBuf| folder.read_dir().is_ok_and(|mut files| files.next().is_some());
        if !has_table && [self.bucket(), self.index(), self.events()].iter().any(has_files) {
            bail!(
                "the data folder {} has files but no table.sqlite. Put the table back from a backup, or fill the folder \
                from an export with `auteurlabb import`. To start with no data, choose another folder with --data-dir",
                self.path.display()
            );
        }
        Ok(())
    }

    /// A locked folder inside this one, for a copy of the table. Dropping the [`TempDir`] removes it.
    pub fn scratch(&self) -> Result<(TempDir, Self)> {
        self.remove_abandoned_scratch()?;
        let folder =
            TempDir::with_prefix_in(SCRATCH_PREFIX, &self.path).with_context(|| cannot_use(&self.path))?;
        Self::lock(folder.path()).map(|dir| (folder, dir))
    }

    /// Removes the scratch folders of commands that were killed. Nobody holds their locks.
    pub(crate) fn remove_abandoned_scratch(&self) -> Result<()> {
        for entry in self.path.read_dir()? {
            let (name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
            let is_scratch = name.to_string_lossy().starts_with(SCRATCH_PREFIX) && path.join(LOCK).exists();
            if is_scratch && Self::at(&path)?.locked_if_free().is_ok_and(|dir| dir.is_locked()) {
                remove(&path).with_context(|| format!("cannot remove {}", path.display()))?;
            }
        }
        Ok(())
    }

    /// Removes the uploads that were still being written when a server was killed.
    pub(crate) fn remove_unfinished_uploads(&self) -> Result<()> {
        for entry in self.bucket().read_dir().into_iter().flatten() {
            let entry = entry?;
            if entry.file_name().to_string_lossy().starts_with(SCRATCH_PREFIX) {
                remove(&entry.path())?;
            }
        }
        Ok(())
    }

    fn at(path: &Path) -> Result<Self> {
        Ok(Self { path: std::path::absolute(path).with_context(|| cannot_use(path))?, lock: None })
    }

    pub fn locked_if_free(mut self) -> Result<Self> {
        let lock = File::create(self.file(LOCK)).with_context(|| cannot_use(&self.path))?;
        match lock.try_lock() {
            Ok(()) => self.lock = Some(lock),
            Err(TryLockError::WouldBlock) => {}
            Err(TryLockError::Error(error)) => return Err(error).with_context(|| cannot_use(&self.path)),
        }
        Ok(self)
    }

    /// Whether this process holds the lock.
    pub fn is_locked(&self) -> bool {
        self.lock.is_some()
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn file(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    pub fn table(&self) -> PathBuf {
        self.file("table.sqlite")
    }

    /// Derived from the table, and rebuilt if it is lost.
    pub(crate) fn index(&self) -> PathBuf {
        self.file("search-index")
    }

    pub fn events(&self) -> PathBuf {
        self.file("events")
    }

    pub(crate) fn bucket(&self) -> PathBuf {
        self.file("avatars")
    }

    pub fn outbox(&self) -> PathBuf {
        self.file("outbox")
    }

    pub fn signing_key(&self) -> KeyFile {
        KeyFile(self.file("signing-key.pem"))
    }
}

fn cannot_use(path: &Path) -> String {
    format!("cannot use the data folder {}", path.display())
}

/// Makes a folder, if it is missing, that only its owner can open.
pub(crate) fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Writes a file that only its owner can read. After a crash it is whole or absent.
pub fn write_private(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(contents.as_ref())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Removes a file or a folder, if it is there.
pub(crate) fn remove(path: &Path) -> io::Result<()> {
    match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        outcome => outcome,
    }
}

pub struct KeyFile(pub PathBuf);

#[async_trait]
impl KeySource for KeyFile {
    async fn private_key(&self) -> api::Result<String> {
        match fs::read_to_string(&self.0) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                let key = generate_key().await?;
                write_private(&self.0, &key).map(|()| key)
            }
            outcome => outcome,
        }
        .map_err(api::Error::internal)
    }

    async fn replace(&self, key: &str) -> api::Result<()> {
        write_private(&self.0, key).map_err(api::Error::internal)
    }

    fn stays_fresh_for(&self) -> Duration {
        Duration::ZERO
    }
}
