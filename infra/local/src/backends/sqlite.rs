//! Connections to the table's SQLite file.

use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::anyhow;
use dynoxide::{DynoxideError, storage::Storage};
use futures_util::FutureExt;

pub fn connect(path: &str) -> anyhow::Result<Storage> {
    let storage = Storage::new(path).map_err(without_advice)?;
    // A connection drops its own cache whenever another one writes, but mapped pages stay. A longer log means that a
    // page which many commits change is copied to the table's file less often.
    storage.conn().execute_batch(
        "PRAGMA mmap_size = 2000000000;
         PRAGMA temp_store = MEMORY;
         PRAGMA wal_autocheckpoint = 4000;",
    )?;
    Ok(storage)
}

/// dynoxide goes on to give advice about encrypted files, which is not for our users.
pub fn without_advice(error: DynoxideError) -> anyhow::Error {
    anyhow!("{}", error.to_string().split(". ").next().unwrap_or_default())
}

/// dynoxide's actions are futures for the sake of its other backends. On SQLite, they never wait.
pub fn run<T>(action: impl Future<Output = dynoxide::Result<T>>) -> dynoxide::Result<T> {
    action
        .now_or_never()
        .unwrap_or_else(|| Err(DynoxideError::InternalServerError("it had to wait".to_owned())))
}

/// Connections that only read, so that a read does not wait while a write waits for the disk.
pub struct Readers(Vec<Mutex<Storage>>);

impl Readers {
    pub fn open(path: &str, count: usize) -> anyhow::Result<Self> {
        (0..count).map(|_| connect(path).map(Mutex::new)).collect::<anyhow::Result<_>>().map(Self)
    }

    pub fn free(&self) -> Option<MutexGuard<'_, Storage>> {
        self.0.iter().find_map(|connection| connection.try_lock().ok())
    }

    pub fn wait(&self) -> MutexGuard<'_, Storage> {
        self.free().unwrap_or_else(|| self.0[0].lock().unwrap_or_else(PoisonError::into_inner))
    }
}
