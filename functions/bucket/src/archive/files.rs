//! The files that are a member's own, or belong to their projects.

use std::fmt::Display;

use api::Result;
use model::{
    entity::{AvatarFile, BucketFile, Picture, ProjectDocument},
    record::Entity,
};
use store::Object;

use super::{Entry, Records};

pub struct File {
    path: String,
    object: Object,
    size: u64,
}

impl File {
    /// The id keeps two files of one name apart, and no name can lead out of its folder.
    fn new(folder: &str, id: impl Display, name: &str, object: Object, size: u64) -> Self {
        let name = name.replace(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c), "_");
        let name = if name.trim_matches(['.', ' ']).is_empty() { "file" } else { &name };
        Self { path: format!("files/{folder}/{id}/{name}"), object, size }
    }
}

pub async fn all(records: &Records<'_>) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for own in records.all::<BucketFile>().await?.0 {
        files.push(File::new("bucket", own.id, own.name.as_str(), Object::original_of(own.id), own.size));
    }
    for own in records.all::<AvatarFile>().await?.0 {
        files.push(File::new(
            "avatars",
            own.id,
            &own.download_name(),
            Object::Avatar(own.id),
            own.file_size as u64,
        ));
    }
    for own in records.all::<ProjectDocument>().await?.0.into_iter().filter(|own| !own.files().is_empty()) {
        files.push(File::new(
            "documents",
            own.id,
            own.file_name.as_str(),
            Object::original_of(own.id),
            own.file_size,
        ));
    }
    for own in records.all::<Picture>().await?.0 {
        files.push(File::new(
            "pictures",
            own.id,
            &format!("{}.jpg", own.kind),
            Object::original_of(own.id),
            own.large_bytes,
        ));
    }
    Ok(files)
}

/// In their order, with at most `most_bytes` in each part. There is always a first part.
pub fn in_parts(files: Vec<File>, most_bytes: u64) -> Vec<Vec<Entry>> {
    let (mut parts, mut part, mut bytes) = (Vec::new(), Vec::new(), 0);
    for File { path, object, size } in files {
        if bytes + size > most_bytes && !part.is_empty() {
            parts.push(std::mem::take(&mut part));
            bytes = 0;
        }
        part.push(Entry::Object { path, object });
        bytes += size;
    }
    parts.push(part);
    parts
}

#[cfg(test)]
mod tests {
    use model::value::Id;

    use super::*;

    #[test]
    fn a_part_ends_before_the_file_that_would_overfill_it() {
        let counts = |sizes: &[u64]| {
            let files =
                sizes.iter().map(|&size| File::new("a", 1, "b", Object::Avatar(Id::generate()), size));
            Vec::from_iter(in_parts(files.collect(), 150).iter().map(Vec::len))
        };

        assert_eq!((counts(&[]), counts(&[100, 50, 1, 100, 100])), (vec![0], vec![2, 2, 1]));
    }

    #[test]
    fn no_name_leads_out_of_its_folder() {
        let path = |name| File::new("a", 1, name, Object::Avatar(Id::generate()), 0).path;

        assert_eq!(
            [path(".."), path("../b"), path(r"..\b")],
            ["files/a/1/file", "files/a/1/.._b", "files/a/1/.._b"]
        );
    }
}
