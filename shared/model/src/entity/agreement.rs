//! A project's confidentiality terms, and each reader's acceptance of them.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{Project, RelatedProject, User};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::References,
    value::{Id, LongText, Name},
};

/// One version of the terms. Its text never changes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Agreement {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub text: LongText,
    /// From 1, within its project.
    pub number: u32,
    pub is_current: bool,
}

impl Agreement {
    /// Earlier versions count too, because a list reads them all.
    pub const MAX_IN_PROJECT: usize = 100;

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    /// The SHA-256 of its text in UTF-8.
    pub fn digest(&self) -> String {
        hex::encode(Sha256::digest(self.text.as_str()))
    }
}

impl Entity for Agreement {
    const KIND: Kind = Kind::ProjectAgreement;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let key = UniqueKey::CurrentAgreement { project: self.project_id, number: self.number };
        self.is_current.then_some(key).into_iter().collect()
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }
}

/// It never changes. Its time is that of its record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Acceptance {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub agreement_id: Id<Agreement>,
    pub reader_user_id: Id<User>,
    pub signed_name: Name,
    pub text_digest: String,
}

impl Acceptance {
    pub fn of(agreement: &Record<Agreement>, reader: Id<User>, signed_name: Name) -> Result<Self, Refusal> {
        if !agreement.is_current {
            return Err(Refusal::illegal_change(
                "projectAgreementId: these terms have been replaced; read the current ones",
            ));
        }
        Ok(Self {
            project_id: agreement.project_id,
            project_owner_id: agreement.project_owner_id,
            agreement_id: agreement.id,
            reader_user_id: reader,
            signed_name,
            text_digest: agreement.digest(),
        })
    }

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }
}

impl Entity for Acceptance {
    const KIND: Kind = Kind::AgreementAcceptance;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::Acceptance { reader: self.reader_user_id, agreement: self.agreement_id }]
    }

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.reader_user_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }
}
