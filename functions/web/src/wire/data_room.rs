use model::entity::{DocumentAudience, DocumentStatus, InvitationStatus};
use schemars::JsonSchema;
use serde::Deserialize;
use uuid::Uuid;

use super::Person;
use crate::ui::{FileSize, Moment, Seconds};

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Document {
    pub id: Uuid,
    pub project_id: Uuid,
    pub title: String,
    pub file_name: String,
    pub file_size: FileSize,
    pub status: DocumentStatus,
    pub failure: Option<String>,
    pub page_count: Option<usize>,
    pub pages_ready: usize,
    pub audience: DocumentAudience,
    pub reader_ids: Vec<Uuid>,
    pub allow_download: bool,
    pub allow_text: bool,
    pub position: usize,
    pub replaces_id: Option<Uuid>,
    pub replaced_by_id: Option<Uuid>,
    pub created_at: Moment,
    pub updated_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Agreement {
    pub id: Uuid,
    pub text: String,
    pub version: u32,
    pub is_current: bool,
    pub created_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Acceptance {
    pub id: Uuid,
    pub project_agreement_id: Uuid,
    pub signed_name: String,
    pub accepted_at: Moment,
    pub reader_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Invitation {
    pub id: Uuid,
    pub project_id: Uuid,
    pub email: String,
    pub status: InvitationStatus,
    pub expires_at: Option<Moment>,
    pub redeem_by: Moment,
    pub redeemed_by_user: Option<Person>,
    pub created_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    pub document_id: Uuid,
    pub pages_read: usize,
    pub downloads: u64,
    pub first_read_at: Moment,
    pub last_read_at: Moment,
    pub last_page: Option<usize>,
    pub total_seconds: Seconds,
    pub pages: Vec<PageTime>,
    pub reader_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
pub struct PageTime {
    pub page: usize,
    pub seconds: Seconds,
}
