use model::{
    entity::{self, Alerts, Format, GrantStatus, OfferAction, OfferStatus, Party, Side, Stage, Terms},
    pipeline::DealStage,
    policy::ProjectState,
    value::{Country, Currency, Money},
};
use schemars::JsonSchema;
use serde::Deserialize;
use uuid::Uuid;

use super::{Person, Project};
use crate::ui::{Moment, Seconds};

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Offer {
    pub id: Uuid,
    pub record_version: u64,
    pub project_id: Uuid,
    pub project_title: Option<String>,
    pub project_state: Option<ProjectState>,
    pub investor_user_id: Uuid,
    pub offer_amount: Money,
    pub currency: Currency,
    pub terms: Option<Terms>,
    pub message: Option<String>,
    pub status: OfferStatus,
    pub waiting_for: Option<Side>,
    pub outcome: Option<entity::Outcome>,
    pub top_up_of: Option<Uuid>,
    pub history: Vec<OfferStep>,
    pub response_note: Option<String>,
    pub is_on_hold: bool,
    pub exceeds_gap_by: Option<Money>,
    pub created_at: Moment,
    pub project: Option<Project>,
    pub investor_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OfferStep {
    pub action: OfferAction,
    pub by: Party,
    pub at: Moment,
    pub offer_amount: Money,
    pub terms: Option<Terms>,
    pub note: Option<String>,
}

/// A row of the pipeline.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Deal {
    pub project_id: Uuid,
    pub project_title: Option<String>,
    pub project_state: Option<ProjectState>,
    pub side: Side,
    pub investor_user_id: Uuid,
    pub investor_user: Option<Person>,
    pub stage: DealStage,
    pub currency: Option<Currency>,
    pub amount: Option<Money>,
    pub pending_amount: Money,
    pub accepted_amount: Money,
    pub funded_amount: Money,
    pub last_activity_at: Moment,
    pub waiting_for: Option<Side>,
    pub is_my_move: bool,
    pub investment_offer_id: Option<Uuid>,
    pub access_grant_id: Option<Uuid>,
    pub project_bookmark_id: Option<Uuid>,
    pub reading: Option<ReadingSummary>,
    pub note: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReadingSummary {
    pub documents_opened: usize,
    pub pages_read: usize,
    pub total_seconds: Seconds,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct PipelineTotal {
    pub side: Side,
    pub currency: Currency,
    pub deals: usize,
    pub pending_amount: Option<Money>,
    pub accepted_amount: Option<Money>,
    pub funded_amount: Option<Money>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Mandate {
    pub id: Uuid,
    pub record_version: u64,
    pub name: String,
    pub genres: Vec<String>,
    pub stages: Vec<Stage>,
    pub formats: Vec<Format>,
    pub countries: Vec<Country>,
    pub currency: Option<Currency>,
    pub min_ticket: Option<Money>,
    pub max_ticket: Option<Money>,
    pub alerts: Alerts,
    pub is_discoverable: bool,
}

#[derive(Deserialize, JsonSchema)]
pub struct MatchingFilm {
    #[serde(flatten)]
    pub film: Project,
    pub reasons: Vec<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct MatchingInvestor {
    pub investor_user_id: Uuid,
    pub investor_user: Option<Person>,
    pub reasons: Vec<String>,
    pub access_status: Option<GrantStatus>,
}
