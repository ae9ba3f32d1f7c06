use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Person, ReaderJoins, Shown, View};
use crate::{
    entity::{Acceptance, Agreement, Project, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, LongText, Name, Timestamp},
};

/// One version of a project's confidentiality terms.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ProjectAgreement")]
pub struct AgreementView {
    id: Id<Agreement>,
    project_id: Id<Project>,
    text: LongText,
    /// The SHA-256 of the text in UTF-8, in hexadecimal.
    #[schemars(example = &"9f86d081884c7d65")]
    text_digest: String,
    #[schemars(example = 1)]
    version: u32,
    is_current: bool,
    #[serde(flatten)]
    history: History,
}

impl View for AgreementView {
    const KIND: Kind = Kind::ProjectAgreement;
}

impl Shown for Agreement {
    type View = AgreementView;
    type Joins = NoJoins;

    fn view(agreement: &Record<Self>, _: Viewer, _: &Related) -> AgreementView {
        AgreementView {
            id: agreement.id,
            project_id: agreement.project_id,
            text: agreement.text.clone(),
            text_digest: agreement.digest(),
            version: agreement.number,
            is_current: agreement.is_current,
            history: agreement.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for Agreement {}
    columns |agreement, _related| {
        PROJECT_ID: id("projectId") = [agreement.project_id];
        IS_CURRENT: boolean("isCurrent") = [agreement.is_current];
    }
}

/// A reader's acceptance of one version of a project's terms. It never changes.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "AgreementAcceptance")]
pub struct AcceptanceView {
    id: Id<Acceptance>,
    project_id: Id<Project>,
    project_agreement_id: Id<Agreement>,
    reader_user_id: Id<User>,
    signed_name: Name,
    #[schemars(example = &"9f86d081884c7d65")]
    text_digest: String,
    accepted_at: Timestamp,
    #[serde(flatten)]
    history: History,
}

impl View for AcceptanceView {
    const KIND: Kind = Kind::AgreementAcceptance;
}

impl Shown for Acceptance {
    type View = AcceptanceView;
    type Joins = ReaderJoins;

    fn view(acceptance: &Record<Self>, _: Viewer, _: &Related) -> AcceptanceView {
        AcceptanceView {
            id: acceptance.id,
            project_id: acceptance.project_id,
            project_agreement_id: acceptance.agreement_id,
            reader_user_id: acceptance.reader_user_id,
            signed_name: acceptance.signed_name.clone(),
            text_digest: acceptance.text_digest.clone(),
            accepted_at: acceptance.created_at,
            history: acceptance.into(),
        }
    }

    fn joins(acceptance: &Record<Self>, viewer: Viewer, related: &Related) -> ReaderJoins {
        ReaderJoins { reader_user: Person::joined(acceptance.reader_user_id, viewer, related) }
    }
}

searchable! {
    impl Searchable for Acceptance {}
    columns |acceptance, _related| {
        PROJECT_ID: id("projectId") = [acceptance.project_id];
        AGREEMENT_ID: id("projectAgreementId") = [acceptance.agreement_id];
        READER_USER_ID: id("readerUserId") = [acceptance.reader_user_id];
    }
}
