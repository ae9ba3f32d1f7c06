//! How much of the file store a member takes, and how much they may.

use std::{str::FromStr, time::Duration};

use serde::{Deserialize, Serialize};

use crate::{
    refusal::{Ground, Refusal},
    value::{FileName, Id, MediaType, Timestamp, Visibility},
};

const MEGABYTE: u64 = 1024 * 1024;
pub const MAX_FILE_BYTES: u64 = 100 * MEGABYTE;
/// Each upload reads the size of every file of its member.
pub const MAX_FILES: usize = 5_000;

pub fn must_fit(field: &str, bytes: u64) -> Result<(), Refusal> {
    match bytes {
        0 => Err(Refusal::invalid(field, "must not be empty")),
        1..=MAX_FILE_BYTES => Ok(()),
        _ => Err(Refusal::new(Ground::TooLarge, "FileTooLarge", format!("{field}: must be at most 100 MB"))),
    }
}

/// One of the files of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FilePart {
    pub number: u32,
    pub size: u64,
}

impl FilePart {
    /// The number of the file that was uploaded. Files that are made from it have higher ones.
    pub const ORIGINAL: u32 = 0;
}

/// An uploaded file, as it counts against its member's quota.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredFile {
    pub upload: Id<()>,
    pub size: u64,
    /// `None` for a file that is in neither of the member's buckets.
    pub bucket: Option<Visibility>,
}

/// A file for which a member has been given a presigned URL. It counts against their quota until it expires.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PendingUpload {
    pub id: Id<()>,
    pub visibility: Visibility,
    pub name: FileName,
    pub media_type: MediaType,
    pub size: u64,
    pub expires_at: Timestamp,
}

impl PendingUpload {
    pub const LIFETIME: Duration = Duration::from_secs(60 * 60);
    /// They are all kept in one item.
    const MAX_AT_ONCE: usize = 50;
}

/// How many bytes each member may store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quota(pub u64);

impl Default for Quota {
    fn default() -> Self {
        Self(1024 * MEGABYTE)
    }
}

impl FromStr for Quota {
    type Err = &'static str;

    fn from_str(megabytes: &str) -> Result<Self, Self::Err> {
        let megabytes: u32 =
            megabytes.parse().map_err(|_| "must be a whole number of megabytes, such as 1024")?;
        Ok(Self(u64::from(megabytes) * MEGABYTE))
    }
}

/// What a member has stored, and is uploading.
#[derive(Debug, Default)]
pub struct Usage {
    /// Oldest first.
    pub files: Vec<StoredFile>,
    pub pending: Vec<PendingUpload>,
}

impl Usage {
    pub fn stored_bytes(&self) -> u64 {
        self.files.iter().map(|file| file.size).sum()
    }

    pub fn begin(&mut self, upload: PendingUpload, now: Timestamp) -> Result<(), Refusal> {
        if let Some(oldest) =
            self.pending.first().filter(|_| self.pending.len() >= PendingUpload::MAX_AT_ONCE)
        {
            let wait = Duration::from_millis(oldest.expires_at.millis().abs_diff(now.millis()));
            let detail =
                format!("you have {} uploads that are not confirmed; finish some first", self.pending.len());
            return Err(Refusal::new(Ground::TooFast(wait), "TooManyUploads", detail));
        }
        self.pending.push(upload);
        Ok(())
    }

    pub fn must_have_room(&self, Quota(quota): Quota, field: &str, sizes: &[u64]) -> Result<(), Refusal> {
        let full =
            |cause: String| Err(Refusal::new(Ground::TooLarge, "StorageFull", format!("{field}: {cause}")));
        if self.files.len() + self.pending.len() + sizes.len() > MAX_FILES {
            return full(format!("would give you more than {MAX_FILES} files; delete some first"));
        }
        let reserved: u64 = self.pending.iter().map(|upload| upload.size).sum();
        let (wanted, stored) = (sizes.iter().sum::<u64>(), self.stored_bytes());
        let cause = format!("would take you past your {} MB of storage", quota / MEGABYTE);
        if stored + wanted > quota {
            full(format!("{cause}; delete some files first"))
        } else if stored + reserved + wanted > quota {
            full(format!(
                "{cause}, counting the uploads that you began in the last hour and have not finished"
            ))
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usage(sizes: &[u64]) -> Usage {
        let files = sizes.iter().map(|&size| StoredFile { upload: Id::generate(), size, bucket: None });
        Usage { files: files.collect(), pending: Vec::new() }
    }

    #[test]
    fn the_quota_can_be_filled_to_its_last_byte() {
        let has_room = |sizes: &[u64]| usage(&[4, 3]).must_have_room(Quota(10), "files", sizes).is_ok();

        assert_eq!([has_room(&[3]), has_room(&[2, 1]), has_room(&[2, 2])], [true, true, false]);
    }

    #[test]
    fn small_files_are_limited_by_their_number() {
        let nearly_full = usage(&[1; MAX_FILES - 1]);

        assert!(nearly_full.must_have_room(Quota::default(), "files", &[1]).is_ok());
        let refusal = nearly_full.must_have_room(Quota::default(), "files", &[1, 1]).unwrap_err();
        assert_eq!(refusal.detail, "files: would give you more than 5000 files; delete some first");
    }
}
