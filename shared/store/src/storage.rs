//! What a member has in the file store.
//!
//! Each file's record holds a unique key with its size in it. So the total needs no counter, which an import or an
//! erasure could leave wrong.

use model::{
    entity::User,
    storage::{PendingUpload, StoredFile, Usage},
    value::{Id, Timestamp},
};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{Key, Result, Store, TransactItem, Versioned, key::STORAGE};

pub struct Storage {
    pub usage: Usage,
    /// The id of the record of each of `usage.files`.
    record_ids: Vec<Uuid>,
    uploads: Versioned<Uploads>,
    read_at: Timestamp,
}

#[derive(Default, Serialize, Deserialize)]
struct Uploads {
    /// New at each write, so that adding a file changes this item even if nothing is pending.
    stamp: Uuid,
    pending: Vec<PendingUpload>,
}

impl Storage {
    /// Each file with the id of its record, oldest first.
    pub fn records(&self) -> impl DoubleEndedIterator<Item = (StoredFile, Uuid)> {
        self.usage.files.iter().copied().zip(self.record_ids.iter().copied())
    }

    /// The write that keeps `usage.pending`, and that must go with a new file. It is contended if the member has added
    /// a file or begun an upload since this was read, so the quota holds in a race.
    pub fn guard(&self) -> Result<TransactItem> {
        let uploads = Uploads { stamp: Uuid::new_v4(), pending: self.usage.pending.clone() };
        self.uploads.set(&uploads, self.read_at.plus(PendingUpload::LIFETIME))
    }
}

impl Store {
    pub async fn storage(&self, user: Id<User>, now: Timestamp) -> Result<Storage> {
        // The guard is read first, so a file that the query misses has changed it.
        let uploads: Versioned<Uploads> = self.versioned(Key::uploads(user)).await?;
        let (mut files, mut record_ids) = (Vec::new(), Vec::new());
        for item in self.items_under(Key::of_user(user, STORAGE)).await? {
            if let Some(file) = item.key().as_stored_file() {
                files.push(file);
                record_ids.push(item.body()?);
            }
        }
        let pending =
            uploads.value.pending.iter().filter(|upload| now < upload.expires_at).cloned().collect();
        Ok(Storage { usage: Usage { files, pending }, record_ids, uploads, read_at: now })
    }
}
