//! A file that has no name until it is complete, so that even a kill leaves nothing of it behind.

use std::{
    fs::File,
    io::{self, ErrorKind, Seek},
    path::{Path, PathBuf, is_separator},
};

use anyhow::{Result, anyhow, ensure};
use tempfile::NamedTempFile;

/// Only its owner can read it.
pub struct Draft {
    file: File,
    path: PathBuf,
}

impl Draft {
    pub fn of(path: &Path) -> Result<Self> {
        ensure!(!path.to_string_lossy().ends_with(is_separator), "it names a folder, not a file");
        let path = std::path::absolute(path)?;
        let folder = path.parent().unwrap_or(&path);
        let file = tempfile::tempfile_in(folder).map_err(|error| match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => {
                anyhow!("there is no folder {}", folder.display())
            }
            _ => anyhow!("cannot write in {}: {}", folder.display(), error.kind()),
        })?;
        Ok(Self { file, path })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Gives the file its name, unless another has taken that.
    pub fn publish(mut self) -> io::Result<()> {
        #[cfg(unix)]
        self.file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600))?;
        self.file.sync_all()?;
        #[cfg(target_os = "linux")]
        if self.link().is_ok() {
            return Ok(());
        }
        // Other systems, and some of Linux's file systems, cannot name such a file.
        let mut named = NamedTempFile::new_in(self.path.parent().unwrap_or(&self.path))?;
        self.file.rewind()?;
        io::copy(&mut self.file, &mut named)?;
        named.as_file().sync_all()?;
        named.persist_noclobber(&self.path).map(drop).map_err(|failure| failure.error)
    }

    #[cfg(target_os = "linux")]
    fn link(&self) -> io::Result<()> {
        use std::os::fd::AsRawFd;

        use rustix::fs::{AtFlags, CWD, linkat};

        let unnamed = format!("/proc/self/fd/{}", self.file.as_raw_fd());
        Ok(linkat(CWD, unnamed, CWD, &self.path, AtFlags::SYMLINK_FOLLOW)?)
    }
}
