//! What an applicant tells the admins, and what the admins ask them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{BucketFile, User, choice, profile::check_links, stored_bytes};
use crate::{
    record::Record,
    refusal::Refusal,
    value::{FileName, Id, Invalid, Link, List, MessageText, Note, Timestamp, Visibility},
};

const MAX_FILES: usize = 10;
const MAX_BYTES: usize = 100 * 1024;

choice!(Remarker { Admin, Applicant });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Application {
    pub statement: Option<MessageText>,
    pub links: List<Link>,
    pub files: Vec<AttachedFile>,
    /// The admins' questions and the applicant's answers, oldest first.
    pub remarks: Vec<Remark>,
    /// From a question until the applicant answers it or amends the application.
    pub needs_answer: bool,
}

/// A file in the applicant's private bucket. They can delete it from there at any time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub struct AttachedFile {
    pub file_id: Id<BucketFile>,
    pub file_name: FileName,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Remark {
    pub by: Remarker,
    pub at: Timestamp,
    pub text: Note,
}

impl Application {
    /// With exactly the files `ids`. `found` holds those of them that exist.
    pub fn with_files(
        self,
        ids: &[Id<BucketFile>],
        found: &[Record<BucketFile>],
        applicant: Id<User>,
    ) -> Result<Self, Refusal> {
        if ids.len() > MAX_FILES {
            return Err(Refusal::invalid("fileIds", Invalid::TooMany(MAX_FILES)));
        }
        let mut files = Vec::<AttachedFile>::new();
        for &id in ids {
            let is_fit = |file: &&Record<BucketFile>| {
                file.id == id
                    && file.is_active
                    && file.owner_id == applicant
                    && file.visibility == Visibility::Private
            };
            // One that was attached and has been deleted since must not stand in the way of an answer.
            let file = (self.files.iter().find(|own| own.file_id == id).cloned())
                .or_else(|| {
                    found
                        .iter()
                        .find(is_fit)
                        .map(|file| AttachedFile { file_id: id, file_name: file.name.clone() })
                })
                .ok_or_else(|| Refusal::invalid("fileIds", "must be files in your private bucket"))?;
            if !files.contains(&file) {
                files.push(file);
            }
        }
        Ok(Self { files, ..self })
    }

    #[must_use]
    pub fn with_remark(mut self, by: Remarker, text: Note, at: Timestamp) -> Self {
        self.remarks.push(Remark { by, at, text });
        Self { needs_answer: by == Remarker::Admin, ..self }
    }

    pub fn checked(self) -> Result<Self, Refusal> {
        check_links(&self.links)?;
        if stored_bytes(&self) > MAX_BYTES {
            let detail = "the application would be over 100 KB; shorten the text, or put it in a file";
            return Err(Refusal::record_too_large(detail));
        }
        Ok(self)
    }
}
