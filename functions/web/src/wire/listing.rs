use model::{
    entity::{ContentChanges, PictureKind, RevisionStatus, TeamRole, TeamStatus, UpdateAudience},
    value::{Currency, UsdRate},
};
use schemars::JsonSchema;
use serde::Deserialize;
use uuid::Uuid;

use super::{Person, Project};
use crate::ui::Moment;

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Revision {
    pub id: Uuid,
    pub changes: ContentChanges,
    pub status: RevisionStatus,
    pub admin_note: Option<String>,
    pub record_version: u64,
    pub updated_at: Moment,
    pub project: Option<Project>,
    pub proposed_by_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Picture {
    pub id: Uuid,
    pub kind: PictureKind,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct TeamMember {
    pub id: Uuid,
    pub project_id: Uuid,
    pub project_title: Option<String>,
    pub user_id: Uuid,
    pub role: TeamRole,
    pub credit: Option<String>,
    pub status: TeamStatus,
    pub project: Option<Project>,
    pub user: Option<Person>,
    pub owner_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Update {
    pub id: Uuid,
    pub project_id: Uuid,
    pub author_user_id: Uuid,
    pub title: String,
    pub body: String,
    pub audience: UpdateAudience,
    pub created_at: Moment,
    pub project: Option<Project>,
    pub author_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct FeedItem {
    pub at: Moment,
    pub film_project: Option<Project>,
    pub project_update: Option<Update>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ExchangeRate {
    pub currency: Currency,
    pub usd_per_unit: Option<UsdRate>,
    pub rate_date: Moment,
}
