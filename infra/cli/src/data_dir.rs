//! The data folder: what is in it, and the lock that keeps a second server out.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};
use api::token::{KeySource, generate_key};
use async_trait::async_trait;

pub struct DataDir {
    path: PathBuf,
    /// The system releases it however the process ends.
    _lock: File,
}

impl DataDir {
    pub fn lock(path: &Path) -> Result<Self> {
        let cannot_use = || format!("cannot use the data folder {}", path.display());
        let path = std::path::absolute(path).with_context(cannot_use)?;
        create_private_folder(&path).with_context(cannot_use)?;
        let lock = File::create(path.join("auteurlabb.lock")).with_context(cannot_use)?;
        match lock.try_lock() {
            Ok(()) => Ok(Self { path, _lock: lock }),
            Err(TryLockError::WouldBlock) => {
                bail!(
                    "the data folder {} is in use by another server; stop it, or choose another with --data-dir",
                    path.display()
                )
            }
            Err(TryLockError::Error(error)) => Err(error).with_context(cannot_use),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn file(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    pub(crate) fn table(&self) -> PathBuf {
        self.file("table.sqlite")
    }

    /// Derived from the table, and rebuilt if it is lost.
    pub(crate) fn index(&self) -> PathBuf {
        self.file("search-index")
    }

    pub(crate) fn signing_key(&self) -> KeyFile {
        KeyFile(self.file("signing-key.pem"))
    }
}

/// Makes a folder, if it is missing, that only its owner can open.
pub(crate) fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Writes a file that only its owner can read. After a crash it is whole or absent.
pub(crate) fn write_private(path: &Path, text: &str) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(text.as_bytes())?;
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

pub(crate) struct KeyFile(pub PathBuf);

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
}
